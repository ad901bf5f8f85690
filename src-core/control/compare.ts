import { scientific } from '../exchange/wording.ts';
import type { AdaptOptions } from '../options.ts';
import { unlessCancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Comparison, Result } from '../result.ts';
import { adaptTask } from './adapt.ts';
import { type Ending, findObstacle, methodAdvice, REACHED } from './endings.ts';
import { makeMesh } from './mesh.ts';
import { type MethodPass, methodPass } from './pass.ts';
import { reportNothing } from './report/report.ts';
import { label, prepareTask, type Task } from './task.ts';
import { fewestEqualSteps } from './uniform-search.ts';

const FIRST_GUESS = 32;

/**
 * `adapt`, beside the fewest uniform steps that meet the same tolerance with the same bound. A
 * uniform mesh is one of those that `adapt` may choose, so the adaptive half never has more steps.
 */
export async function compare(problem: Problem, options: AdaptOptions = {}): Promise<Comparison> {
  const task = prepareTask(problem, options);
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

/** The uniform half of `compare` on its own. `steps` is a first guess. */
export async function fewestUniform(problem: Problem, options: AdaptOptions = {}): Promise<Result> {
  const task = prepareTask(problem, { ...options, steps: undefined, mesh: undefined });
  return uniformResult(task, Math.min(options.steps ?? FIRST_GUESS, task.setup.settings.maxSteps));
}

/** If something has put the tolerance out of reach, `guess` steps are reported with that reason. */
async function uniformResult(task: Task, guess: number, known?: Ending): Promise<Result> {
  const { setup, tolerances } = task;
  const { problem, settings, pacer } = setup;
  const guessed = makeMesh(problem.finalTime, guess);
  const result = await unlessCancelled(async (): Promise<Result> => {
    pacer.throwIfCancelled();
    const [tolerance, run] = [await task.tolerance(), await task.run()];
    const solveOn = (mesh: number[]): Promise<MethodPass> =>
      methodPass(run, mesh, { activity: 'uniform' });
    const obstacle =
      known ?? (await findObstacle(await solveOn([0, problem.finalTime]), tolerance));
    const pass = await (obstacle
      ? solveOn(guessed)
      : fewestEqualSteps(run, tolerance, guess, settings.maxSteps));
    const { upper } = pass.bound;
    const shortfall = async (): Promise<Ending> => ({
      status: 'step-limit',
      reason: `${pass.steps} uniform steps leave ${scientific(upper, 2)}, and the limit is ${settings.maxSteps}.${await methodAdvice(run, tolerance)}`,
    });
    const ending = upper <= tolerance ? REACHED : (obstacle ?? (await shortfall()));
    return label(await task.report(pass), ending, { ...tolerances, tolerance });
  });
  if (result) return result;
  const nothing = reportNothing(setup, guessed);
  return label(
    nothing,
    nothing,
    tolerances.rtol === undefined ? tolerances : { rtol: tolerances.rtol },
  );
}
