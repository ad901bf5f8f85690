import type { IntervalHistory } from '../certify/interval-history.ts';
import { march } from '../methods/march.ts';
import type { Stepper } from '../methods/method.ts';
import type { StepCursor } from '../methods/step-cursor.ts';
import type { Bracket, PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Progress } from '../pacer.ts';
import { paperBound } from '../paper/bound.ts';
import { estimate, type Estimates } from '../paper/estimates.ts';
import { type Remark5, remark5 } from '../paper/theorems/remark5.ts';
import type { Bound } from '../result.ts';
import { certifiedBound, companionBound } from './bounds.ts';
import { hasReached, SampleRecorder, type Samples } from './report/samples.ts';
import { once, type Run } from './run.ts';
import { marching, type Setup } from './setup.ts';

/** A solution on one mesh, with its bound. No time level is kept, so it takes a few numbers a step. */
interface BoundedSolution {
  readonly mesh: number[];
  readonly steps: number;
  readonly bound: Bound;
  /** The error at each listed time. */
  readonly listed: readonly Bracket[];
  readonly samples: Samples;
  /** What the bound was measured against, unless it is the paper's. */
  readonly history?: IntervalHistory;
}

/** The user's method on a mesh. Its theorems take another march, and are found on demand. */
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
  readonly history: IntervalHistory;
}

export type Pass = MethodPass | CompanionPass;

export interface PassOptions {
  readonly activity?: Progress['activity'];
  /** The errors of steps are needed closely down to this size, and not only the largest. */
  readonly detail?: number;
}

const EXACT: Bracket = { lower: 0, upper: 0 };
const UNKNOWN: Bracket = { lower: 0, upper: Infinity };

export function companionPass(setup: Setup, history: IntervalHistory): CompanionPass {
  const { times, throughout } = setup.settings;
  const mesh = [...history.mesh];
  const recorder = new SampleRecorder(setup);
  for (const end of mesh) recorder.record(end, (t) => history.at(t));
  const listed = times.map((t) => (t > 0 ? { lower: 0, upper: history.radius(t) } : EXACT));
  const atListed = listed.reduce(larger).upper;
  const bound = companionBound(history, throughout ? Math.max(history.error, atListed) : atListed);
  return { history, mesh, steps: mesh.length - 1, bound, listed, samples: recorder.samples };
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
  if (meter)
    return { ...common, history, ...meter.conclude((await run.discretisation()).spaceError) };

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
  return {
    ...common,
    bound: paperBound(setup, { kind: settings.bound, ...error }, [
      ...setup.barrier.assumptions,
      ...omitted,
    ]),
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
  const remark = once(() => remark5(setup, steps, isShared ? 'all' : 'totals'));
  return {
    remark5: remark,
    estimates: once(async () =>
      isShared ? (await remark()).estimates : estimate(setup.method, setup, steps),
    ),
  };
}

function larger(first: Bracket, second: Bracket): Bracket {
  return { lower: Math.max(first.lower, second.lower), upper: Math.max(first.upper, second.upper) };
}

/** Measures a solution against the history as it is marched, at every instant that was asked for. */
class ErrorMeter {
  private readonly listed: Bracket[];
  private readonly distances: Vector;
  private readonly worst: { t: number; level: Vector; upper: number };
  private readonly scratch: Vector;
  private error = EXACT;
  /** When the upper side of `error` was found. */
  private peakTime = 0;

  constructor(
    private readonly run: Run,
    private readonly history: IntervalHistory,
    steps: number,
    private readonly detail: number,
  ) {
    this.listed = run.setup.settings.times[0] === 0 ? [EXACT] : [];
    this.distances = new Float64Array(steps).fill(NaN);
    this.worst = { t: 0, level: run.space.vector(), upper: -1 };
    this.scratch = run.space.vector();
  }

  measure(step: StepCursor, stepper: Stepper, levelAt: (t: number) => Vector): void {
    const { history, listed, worst } = this;
    const { space, setup } = this.run;
    const { times, throughout } = setup.settings;
    while (hasReached(step.end, times[listed.length])) {
      const t = times[listed.length];
      const level = levelAt(t);
      const error = history.errorAt(t, space.toFunction(level));
      listed.push(error);
      this.include(step, error, t);
      if (error.upper <= worst.upper) continue;
      Object.assign(worst, { t, upper: error.upper }).level.set(level);
    }
    if (!throughout) return;
    const { start, end } = step;
    const at = (fraction: number): PiecewisePolynomial =>
      space.toFunction(stepper.interpolate(fraction, this.scratch));
    const enough = Math.min(this.detail, this.error.lower);
    const error = history.errorOver({ start, end, degree: stepper.degree, at }, enough);
    if (error.upper > 0) this.include(step, error, end);
  }

  conclude(spaceError: number): Pick<MethodPass, 'bound' | 'listed' | 'worst' | 'distances'> {
    const { history, error, listed, worst, distances } = this;
    const radius = Math.min(history.radius(this.peakTime), history.error);
    return {
      bound: certifiedBound(history, error, { radius, spaceError }),
      listed,
      worst,
      distances,
    };
  }

  private include({ index }: StepCursor, error: Bracket, t: number): void {
    if (!(error.upper <= this.error.upper)) this.peakTime = t;
    this.error = larger(this.error, error);
    // The bracket is the distance, widened by the companion's radius on either side.
    const distance = (error.lower + error.upper) / 2;
    if (!(distance <= this.distances[index - 1])) this.distances[index - 1] = distance;
  }
}
