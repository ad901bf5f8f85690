import type { Surface } from '../../../numerics/surface.ts';
import { lastAtMost } from '../../../numerics/vector.ts';
import { type SurfaceSlab, surfacesAt } from '../record.ts';

/** The slabs of one run, from 0 on. */
export class SlabList {
  readonly list: SurfaceSlab[] = [];
  bytes = 0;
  private readonly starts: number[] = [];

  get end(): number {
    return this.list.at(-1)?.end ?? 0;
  }

  add(slab: SurfaceSlab): void {
    this.list.push(slab);
    this.starts.push(slab.start);
    for (const { coefficients } of slab.unknowns.flat()) this.bytes += coefficients.byteLength;
  }

  /** At the end of a slab it is the limit from earlier times. */
  at(t: number): Surface[] {
    const j = lastAtMost(this.starts, t);
    return surfacesAt(this.list[j > 0 && this.starts[j] === t ? j - 1 : j], t);
  }
}
