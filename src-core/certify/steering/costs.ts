import type { IntervalBarrier } from '../proof/interval-barrier.ts';
import { LARGEST_EXPONENT } from '../proof/exponential.ts';
import type { Cause } from '../proof/barrier.ts';
import type { IntervalLoad } from '../proof/interval-load.ts';

/** What some loads would add to the largest W that is asked for, by cause. */
export interface Cost extends Readonly<Record<Cause, number>> {
  /** What a shorter step would reduce: `source`, `residual` and `boundary` together. */
  readonly time: number;
  readonly total: number;
  /** The part of `roundOff` that is the rounding of the levels themselves. */
  readonly inLevels: number;
}

/** Large enough that any tolerance asks for full precision. */
const UNBOUNDED_GROWTH = 1e100;

/** Weighs loads before they are accepted, so that the march knows what to refine. */
export class Costs {
  constructor(
    readonly barrier: IntervalBarrier,
    /** Where the covered instants after a time begin. */
    readonly nextCovered: (t: number) => number,
    private readonly finalTime: number,
  ) {}

  /** Of loads within a slab that starts at `start`. */
  of(loads: readonly IntervalLoad[], start: number): Cost {
    const sums = { source: 0, residual: 0, boundary: 0, space: 0, roundOff: 0 };
    let inLevels = 0;
    for (const load of loads) {
      const { t, growth } = this.horizon(load, load.isJump ? load.end : start);
      if (load.isJump && t === load.end) continue;
      const cost = this.barrier.weigh(load, t) * growth;
      sums[load.cause] += cost;
      if (load.cause === 'roundOff' && load.start === load.end) inLevels += cost;
    }
    const time = sums.source + sums.residual + sums.boundary;
    return { ...sums, time, inLevels, total: time + sums.space + sums.roundOff };
  }

  /** Each support's part in a load, taken alone. */
  bySupport(load: IntervalLoad): number[] {
    const { t, growth } = this.horizon(load, load.start);
    return this.barrier.weighEach(load, t).map((cost) => cost * growth);
  }

  /** When a load is to be weighed, and by how much it may grow after that. */
  private horizon({ end }: IntervalLoad, after: number): { t: number; growth: number } {
    const { barrier, finalTime } = this;
    // Costs that overflow could not be compared, so there is then no looking ahead.
    if (-barrier.gamma * finalTime > LARGEST_EXPONENT) return { t: end, growth: UNBOUNDED_GROWTH };
    const t = Math.max(this.nextCovered(after), end);
    return { t, growth: barrier.growth(t, finalTime) };
  }
}
