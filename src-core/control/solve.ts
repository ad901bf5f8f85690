import { InputError } from '../input-error.ts';
import { distance } from '../numerics/overlay.ts';
import type { SolveOptions } from '../options.ts';
import { unlessCancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { Pass } from '../run/pass.ts';
import { reportNothing, reportPass } from '../run/report.ts';
import { Run } from '../run/run.ts';
import { chosenMesh } from './mesh.ts';

/** The companion's error, and that of an automatic space, as a share of the error being bounded. */
const COMPANION_SHARE = 0.02;

/**
 * Solves on a given mesh and bounds the error at the final time.
 *
 *     const { bound } = await solve(parseProblem(text), { method: 'bdf2', steps: 200 });
 */
export async function solve(problem: Problem, options: SolveOptions): Promise<Result> {
  const run = new Run(problem, options);
  const mesh = chosenMesh(problem.finalTime, options);
  if (!mesh) throw new InputError('steps', 'give a number of steps or a mesh');
  checkStepLimit(mesh.length - 1, options);
  const result = await unlessCancelled(async () =>
    reportPass(run, await sharplyBoundedPass(run, mesh)),
  );
  if (result) options.onPass?.(result);
  return result ?? reportNothing(run.setup, mesh);
}

export function checkStepLimit(
  steps: number,
  { maxSteps = Infinity }: Pick<SolveOptions, 'maxSteps'>,
): void {
  if (steps > maxSteps)
    throw new InputError('maxSteps', `is ${maxSteps}, but the mesh has ${steps} steps`);
}

/** With no tolerance to go by, the companion is tightened until it is small beside the error found. */
export async function sharplyBoundedPass(run: Run, mesh: number[]): Promise<Pass> {
  const { setup, resolver } = run;
  setup.pacer.throwIfCancelled();
  let pass = await Pass.solve(run, mesh);
  const current = async (): Promise<Pass> =>
    pass.discretisation === (await resolver.discretisation())
      ? pass
      : (pass = await Pass.solve(run, mesh));
  if (setup.settings.bound === 'certified') {
    await resolver.tightenUntil(
      async ({ solution }) =>
        COMPANION_SHARE * distance((await current()).finalFunction, solution).lower,
    );
  }
  return current();
}
