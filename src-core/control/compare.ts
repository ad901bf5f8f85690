import { scientific } from '../exchange/wording.ts';
import { StepFailure } from '../methods/step-failure.ts';
import type { AdaptOptions } from '../options.ts';
import { Cancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Comparison, Result } from '../result.ts';
import { adaptTask } from './adapt.ts';
import { upToBreakdown, withBreakdown } from './cut-off.ts';
import {
  CANCELLED_EARLY,
  type Ending,
  findObstacle,
  methodAdvice,
  noSteps,
  REACHED,
} from './endings.ts';
import { makeMesh } from './mesh.ts';
import { methodPass, splittingPass } from './pass.ts';
import { reportNothing } from './report/report.ts';
import { prepareTask, type Task } from './task.ts';
import { fewestEqualSteps } from './uniform-search.ts';

const FIRST_GUESS = 32;

/**
 * `adapt`, beside the fewest uniform steps that meet the same tolerance with the same bound. A
 * uniform mesh is one of those that `adapt` may choose, so the adaptive half never has more steps.
 */
export async function compare(problem: Problem, options: AdaptOptions = {}): Promise<Comparison> {
  const task = prepareTask(problem, options);
  return upToBreakdown(task.setup, async (setup) => {
    const { adaptive, uniform } = await compareTask(task.on(setup), options);
    return { adaptive: withBreakdown(setup, adaptive), uniform: withBreakdown(setup, uniform) };
  });
}

/** The uniform half of `compare` on its own. `steps` is a first guess. */
export async function fewestUniform(problem: Problem, options: AdaptOptions = {}): Promise<Result> {
  const task = prepareTask(problem, { ...options, steps: undefined, mesh: undefined });
  const guess = Math.min(options.steps ?? FIRST_GUESS, task.setup.settings.maxSteps);
  return upToBreakdown(task.setup, async (setup) =>
    withBreakdown(setup, await uniformResult(task.on(setup), guess)),
  );
}

async function compareTask(task: Task, options: AdaptOptions): Promise<Comparison> {
  const adaptive = await adaptTask(task, options, true);
  const isReached = adaptive.status === 'reached';
  const uniform = await uniformResult(task, adaptive.steps, isReached ? undefined : adaptive);
  const wins = uniform.status === 'reached' && (!isReached || uniform.steps < adaptive.steps);
  if (!wins) return { adaptive, uniform };
  const note = 'No adapted mesh with a node at each listed time was as short as this uniform one.';
  const nodes = new Set(uniform.mesh);
  const notes = task.setup.settings.times.every((t) => nodes.has(t)) ? [] : [note];
  const passes = [...adaptive.passes, ...uniform.passes];
  return { adaptive: { ...uniform, passes, notes: [...uniform.notes, ...notes] }, uniform };
}

/** If something has put the tolerance out of reach, `guess` steps are reported with that reason. */
async function uniformResult(task: Task, guess: number, known?: Ending): Promise<Result> {
  const { setup, label } = task;
  const { problem, settings, pacer } = setup;
  const guessed = makeMesh(problem.finalTime, guess);
  try {
    pacer.throwIfCancelled();
    const [tolerance, run] = [await task.tolerance(), await task.run()];
    const options = { activity: 'uniform' } as const;
    const obstacle =
      known ??
      (await findObstacle(await splittingPass(run, [0, problem.finalTime], options), tolerance));
    const pass = await (obstacle
      ? methodPass(run, guessed, options)
      : fewestEqualSteps(run, tolerance, guess, settings.maxSteps));
    const { upper } = pass.bound;
    const shortfall = async (): Promise<Ending> => ({
      status: 'step-limit',
      reason: `${pass.steps} uniform steps leave ${scientific(upper, 2)}, and the limit is ${settings.maxSteps}.${await methodAdvice(run, tolerance)}`,
    });
    const ending = upper <= tolerance ? REACHED : (obstacle ?? (await shortfall()));
    return label(await task.report(pass), ending);
  } catch (error) {
    if (!(error instanceof Cancelled || error instanceof StepFailure)) throw error;
    const ending = error instanceof StepFailure ? noSteps(error) : CANCELLED_EARLY;
    return label(reportNothing(setup, guessed, ending), ending);
  }
}
