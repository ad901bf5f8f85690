import { clamp } from '../../numerics/vector.ts';

// Empirical, after Hairer and Wanner, Solving Ordinary Differential Equations II, §IV.8.
const SAFETY = 0.85;
const MOST_GROWTH = 4;
const MOST_SHRINKING = 0.2;
/** As shares of the whole time: the first step, and the longest. */
const FIRST_STEP = 1e-5;
const LONGEST_STEP = 1 / 8;
/** The shortest step as a share of t, and near t = 0 of the whole time. */
const SHORTEST_STEP = 2e-15;
const SHORTEST_FIRST_STEP = 1e-24;

/** Chooses steps whose error, which goes as τ to the `order`, is within its allowance. */
export class StepControl {
  private tau: number;
  private previous?: { tau: number; excess: number };
  private wasRejected = false;

  constructor(
    private readonly horizon: number,
    private readonly order: number,
  ) {
    this.tau = FIRST_STEP * horizon;
  }

  shortest(t: number): number {
    return Math.max(SHORTEST_STEP * t, SHORTEST_FIRST_STEP * this.horizon);
  }

  /** Two even steps before a stop are better than a long one and a sliver. */
  nextEnd(t: number, stop: number): number {
    const tau = clamp(this.tau, this.shortest(t), LONGEST_STEP * this.horizon);
    const rest = stop - t;
    return rest <= 1.1 * tau ? stop : t + Math.min(tau, rest / 2);
  }

  /** `excess` is the error over its allowance, and Infinity for a step that failed. */
  reject(tau: number, excess: number): void {
    this.tau = tau * Math.max(MOST_SHRINKING, SAFETY * excess ** (-1 / this.order));
    this.wasRejected = true;
  }

  /** Gustafsson's rule foresees an error that keeps growing, as it does before a blow-up. */
  accept(tau: number, excess: number, longest: number): void {
    const { previous, order } = this;
    const plain = SAFETY * excess ** (-1 / order);
    const trend = previous ? (tau / previous.tau) * (previous.excess / excess) ** (1 / order) : 1;
    const wanted = tau * plain * (excess > 0.01 ? clamp(trend, 0.5, 1) : 1);
    const most = this.wasRejected ? tau : MOST_GROWTH * tau;
    this.tau = Math.min(wanted, longest, Math.max(most, this.tau));
    this.previous = { tau, excess: Math.max(excess, 0.01) };
    this.wasRejected = false;
  }
}
