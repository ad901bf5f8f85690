import { sum, times } from '../../../numerics/vector.ts';
import type { Kernel } from './kernel.ts';
import { effectOf, type SurfaceLoad } from './loads.ts';

/** A load, with what is left of it after the damping from its end to the present. */
interface AgedLoad {
  readonly load: SurfaceLoad;
  readonly left: number;
}

/** Past this many, the slightest loads are bounded once and for all. Empirical. */
const MOST_LOADS = 48;

/** The part p of the barrier at one time, as the loads that made it: §4.1 of docs/rectangles.md. */
export class RoughPart {
  constructor(
    private readonly time = 0,
    private readonly loads: readonly AgedLoad[] = [],
    /** Bounds the effect of the loads that are no longer followed. */
    private readonly settled = 0,
  ) {}

  /** Bounds p from this much later on, if it is given nothing more. */
  after(delay: number, kernel: Kernel, damping: number): number {
    return times(Math.exp(-damping * delay), this.settled + sum(this.effects(delay, kernel)));
  }

  /** With one more load, which ends at the present. */
  given(load: SurfaceLoad): RoughPart {
    return new RoughPart(this.time, [...this.loads, { load, left: 1 }], this.settled);
  }

  movedTo(time: number, kernel: Kernel, damping: number): RoughPart {
    const decay = Math.exp(-damping * (time - this.time));
    const effects = this.effects(time - this.time, kernel);
    const order = [...effects.keys()].sort((i, j) => effects[j] - effects[i] || 0);
    const kept = order.slice(0, MOST_LOADS).map((k) => this.loads[k]);
    return new RoughPart(
      time,
      kept.map(({ load, left }) => ({ load, left: decay * left })),
      times(decay, this.settled + sum(order.slice(MOST_LOADS).map((k) => effects[k]))),
    );
  }

  private effects(delay: number, kernel: Kernel): number[] {
    return this.loads.map(({ load, left }) =>
      times(left, effectOf(load, kernel, this.time - load.end + delay)),
    );
  }
}
