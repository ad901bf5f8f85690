import type { SolutionHistory } from '../certify/solution-history.ts';
import { InputError } from '../input-error.ts';
import { StepFailure } from '../methods/step-failure.ts';
import { lastAtMost } from '../numerics/vector.ts';
import type { SolveOptions } from '../options.ts';
import { Cancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { largestBound } from './bounds.ts';
import { accuracyOf, type Certified, certifyTo, tighten } from './certification.ts';
import { endingAt, meshUpTo, upToBreakdown, withBreakdown } from './cut-off.ts';
import { CANCELLED_EARLY } from './endings.ts';
import { chosenMesh } from './mesh.ts';
import { type MethodPass, methodPass } from './pass.ts';
import { report, reportNothing } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { type Run, startRun } from './run.ts';
import { prepare, type Setup } from './setup.ts';
import { sizesOf } from './size.ts';
import { surveyByEstimate } from './tolerance.ts';

/** The companion's error, and that of an automatic space, as a share of the error being bounded. */
const COMPANION_SHARE = 0.02;
/** The companion's least accuracy, as a share of the solution. Outputs are no sharper than this. */
const COARSEST = 1e-6;
/** An estimate does not resolve a solution that has decayed below this share of its size. */
const LEAST_LISTED = 1e-3;
/** An error below this share of the solution is round-off, and is bounded but not sharply. */
const NOT_WORTH_SHARPENING = 1e-13;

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
    const pass = await sharplyBoundedPass(await runWithoutTolerance(setup), mesh);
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

export async function runWithoutTolerance(setup: Setup): Promise<Run> {
  setup.pacer.throwIfCancelled();
  if (setup.geometry.effort.isDear) {
    // An estimate finds the sizes, so that one proof is enough.
    const { sizes, history } = await surveyByEstimate(setup);
    const { target: largest, weights } = accuracyOf(sizes);
    const target = COARSEST * Math.max(listedSize(setup, history, weights), LEAST_LISTED * largest);
    const slack = LEAST_LISTED / COARSEST;
    return startRun(setup, weights, () => certifyTo(setup, { target, weights, slack }));
  }
  return startRun(setup, [1], async () => {
    const first = await certifyTo(
      setup,
      accuracyOf([(COARSEST / 10) * setup.geometry.guessSizes()[0]]),
    );
    return tighten(setup, first, ({ history }) => COARSEST * listedSize(setup, history, [1]));
  });
}

/** With no tolerance to go by, the companion is tightened until it is small beside the error found. */
export async function sharplyBoundedPass(run: Run, mesh: number[]): Promise<MethodPass> {
  const { setup, weights } = run;
  let pass = await methodPass(run, mesh);
  if (setup.settings.bound !== 'certified') return pass;
  const against = async (certified: Certified): Promise<MethodPass> => {
    if (certified !== (await pass.run.certified()))
      pass = await methodPass(await startRun(setup, weights, async () => certified), mesh);
    return pass;
  };
  const tightest = await tighten(setup, await run.certified(), async (latest) => {
    const { parts } = largestBound((await against(latest)).bounds);
    const error = parts ? parts.time + parts.space : Infinity;
    const size = listedSize(setup, latest.history, weights);
    if (error < NOT_WORTH_SHARPENING * size) return Infinity;
    return Math.max(COMPANION_SHARE * error, setup.geometry.effort.finest * size);
  });
  return against(tightest);
}

/** About the largest weighted |u| at the instants asked for. */
function listedSize(setup: Setup, history: SolutionHistory, weights: readonly number[]): number {
  const { times, throughout } = setup.settings;
  const sizes =
    setup.problem.masses.length > 0
      ? sizesOf(setup, history)
      : history.unknowns.map((unknown) =>
          throughout
            ? unknown.size
            : times.reduce((size, t) => Math.max(size, setup.geometry.magnitude(unknown.at(t))), 0),
        );
  return Math.max(...sizes.map((size, i) => weights[i] * size));
}
