import { sum, tabulate } from '../../numerics/vector.ts';
import { unlessOverflow } from '../../overflow.ts';
import { unavailable } from '../../paper/estimates.ts';
import { stepIntegrals } from '../../paper/green/step-integrals.ts';
import { unknownsOf } from '../../problem/problem.ts';
import type { Bound, Field, PerUnknown, Result } from '../../result.ts';
import { largestBound } from '../bounds.ts';
import type { Ending } from '../endings.ts';
import type { Shape } from '../geometry/geometry.ts';
import type { CompanionPass, MethodPass, Pass } from '../pass.ts';
import { needsEveryInstant } from '../settings.ts';
import type { Setup } from '../setup.ts';
import { errorPeaks, trackErrors } from '../step-errors.ts';
import { timeErrors } from '../time-error.ts';
import { rowsOf, type Samples } from './samples.ts';
import type { TrueField, TrueSolution } from './true-solution.ts';

/** Everything that is known of one pass, as the result of `solve`. */
export async function report(setup: Setup, pass: Pass, truth: TrueSolution): Promise<Result> {
  const { outputs, field } = truth;
  return {
    ...reportBriefly(setup, pass),
    ...('run' in pass ? await methodTerms(pass) : companionTerms(setup, pass)),
    ...(outputs && { outputs }),
    ...(field && { field: withErrors(setup, field, pass.samples) }),
  };
}

/** What is known of a pass without further work: no theorems, outputs or field. */
export function reportBriefly(setup: Setup, pass: Pass): Result {
  const { settings, geometry } = setup;
  const { grid, spots } = geometry;
  const { listed, snapshots, snapshotTimes } = pass.samples;
  const result = outline(setup, pass.mesh, plainBound(setup, pass));
  const brackets = pass.bounds.map(({ lower, upper }) => ({ lower, upper }));
  return {
    ...result,
    ...(brackets.length > 1 && { unknowns: byName(setup, brackets) }),
    ...(settings.samples && {
      solution: { ...grid, ...perUnknown(setup, finalValues(setup, pass.samples)) },
    }),
    ...(settings.snapshots && {
      snapshots: {
        t: snapshotTimes,
        ...grid,
        ...perUnknown(
          setup,
          snapshots.map((table) => ({ u: rowsOf(table) })),
        ),
      },
    }),
    history: {
      t: [...settings.times],
      lower: pass.listed.map(({ lower }) => lower),
      upper: pass.listed.map(({ upper }) => upper),
      ...(settings.samples && { ...grid, values: byName(setup, listed.map(rowsOf)) }),
      uncovered: settings.throughout
        ? (pass.history?.uncovered ?? []).map(([from, to]) => [from, to])
        : [],
      throughout: settings.throughout,
      ...(spots.length > 0 && { spots: [...spots] }),
    },
    space: 'run' in pass ? methodShape(pass) : companionShape(setup, pass),
    notes: [...result.notes, ...(pass.history?.notes ?? [])],
  };
}

/** The result of a run that ended before it had any. */
export function reportNothing(setup: Setup, mesh: number[], { status, reason }: Ending): Result {
  const bound = {
    kind: setup.settings.bound,
    lower: 0,
    upper: Infinity,
    guaranteed: false,
    assumptions: reason ? [reason] : [],
  };
  return { ...outline(setup, mesh, bound), status, reason, passes: [] };
}

/** The bound on the largest error of any unknown, with no weights. */
function plainBound({ problem }: Setup, { bounds, history }: Pass): Bound {
  const until = history?.provedUntil ?? 0;
  const isPartlyProved = 0 < until && until < problem.finalTime;
  return { ...largestBound(bounds), ...(isPartlyProved && { guaranteedUntil: until }) };
}

function byName<Value>({ problem }: Setup, values: readonly Value[]): Record<string, Value> {
  return Object.fromEntries(unknownsOf(problem).map((name, i) => [name, values[i]]));
}

function perUnknown<Keys>(setup: Setup, each: readonly Keys[]): PerUnknown<Keys> {
  return { ...each[0], ...(each.length > 1 && { unknowns: byName(setup, each) }) };
}

function finalValues(
  { problem, geometry }: Setup,
  { listed }: Samples,
): { u: number[]; exact?: number[] }[] {
  return listed.map((rows, i) => {
    const exact = geometry.typedValues(i, 'exact', problem.finalTime);
    return { u: rows[rows.length - 1](), ...(exact && { exact }) };
  });
}

