import { includeNodes, limitRatios, makeMesh } from './mesh.ts';
import { MODEST_STEPS } from './progress.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';

const FIRST_STEPS = 32;
/** An implicit step breaks down where it is as long as the time in which the solution grows by e. */
const STEPS_PER_GROWTH = 4;

/** 0, the listed times and the breaks of the data. A listed time on a break stands for it. */
export function requiredNodes({ problem, data, settings: { times } }: Setup): number[] {
  const { t: breaks } = data.breaks;
  const listed = new Set(times.map((t) => breaks.at(t)));
  const others = breaks.list.filter((each) => !listed.has(each)).map(({ at }) => at);
  const inner = others.filter((t) => 0 < t && t < problem.finalTime);
  return [...new Set([0, ...times, ...inner])].sort((a, b) => a - b);
}

/** The given mesh or a coarse one, with the stops and the method's ratios if there is room. */
export async function firstMesh(
  run: Run,
  stops: readonly number[],
  given?: number[],
): Promise<number[]> {
  const { problem, settings, method } = run.setup;
  const start = given ?? (await coarseMesh(run));
  const candidates = [includeNodes(start, stops), [...stops]];
  const fitting = candidates
    .map((mesh) => limitRatios(mesh, method.ratioLimit))
    .find((mesh) => mesh.length - 1 <= settings.maxSteps);
  return fitting ?? makeMesh(problem.finalTime, settings.maxSteps);
}

export function equalSteps({ problem, barrier, settings }: Setup): number[] {
  const forGrowth = Math.ceil(-STEPS_PER_GROWTH * barrier.gamma * problem.finalTime);
  const steps = Math.max(FIRST_STEPS, Math.min(forGrowth, MODEST_STEPS));
  return makeMesh(problem.finalTime, Math.min(steps, settings.maxSteps));
}

/** A step that jumps over a narrow pulse does not show where the pulse is. The companion has found it. */
async function coarseMesh({ setup, certified }: Run): Promise<number[]> {
  const equal = equalSteps(setup);
  if (setup.settings.bound === 'theorem') return equal;
  const mesh = includeNodes(equal, (await certified()).history.mesh);
  return mesh.length - 1 <= setup.settings.maxSteps ? mesh : equal;
}
