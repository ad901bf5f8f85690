import { StepFailure } from '../methods/step-failure.ts';
import { clamp } from '../numerics/vector.ts';
import type { MethodPass } from './pass.ts';
import { asFailure } from './split-steps.ts';

/** The search ends when the bracket is one count wide, or this narrow. */
const PRECISION = 1e-3;
const LONGEST_LEAP = 8;
/** A count on which a step fails is taken to be too few by this factor. */
const AFTER_FAILURE = 2;
/** From this many steps on, a need of HOPELESS times the limit is believed without trying. */
const TELLING_STEPS = 16_384;
const HOPELESS = 4;
/** An order that two trials show is believed if it is above this. */
const LEAST_ORDER = 0.5;
/** The time error is taken to be at least these shares of the tolerance, and of a bound. */
const LEAST_SHARE = { ofTolerance: 0.1, ofBound: 1e-3 };

export interface MeshFamily {
  /** Solves on the family's mesh with this count, which is proportional to its steps. */
  solve(count: number): Promise<MethodPass>;
  /** The order at which the bound falls. */
  readonly order: number;
  /** Whether the bound is so erratic that two trials say nothing of its order. */
  readonly erratic: boolean;
}

interface Trial {
  readonly count: number;
  readonly upper: number;
  readonly passes: boolean;
}

/**
 * The least count up to `limit` that meets a tolerance, or else the greatest that was tried. A
 * bound need not fall with every added step, so a lucky count below the bracket can go unnoticed.
 * A count on which a step fails is too few, and that failure is thrown if no count could be solved.
 */
export async function fewestSteps(
  family: MeshFamily,
  tolerance: number,
  guess: number,
  limit: number,
): Promise<MethodPass> {
  const trials: Trial[] = [];
  let passing: MethodPass | undefined;
  let missing: MethodPass | undefined;
  for (let count = clamp(guess, 1, limit), below = 0, above = limit + 1; ;) {
    const pass = await family.solve(count).catch(asFailure);
    if (pass instanceof StepFailure) {
      below = count;
      if (isNarrow(below, above) || (!passing && count >= TELLING_STEPS)) {
        const found = passing ?? missing;
        if (found) return found;
        throw pass;
      }
      const next = passing ? Math.round(Math.sqrt(below * above)) : AFTER_FAILURE * count;
      count = clamp(next, below + 1, above - 1);
      continue;
    }
    const { upper, parts } = pass.bound;
    trials.push({ count, upper, passes: upper <= tolerance });
    if (upper <= tolerance) [above, passing] = [count, pass];
    else [below, missing] = [count, pass];

    // The companion's part of a certified bound does not fall with the steps.
    const fixed = parts ? parts.companion + parts.roundOff : 0;
    const estimate = extrapolate(trials, family, tolerance, fixed);
    const isHopeless = !passing && pass.steps >= TELLING_STEPS && estimate > HOPELESS * limit;
    if (isHopeless || isNarrow(below, above)) return passing ?? pass;
    count = clamp(safeguard(trials, estimate, below, passing && above), below + 1, above - 1);
  }
}

function isNarrow(below: number, above: number): boolean {
  return above - below <= Math.max(1, PRECISION * below);
}

/** Extends the power law through the last two trials, or the family's own, to the tolerance. */
function extrapolate(
  trials: readonly Trial[],
  family: MeshFamily,
  tolerance: number,
  companionPart: number,
): number {
  const [earlier, latest = earlier] = trials.slice(-2);
  const fixed = Math.min(companionPart, (1 - LEAST_SHARE.ofTolerance) * tolerance);
  const excess = ({ upper }: Trial): number =>
    Math.log(Math.max(upper - fixed, LEAST_SHARE.ofBound * upper) / (tolerance - fixed));
  const observed = (excess(earlier) - excess(latest)) / Math.log(latest.count / earlier.count);
  const order = observed > LEAST_ORDER && !family.erratic ? observed : family.order;
  return latest.count * Math.exp(excess(latest) / order) || 0;
}

/** Moves further after each trial that left the bracket's other end where it was. */
function safeguard(
  trials: readonly Trial[],
  estimate: number,
  below: number,
  above?: number,
): number {
  const { count, passes } = trials[trials.length - 1];
  let streak = 0;
  while (trials[trials.length - 2 - streak]?.passes === passes) streak++;
  if (streak > 1 && below > 0 && above) return Math.round(Math.sqrt(below * above));
  const least = 1 + (PRECISION / 2) * 4 ** streak;
  return passes
    ? Math.floor(Math.max(Math.min(estimate, count / least), count / LONGEST_LEAP))
    : Math.ceil(Math.min(Math.max(estimate, count * least), count * LONGEST_LEAP));
}
