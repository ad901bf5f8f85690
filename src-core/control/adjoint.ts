import type { Step } from '../methods/method.ts';
import { stepTimes } from '../methods/step-times.ts';
import { clamp } from '../numerics/vector.ts';
import type { Probe, Space } from '../space/space.ts';
import { KeptSolution } from './kept-solution.ts';
import { includeNodes } from './mesh.ts';
import type { Setup } from './setup.ts';

/** A place, at one of the listed times. */
export interface WatchedPoint {
  readonly probe: Probe<unknown>;
  readonly t: number;
}

/** The same text for two probes of one unknown at one place. */
export function siteOf({ place, unknown }: WatchedPoint['probe']): string {
  return String([place, unknown]);
}

// The adjoint only shares an error out among the steps, so a few digits are enough.
const STAGES = 4;
const ACCURACY = 1e-5;
/** Its steps, as shares of T, start short because z starts as a spike. */
const FIRST_STEP = 1e-8;
const LONGEST_STEP = 1 / 32;
/** A growing solution needs a step for each factor of e, down to this length. */
const SHORTEST_LONG_STEP = 1 / 512;
const STEP_PER_AGE = 1.5;

/** The linear space in which small errors move: a nonlinear one is linearised about the fine solution. */
export async function errorSpace<Profile, Place>(
  space: Space<Profile, Place>,
  discretisation: () => Promise<{ fine: KeptSolution }>,
): Promise<Space<Profile, Place>> {
  if (!space.nonlinear) return space;
  const { fine } = await discretisation();
  return space.nonlinear.along((t, out) => fine.at(t, out));
}

/**
 * The Green's function of a point, by age: ⟨z(s), e⟩ is what an error e at the time t − s has become
 * there at t. With a steady operator, one z serves every t. Any other is followed backwards from t,
 * with the help of `guide`, a mesh that resolves it.
 */
export function solveAdjoint(
  setup: Setup,
  space: Space,
  { probe, t }: WatchedPoint,
  guide: readonly number[],
): Promise<KeptSolution> {
  const { problem, geometry, pacer } = setup;
  const end = space.isSteady ? problem.finalTime : t;
  const added = space.isSteady ? [] : operatorNodes(setup, end, guide);
  const ages = includeNodes(gradedAges(setup, end), added.map((node) => end - node).reverse());
  const zero = space.vector();
  const step = (j: number): Step => {
    const time = stepTimes(space, geometry.breaks, end - ages[j + 1], end - ages[j]);
    const tau = ages[j + 1] - ages[j];
    return { tau, restarts: false, data: () => zero, time: (fraction) => time(1 - fraction) };
  };
  const initial = probe.functional;
  return KeptSolution.solve(
    { space, stages: STAGES, accuracy: ACCURACY, mesh: ages, initial, step },
    pacer,
    'reference',
    setup.effort.mostAdjointBytes,
  );
}

function gradedAges({ problem: { finalTime }, geometry }: Setup, oldest: number): number[] {
  const { growthRate = 0 } = geometry;
  const longest =
    finalTime / clamp(growthRate * finalTime, 1 / LONGEST_STEP, 1 / SHORTEST_LONG_STEP);
  const ages = [];
  for (let age = 0; age < oldest; age += clamp(STEP_PER_AGE * age, FIRST_STEP * finalTime, longest))
    ages.push(age);
  return [...ages, oldest];
}

/** Some of the guide's nodes and of the jumps before `end`, in order. */
function operatorNodes(
  { geometry, effort }: Setup,
  end: number,
  guide: readonly number[],
): number[] {
  const jumps = geometry.breaks.list.filter(({ jump }) => jump).map(({ at }) => at);
  const most = effort.mostAdjointNodes;
  const thinned = (nodes: readonly number[]): number[] => {
    const inner = nodes.filter((t) => FIRST_STEP * end < t && t < (1 - FIRST_STEP) * end);
    return inner.filter((_, j) => j % Math.ceil(inner.length / most) === 0);
  };
  return [...thinned(guide), ...thinned(jumps)].sort((a, b) => a - b);
}
