import { roundedUp, type SessionRun, writeSession } from '../src-core/exchange/index.ts';
import { counted } from '../src-core/exchange/wording.ts';
import type { Tolerances } from '../src-core/options.ts';
import type { Result } from '../src-core/result.ts';
import type { Job } from './job.ts';

/** For a run that had neither a tolerance nor a bound. The app needs one to start from. */
const FALLBACK_TOLERANCE = 1e-6;

/**
 * The text of a session that ends in the given runs, after those of the session that the job came
 * from. `start` is the mesh that an adaptation was told to start from.
 */
export function sessionText(
  { file, session, settings: chosen }: Job,
  results: Readonly<Record<string, Result>>,
  tolerances: Tolerances,
  start?: number[],
): string {
  const [first] = Object.values(results);
  const hasTolerance = (tolerances.tolerance ?? tolerances.rtol) !== undefined;
  const target = hasTolerance ? tolerances : targetOf(first);
  const settings = { ...session?.settings, ...chosen, ...target };
  const runs = Object.entries(results).map(([label, result]): SessionRun => ({
    name: `${result.method}, ${counted(result.steps, `${label} step`)}`,
    pinned: true,
    problem: file,
    settings,
    mesh: start,
    result,
  }));
  return writeSession({
    ...session,
    problem: file,
    settings,
    runs: [...(session?.runs ?? []), ...runs],
  });
}

/** For the app to start from: the default that the run aimed at, or else a tolerance that it met. */
function targetOf({ rtol, bound: { upper } }: Result): Tolerances {
  if (rtol !== undefined) return { rtol };
  const met = upper > 0 && upper < Infinity;
  return { tolerance: met ? Number(roundedUp(upper, 1)) : FALLBACK_TOLERANCE };
}
