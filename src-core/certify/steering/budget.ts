import type { ModelledProblem } from '../models/modelled-problem.ts';

// All of these are empirical. They affect the work, never the bound.

/** Elements solved, summed over all attempted steps, past which accuracy gives way to finishing. */
const WORK_LIMIT = 150_000;
/** The share of that limit which may be spent before time has advanced at all. */
const HEAD_START = 0.3;
/** For each such share of the limit that is overspent, the allowances grow tenfold. */
const TENFOLD_DEBT = 0.02;

/** Work counts this many times over once no guarantee can come of it. */
const UNGUARANTEED_WORK = 10;
/** Further work granted for each stop, and for each that starts a boundary layer. */
const WORK_PER_STOP = 20;
const WORK_PER_LAYER = 600;
const MOST_WORK_FOR_STOPS = 600_000;

/** The part of what is left that steps get in proportion to their length. */
const SHARE_BY_LENGTH = 0.85;
/** Step n of a stretch also gets this part, over n + SLOW_DECLINE, whatever its length. */
const SHARE_BY_COUNT = 1.4;
const SLOW_DECLINE = 20;

/** Shares a target error out among steps whose number is not known in advance. */
export class Budget {
  private total = 0;
  private readonly finalTime: number;
  private readonly workForStops: number;
  /** The stretch between two stops that is under way, and the total at which its share is spent. */
  private stretch = { stop: 0, share: 0, ceiling: 0, steps: 0 };
  private work = 0;

  constructor(
    private readonly target: number,
    private readonly model: ModelledProblem,
    stops: number,
  ) {
    const { problem, data } = model;
    const layers = data.conditions
      .flatMap(({ value, alpha }) => [value, alpha])
      .reduce((count, { breaks }) => count + breaks.t.list.length, 0);
    this.finalTime = problem.finalTime;
    this.workForStops = Math.min(
      MOST_WORK_FOR_STOPS,
      WORK_PER_STOP * stops + WORK_PER_LAYER * layers,
    );
  }

  /** Gives the next of `remaining` stretches its share of what is left: half by length, half by count. */
  beginStretch(start: number, stop: number, remaining: number): void {
    const left = this.total < this.target ? this.target - this.total : this.target;
    const share = (left * ((stop - start) / (this.finalTime - start) + 1 / remaining)) / 2;
    this.stretch = { stop, share, ceiling: this.total + share, steps: 0 };
  }

  /**
   * What the step from `start` to `end` may add: a part of what is left for its length, and a part
   * for being a step at all, which lets very short steps pass a singularity.
   */
  allowance(start: number, end: number): number {
    const { stop, share, ceiling, steps } = this.stretch;
    const left = this.total < ceiling ? ceiling - this.total : share;
    const part =
      (SHARE_BY_LENGTH * (end - start)) / (stop - start) + SHARE_BY_COUNT / (steps + SLOW_DECLINE);
    return left * part * this.leniency(start);
  }

  /** 1, unless the work has outrun the progress. */
  leniency(t: number): number {
    const progress = HEAD_START + ((1 - HEAD_START) * t) / this.finalTime;
    const granted = progress * (WORK_LIMIT + this.workForStops);
    const debt = Math.max(0, this.work - granted);
    return 10 ** (debt / (TENFOLD_DEBT * WORK_LIMIT));
  }

  countAttempt(elements: number): void {
    this.work += this.model.assumptions.allowsGuesses ? UNGUARANTEED_WORK * elements : elements;
  }

  /** Pays for a step. */
  spend(cost: number): void {
    this.total += cost;
    this.stretch.steps++;
  }
}
