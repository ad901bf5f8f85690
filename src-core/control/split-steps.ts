import { StepFailure } from '../methods/step-failure.ts';
import { unlessOverflow } from '../overflow.ts';
import { halveLongSteps, limitRatios } from './mesh.ts';

// Empirical: they affect the work, never a bound.
/** Enough to shorten one step by a factor of a million, or all of them by a thousand. */
const MOST_FAILURES = 20;
const MOST_HALVINGS = 10;
/** So many failures, each later than the last and on a shorter step, mark a solution that is running away. */
const RUNAWAY = 3;

/**
 * Solves on a mesh, and again with shorter steps wherever an iteration fails. Each attempt starts
 * from 0, so that marching the last mesh again gives the same solution. What made one step fail
 * often lasts, so each failure also shortens the steps after it, over twice as many as the last did.
 * A solution that runs away owes that to the errors of earlier steps, so then all are halved.
 */
export async function withShorterSteps<Value>(
  first: number[],
  solve: (mesh: number[]) => Promise<Value>,
  { mostSteps, ratioLimit }: { mostSteps: number; ratioLimit?: number },
  halvings = 0,
): Promise<Value> {
  const failures: StepFailure[] = [];
  for (let mesh = first; ;) {
    const outcome = await solve(mesh).catch(asFailure);
    if (!(outcome instanceof StepFailure)) return outcome;
    const { start, end } = outcome;
    const reach = start + 2 ** failures.length * (end - start);
    failures.push(outcome);
    if (isRunaway(failures) && halvings < MOST_HALVINGS && 2 * (first.length - 1) <= mostSteps) {
      const halved = limitRatios(halveLongSteps(first, 0, Infinity, 0), ratioLimit);
      return withShorterSteps(halved, solve, { mostSteps, ratioLimit }, halvings + 1);
    }
    const finer = limitRatios(halveLongSteps(mesh, start, reach, (end - start) / 2), ratioLimit);
    const isOver = failures.length > MOST_FAILURES || finer.length - 1 > mostSteps;
    if (isOver || finer.length === mesh.length) throw outcome;
    mesh = finer;
  }
}

/** Whether the failures close in on one time from before it, however short the steps. */
function isRunaway(failures: readonly StepFailure[]): boolean {
  const closings = failures.slice(1).filter(({ start, end }, k) => {
    const before = failures[k];
    return start > before.start && end - start < (before.end - before.start) / Math.SQRT2;
  });
  return closings.length >= RUNAWAY;
}

/** For `catch`: the failure of a step becomes a value, and any other error is thrown again. */
export function asFailure(error: unknown): StepFailure {
  if (error instanceof StepFailure) return error;
  throw error;
}

/** A solve that was only a trial gives undefined if it overflows, or if a step of it fails. */
export async function unlessFailed<Value>(work: Promise<Value>): Promise<Value | undefined> {
  const outcome = await unlessOverflow(work).catch(asFailure);
  return outcome instanceof StepFailure ? undefined : outcome;
}
