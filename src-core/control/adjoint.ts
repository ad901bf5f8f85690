import { clamp } from '../numerics/vector.ts';
import type { Probe, Space } from '../space/space.ts';
import { KeptSolution } from './kept-solution.ts';
import type { Setup } from './setup.ts';

// The adjoint only shares an error out among the steps, so a few digits are enough.
const STAGES = 4;
/** Its steps, as shares of T, start short because z starts as a spike. */
const FIRST_STEP = 1e-8;
const LONGEST_STEP = 1 / 32;
/** A growing solution needs a step for each factor of e, down to this length. */
const SHORTEST_LONG_STEP = 1 / 512;
const STEP_PER_AGE = 1.5;

/**
 * The Green's function of one place: ⟨z(s), e⟩ is what an error e has become there after the time
 * s. The operator does not depend on time, so one z serves every instant.
 */
export function solveAdjoint(
  { problem, barrier, pacer }: Setup,
  adjointSpace: Space,
  probe: Probe<unknown>,
): Promise<KeptSolution> {
  const { finalTime } = problem;
  const longest =
    finalTime / clamp(-barrier.gamma * finalTime, 1 / LONGEST_STEP, 1 / SHORTEST_LONG_STEP);
  const ages = [0];
  for (let age = 0; age < finalTime; ages.push(age))
    age += clamp(STEP_PER_AGE * age, FIRST_STEP * finalTime, longest);
  const zero = adjointSpace.vector();
  return KeptSolution.solve(
    {
      space: adjointSpace,
      stages: STAGES,
      mesh: ages,
      initial: probe.functional,
      step: (j) => ({ tau: ages[j + 1] - ages[j], restarts: false, data: () => zero }),
    },
    pacer,
    'reference',
  );
}
