import { StepFailure } from '../methods/step-failure.ts';
import type { AdaptOptions } from '../options.ts';
import { Cancelled, type PassSummary } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';
import { largestBound } from './bounds.ts';
import { cutOff, upToBreakdown, withBreakdown } from './cut-off.ts';
import { CANCELLED, CANCELLED_EARLY, type Ending, noSteps, REACHED } from './endings.ts';
import { equalSteps } from './first-mesh.ts';
import { passes } from './loop.ts';
import type { Pass } from './pass.ts';
import { isBetter, type Outcome } from './progress.ts';
import { reportBriefly, reportNothing } from './report/report.ts';
import { prepareTask, type Task } from './task.ts';

/**
 * Refines and coarsens a time mesh until the bound on the error meets the tolerance, at the final
 * time and at any others asked for, or says why it cannot.
 *
 *     const result = await adapt(parseProblem(text), { method: 'dg1', tolerance: 1e-6 });
 *     if (result.status === 'reached' && result.bound.guaranteed) use(result.mesh);
 */
export async function adapt(problem: Problem, options: AdaptOptions = {}): Promise<Result> {
  const task = prepareTask(problem, options);
  return upToBreakdown(task.setup, async (setup) =>
    withBreakdown(setup, await adaptTask(task.on(setup), options, false)),
  );
}

/** `adapt` one pass at a time: each pass with the status `running`, then the final result. */
export async function* adaptPasses(
  problem: Problem,
  options: AdaptOptions = {},
): AsyncGenerator<Result, void> {
  for (let task = prepareTask(problem, options); ;) {
    try {
      for await (const each of results(task, passes(task, false), true)) {
        const result = withBreakdown(task.setup, each);
        if (result.status === 'running') options.onPass?.(result);
        yield result;
      }
      return;
    } catch (error) {
      task = task.on(cutOff(task.setup, error));
    }
  }
}

/** Passes are worked out in full only if someone watches them. */
export async function adaptTask(
  task: Task,
  { onPass }: AdaptOptions,
  isThorough: boolean,
): Promise<Result> {
  let last;
  for await (last of results(task, passes(task, isThorough), Boolean(onPass))) {
    if (last.status === 'running') onPass?.(withBreakdown(task.setup, last));
  }
  return last as Result;
}

/** Yields the best pass as the final result, and before it each pass if `everyPass`. */
async function* results(
  task: Task,
  loop: AsyncGenerator<Pass, Ending>,
  everyPass: boolean,
): AsyncGenerator<Result, void> {
  const { setup, label } = task;
  const log: PassSummary[] = [];
  let best: { pass: Pass; summary: PassSummary; result?: Result } | undefined;
  let ending: Ending;
  try {
    setup.pacer.throwIfCancelled();
    const tolerance = await task.tolerance();
    let next = await loop.next();
    for (; !next.done; next = await loop.next()) {
      const pass = next.value;
      const { lower, upper } = largestBound(pass.bounds);
      const summary = { steps: pass.steps, lower, upper };
      log.push((setup.pacer.lastPass = summary));
      if (!best || isBetter(outcomeOf(pass), outcomeOf(best.pass), tolerance))
        best = { pass, summary };
      if (everyPass) {
        const result = await task.report(pass);
        if (best.pass === pass) best.result = result;
        yield label({ ...result, passes: [...log] }, { status: 'running' });
      }
      setup.pacer.throwIfCancelled();
    }
    if (best) best.result ??= await task.report(best.pass);
    ending = best && best.pass.bound.upper <= tolerance ? REACHED : next.value;
  } catch (error) {
    if (error instanceof StepFailure) ending = noSteps(error);
    else if (error instanceof Cancelled) ending = best ? CANCELLED : CANCELLED_EARLY;
    else throw error;
  }

  if (!best) {
    yield label(reportNothing(setup, task.start ?? equalSteps(setup), ending), ending);
    return;
  }
  // The last entry of `passes` is always the mesh that is returned.
  if (log.at(-1) !== best.summary) log.push(best.summary);
  yield label({ ...(best.result ?? reportBriefly(setup, best.pass)), passes: log }, ending);
}

function outcomeOf({ steps, bound: { upper } }: Pass): Outcome {
  return { steps, upper };
}
