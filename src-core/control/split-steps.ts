import { StepFailure } from '../methods/step-failure.ts';
import { unlessOverflow } from '../overflow.ts';
import { halveLongSteps, limitRatios } from './mesh.ts';

/** Enough to shorten one step by a factor of a million. */
const MOST_FAILURES = 20;

/**
 * Solves on a mesh, and again with shorter steps wherever an iteration fails. Each attempt starts
 * from 0, so that marching the last mesh again gives the same solution. What made one step fail
 * often lasts, so each failure also shortens the steps after it, over twice as many as the last did.
 */
export async function withShorterSteps<Value>(
  first: number[],
  solve: (mesh: number[]) => Promise<Value>,
  { mostSteps, ratioLimit }: { mostSteps: number; ratioLimit?: number },
): Promise<Value> {
  for (let failures = 0, mesh = first; ; failures++) {
    try {
      return await solve(mesh);
    } catch (error) {
      if (!(error instanceof StepFailure) || failures === MOST_FAILURES) throw error;
      const { start, end } = error;
      const reach = start + 2 ** failures * (end - start);
      const finer = limitRatios(halveLongSteps(mesh, start, reach, (end - start) / 2), ratioLimit);
      if (finer.length === mesh.length || finer.length - 1 > mostSteps) throw error;
      mesh = finer;
    }
  }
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
