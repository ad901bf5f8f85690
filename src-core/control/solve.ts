import { InputError } from '../input-error.ts';
import { StepFailure } from '../methods/step-failure.ts';
import { lastAtMost } from '../numerics/vector.ts';
import type { SolveOptions } from '../options.ts';
import { Cancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { endingAt, meshUpTo, upToBreakdown, withBreakdown } from './cut-off.ts';
import { CANCELLED_EARLY } from './endings.ts';
import { chosenMesh } from './mesh.ts';
import { report, reportNothing } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { prepare, type Setup } from './setup.ts';
import { runWithoutTolerance, sharplyBoundedPass } from './sharp-pass.ts';

/**
 * Solves on a given mesh, and bounds the error at the final time and at any others asked for.
 *
 *     const { bound } = await solve(parseProblem(text), { method: 'bdf2', steps: 200 });
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  const whole = prepare(problem, options);
  const mesh = chosenMesh(problem.finalTime, options);
  if (!mesh) throw new InputError('steps', 'give a number of steps or a mesh');
  checkStepLimit(mesh.length - 1, options);
  const lastNode = (t: number): number => mesh[lastAtMost(mesh, t)] || t;
  const result = await upToBreakdown(whole, (setup) => solveOn(setup, mesh), lastNode);
  if (result.status !== 'cancelled') options.onPass?.(result);
  return result;
}

/** A method's own solution may end before the true one does, and then the history ends with it. */
async function solveOn(setup: Setup, given: number[], reason?: string): Promise<Result> {
  const mesh = meshUpTo(given, setup.problem.finalTime);
  try {
    const pass = await sharplyBoundedPass(await runWithoutTolerance(setup, mesh), mesh);
    const truth = await trueSolution(setup, pass.run.certified, pass.bound.upper);
    return withBreakdown(setup, {
      ...(await report(setup, pass, truth)),
      ...(reason && { reason }),
    });
  } catch (error) {
    if (error instanceof Cancelled)
      return withBreakdown(setup, reportNothing(setup, mesh, CANCELLED_EARLY));
    if (!(error instanceof StepFailure && setup.cut)) throw error;
    const start = mesh[lastAtMost(mesh, (error.start + error.end) / 2)];
    if (start === 0)
      throw new InputError(error.field, `${error.detail}. ${setup.cut.breakdown.message}`);
    return solveOn(endingAt(setup, start), mesh, `It ends there because ${error.detail}.`);
  }
}

export function checkStepLimit(
  steps: number,
  { maxSteps = Infinity }: Pick<SolveOptions, 'maxSteps'>,
): void {
  if (steps > maxSteps)
    throw new InputError('maxSteps', `is ${maxSteps}, but the mesh has ${steps} steps`);
}
