import { lastAtMost } from '../../numerics/vector.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import type { Costs } from './costs.ts';
import { findMovingBreak } from './moving-break.ts';

// All of these are empirical. They affect the work, never the bound.

/** Elements solved, summed over all attempted steps, past which accuracy gives way to finishing. */
const WORK_LIMIT = 150_000;
/** The share of that limit which may be spent before time has advanced at all. */
const HEAD_START = 0.3;
/** For each such share of the limit that is overspent, the allowances grow tenfold. */
const TENFOLD_DEBT = 0.02;

/** With a moving break: how far the work may outrun the progress, and the limit from then on. */
const TRIAL_WORK = 5000;
const HOPELESS_WORK = 20_000;

/** Work counts this many times over once no guarantee can come of it. */
const UNGUARANTEED_WORK = 10;
/** Further work granted for each stop, and for each break, which starts a boundary layer. */
const WORK_PER_STOP = 20;
const WORK_PER_LAYER = 600;
/** And for each break in x, which needs an element. */
const WORK_PER_EDGE = 200;
const MOST_WORK_FOR_STOPS = 2_000_000;

/** The part of what is left that steps get in proportion to their length. */
const SHARE_BY_LENGTH = 0.85;
/** Step n of a stretch also gets this part, over n + SLOW_DECLINE, whatever its length. */
const SHARE_BY_COUNT = 1.4;
const SLOW_DECLINE = 20;

/** Shares a target error out among steps whose number is not known in advance. */
export class Budget {
  /** What has been spent, as far as it has not decayed by the last horizon. */
  private total = 0;
  /** For each stretch between two stops, the last time at which one of its loads is weighed. */
  private readonly horizons: readonly number[];
  private readonly finalTime: number;
  private workLimit: number;
  private readonly hasMovingBreak: boolean;
  /** The stretch between two stops that is under way, and the total at which its share is spent. */
  private stretch = { stop: 0, share: 0, ceiling: 0, steps: 0 };
  private work = 0;

  constructor(
    private readonly target: number,
    private readonly model: ModelledProblem,
    private readonly costs: Costs,
    private readonly stops: readonly number[],
  ) {
    const { problem, data } = model;
    const forStops = WORK_PER_STOP * stops.length + WORK_PER_LAYER * data.breaks.t.list.length;
    this.finalTime = problem.finalTime;
    this.horizons = stops.map((stop, i) => Math.max(stop, costs.nextCovered(stops[i - 1] ?? 0)));
    this.workLimit =
      WORK_LIMIT +
      Math.min(MOST_WORK_FOR_STOPS, forStops + WORK_PER_EDGE * data.breaks.x.list.length);
    this.hasMovingBreak = findMovingBreak(problem, data) !== undefined;
  }

  /**
   * Gives a stretch its share of what is left, half by length and half by count. Its rivals are the
   * stretches that are weighed before its own errors have decayed.
   */
  beginStretch(index: number): void {
    const { stops, horizons, target } = this;
    const [start, stop] = [stops[index - 1] ?? 0, stops[index]];
    const rate = Math.max(0, this.costs.barrier.gamma);
    const leftAt = (t: number): number =>
      this.total * Math.exp(-rate * Math.max(0, t - (horizons[index - 1] ?? 0)));
    const spent = leftAt(this.costs.nextCovered(start));
    const left = spent < target ? target - spent : target;
    const last = Math.max(index, lastAtMost(horizons, horizons[index] + 1 / rate));
    const part = ((stop - start) / (stops[last] - start) + 1 / (last - index + 1)) / 2;
    const share = left * (last < stops.length - 1 ? Math.min(part, 1 / 2) : part);
    this.total = leftAt(horizons[index]);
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
    const granted = progress * this.workLimit;
    const debt = Math.max(0, this.work - granted);
    return 10 ** (debt / (TENFOLD_DEBT * WORK_LIMIT));
  }

  countAttempt(t: number, elements: number): void {
    this.work += this.model.assumptions.allowsGuesses ? UNGUARANTEED_WORK * elements : elements;
    // A moving break is as dear at every time, so an early pace shows that the limit will be passed.
    const isHopeless = this.work > TRIAL_WORK + (this.workLimit * t) / this.finalTime;
    if (this.hasMovingBreak && isHopeless) this.workLimit = HOPELESS_WORK;
  }

  /** Pays for a step. */
  spend(cost: number): void {
    this.total += cost;
    this.stretch.steps++;
  }
}
