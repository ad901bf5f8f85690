import { march } from '../methods/march.ts';
import type { Step, Stepper } from '../methods/method.ts';
import { combine, dot, type Vector } from '../numerics/vector.ts';
import { errorSpace, type WatchedPoint } from './adjoint.ts';
import type { MethodPass } from './pass.ts';
import type { ErrorTrack } from './plan/error-track.ts';
import type { Run } from './run.ts';
import { marching } from './setup.ts';

/** Sees the time error e = u − U after each step, and makes a track of it. */
interface Tracker {
  readonly track: ErrorTrack;
  follow(step: Step & { index: number; end: number }, error: Vector): void;
}

const NEW_PEAKS = 2;
/** An error is stepped afresh once its stepped copy is off by this share. Empirical. */
const STALE_SHARE = 0.02;

/** The peaks of a pass's time error at its worst listed time, the highest first, and its flanks. */
export async function errorPeaks(
  run: Run,
  { t, level }: MethodPass['worst'],
): Promise<WatchedPoint[]> {
  const error = (await run.discretisation()).fine.at(t, run.space.vector());
  combine(error, 1, error, -1, level);
  return run.space.peaks(error, NEW_PEAKS).map((probe) => ({ probe, t }));
}

/** Marches a pass again for a track of each point, and if `withNorm` then one of the error's norm. */
export async function trackErrors(
  { run, mesh, distances }: MethodPass,
  points: readonly WatchedPoint[],
  withNorm: boolean,
): Promise<ErrorTrack[]> {
  const { setup, space } = run;
  const { fine } = await run.discretisation();
  const trackers: Tracker[] = [];
  for (const point of points) trackers.push(await pointTracker(run, mesh.length - 1, point));
  if (withNorm) trackers.push(await normTracker(run, distances));

  const stepper = setup.method.start(space);
  const error = space.vector();
  await march(stepper, marching(setup, space, mesh), (step) => {
    combine(error, 1, fine.at(step.end, error), -1, stepper.solution);
    for (const tracker of trackers) tracker.follow(step, error);
  });
  return trackers.map(({ track }) => track);
}

/**
 * With z the adjoint of a point, ⟨z, e⟩ is what e will have become there. A step's share is the
 * change that it makes to ⟨z, e⟩, so the signed shares sum to the error at the point.
 */
async function pointTracker(run: Run, steps: number, point: WatchedPoint): Promise<Tracker> {
  const { t } = point;
  const adjoint = await run.adjoint(point);
  const z = run.space.vector();
  const added = new Float64Array(steps);
  let [soFar, last] = [0, 0];
  return {
    track: { added, kept: () => 1, measured: (j) => (j === last ? 0 : NaN) },
    follow({ index, end }, error) {
      if (end > t) return;
      const effect = run.space.inner(adjoint.at(t - end, z), error);
      added[index - 1] = effect - soFar;
      [soFar, last] = [effect, index - 1];
    },
  };
}

/**
 * Follows ‖e‖ through every instant at the cost of one more march. The method steps a copy of e
 * with no data, which shows how much of it each step keeps; the rest is what the step adds. As this
 * is the method's own damping, a stiff mode that survives is put down to the step that excited it.
 */
async function normTracker(run: Run, distances: Vector): Promise<Tracker> {
  const { setup } = run;
  const space = await errorSpace(run.space, () => run.discretisation());
  const [added, kept] = [0, 1].map(() => new Float64Array(distances.length));
  const [zero, difference] = [space.vector(), space.vector()];
  let copy: { stepper: Stepper; norm: number; isNew: boolean } | undefined;
  let previous = 0;
  return {
    track: { added, kept: (j) => kept[j], measured: (j) => distances[j] },
    follow(step, error) {
      const norm = space.nodalNorm(space.homogenize(error));
      const j = step.index - 1;
      if (copy) {
        const { stepper } = copy;
        const time = (fraction: number): number => step.time(fraction);
        stepper.advance({ tau: step.tau, restarts: copy.isNew, time, data: () => zero });
        const stepped = space.nodalNorm(stepper.solution);
        // An error that has turned round was cancelled and overtaken, and not just made smaller.
        kept[j] = Math.sign(dot(stepper.solution, error)) * (stepped / copy.norm) || 0;
        const drift = space.nodalNorm(combine(difference, 1, error, -1, stepper.solution));
        copy = drift <= STALE_SHARE * norm ? { stepper, norm: stepped, isNew: false } : undefined;
      }
      copy ??= { stepper: setup.method.start(space, error), norm, isNew: true };
      added[j] = norm - kept[j] * previous;
      previous = norm;
    },
  };
}
