import { Breakdown } from '../breakdown.ts';
import { InputError } from '../input-error.ts';
import { briefDown } from '../outputs/wording.ts';
import type { OutputEnclosure, Result } from '../result.ts';
import { settingsUpTo } from './settings.ts';
import { geometryOf, type Setup } from './setup.ts';

/** A problem is cut off at the first share of the time of its breakdown, and at the next if that breaks down too. */
const SHARES = [0.995, 0.98, 0.9, 0.5];

/**
 * Does the work on the whole problem or, if its solution breaks down, on the part shortly before
 * that. `lastNode` may move the cut to an earlier time.
 */
export async function upToBreakdown<Value>(
  setup: Setup,
  work: (setup: Setup) => Promise<Value>,
  lastNode?: (t: number) => number,
): Promise<Value> {
  try {
    return await work(setup);
  } catch (error) {
    return upToBreakdown(cutOff(setup, error, lastNode), work, lastNode);
  }
}

/** The problem that ends before a breakdown. Any other error is thrown again. */
export function cutOff(setup: Setup, error: unknown, lastNode = (t: number): number => t): Setup {
  if (!(error instanceof Breakdown)) throw error;
  const attempts = setup.cut?.attempts ?? 0;
  const t = SHARES[attempts] * Math.min(error.report.t, setup.problem.finalTime);
  if (!(t > 0)) throw new InputError('problem', `has no history to give. ${error.message}`);
  return { ...endingAt(setup, lastNode(t)), cut: { breakdown: error, attempts: attempts + 1 } };
}

export function endingAt(setup: Setup, finalTime: number): Setup {
  const settings = settingsUpTo(setup.settings, finalTime);
  const problem = { ...setup.problem, finalTime };
  return { ...setup, problem, settings, geometry: geometryOf(problem, settings) };
}

/** The nodes before the time t, and t itself. */
export function meshUpTo(mesh: readonly number[], t: number): number[] {
  return [...mesh.filter((node) => node < t), t];
}

/** Says why a result ends early, if it does, ahead of anything that kept it from its tolerance. */
export function withBreakdown({ cut, problem }: Setup, result: Result): Result {
  if (!cut) return result;
  const { report, message } = cut.breakdown;
  const isOver = result.status !== 'running' && result.status !== 'cancelled';
  const sentences = [message, result.history && extent(result, problem.finalTime), result.reason];
  return {
    ...result,
    status: isOver ? 'breakdown' : result.status,
    reason: sentences.filter(Boolean).join(' '),
    breakdown: report,
    ...(result.outputs && { outputs: withOpenEvents(result.outputs, problem.finalTime) }),
  };
}

/** An event that has not happened by the cut may still happen before the breakdown. */
function withOpenEvents(outputs: Record<string, OutputEnclosure>, end: number): Result['outputs'] {
  const note = 'It has not happened by the end of the history, but may after that.';
  return Object.fromEntries(
    Object.entries(outputs).map(([name, output]) => [
      name,
      output.lower === Infinity ? { ...output, lower: end, upper: Infinity, note } : output,
    ]),
  );
}

function extent({ bound: { guaranteed, guaranteedUntil } }: Result, end: number): string {
  const given = `The history is given up to t = ${briefDown(end, 4)}`;
  if (guaranteed) return `${given}, and is guaranteed that far.`;
  return guaranteedUntil
    ? `${given}, and is guaranteed up to t = ${briefDown(guaranteedUntil, 4)}.`
    : `${given}, and its error is estimated.`;
}
