import type { MethodPass } from './pass.ts';
import { fewestEqualSteps } from './uniform-search.ts';

export async function shorten(
  best: MethodPass,
  _stops: readonly number[],
  tolerance: number,
): Promise<MethodPass | undefined> {
  const { run } = best;
  if (run.setup.settings.times.some((t) => 0 < t && t < run.setup.problem.finalTime))
    return undefined;
  const most = best.steps - (best.bound.upper <= tolerance ? 1 : 0);
  if (most < 1) return undefined;
  const found = await fewestEqualSteps(run, tolerance, most, most);
  return found.bound.upper <= tolerance ? found : undefined;
}
