import { sum, times } from '../../../numerics/vector.ts';
import type { Kernel } from './kernel.ts';
import { effectOf, massOf, type SurfaceLoad } from './loads.ts';

/** A load, with what is left of it after the damping from its end to the present. */
interface AgedLoad {
  readonly load: SurfaceLoad;
  readonly left: number;
}

/** Past this many, the oldest loads are taken as one. Empirical. */
const MOST_LOADS = 100;

/** The part p of the barrier at one time, as the loads that made it: §4.1 of docs/rectangles.md. */
export class RoughPart {
  /** @param loads In the order of their ends. */
  constructor(
    private readonly time = 0,
    private readonly loads: readonly AgedLoad[] = [],
  ) {}

  /** Bounds p from this much later on, if it is given nothing more. */
  after(delay: number, kernel: Kernel, damping: number): number {
    const effects = this.loads.map(({ load, left }) =>
      times(left, effectOf(load, kernel, this.time - load.end + delay)),
    );
    return times(Math.exp(-damping * delay), sum(effects));
  }

  /** With one more load, which ends at the present. */
  given(load: SurfaceLoad): RoughPart {
    return new RoughPart(this.time, [...this.loads, { load, left: 1 }]);
  }

  movedTo(time: number, kernel: Kernel, damping: number): RoughPart {
    const decay = Math.exp(-damping * (time - this.time));
    const loads = this.loads.map(({ load, left }) => ({ load, left: decay * left }));
    if (loads.length <= MOST_LOADS) return new RoughPart(time, loads);

    // From now on, they are bounded by their present effect, or by their mass at the least age.
    const oldest = loads.slice(0, 1 + loads.length - MOST_LOADS);
    const { end } = oldest[oldest.length - 1].load;
    const splits = [
      { size: new RoughPart(time, oldest).after(0, kernel, 0), mass: 0 },
      { size: 0, mass: sum(oldest.map(({ load, left }) => times(left, massOf(load)))) },
    ];
    const load = { start: end, end, damping: 0, splits, lines: [] };
    return new RoughPart(time, [{ load, left: 1 }, ...loads.slice(oldest.length)]);
  }
}
