import { RADAU_STAGES } from '../methods/radau.ts';
import { certifyTo } from './certification.ts';
import {
  type Ending,
  findObstacle,
  methodAdvice,
  type Obstacle,
  REACHED,
  stalled,
  tooManySteps,
  tooManyStops,
  uncertifiable,
} from './endings.ts';
import { firstMesh, requiredNodes } from './first-mesh.ts';
import { companionPass, type MethodPass, methodPass, type Pass } from './pass.ts';
import { type MeshErrors, meshErrors, plan } from './plan/plan.ts';
import {
  type Attempt,
  bestOf,
  boldness,
  idlePasses,
  isExhausted,
  isWideMiss,
  MODEST_STEPS,
} from './progress.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';
import { shorten } from './shorten.ts';
import { errorPeaks, trackErrors, type WatchedPoint } from './step-errors.ts';
import type { Task } from './task.ts';

/** A pass with what its steps did to the bound. */
interface Examined extends Attempt {
  readonly errors: MeshErrors;
  readonly points: readonly WatchedPoint[];
  /** The part of the bound that is not the time error. */
  readonly fixed: number;
}

// Empirical: they affect how many steps and passes a run takes, never a bound.
const MOST_PASSES = 40;
const PASSES_BEHIND_OBSTACLE = 4;
/** A mesh that is good enough is kept unless the next would be this much smaller. */
const WORTHWHILE = 0.975;
/** Errors on a coarse mesh say little about a far finer one. */
const MOST_REFINEMENT = 8;
const FEWEST_STEPS_ALLOWED = 64;
/** A need of this many times the limit is believed without trying. */
const HOPELESS = 10;
const NEAR_LIMIT = 0.95;
const MOST_POINTS = 6;
/** The errors of steps are measured closely down to this share of the goal. */
const DETAIL = 0.1;
/** The time error is left at least this share of the goal. */
const LEAST_TIME_SHARE = 0.05;
/** Many stages rarely show more than this beyond their stage order on a parabolic problem. */
const MOST_EXTRA_ORDER = 2;

/**
 * Yields every pass of an adaptation, and returns why there are no more. If `isThorough`, it looks
 * for fewer steps even once the companion alone has met the tolerance.
 */
export async function* passes(task: Task, isThorough: boolean): AsyncGenerator<Pass, Ending> {
  const { setup, start } = task;
  const tolerance = await task.tolerance();
  if (isSelfCertifying(task)) {
    const pass = companionPass(setup, (await certifyTo(setup, tolerance)).history);
    if (pass.steps <= setup.settings.maxSteps) {
      yield pass;
      if (!(pass.bound.upper <= tolerance)) return uncertifiable(pass.history, pass.bound.upper);
      if (!isThorough) return REACHED;
    }
  }
  return yield* plannedPasses(await task.run(), tolerance, start);
}

/** Whether the method is the companion's own, and nothing asks for a mesh or space of its own. */
function isSelfCertifying({ setup, start }: Task): boolean {
  const { method, stages, bound, degree, reference } = setup.settings;
  const isCompanion = method === 'radau' && stages === RADAU_STAGES && bound === 'certified';
  return isCompanion && !degree && !reference && !start;
}

/** Solve, measure, plan. */
async function* plannedPasses(
  run: Run,
  tolerance: number,
  start?: number[],
): AsyncGenerator<Pass, Ending> {
  const { setup } = run;
  const { maxSteps } = setup.settings;
  const stops = requiredNodes(setup);
  let pass = await methodPass(run, await firstMesh(run, stops, start), {
    detail: DETAIL * tolerance,
  });
  yield pass;
  if (stops.length - 1 > maxSteps) return tooManyStops(stops.length - 1, maxSteps);

  // Behind an obstacle, the run aims at what can be had.
  const obstacle = await findObstacle(pass, tolerance);
  const goal = Math.max(tolerance, 2 * (obstacle?.floor ?? 0));
  if (goal === Infinity) return obstacle as Obstacle;
  const limit = obstacle ? Math.max(Math.min(maxSteps, MODEST_STEPS), pass.steps) : maxSteps;
  const mostPasses = obstacle ? PASSES_BEHIND_OBSTACLE : MOST_PASSES;

  let attempts: readonly Examined[] = [];
  let best = pass;
  let next: NextMesh = { isAsPlanned: false, neededSteps: 0 };
  for (;;) {
    attempts = [...attempts, await examine(pass, next.isAsPlanned, stops, attempts.at(-1))];
    if (bestOf(attempts, goal) === attempts.at(-1)) best = pass;
    next = nextMesh(attempts, goal, limit, setup);
    if (!next.mesh || attempts.length >= mostPasses || isExhausted(attempts, goal)) break;
    pass = await methodPass(run, next.mesh, { detail: DETAIL * goal });
    yield pass;
  }

  if (!obstacle) {
    const shorter = await shorten(best, stops, tolerance);
    if (shorter) yield (best = shorter);
  }
  if (best.bound.upper <= tolerance) return REACHED;
  if (obstacle && (obstacle.isAbsolute || next.neededSteps <= maxSteps)) return obstacle;
  const advice = await methodAdvice(run, tolerance);
  const neededSteps = next.neededSteps * (goal / tolerance) ** (1 / setup.method.order);
  return neededSteps > NEAR_LIMIT * maxSteps && neededSteps < Infinity
    ? tooManySteps(neededSteps, maxSteps, advice)
    : stalled(best.bound.upper, advice);
}

