import type { Examination } from './examine.ts';
import { plan } from './plan/plan.ts';
import type { StepLimits } from './plan/step-profile.ts';
import {
  type Attempt,
  bestOf,
  boldness,
  idlePasses,
  isExhausted,
  isWideMiss,
  MODEST_STEPS,
} from './progress.ts';

export interface Examined extends Attempt, Examination {}

export interface Target {
  /** The bound to get below. */
  readonly goal: number;
  readonly mostSteps: number;
  readonly mostPasses: number;
  /** Whether fewer steps are sought once the goal is met. */
  readonly savesSteps: boolean;
  readonly limits: StepLimits;
}

export type Decision =
  | { readonly kind: 'solve'; readonly mesh: number[]; readonly isAsPlanned: boolean }
  /** The goal is met, and another pass would not save enough steps. */
  | { readonly kind: 'good-enough' }
  | { readonly kind: 'too-many-steps' | 'no-progress'; readonly neededSteps: number };

// Empirical: they affect how many steps and passes a run takes, never a bound.
/** A mesh that is good enough is kept unless the next would be this much smaller. */
const WORTHWHILE = 0.975;
/** Errors on a coarse mesh say little about a far finer one. */
const MOST_REFINEMENT = 8;
/** A need of this many times the limit is believed without trying. */
const HOPELESS = 10;
/** A mesh with this share of a limit on steps is at that limit. */
const AT_LIMIT = 0.95;
/** The time error is left at least this share of the goal. */
const LEAST_TIME_SHARE = 0.05;

/** The passes so far in, the next mesh or the reason for having none out. */
export function decide(attempts: readonly Examined[], target: Target): Decision {
  const { goal, mostSteps, mostPasses } = target;
  const latest = attempts[attempts.length - 1];
  const best = bestOf(attempts, goal);
  const isOver = attempts.length >= mostPasses || isExhausted(attempts, goal);
  if (best.upper <= goal && (isOver || !target.savesSteps)) return { kind: 'good-enough' };

  const { mesh, neededSteps, isAsPlanned } = nextMesh(attempts, target);
  const steps = mesh.length - 1;
  if (best.upper <= goal) {
    const hasFailed = attempts.some((each) => each.steps === steps && each.upper > goal);
    const saves = steps > 0 && steps < WORTHWHILE * best.steps && !hasFailed;
    return saves ? { kind: 'solve', mesh, isAsPlanned } : { kind: 'good-enough' };
  }

  const isAtLimit = latest.steps > AT_LIMIT * mostSteps && idlePasses(attempts, goal) > 0;
  const isHopeless =
    attempts.length > 2 &&
    latest.steps > AT_LIMIT * MODEST_STEPS &&
    neededSteps > HOPELESS * mostSteps;
  if (neededSteps > AT_LIMIT * mostSteps && (isOver || steps < 1 || isHopeless))
    return { kind: 'too-many-steps', neededSteps };
  if (neededSteps > mostSteps && isAtLimit) return { kind: 'too-many-steps', neededSteps };
  return isOver || steps < 1
    ? { kind: 'no-progress', neededSteps }
    : { kind: 'solve', mesh, isAsPlanned };
}

function nextMesh(
  attempts: readonly Examined[],
  { goal, mostSteps, limits }: Target,
): { mesh: number[]; neededSteps: number; isAsPlanned: boolean } {
  const latest = attempts[attempts.length - 1];
  const best = bestOf(attempts, goal);
  // After a wide miss, the signed errors of a mesh that came close are the safer guide.
  const retreats = latest.errors.tracks && isWideMiss(latest, goal) && !isWideMiss(best, goal);
  const { errors, fixed } = retreats ? best : latest;
  const { share, reach } = boldness(attempts, goal);
  const target = share * Math.max(goal - fixed, LEAST_TIME_SHARE * goal);
  // The limits of the method alone may ask for more steps than one refinement gives.
  for (let steps = MOST_REFINEMENT * latest.steps; ; steps *= MOST_REFINEMENT) {
    const allowed = Math.min(steps, mostSteps);
    const next = plan(errors, { ...limits, target, reach, mostSteps: allowed });
    if (next.mesh.length > 0 || allowed === mostSteps)
      return { ...next, isAsPlanned: next.neededSteps <= allowed };
  }
}
