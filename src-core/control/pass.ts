import type { SolutionHistory } from '../certify/solution-history.ts';
import { march } from '../methods/march.ts';
import type { Bracket } from '../numerics/piecewise-polynomial.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Progress } from '../pacer.ts';
import { paperBound } from '../paper/bound.ts';
import { estimate, type Estimates } from '../paper/estimates.ts';
import type { TheoremInputs } from '../paper/inputs.ts';
import { type Remark5, remark5 } from '../paper/theorems/remark5.ts';
import type { Bound } from '../result.ts';
import { companionBound, EXACT, larger, largestBound } from './bounds.ts';
import { ErrorMeter } from './error-meter.ts';
import { once } from './once.ts';
import { SampleRecorder, type Samples } from './report/samples.ts';
import type { Run } from './run.ts';
import { marching, type Setup } from './setup.ts';
import { withShorterSteps } from './split-steps.ts';

/** A solution on one mesh, with its bound. No time level is kept, so it takes a few numbers a step. */
interface BoundedSolution {
  readonly mesh: number[];
  readonly steps: number;
  /** One for each unknown. */
  readonly bounds: readonly Bound[];
  /** The largest of them by the weights of the unknowns. It steers, and is not what is reported. */
  readonly bound: Bound;
  /** The largest error of any unknown at each listed time. */
  readonly listed: readonly Bracket[];
  readonly samples: Samples;
  /** What the bound was measured against, unless it is the paper's. */
  readonly history?: SolutionHistory;
}

/** The user's method on a mesh. Its theorems, if they apply, take another march when asked for. */
export interface MethodPass extends BoundedSolution {
  readonly run: Run;
  readonly final: Vector;
  /** The level at the listed time, after 0, whose error is the largest. */
  readonly worst: { readonly t: number; readonly level: Vector };
  /** The distance from the companion at the covered instants of each step; NaN if it has none. */
  readonly distances: Vector;
  estimates(): Promise<Estimates>;
  remark5(): Promise<Remark5>;
}

/** The companion as the answer: `radau` certifying itself. */
export interface CompanionPass extends BoundedSolution {
  readonly history: SolutionHistory;
}

export type Pass = MethodPass | CompanionPass;

export interface PassOptions {
  readonly activity?: Progress['activity'];
  /** The errors of steps are needed closely down to this size, and not only the largest. */
  readonly detail?: number;
  /** Steps that fail are split up to this many in all; `maxSteps` by default. */
  readonly mostSteps?: number;
}

const UNKNOWN: Bracket = { lower: 0, upper: Infinity };

export function companionPass(setup: Setup, history: SolutionHistory): CompanionPass {
  const { times, throughout } = setup.settings;
  const mesh = [...history.mesh];
  const recorder = new SampleRecorder(setup);
  for (const end of mesh) recorder.record(end, (t) => history.at(t));
  const errors = history.unknowns.map((unknown) =>
    times.map((t) => (t > 0 ? { lower: 0, upper: unknown.radius(t) } : EXACT)),
  );
  const bounds = history.unknowns.map((unknown, i) => {
    const atListed = errors[i].reduce(larger).upper;
    return companionBound(unknown, throughout ? Math.max(unknown.error, atListed) : atListed);
  });
  return {
    history,
    mesh,
    steps: mesh.length - 1,
    bounds,
    bound: largestBound(bounds, history.weights),
    listed: times.map((_, k) => errors.map((each) => each[k]).reduce(larger)),
    samples: recorder.samples,
  };
}

/** `methodPass` on a mesh that may be changed: a step whose iteration fails is split. */
export function splittingPass(
  run: Run,
  mesh: number[],
  options?: PassOptions,
): Promise<MethodPass> {
  const { method, settings } = run.setup;
  const limits = {
    mostSteps: options?.mostSteps ?? settings.maxSteps,
    ratioLimit: method.ratioLimit,
  };
  return withShorterSteps(mesh, (nodes) => methodPass(run, nodes, options), limits);
}

export async function methodPass(
  run: Run,
  mesh: number[],
  { activity, detail = Infinity }: PassOptions = {},
): Promise<MethodPass> {
  const { setup, space } = run;
  const { method, settings, problem } = setup;
  const stepper = method.start(space);
  const history = settings.bound === 'certified' ? (await run.certified()).history : undefined;
  const meter = history && new ErrorMeter(run, history, mesh.length - 1, detail);
  const recorder = new SampleRecorder(setup);
  const scratch = space.vector();
  recorder.record(0, () => space.toFunction(stepper.solution));
  await march(stepper, marching(setup, space, mesh, activity), (step) => {
    const levelAt = (t: number): Vector =>
      t < step.end ? stepper.interpolate((t - step.start) / step.tau, scratch) : stepper.solution;
    meter?.measure(step, stepper, levelAt);
    recorder.record(step.end, (t) => space.toFunction(levelAt(t)));
  });

  const theorems = theoremsOn(run, mesh);
  const final = stepper.solution;
  const common = {
    run,
    mesh,
    steps: mesh.length - 1,
    final,
    samples: recorder.samples,
    ...theorems,
  };
  if (meter) {
    const { listed, worst, distances } = meter;
    const bounds = meter.bounds((await run.discretisation()).spaceErrors);
    const bound = largestBound(bounds, run.weights);
    return { ...common, history, bounds, bound, listed, worst, distances };
  }

  const error =
    settings.bound === 'remark5'
      ? (await theorems.remark5()).bounds.oneStep
      : { lower: 0, upper: (await theorems.estimates()).theorems[method.drivingTheorem] };
  const listed = settings.times.map((t) =>
    t === 0 ? EXACT : t < problem.finalTime ? UNKNOWN : error,
  );
  const omitted = listed.includes(UNKNOWN)
    ? ['Only the error at the final time is bounded, and not that at the other listed times.']
    : [];
  const trusted = [...setup.trusted, ...omitted];
  const bound = paperBound(theoremInputs(setup), { kind: settings.bound, ...error }, trusted);
  return {
    ...common,
    bounds: [bound],
    bound,
    listed,
    worst: { t: problem.finalTime, level: final },
    distances: new Float64Array(0),
  };
}

function theoremsOn(
  { setup, space }: Run,
  mesh: number[],
): Pick<MethodPass, 'estimates' | 'remark5'> {
  // Remark 5 is Theorem 11 at work, so extrapolated Euler needs one march for both.
  const isShared = setup.method.name === 'extrapolated-euler';
  const steps = marching(setup, space, mesh);
  const remark = once(() => remark5(theoremInputs(setup), steps, isShared ? 'all' : 'totals'));
  return {
    remark5: remark,
    estimates: once(async () =>
      isShared ? (await remark()).estimates : estimate(setup.method, theoremInputs(setup), steps),
    ),
  };
}

function theoremInputs({ paper }: Setup): TheoremInputs {
  if (!paper) throw new RangeError("The paper's hypotheses do not hold");
  return paper;
}
