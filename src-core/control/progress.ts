import type { Caution } from './plan/track-model.ts';

/** What the loop remembers of a pass. */
export interface Attempt {
  readonly steps: number;
  readonly upper: number;
  /** Whether its mesh had all the steps that a plan asked for. */
  readonly isAsPlanned: boolean;
}

// Empirical: they affect how many steps and passes a run takes, never a bound.
const FIRST_SHARE = 0.985;
const BACK_OFF = 0.98;
const WIDE_MISS = 1.5;
const AMPLE_MARGIN = 0.8;
const PASSES_AFTER_REACHING = 5;
const PASSES_WITHOUT_PROGRESS = 6;
/** A pass is progress if its bound is this share of the best before, or its steps this many times the most. */
const CLOSER = 0.9;
const FINER = 1.5;
/** Enough steps for a fair best effort, and to tell that a tolerance is far out of reach. */
export const MODEST_STEPS = 4096;

/** Of two passes, the later is better if it meets the goal in fewer steps, or else comes closer. */
export function isBetter(
  later: Omit<Attempt, 'isAsPlanned'>,
  earlier: Omit<Attempt, 'isAsPlanned'>,
  goal: number,
): boolean {
  return earlier.upper <= goal
    ? later.upper <= goal && later.steps < earlier.steps
    : later.upper < earlier.upper;
}

export function bestOf<Each extends Attempt>(attempts: readonly Each[], goal: number): Each {
  return attempts.reduce((best, each) => (isBetter(each, best, goal) ? each : best));
}

export function isWideMiss({ upper }: Attempt, goal: number): boolean {
  return upper > WIDE_MISS * goal;
}

/** The number of passes since the last that was a step forward. */
export function idlePasses(attempts: readonly Attempt[], goal: number): number {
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
export function isExhausted(attempts: readonly Attempt[], goal: number): boolean {
  const reached = attempts.findIndex(({ upper }) => upper <= goal);
  if (reached >= 0) return attempts.length - 1 - reached >= PASSES_AFTER_REACHING;
  return idlePasses(attempts, goal) >= PASSES_WITHOUT_PROGRESS;
}

/** How boldly to plan, from how the earlier plans turned out. `share` is that of the goal to aim at. */
export function boldness(
  attempts: readonly Attempt[],
  goal: number,
): { share: number; caution: Caution } {
  let [share, nextOrder, reach] = [FIRST_SHARE, 1, 1];
  attempts.forEach((attempt, index) => {
    if (!attempt.isAsPlanned) return;
    if (attempt.upper < AMPLE_MARGIN * goal) nextOrder /= 4;
    else if (attempt.upper > goal) nextOrder = 1;
    if (isWideMiss(attempt, goal)) reach /= 2;
    // The first plan comes from an arbitrary mesh, so its miss says little about the next.
    else if (attempt.upper > goal && index > 1) share *= BACK_OFF;
  });
  return { share, caution: { nextOrder, reach } };
}
