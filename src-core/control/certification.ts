import { certify } from '../certify/certify.ts';
import type { IntervalHistory } from '../certify/interval-history.ts';
import type { Tolerances } from '../options.ts';
import { coverageOf, needsEveryInstant } from './settings.ts';
import type { Setup } from './setup.ts';
import { guessSize, sizeOf } from './size.ts';

/** A certified history, with the error that it was aimed at. */
export interface Certified {
  readonly history: IntervalHistory;
  readonly target: number;
}

/** The most by which one round lowers a target. A coarse history may have missed a whole pulse. */
const DEEPEST_CUT = 1e-6;
const MOST_ROUNDS = 8;
/** The relative accuracy to which the size of a solution is found. */
const SIZE_ACCURACY = 1e-2;
/** A solution that is zero has a bound too, for underflow, and this is above it. */
const LEAST_TOLERANCE = 1e-250;

/** Certifies the instants that the settings ask for, or else all of them. */
export async function certifyTo(
  setup: Setup,
  target: number,
  throughout = needsEveryInstant(setup.settings),
): Promise<Certified> {
  const coverage = coverageOf(setup.settings, throughout);
  return { history: await certify(setup, { target, coverage }, setup.pacer), target };
}

/** Certifies again, as long as what `wanted` makes of a history is below the target that it had. */
export async function tighten(
  setup: Setup,
  start: Certified,
  wanted: (latest: Certified) => number | Promise<number>,
  throughout?: boolean,
): Promise<Certified> {
  let latest = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { history, target } = latest;
    const error = await wanted(latest);
    if (history.error <= error || target <= error || history.error > target) break;
    const next = await certifyTo(setup, Math.max(error / 2, DEEPEST_CUT * target), throughout);
    // Past the reach of round-off or of the work limit, a lower target can give a worse bound.
    if (!(next.history.error < history.error)) break;
    latest = next;
  }
  return latest;
}

/** `tolerance` + `rtol` · max |u|. */
export async function absoluteTolerance(
  setup: Setup,
  { tolerance = 0, rtol }: Tolerances,
): Promise<number> {
  if (rtol === undefined) return tolerance;
  // A point mass has no size at the start, and to follow the layer after each of many breaks is dear.
  const isTame = setup.problem.masses.length === 0 && !setup.data.breaks.t.areMany;
  const throughout = isTame || setup.settings.throughout;
  const coarse = await certifyTo(setup, (SIZE_ACCURACY * guessSize(setup)) / 16, throughout);
  const wanted = ({ history }: Certified): number => SIZE_ACCURACY * sizeOf(setup, history);
  const { history } = await tighten(setup, coarse, wanted, throughout);
  return Math.max(tolerance + rtol * sizeOf(setup, history), LEAST_TOLERANCE);
}
