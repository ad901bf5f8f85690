import type { CertifiedHistory } from '../certify/history.ts';
import type { SolutionHistory } from '../certify/solution-history.ts';
import { scientific } from '../exchange/wording.ts';
import { LIMITS } from '../limits.ts';
import { METHODS } from '../methods.ts';
import type { StepFailure } from '../methods/step-failure.ts';
import { largestMagnitude, lastAtMost } from '../numerics/vector.ts';
import type { Status } from '../result.ts';
import type { MethodPass } from './pass.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';

/** Why a run ends, with one or two sentences on what stands in the way and what would help. */
export interface Ending {
  readonly status: Status;
  readonly reason?: string;
}

/** A part of the bound that no time mesh can remove, and that leaves the tolerance out of reach. */
export interface Obstacle extends Ending {
  readonly floor: number;
  /** Whether the tolerance is finer than doubles can hold the solution, whatever the method. */
  readonly isAbsolute: boolean;
}

export const REACHED: Ending = { status: 'reached' };
export const CANCELLED: Ending = { status: 'cancelled', reason: 'The run was cancelled.' };
export const CANCELLED_EARLY: Required<Ending> = {
  status: 'cancelled',
  reason: 'The run was cancelled before its first pass ended.',
};

/** The time error needs at least the rest of the tolerance. */
const MOST_FIXED_SHARE = 0.9;
/** Time stepping cannot resolve errors below this share of the solution. */
const STEPPING_NOISE = 256 * Number.EPSILON;
/** The companion lets each of its other parts grow to about twice the round-off. */
const ROUND_OFF_SHARE = 0.2;
/** A system's errors are said to grow if they do by this factor after this share of the time. */
const TELLING_GROWTH = 1e6;
const EARLY = 0.1;

const rough = (value: number): string => scientific(value, 2);

export async function findObstacle(
  { run, worst }: MethodPass,
  tolerance: number,
): Promise<Obstacle | undefined> {
  const { bound, degree } = run.setup.settings;
  const noise = STEPPING_NOISE * largestMagnitude(worst.level);
  const isAbsolute = tolerance < noise;
  if (bound !== 'certified')
    return isAbsolute ? { ...roundOff(noise), floor: noise, isAbsolute } : undefined;

  const { history } = await run.certified();
  const { spaceError } = await run.discretisation();
  const floor = history.error + spaceError;
  if (floor <= MOST_FIXED_SHARE * tolerance) return undefined;
  if (spaceError <= history.error + noise)
    return { ...uncertifiable(run.setup, history, floor), floor, isAbsolute };
  const cause = degree
    ? `degree ${degree} leaves an error of ${rough(spaceError)}. Raise the degree, or leave it automatic.`
    : `the best space tried leaves an error of ${rough(spaceError)}. With its defaults, radau adapts its space as it goes.`;
  return { status: 'stalled', reason: `Space is the obstacle: ${cause}`, floor, isAbsolute };
}

/** Why the companion's own bound, which puts a floor under every other, is not lower. */
export function uncertifiable(setup: Setup, history: SolutionHistory, floor: number): Ending {
  const { error, parts } = history.worst;
  if (!(error < Infinity)) return stalled(error);
  if (parts.roundOff >= ROUND_OFF_SHARE * error) return roundOff(floor);
  const { problem, geometry } = setup;
  const { growthRate } = geometry;
  const { isDear } = setup.effort;
  const bound = history.isProved || !isDear ? 'bound' : 'estimate';
  const unfollowed = geometry.unfollowed();
  if (unfollowed) {
    const reason =
      `${unfollowed.cause}, which no element can follow; the ${bound} stopped at ${rough(floor)}. ` +
      `Smooth it, as with ${unfollowed.remedy}, or raise the tolerance.`;
    return { status: 'stalled', reason };
  }
  const growth =
    growthRate === undefined
      ? observedGrowth(history.worst)
      : Math.exp(growthRate * problem.finalTime);
  if (growth > (growthRate === undefined ? TELLING_GROWTH : 1 / Number.EPSILON)) {
    const reason = `Errors may grow by a factor of ${rough(growth)}, which keeps the ${bound} above about ${rough(floor)}. Shorten the final time.`;
    return { status: 'stalled', reason };
  }
  const axis = parts.time >= parts.space ? 'time' : 'space';
  const reason = isDear
    ? `The solution is too rough in ${axis}, as at a sharp front or a kink, to bring the ${bound} below about ${rough(floor)} within the limits on work. Raise the tolerance.`
    : `The data are too rough in ${axis} to certify the error below about ${rough(floor)}, ` +
      'within the limits on work and on the shortest step. Smooth them, or raise the tolerance.';
  return { status: 'stalled', reason };
}

/** By how much the radius at the end passes the one early on. A system has no rate beforehand. */
function observedGrowth(history: CertifiedHistory<unknown>): number {
  const { mesh } = history;
  const end = mesh[mesh.length - 1];
  const early = history.radius(mesh[lastAtMost(mesh, EARLY * end) + 1]);
  return history.radius(end) / Math.max(early, Number.EPSILON * history.size);
}

function roundOff(floor: number): Ending {
  const reason = `Round-off keeps the bound above about ${rough(floor)}. Raise the tolerance.`;
  return { status: 'round-off', reason };
}

export function stalled(upper: number, advice = ''): Ending {
  const reason =
    upper < Infinity
      ? `The bound stopped falling at ${rough(upper)}.${advice}`
      : 'No mesh gave a finite bound: the data or their effect could not be bounded.';
  return { status: 'stalled', reason };
}

export function noSteps({ detail }: StepFailure): Ending {
  return { status: 'stalled', reason: `No mesh that was tried could be solved: ${detail}.` };
}

export function tooManyStops(stops: number, maxSteps: number): Ending {
  const reason = `A node at each listed time and each break of the data takes ${stops} steps, and the limit is ${maxSteps}.`;
  return { status: 'step-limit', reason };
}

export function tooManySteps(neededSteps: number, maxSteps: number, advice: string): Ending {
  const rounded = Math.max(Math.ceil(Number(neededSteps.toPrecision(2))), maxSteps + 1);
  const needed = rounded <= LIMITS.steps ? String(rounded) : rough(rounded);
  const reason = `The tolerance needs about ${needed} steps, and the limit is ${maxSteps}.${advice}`;
  return { status: 'step-limit', reason };
}

/** A sentence on what `radau` would do. The companion is that method, so this is no guess. */
export async function methodAdvice({ setup, certified }: Run, tolerance: number): Promise<string> {
  const { method, settings } = setup;
  if (method.order >= METHODS.radau.order) return '';
  if (settings.bound !== 'certified')
    return ' The certified bound is sharper, and a method of higher order needs fewer steps.';
  const { history } = await certified();
  const { error, mesh } = history;
  const steps = `${mesh.length - 1} ${mesh.length === 2 ? 'step' : 'steps'}`;
  return error <= tolerance
    ? ` The method radau reaches it within ${steps}.`
    : ` The method radau comes to ${rough(error)} in ${steps}, which is as far as can be ${history.isProved ? 'certified' : 'estimated'}.`;
}
