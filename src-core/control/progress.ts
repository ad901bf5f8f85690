import type { PassSummary } from '../pacer.ts';

export type Outcome = Pick<PassSummary, 'steps' | 'upper'>;

/** What the loop remembers of a pass. All that it learns is a function of the list of these. */
export interface Attempt extends Outcome {
  /** Whether its mesh had all the steps that a plan asked for. */
  readonly isAsPlanned: boolean;
}

// Empirical: they affect how many steps and passes a run takes, never a bound.
const FIRST_SHARE = 0.985;
const BACK_OFF = 0.98;
const WIDE_MISS = 1.5;
const REACH_AFTER = { narrowMiss: 0.6, wideMiss: 0.4 };
/** Misses in a row lower the aim to no less than this share of the goal. */
const LOWEST_AIM = 1 / 64;
const PASSES_AFTER_REACHING = 5;
const PASSES_WITHOUT_PROGRESS = 6;
/** A pass is progress if its bound is this share of the best before, or its steps this many times the most. */
const CLOSER = 0.9;
const FINER = 1.5;
/** Enough steps for a fair best effort, and to tell that a tolerance is far out of reach. */
export const MODEST_STEPS = 4096;

/** Of two passes, the later is better if it meets the goal in fewer steps, or else comes closer. */
export function isBetter(later: Outcome, earlier: Outcome, goal: number): boolean {
  return earlier.upper <= goal
    ? later.upper <= goal && later.steps < earlier.steps
    : later.upper < earlier.upper;
}

export function bestOf<Each extends Outcome>(attempts: readonly Each[], goal: number): Each {
  return attempts.reduce((best, each) => (isBetter(each, best, goal) ? each : best));
}

export function isWideMiss({ upper }: Outcome, goal: number): boolean {
  return upper > WIDE_MISS * goal;
}

/** The number of passes since the last that was a step forward. */
export function idlePasses(attempts: readonly Outcome[], goal: number): number {
  let [idle, least, most] = [0, Infinity, 0];
  for (const { steps, upper } of attempts) {
    // A coarse mesh can be so far off that its error only falls after several refinements.
    const isRefining = FINER * most < steps && steps < MODEST_STEPS;
    idle = most === 0 || upper <= goal || upper < CLOSER * least || isRefining ? 0 : idle + 1;
    [least, most] = [Math.min(least, upper), Math.max(most, steps)];
  }
  return idle;
}

/** Whether another plan is unlikely to help, whatever it would say. */
export function isExhausted(attempts: readonly Outcome[], goal: number): boolean {
  const reached = attempts.findIndex(({ upper }) => upper <= goal);
  if (reached >= 0) return attempts.length - 1 - reached >= PASSES_AFTER_REACHING;
  return idlePasses(attempts, goal) >= PASSES_WITHOUT_PROGRESS;
}

/**
 * How boldly to plan: the `share` of the goal to aim at, and the `reach` towards another shape. A
 * plan that missed and made things worse went too far from what was measured. Plans that keep
 * falling short meet an error of a lower order than the method's, and must aim lower until one gets there.
 */
export function boldness(
  attempts: readonly Attempt[],
  goal: number,
): { share: number; reach: number } {
  let [share, reach, shortfall, misses, least] = [FIRST_SHARE, 1, 1, 0, Infinity];
  for (const [index, attempt] of attempts.entries()) {
    const { upper, isAsPlanned } = attempt;
    const isWide = isWideMiss(attempt, goal);
    if (upper <= goal) [shortfall, misses] = [1, 0];
    else if (isAsPlanned) {
      if (upper > least) reach *= isWide ? REACH_AFTER.wideMiss : REACH_AFTER.narrowMiss;
      if (++misses > 1 && least > goal) shortfall *= Math.min(upper, least) / goal;
      // The first plan comes from an arbitrary mesh, so its miss says little about the next.
      if (index > 1 && !isWide) share *= BACK_OFF;
    }
    least = Math.min(least, upper);
  }
  return { share: Math.max(share / shortfall, LOWEST_AIM), reach };
}
