import { RADAU_STAGES } from '../methods/radau.ts';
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
import { examine } from './examine.ts';
import { firstMesh, stepLimits } from './first-mesh.ts';
import { decide, type Decision, type Examined } from './next-mesh.ts';
import { companionPass, type MethodPass, type Pass, splittingPass } from './pass.ts';
import { bestOf, MODEST_STEPS } from './progress.ts';
import type { Run } from './run.ts';
import { shorten } from './shorten.ts';
import { unlessFailed } from './split-steps.ts';
import { leadingBreaks, type Stops, stopsAt } from './stops.ts';
import type { Task } from './task.ts';
import { uniformRival } from './uniform-search.ts';

// Empirical: they affect how many steps and passes a run takes, never a bound.
const MOST_PASSES = 40;
const PASSES_BEHIND_OBSTACLE = 4;
/** The errors of steps are measured closely down to this share of the goal. */
const DETAIL = 0.1;

/**
 * Yields every pass of an adaptation, and returns why there are no more. If `isThorough`, it looks
 * for fewer steps even once the companion alone has met the tolerance.
 */
export async function* passes(task: Task, isThorough: boolean): AsyncGenerator<Pass, Ending> {
  const { setup, start } = task;
  const tolerance = await task.tolerance();
  if (isSelfCertifying(task)) {
    const { history } =
      isThorough && setup.effort.provesOnce
        ? await (await task.run()).certified()
        : await task.certify(1);
    const pass = companionPass(setup, history);
    if (pass.steps <= setup.settings.maxSteps) {
      yield pass;
      if (!(pass.bound.upper <= tolerance))
        return uncertifiable(setup, pass.history, pass.bound.upper);
      if (!isThorough) return REACHED;
    }
  }
  const run = await task.run();
  const { maxSteps } = setup.settings;
  const stops = stopsAt(setup);
  const stretches = stops.nodes.length - 1;
  const leading = leadingBreaks(stops.breaks);
  // With many kinks, meshes that have fewer steps than there are kinks come first.
  if (leading !== stops.breaks && (start?.length ?? 0) <= stretches) {
    const fewer = Math.min(maxSteps, stretches);
    const ending = yield* plannedPasses(run, tolerance, stopsAt(setup, leading), fewer, start);
    if (ending === REACHED || isObstacle(ending) || stretches > maxSteps) return ending;
  }
  return yield* plannedPasses(run, tolerance, stops, maxSteps, start);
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
  required: Stops,
  maxSteps: number,
  start?: number[],
): AsyncGenerator<Pass, Ending> {
  const { bound } = run.setup.settings;
  const stops = required.nodes;
  const limits = await stepLimits(run, required, tolerance);
  let pass = await splittingPass(run, await firstMesh(run, required, limits, start), {
    detail: DETAIL * tolerance,
  });
  yield pass;
  if (stops.length - 1 > maxSteps)
    return tooManyStops(stopsAt(run.setup).nodes.length - 1, maxSteps);
  const obstacle = await findObstacle(pass, tolerance);
  if (obstacle?.floor === Infinity) return obstacle;

  // Behind an obstacle, the run makes a modest effort for what can be had.
  const target = obstacle
    ? {
        goal: Math.max(tolerance, 2 * obstacle.floor),
        mostSteps: Math.min(maxSteps, Math.max(MODEST_STEPS, pass.steps)),
        mostPasses: PASSES_BEHIND_OBSTACLE,
        savesSteps: false,
        limits,
      }
    : { goal: tolerance, mostSteps: maxSteps, mostPasses: MOST_PASSES, savesSteps: true, limits };
  let attempts: readonly Examined[] = [];
  let [best, isAsPlanned] = [pass, false];
  let decision: Decision;
  for (;;) {
    const examination = await examine(pass, stops, attempts.at(-1)?.points);
    attempts = [
      ...attempts,
      { steps: pass.steps, upper: pass.bound.upper, isAsPlanned, ...examination },
    ];
    if (bestOf(attempts, target.goal) === attempts.at(-1)) best = pass;
    decision = decide(attempts, target);
    if (decision.kind !== 'solve') break;
    const next = await unlessFailed(
      splittingPass(run, decision.mesh, { detail: DETAIL * target.goal }),
    );
    if (!next) break;
    pass = next;
    isAsPlanned = decision.isAsPlanned;
    yield pass;
  }

  const planned = best;
  // A sum of positive terms is least on the planned mesh, so no other shape needs trying.
  if (best.bound.upper <= tolerance && bound !== 'theorem')
    best =
      (await unlessFailed(shorten(best, bestOf(attempts, target.goal).errors, stops, tolerance))) ??
      best;
  if (!obstacle) best = (await unlessFailed(uniformRival(best, tolerance))) ?? best;
  if (best !== planned) yield best;
  return best.bound.upper <= tolerance
    ? REACHED
    : shortfall(best, decision, target.goal, tolerance, obstacle);
}

/** Of an obstacle and the limit on steps, this names the one that a lower tolerance meets first. */
async function shortfall(
  { run, bound }: MethodPass,
  decision: Decision,
  goal: number,
  tolerance: number,
  obstacle?: Obstacle,
): Promise<Ending> {
  const { settings, method } = run.setup;
  const needed = 'neededSteps' in decision ? decision.neededSteps : 0;
  if (obstacle && (obstacle.isAbsolute || needed <= settings.maxSteps)) return obstacle;
  const advice = await methodAdvice(run, tolerance);
  const isLimited = (obstacle || decision.kind === 'too-many-steps') && needed < Infinity;
  return isLimited
    ? tooManySteps(needed * (goal / tolerance) ** (1 / method.order), settings.maxSteps, advice)
    : stalled(bound.upper, advice);
}

function isObstacle(ending: Ending): ending is Obstacle {
  return 'floor' in ending;
}
