import { InputError } from '../input-error.ts';
import { magnitude } from '../numerics/piecewise-polynomial.ts';
import type { SolveOptions } from '../options.ts';
import { unlessCancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { type Certified, certifyTo, tighten } from './certification.ts';
import { chosenMesh } from './mesh.ts';
import { type MethodPass, methodPass } from './pass.ts';
import { report, reportNothing } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { type Run, startRun } from './run.ts';
import { prepare, type Setup } from './setup.ts';
import { guessSize, sizeOf } from './size.ts';

/** The companion's error, and that of an automatic space, as a share of the error being bounded. */
const COMPANION_SHARE = 0.02;
/** The companion's least accuracy, as a share of the solution. Outputs are no sharper than this. */
const COARSEST = 1e-6;
/** An error below this share of the solution is round-off, and is bounded but not sharply. */
const NOT_WORTH_SHARPENING = 1e-13;
/** The companion is never aimed below this share of the solution. */
const FINEST = 1e-13;

/**
 * Solves on a given mesh, and bounds the error at the final time and at any others asked for.
 *
 *     const { bound } = await solve(parseProblem(text), { method: 'bdf2', steps: 200 });
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  const setup = prepare(problem, options);
  const mesh = chosenMesh(problem.finalTime, options);
  if (!mesh) throw new InputError('steps', 'give a number of steps or a mesh');
  checkStepLimit(mesh.length - 1, options);
  const result = await unlessCancelled(async () => {
    const pass = await sharplyBoundedPass(await runWithoutTolerance(setup), mesh);
    return report(setup, pass, await trueSolution(setup, pass.run.certified, pass.bound.upper));
  });
  if (result) options.onPass?.(result);
  return result ?? reportNothing(setup, mesh);
}

export function checkStepLimit(
  steps: number,
  { maxSteps = Infinity }: Pick<SolveOptions, 'maxSteps'>,
): void {
  if (steps > maxSteps)
    throw new InputError('maxSteps', `is ${maxSteps}, but the mesh has ${steps} steps`);
}

export function runWithoutTolerance(setup: Setup): Promise<Run> {
  setup.pacer.throwIfCancelled();
  return startRun(setup, async () => {
    const first = await certifyTo(setup, (COARSEST / 10) * guessSize(setup));
    return tighten(setup, first, (latest) => COARSEST * listedSize(setup, latest));
  });
}

/** With no tolerance to go by, the companion is tightened until it is small beside the error found. */
export async function sharplyBoundedPass(run: Run, mesh: number[]): Promise<MethodPass> {
  const { setup } = run;
  let pass = await methodPass(run, mesh);
  if (setup.settings.bound !== 'certified') return pass;
  const against = async (certified: Certified): Promise<MethodPass> => {
    if (certified !== (await pass.run.certified()))
      pass = await methodPass(await startRun(setup, async () => certified), mesh);
    return pass;
  };
  const tightest = await tighten(setup, await run.certified(), async (latest) => {
    const { parts } = (await against(latest)).bound;
    const error = parts ? parts.time + parts.space : Infinity;
    const size = listedSize(setup, latest);
    if (error < NOT_WORTH_SHARPENING * size) return Infinity;
    return Math.max(COMPANION_SHARE * error, FINEST * size);
  });
  return against(tightest);
}

/** About the largest |u| at the instants asked for. */
function listedSize(setup: Setup, { history }: Certified): number {
  const { problem, settings } = setup;
  if (problem.masses.length > 0) return sizeOf(setup, history);
  if (settings.throughout) return history.size;
  return settings.times.reduce((size, t) => Math.max(size, magnitude(history.at(t))), 0);
}
