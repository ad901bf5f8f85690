import type { SolutionOptions } from '../certify/certify.ts';
import type { Coverage } from '../certify/history.ts';
import { TooManyUnknowns } from '../certify/rectangle/steering/size-limit.ts';
import type { SolutionHistory } from '../certify/solution-history.ts';
import { coverageOf, needsEveryInstant } from './settings.ts';
import type { Setup } from './setup.ts';

/** The error of each unknown, times its weight, is to stay below the target. */
export interface Accuracy {
  readonly target: number;
  /** The least is 1. */
  readonly weights: readonly number[];
}

type Demand = Accuracy & Pick<SolutionOptions, 'slack'>;

/** A certified history, with the error that it was aimed at. */
export interface Certified extends Accuracy {
  readonly history: SolutionHistory;
}

/** The most by which one round lowers a target. A coarse history may have missed a whole pulse. */
export const DEEPEST_CUT = 1e-6;
const MOST_ROUNDS = 8;

/** The accuracy that asks for this error of each unknown. */
export function accuracyOf(errors: readonly number[]): Accuracy {
  const target = Math.max(...errors);
  return { target, weights: errors.map((error) => (error < target ? target / error : 1)) };
}

/** By default it certifies the instants that the settings ask for. */
export async function certifyTo(
  setup: Setup,
  { target, weights, slack }: Demand,
  coverage = coverageOf(setup.settings, needsEveryInstant(setup.settings)),
): Promise<Certified> {
  const history = await setup.geometry.certify({ target, weights, coverage, slack }, setup.pacer);
  return { history, target, weights };
}

/** Where no tolerance was asked for, a target past the limit on unknowns is raised to one that fits. */
export async function certifyNear(
  setup: Setup,
  accuracy: Demand,
  coverage?: Coverage,
): Promise<Certified> {
  try {
    return await certifyTo(setup, accuracy, coverage);
  } catch (error) {
    if (!(error instanceof TooManyUnknowns && error.factor > 1 && error.factor < Infinity))
      throw error;
    return certifyNear(setup, { ...accuracy, target: error.factor * accuracy.target }, coverage);
  }
}

/** Certifies again, as long as what `wanted` makes of a history is below the target that it had. */
export async function tighten(
  setup: Setup,
  start: Certified,
  wanted: (latest: Certified) => number | Promise<number>,
  coverage?: Coverage,
): Promise<Certified> {
  const { margin } = setup.effort;
  let latest = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { history, target, weights } = latest;
    const error = await wanted(latest);
    if (history.error <= error || target <= error || history.error > target) break;
    const lower = Math.max(error / margin, DEEPEST_CUT * target);
    const next = await certifyNear(setup, { target: lower, weights, slack: Infinity }, coverage);
    // Past the reach of round-off or of the work limit, a lower target can give a worse bound.
    if (!(next.history.error < history.error)) break;
    if (history.isProved && !next.history.isProved) break;
    latest = next;
  }
  return latest;
}
