import { LIMITS } from '../limits.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Element } from './companion/element.ts';
import { Profile } from './companion/profile.ts';
import { type Slab, SlabSolver } from './companion/slab.ts';
import type { ModelledProblem } from './models/modelled-problem.ts';
import { slabDefects } from './proof/defects.ts';
import type { IntervalDefects, IntervalLoad } from './proof/interval-load.ts';
import type { AcceptedSlab } from './steering/march.ts';

export interface StoredSlab extends IntervalDefects {
  readonly elements: readonly Element[];
  /** Ũ's Legendre coefficients in time. */
  readonly levels: readonly Vector[];
}

/** All that is needed to solve a slab again. */
interface Checkpoint {
  readonly from: Profile;
  readonly start: number;
  readonly end: number;
  readonly changes: readonly IntervalLoad[];
}

/** About what the loads and the objects around them take, beside the numbers of Ũ. */
const BYTES_PER_SLAB = 4000;
const BYTES_PER_ELEMENT = 80;

/**
 * Keeps the slabs of a history. Past the memory limit it keeps only their first levels, and solves
 * a slab again when it is read, which gives the same numbers to the last bit.
 */
export class SlabStore {
  private readonly slabs: (StoredSlab | Checkpoint)[] = [];
  private readonly solver: SlabSolver;
  private bytes = 0;
  private latest?: { index: number; slab: StoredSlab };

  constructor(
    private readonly model: ModelledProblem,
    private readonly limit: number = LIMITS.historyBytes,
  ) {
    this.solver = new SlabSolver(model);
  }

  get notes(): string[] {
    if (this.bytes <= this.limit) return [];
    const megabytes = Math.round(this.limit / 2 ** 20);
    return [
      `The certified history passed its memory limit of ${megabytes} MB. Its later slabs are solved again whenever they are read, which is slower and loses nothing.`,
    ];
  }

  add({ from: { profile, changes }, slab, defects }: AcceptedSlab): StoredSlab {
    const { start, end, elements, levels } = slab;
    this.bytes +=
      BYTES_PER_SLAB + BYTES_PER_ELEMENT * elements.length + levels.length * levels[0].byteLength;
    const stored = toStored(slab, changes, defects);
    this.latest = { index: this.slabs.length, slab: stored };
    this.slabs.push(
      this.bytes <= this.limit
        ? stored
        : { from: new Profile(elements, profile.values.slice()), start, end, changes },
    );
    return stored;
  }

  get(index: number): StoredSlab {
    const kept = this.slabs[index];
    if ('levels' in kept) return kept;
    if (this.latest?.index !== index) {
      const slab = this.solver.solve(kept.from, kept.start, kept.end);
      this.latest = { index, slab: toStored(slab, kept.changes, slabDefects(this.model, slab)) };
    }
    return this.latest.slab;
  }
}

/** The levels get a buffer of their own, as a part of a shared chunk would keep all of it alive. */
function toStored(
  { elements, levels }: Slab,
  changes: readonly IntervalLoad[],
  defects: IntervalDefects,
): StoredSlab {
  const { length } = levels[0];
  const all = new Float64Array(levels.length * length);
  levels.forEach((level, i) => all.set(level, i * length));
  return {
    elements,
    levels: levels.map((_, i) => all.subarray(i * length, (i + 1) * length)),
    loads: [...changes, ...defects.loads],
    offset: defects.offset,
    seriesOffsets: defects.seriesOffsets,
  };
}
