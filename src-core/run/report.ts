import { DEGREE } from '../certify/models/basis.ts';
import type { Companion } from './companion.ts';
import { evaluate } from '../formula/evaluate.ts';
import { stepIntegrals } from '../paper/green/step-integrals.ts';
import { type PiecewisePolynomial, valueAt } from '../numerics/piecewise-polynomial.ts';
import { tabulate } from '../numerics/vector.ts';
import type { Bound, Result } from '../result.ts';
import { selfCertifiedBound } from './bounds.ts';
import type { Pass } from './pass.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';
import { samplePoints } from './snapshots.ts';

/** Everything that is known of one pass, as the result of `solve`. */
export async function reportPass(run: Run, pass: Pass): Promise<Result> {
  const { setup, resolver } = run;
  const { settings } = setup;
  const { discretisation } = pass;
  const bound = await pass.bound();
  const { theorems, contributions } = await pass.estimates();
  const result: Result = {
    ...reportBriefly(setup, pass, bound),
    theorems: Object.fromEntries(
      Object.entries(theorems).map(([id, value]) => [id, value < Infinity ? value : null]),
    ),
    contributions: { ...contributions },
  };

  if (bound.parts && !resolver.usesCompanionSpace)
    await separateSpaceFromTime(run, pass, bound.parts);
  if (settings.bound !== 'theorem' && !resolver.usesCompanionSpace) {
    const [peak] = await pass.signedErrors();
    result.contributions.signed = {
      x: peak.x,
      errors: tabulate(pass.steps, (j) => peak.errors[j]),
    };
  }
  const timeError = async (u: Float64Array): Promise<{ timeError?: number }> =>
    settings.reference
      ? { timeError: await discretisation.timeError(u, await resolver.companion()) }
      : {};
  if (settings.method === 'euler' || settings.method === 'extrapolated-euler') {
    const { bounds, oneStep, twoStep } = await pass.remark5();
    result.remark5 = {
      eta: bounds.eta,
      oneStep: { ...bounds.oneStep, ...(await timeError(oneStep)) },
      twoStep: { ...bounds.twoStep, ...(await timeError(twoStep)) },
    };
  }
  return { ...result, ...(await timeError(pass.solution)) };
}

/** What is known of a pass without stepping again: no theorems, and no terms. */
export function reportBriefly(setup: Setup, pass: Pass, bound: Bound): Result {
  return {
    ...outline(setup, pass.mesh, bound),
    space: pass.discretisation.space.shape,
    ...sampled(setup, pass.finalFunction, pass.snapshots),
  };
}

/** The companion as a result in its own right: `radau` certifying itself. */
export function reportCompanion(
  setup: Setup,
  companion: Companion,
  snapshots: Result['snapshots'],
): Result {
  const { problem, green, method } = setup;
  const { mesh, terms, solution } = companion;
  const weight = terms.map(
    (_, j) =>
      stepIntegrals(green.sets, problem.finalTime - mesh[j + 1], mesh[j + 1] - mesh[j]).weight,
  );
  const unweighted = (name: keyof Companion['terms'][number]): number[] =>
    terms.map((step, j) => (weight[j] > 0 ? step[name] / weight[j] : 0));
  const elements = solution.pieces.length;
  return {
    ...outline(setup, mesh, selfCertifiedBound(companion)),
    theorems: { [method.drivingTheorem]: companion.parts.time },
    contributions: {
      theorem: method.drivingTheorem,
      total: terms.map(({ source, residual, boundary }) => source + residual + boundary),
      weight,
      terms: {
        source: unweighted('source'),
        residual: unweighted('residual'),
        boundary: unweighted('boundary'),
      },
      branches: {},
    },
    space: { elements, degree: DEGREE, unknowns: elements * DEGREE + 1 },
    ...sampled(setup, solution, snapshots),
  };
}

/** The result of a run that was cancelled before it had any. */
export function reportNothing(setup: Setup, mesh: number[]): Result {
  const reason = 'The run was cancelled before its first pass ended.';
  const bound = {
    kind: setup.settings.bound,
    lower: 0,
    upper: Infinity,
    guaranteed: false,
    assumptions: [reason],
  };
  return { ...outline(setup, mesh, bound), status: 'cancelled', reason, passes: [] };
}

function outline(setup: Setup, mesh: number[], bound: Bound): Result {
  const { settings, method, green, notes, warnings } = setup;
  const steps = mesh.length - 1;
  return {
    format: 1,
    status: 'completed',
    method: method.name,
    ...(method.name === 'radau' && { stages: settings.stages }),
    steps,
    mesh,
    bound,
    theorems: Object.fromEntries(method.theorems.map(({ id }) => [id, null])),
    contributions: {
      theorem: method.drivingTheorem,
      total: [],
      weight: [],
      terms: {},
      branches: {},
    },
    passes: [{ steps, lower: bound.lower, upper: bound.upper }],
    green,
    notes: [...notes, ...missedJumps(setup, mesh)],
    warnings: [...warnings],
  };
}

function missedJumps({ data, problem }: Setup, mesh: readonly number[]): string[] {
  const { t: breaks } = data.breaks;
  if (breaks.list.length === 0) return [];
  const met = new Set(mesh.map((t) => breaks.at(t)));
  const missed = breaks.list.filter(
    (each) => each.jump && each.at < problem.finalTime && !met.has(each),
  );
  if (missed.length === 0) return [];
  const others = missed.length > 1 ? ` and at ${missed.length - 1} later times` : '';
  return [
    `The data jump inside a step, at t = ${missed[0].at}${others}, which costs the method its order.`,
  ];
}

function sampled(
  { problem, settings }: Setup,
  u: PiecewisePolynomial,
  snapshots: Result['snapshots'],
): Pick<Result, 'solution' | 'snapshots'> {
  const { exact, finalTime } = problem;
  const x = settings.samples ? samplePoints(problem, settings.samples) : undefined;
  const exactAt = (points: number[]): { exact?: number[] } =>
    exact ? { exact: points.map((point) => evaluate(exact, point, finalTime)) } : {};
  return {
    ...(x && { solution: { x, u: x.map((point) => valueAt(u, point)), ...exactAt(x) } }),
    ...(snapshots && { snapshots }),
  };
}

/** Divides ‖U − Ũ‖ in the proportion of the errors in time and in space, which it combines. */
async function separateSpaceFromTime(
  run: Run,
  pass: Pass,
  parts: NonNullable<Bound['parts']>,
): Promise<void> {
  const { spaceError } = await pass.discretisation.against(await run.resolver.companion());
  const timeError = pass.discretisation.space.norm(await pass.finalTimeError());
  parts.space = (parts.time * spaceError) / (spaceError + timeError) || 0;
  parts.time -= parts.space;
}
