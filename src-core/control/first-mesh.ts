import { clamp, lastAtMost } from '../numerics/vector.ts';
import { includeNodes, limitRatios, makeMesh } from './mesh.ts';
import { groupSteps } from './plan/cells.ts';
import { GENTLE_SLOPE, type StepLimits, StepProfile } from './plan/step-profile.ts';
import { MODEST_STEPS } from './progress.ts';
import type { Run } from './run.ts';
import type { Setup } from './setup.ts';
import type { Stops } from './stops.ts';
import { dampingLimits } from './undamped-modes.ts';

const FIRST_STEPS = 32;
/** An implicit step breaks down where it is as long as the time in which the solution grows by e. */
const STEPS_PER_GROWTH = 4;
// Empirical: they affect the first mesh alone.
const SLABS_A_STEP = 2;
/** A slab marks a feature if it is this many times shorter than a step, or than the time since a break. */
const FEATURE = 32;

/** The given mesh or a coarse one, with the stops and the method's ratios if there is room. */
export async function firstMesh(
  run: Run,
  { nodes: stops, breaks }: Stops,
  limits: StepLimits,
  given?: number[],
): Promise<number[]> {
  const { setup } = run;
  const start = given ?? equalSteps(setup);
  // The companion has a node at every kink, so it is no guide to a mesh that is to do without them.
  const isGuided = breaks === setup.geometry.breaks && setup.settings.bound !== 'theorem';
  const guide = isGuided ? await guideNodes(run, stops) : undefined;
  const guided =
    guide &&
    (given ? withMissedFeatures(given, guide) : coarseMesh(start[1], guide, stops, limits));
  const fitting = [guided ?? start, start, [...stops]]
    .map((mesh) => limitRatios(includeNodes(mesh, stops), limits.ratioLimit))
    .find((mesh) => mesh.length - 1 <= setup.settings.maxSteps);
  return fitting ?? makeMesh(setup.problem.finalTime, setup.settings.maxSteps);
}

export function equalSteps({ problem, geometry: { growthRate = 0 }, settings }: Setup): number[] {
  const forGrowth = Math.ceil(STEPS_PER_GROWTH * growthRate * problem.finalTime);
  const steps = Math.max(FIRST_STEPS, Math.min(forGrowth, MODEST_STEPS));
  return makeMesh(problem.finalTime, Math.min(steps, settings.maxSteps));
}

/** The theorems bound the residual, which shows an undamped mode on every step. */
export async function stepLimits(run: Run, stops: Stops, tolerance: number): Promise<StepLimits> {
  const { method, settings } = run.setup;
  const damping =
    settings.bound === 'certified' ? await dampingLimits(run, stops, tolerance) : undefined;
  return { ratioLimit: method.ratioLimit, ramps: [], mostSlope: Infinity, ...damping };
}

/**
 * A step that jumps over a narrow pulse does not show where the pulse is, but the companion has
 * found it. These are its nodes, less those that only grade its steps just after a break, long
 * before the next covered instant.
 */
async function guideNodes({ setup, certified }: Run, stops: readonly number[]): Promise<number[]> {
  const { problem, geometry, settings } = setup;
  const { mesh, uncovered } = (await certified()).history;
  const breaks = geometry.breaks.partition(0, problem.finalTime);
  const gaps = uncovered.map(([from]) => from);
  const nextCovered = (t: number): number => {
    const listed = settings.times[lastAtMost(settings.times, t) + 1] ?? t;
    const [, gapEnd = t] = uncovered[lastAtMost(gaps, t)] ?? [];
    return settings.throughout ? clamp(gapEnd, t, listed) : listed;
  };
  const kept = mesh.filter((t, j) => {
    const start = breaks[lastAtMost(breaks, t)];
    const wake = Math.min(nextCovered(start) - start, problem.finalTime / FIRST_STEPS) / 2;
    return t - start > Math.min(wake, FEATURE * (t - mesh[j - 1]));
  });
  return [...new Set([...kept, ...stops])].sort((a, b) => a - b);
}

function coarseMesh(
  longest: number,
  guide: readonly number[],
  stops: readonly number[],
  limits: StepLimits,
): number[] {
  const cells = groupSteps(guide, new Float64Array(guide.length - 1), stops);
  const wanted = cells.sizes.map((size) => Math.min(SLABS_A_STEP * size, longest));
  return new StepProfile(cells, wanted, {
    ...limits,
    slope: Math.min(GENTLE_SLOPE, limits.mostSlope),
  }).toMesh();
}

function withMissedFeatures(mesh: readonly number[], guide: readonly number[]): number[] {
  const missed = guide.filter((t, i) => {
    const j = lastAtMost(mesh, t);
    return mesh[j + 1] - mesh[j] > FEATURE * (guide[i + 1] - t);
  });
  return includeNodes(mesh, missed);
}
