import { lastAtMost } from '../numerics/vector.ts';
import { includeNodes, limitRatios, makeMesh } from './mesh.ts';
import { groupSteps } from './plan/cells.ts';
import { type StepLimits, StepProfile } from './plan/step-profile.ts';
import { MODEST_STEPS } from './progress.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';
import { dampingLimits } from './undamped-modes.ts';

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
  limits: StepLimits,
  given?: number[],
): Promise<number[]> {
  const { problem, settings, method } = run.setup;
  const start = given ?? (await coarseMesh(run, stops, limits));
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

/** The theorems bound the residual, which shows an undamped mode on every step. */
export async function stepLimits(run: Run, tolerance: number): Promise<StepLimits> {
  const { method, settings } = run.setup;
  const damping = settings.bound === 'certified' ? await dampingLimits(run, tolerance) : undefined;
  return { ratioLimit: method.ratioLimit, ramps: [], mostSlope: Infinity, ...damping };
}

/**
 * Equal steps, but no longer than the companion's: a step that jumps over a narrow pulse does not
 * show where the pulse is. The companion's many short steps after a stop serve its proof, and are left out.
 */
async function coarseMesh(
  { setup, certified }: Run,
  stops: readonly number[],
  limits: StepLimits,
): Promise<number[]> {
  const equal = equalSteps(setup);
  if (setup.settings.bound === 'theorem') return equal;
  const { history } = await certified();
  const quiet = setup.settings.throughout ? Math.min(equal[1], setup.settings.settle) : equal[1];
  const guide = history.mesh.filter((t) => {
    const k = lastAtMost(stops, t);
    return t === stops[k] || t - stops[k] > Math.min(quiet, stops[k + 1] - stops[k]) / 2;
  });
  const nodes = [...new Set([...guide, ...stops])].sort((a, b) => a - b);
  const cells = groupSteps(nodes, new Float64Array(nodes.length - 1), stops);
  const wanted = cells.sizes.map((size) => Math.min(size, equal[1]));
  const mesh = new StepProfile(cells, wanted, {
    ...limits,
    slope: Math.min(0.55, limits.mostSlope),
  }).toMesh();
  return mesh.length - 1 <= setup.settings.maxSteps ? mesh : equal;
}
