import { RADAU_STAGES } from '../../methods/radau.ts';
import { clamp } from '../../numerics/vector.ts';

// Empirical: they affect the number of steps, never the bound.
const SAFETY = 0.88;
const MOST_LENGTHENING = 5;
const LENGTHENING_AFTER_REJECTION = 1.5;
const LEAST_TREND = 0.9;
const MOST_TREND = 3;
const FIRST_SHRINK = 1 / 5;
const MOST_SHRINK = 1 / 32;
const FIRST_STEP = 1 / 4;
/** A step may be this much longer than planned, to land on a stop. */
const STRETCH = 0.05;
/** Within this many steps of a stop, the steps are made equal. */
const EVEN_STEPS = 4;
/** The order of the cost at the worst singularity, which is a jump. */
const LEAST_ORDER = 0.5;
/** As a share of T. */
const SHORTEST_AT_START = 1e-40;

/** Chooses the length of the companion's next step from how the last ones fared. */
export class StepSizer {
  private tau: number;
  private lastIdeal = NaN;
  private rejected?: { tau: number; excess: number };

  /** No step is shorter than `shortestShare` of the time at which it starts. */
  constructor(
    private readonly finalTime: number,
    private readonly shortestShare = 4 * Number.EPSILON,
  ) {
    this.tau = FIRST_STEP * finalTime;
  }

  /** The end of a step from `start`, in even steps towards `stop` if that is near. */
  nextEnd(start: number, stop: number, longest: number): number {
    const tau = Math.max(Math.min(this.tau, longest), this.shortest(start));
    const steps = Math.ceil((stop - start) / tau - STRETCH);
    if (steps <= 1) return stop;
    return start + (steps < EVEN_STEPS ? (stop - start) / steps : tau);
  }

  /** For a step that is known to be too long without a trial. */
  limit(tau: number): void {
    this.tau = Math.min(this.tau, tau);
  }

  canShorten(start: number, end: number): boolean {
    return end - start > 2 * this.shortest(start);
  }

  /** `excess` is the step's cost over its allowance. */
  accept(tau: number, excess: number): void {
    const ideal = tau * excess ** (-1 / (RADAU_STAGES + 1));
    // Gustafsson's prediction: where the ideal step has been changing, it will go on doing so.
    const trend = clamp(ideal / this.lastIdeal || 1, LEAST_TREND, MOST_TREND);
    const factor = (SAFETY * trend * ideal) / tau;
    const next =
      tau *
      clamp(factor, FIRST_SHRINK, this.rejected ? LENGTHENING_AFTER_REJECTION : MOST_LENGTHENING);
    this.lastIdeal = ideal;
    // A step that a break cut short says nothing against the longer one planned.
    this.tau = factor > MOST_LENGTHENING ? Math.max(next, this.tau) : next;
    this.rejected = undefined;
  }

  /**
   * Near a singularity the cost falls far more slowly than the order says, so that is measured,
   * unless the last rejection says nothing of this one.
   */
  reject(tau: number, excess: number, isComparable = true): void {
    const rejected = isComparable ? this.rejected : undefined;
    const observed = rejected && Math.log(rejected.excess / excess) / Math.log(rejected.tau / tau);
    const order = clamp(
      observed === undefined ? Infinity : observed || 0,
      LEAST_ORDER,
      RADAU_STAGES + 1,
    );
    this.tau =
      tau * Math.max(SAFETY * excess ** (-1 / order), rejected ? MOST_SHRINK : FIRST_SHRINK);
    this.rejected = { tau, excess };
  }

  private shortest(start: number): number {
    return Math.max(this.shortestShare * start, SHORTEST_AT_START * this.finalTime);
  }
}
