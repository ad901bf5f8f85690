import { makeMesh } from './mesh.ts';
import { type MethodPass, methodPass } from './pass.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';
import { unlessFailed } from './split-steps.ts';
import { fewestSteps, type MeshFamily } from './step-bracket.ts';

/**
 * The fewest uniform steps that meet a tolerance, or else the most that were tried, up to `limit`.
 * A jump inside a step leaves first order, so the counts that put a node on every jump are far
 * better than their neighbours, and are searched apart.
 */
export async function fewestEqualSteps(
  run: Run,
  tolerance: number,
  guess: number,
  limit: number,
): Promise<MethodPass> {
  const { geometry, problem, method } = run.setup;
  const multiplesOf = (period: number, erratic: boolean): MeshFamily => ({
    solve: (count) =>
      methodPass(run, makeMesh(problem.finalTime, count * period), { activity: 'uniform' }),
    order: erratic ? 1 : method.boundOrder,
    erratic,
  });
  const jumps = geometry.breaks.list
    .filter(({ jump, at }) => jump && 0 < at && at < problem.finalTime)
    .map(({ at }) => at);
  const all = multiplesOf(1, jumps.length > 0);
  const period = alignedPeriod(run.setup, jumps, limit);
  if (!period) return fewestSteps(all, tolerance, guess, limit);

  const [first, most] = [Math.ceil(guess / period), Math.floor(limit / period)];
  const aligned = await unlessFailed(
    fewestSteps(multiplesOf(period, false), tolerance, first, most),
  );
  if (!(aligned && aligned.bound.upper <= tolerance))
    return fewestSteps(all, tolerance, guess, limit);
  const other = await unlessFailed(fewestSteps(all, tolerance, guess, aligned.steps - 1));
  return other && other.bound.upper <= tolerance ? other : aligned;
}

/** A uniform mesh that does better than a pass, if there are no listed times for it to miss. */
export async function uniformRival(
  { run, steps, bound }: MethodPass,
  tolerance: number,
): Promise<MethodPass | undefined> {
  const { settings, problem } = run.setup;
  const most = bound.upper <= tolerance ? steps - 1 : steps;
  if (most < 1 || settings.times.some((t) => 0 < t && t < problem.finalTime)) return undefined;
  const found = await fewestEqualSteps(run, tolerance, most, most);
  return found.bound.upper <= tolerance ? found : undefined;
}

/** The fewest equal steps, up to `limit`, that have a node at every jump. */
function alignedPeriod(
  { geometry, problem: { finalTime } }: Setup,
  jumps: readonly number[],
  limit: number,
): number | undefined {
  for (let steps = 2; steps <= limit && jumps.length > 0; steps++) {
    const isNode = (at: number): boolean =>
      geometry.breaks.at(finalTime * (Math.round((at / finalTime) * steps) / steps))?.at === at;
    if (jumps.every(isNode)) return steps;
  }
  return undefined;
}