function withErrors(setup: Setup, { unknowns, ...grid }: TrueField, { field }: Samples): Field {
  const each = unknowns.map(({ u, radius }, i) => {
    const error = rowsOf(field[i]).map((own, k) => own.map((value, at) => u[k][at] - value));
    return { u, radius, error };
  });
  return { ...grid, ...perUnknown(setup, each) };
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
    notes: [...notes, ...missedJumps(setup, mesh), ...massesLeftOut(setup)],
    warnings: [...warnings],
  };
}

async function methodTerms(pass: MethodPass): Promise<Partial<Result>> {
  const { run } = pass;
  const { settings, method, paper } = run.setup;
  const { theorems, contributions } = paper
    ? await pass.estimates()
    : unavailable(method, pass.steps);
  const isEuler = settings.method === 'euler' || settings.method === 'extrapolated-euler';
  const remark = paper && isEuler ? await unlessOverflow(pass.remark5()) : undefined;
  const levels = [pass.final, ...(remark ? [remark.oneStep, remark.twoStep] : [])];
  const [own, oneStep, twoStep] = (settings.reference ? await timeErrors(run, levels) : []).map(
    (timeError) => ({ timeError }),
  );
  return {
    theorems: Object.fromEntries(
      Object.entries(theorems).map(([id, value]) => [id, value < Infinity ? value : null]),
    ),
    contributions: {
      ...contributions,
      ...(settings.bound !== 'theorem' && { signed: await signedErrors(pass) }),
    },
    ...own,
    ...(remark && {
      remark5: {
        eta: remark.bounds.eta,
        oneStep: { ...remark.bounds.oneStep, ...oneStep },
        twoStep: { ...remark.bounds.twoStep, ...twoStep },
      },
    }),
  };
}

async function signedErrors(pass: MethodPass): Promise<Result['contributions']['signed']> {
  const { run, final } = pass;
  const [peak] = await errorPeaks(run, { t: run.setup.problem.finalTime, level: final });
  const [{ added }] = await trackErrors(pass, [peak], false);
  const unknown = run.setup.problem.names.unknowns?.[peak.probe.unknown ?? 0];
  const errors = tabulate(pass.steps, (j) => added[j]);
  return {
    ...run.setup.geometry.coordinates(peak.probe.place),
    errors,
    ...(unknown && { unknown }),
  };
}

/** The companion's terms are weighed for the next covered instant, and bound nothing at T unless that is T. */
function companionTerms(setup: Setup, { history }: CompanionPass): Partial<Result> {
  const { problem, green, method, settings, paper } = setup;
  const [{ mesh, terms }] = history.unknowns;
  if (!terms) {
    const { contributions } = unavailable(method, mesh.length - 1);
    return { stages: history.stages, contributions };
  }
  const isTheorem =
    paper &&
    !needsEveryInstant(settings) &&
    !settings.times.some((t) => 0 < t && t < problem.finalTime);
  const weight = terms.map((_, j) =>
    isTheorem
      ? stepIntegrals(green.sets, problem.finalTime - mesh[j + 1], mesh[j + 1] - mesh[j]).weight
      : 1,
  );
  const unweighted = (name: keyof (typeof terms)[number]): number[] =>
    terms.map((step, j) => (weight[j] > 0 ? step[name] / weight[j] : 0));
  const total = terms.map(({ source, residual, boundary }) => source + residual + boundary);
  return {
    theorems: { [method.drivingTheorem]: isTheorem && sum(total) < Infinity ? sum(total) : null },
    contributions: {
      theorem: method.drivingTheorem,
      total,
      weight,
      terms: {
        source: unweighted('source'),
        residual: unweighted('residual'),
        boundary: unweighted('boundary'),
      },
      branches: {},
    },
  };
}

function methodShape({ run: { setup, space }, final }: MethodPass): Shape {
  return { ...setup.geometry.shape(space.toFunction(final)), ...space.shape };
}

/** The companion's elements change with time. These are the most that it has at a listed time, with the edges at T. */
function companionShape({ settings, geometry }: Setup, { history }: CompanionPass): Shape {
  const shapes = settings.times.filter((t) => t > 0).map((t) => geometry.shape(history.at(t)));
  const { elements, degree, unknowns } = shapes.reduce((most, each) =>
    each.elements > most.elements ? each : most,
  );
  return { ...shapes[shapes.length - 1], elements, degree, unknowns };
}

function missedJumps({ geometry: { breaks }, problem }: Setup, mesh: readonly number[]): string[] {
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

function massesLeftOut({ problem, settings: { times, field, snapshots } }: Setup): string[] {
  const showsStart = times[0] === 0 || field || snapshots;
  if (problem.masses.length === 0 || !showsStart) return [];
  return [
    'The values at t = 0 are those of the initial data without their point masses, which have no value there.',
  ];
}