interface NextMesh {
  /** Absent if no further pass is worth its while. */
  readonly mesh?: number[];
  readonly isAsPlanned: boolean;
  readonly neededSteps: number;
}

function nextMesh(
  attempts: readonly Examined[],
  goal: number,
  limit: number,
  { method, settings }: Setup,
): NextMesh {
  const latest = attempts[attempts.length - 1];
  const best = bestOf(attempts, goal);
  // After a wide miss, the errors of a mesh that was good enough are the safer guide.
  const retreats = settings.bound !== 'theorem' && isWideMiss(latest, goal) && best.upper <= goal;
  const basis = retreats ? best : latest;
  const { share, caution } = boldness(attempts, goal);
  const mostSteps = Math.min(limit, Math.max(MOST_REFINEMENT * latest.steps, FEWEST_STEPS_ALLOWED));
  const target = Math.max(share * goal - basis.fixed, LEAST_TIME_SHARE * goal);
  const { ratioLimit } = method;
  const { mesh, neededSteps } = plan(basis.errors, { target, mostSteps, caution, ratioLimit });
  const steps = mesh.length - 1;

  const saves = steps < WORTHWHILE * best.steps && !(retreats && steps === latest.steps);
  const isAtLimit = latest.steps > NEAR_LIMIT * limit && idlePasses(attempts, goal) > 0;
  const isHopeless =
    latest.steps >= NEAR_LIMIT * MODEST_STEPS &&
    neededSteps > HOPELESS * limit &&
    attempts.length > 2;
  const isUseful = basis.upper <= goal ? saves : neededSteps <= limit || !(isAtLimit || isHopeless);
  return {
    ...(steps > 0 && isUseful && { mesh }),
    isAsPlanned: neededSteps <= mostSteps,
    neededSteps,
  };
}

/** Finds the errors of the steps that suit the kind of bound. */
async function examine(
  pass: MethodPass,
  isAsPlanned: boolean,
  stops: readonly number[],
  previous?: Examined,
): Promise<Examined> {
  const { run, mesh, steps, bound } = pass;
  const { method, settings } = run.setup;
  const attempt = { steps, upper: bound.upper, isAsPlanned };
  if (settings.bound === 'theorem') {
    const shares = Float64Array.from((await pass.estimates()).contributions.total);
    const errors = meshErrors(mesh, stops, { theorem: { shares, order: method.boundOrder } });
    return { ...attempt, errors, points: [], fixed: 0 };
  }

  // Earlier peaks stay in view, so that the error is not just moved back there.
  const points = [...(await errorPeaks(run, pass.worst)), ...(previous?.points ?? [])]
    .filter(
      ({ probe, t }, k, all) =>
        k === all.findIndex((p) => p.t === t && p.probe.place === probe.place),
    )
    .slice(0, MOST_POINTS);
  const isCertified = settings.bound === 'certified';
  const tracks = {
    each: await trackErrors(pass, points, isCertified),
    order: Math.min(method.order, method.boundOrder + MOST_EXTRA_ORDER),
  };
  if (!isCertified) {
    const shares = Float64Array.from((await pass.remark5()).estimates.contributions.total);
    const errors = meshErrors(mesh, stops, { tracks, theorem: { shares, order: 2 } });
    return { ...attempt, errors, points, fixed: 0 };
  }
  const { time = 0 } = bound.parts ?? {};
  return {
    ...attempt,
    errors: meshErrors(mesh, stops, { tracks }),
    points,
    fixed: bound.upper - time,
  };
}
