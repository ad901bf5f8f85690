import type { SolutionHistory } from '../certify/solution-history.ts';
import { brief } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { FULL_ACCURACY } from '../methods/stage-solver.ts';
import { StepCursor } from '../methods/step-cursor.ts';
import { StepFailure } from '../methods/step-failure.ts';
import { clamp } from '../numerics/vector.ts';
import type { Certified } from './certification.ts';
import type { MethodSpace } from './geometry/geometry.ts';
import { KeptSolution } from './kept-solution.ts';
import { askedInstants } from './settings.ts';
import type { Setup } from './setup.ts';
import { asFailure, withShorterSteps } from './split-steps.ts';
import { stiffestMode } from './stiffest-mode.ts';
import { leadingBreaks } from './stops.ts';

/** A space for the user's method, with the solution that its steps converge to. */
export interface Discretisation {
  readonly space: MethodSpace;
  readonly fine: KeptSolution;
  /** Each unknown's largest distance of `fine` from the companion, at the instants asked for. */
  readonly spaceErrors: readonly number[];
  /** The largest of them by the weights. */
  readonly spaceError: number;
}

// Empirical: they affect the size of a space, never a bound.
/** A space is given up if the fine solution needs this many times the companion's steps. */
const MOST_SPLIT = 8;
/** The relative accuracy of its iterations, however poor the history. */
const LEAST_ACCURACY = 1e-6;
/** After a break, each step of the fine solution is this many times the one before. */
const FINE_GRADING = 4;
/** No such step is shorter than this share of the time at which it starts. */
const SHORTEST_SHARE = 1e-12;

/**
 * Predicts a space from the companion's elements and degree at the instants asked for, and refines
 * it only if its fine solution fails the target. No finer space is wanted: it would be slower, and
 * its stiffer modes would cost steps to a method that does not damp them.
 */
export async function chooseSpace(setup: Setup, certified: Certified): Promise<Discretisation> {
  const { geometry } = setup;
  const { history, target } = certified;
  const allowed = Math.max(target, history.error);
  let best: Discretisation | undefined;
  let work = 0;
  for (const { space, isAffordable } of geometry.spacesFor(history, allowed)) {
    if (best && !isAffordable) break;
    const found = await discretise(setup, space(), history).catch(asFailure);
    if (found instanceof StepFailure) continue;
    if (!best || found.spaceError < best.spaceError) best = found;
    work += found.space.shape.unknowns * history.mesh.length;
    if (found.spaceError <= allowed || work > setup.effort.mostSpaceWork) break;
  }
  if (best) return best;
  const detail = `found no space in which ${setup.method.name} can follow the solution; use adapt with radau and its defaults, which adapts its space as it goes`;
  throw new InputError('method', detail);
}

/** `discretise` in the space of the user's degree, which has no other to fall back on. */
export async function discretiseFixed(
  setup: Setup,
  space: MethodSpace,
  history: SolutionHistory,
): Promise<Discretisation> {
  const found = await discretise(setup, space, history).catch(asFailure);
  if (!(found instanceof StepFailure)) return found;
  const detail = `${space.shape.degree} is too low to follow the solution past t = ${brief(found.start, 3)}, however short the steps; raise it, or leave it automatic`;
  throw new InputError('degree', detail);
}

/** Solves in a space on the companion's steps, and measures the result against the companion. */
async function discretise(
  setup: Setup,
  space: MethodSpace,
  history: SolutionHistory,
): Promise<Discretisation> {
  const { geometry, pacer } = setup;
  const allowed = setup.effort.iterationShare * history.error;
  const accuracy = clamp(allowed / history.size || 0, FULL_ACCURACY, LEAST_ACCURACY);
  const solveOn = (mesh: number[]): Promise<KeptSolution> => {
    const step = (j: number): StepCursor => {
      const cursor = new StepCursor(space, [mesh[j], mesh[j + 1]], geometry.breaks);
      cursor.next();
      return cursor;
    };
    const problem = {
      space,
      stages: history.stages,
      accuracy,
      mesh,
      initial: space.initial(),
      step,
    };
    return KeptSolution.solve(problem, pacer, 'space');
  };
  const { rate } = stiffestMode(space, setup.problem.finalTime);
  const graded = gradedAfterBreaks(setup, history.mesh, 1 / rate);
  const fine = await withShorterSteps(graded, solveOn, { mostSteps: MOST_SPLIT * graded.length });

  const level = space.vector();
  let spaceErrors = history.unknowns.map(() => 0);
  for (const t of askedInstants(setup.settings, history)) {
    const [own, companion] = [space.toFunction(fine.at(t, level)), history.at(t)];
    spaceErrors = spaceErrors.map((error, i) =>
      Math.max(error, geometry.distance(own[i], companion[i]).upper),
    );
    if (pacer.due) await pacer.pause('space', t / setup.problem.finalTime);
  }
  const spaceError = Math.max(...spaceErrors.map((error, i) => history.weights[i] * error));
  return { space, fine, spaceErrors, spaceError };
}

/**
 * The companion steps over any layer after a break that has faded by the time it is asked. The
 * errors of a method's steps are measured within that layer too, so the fine solution resolves it.
 */
function gradedAfterBreaks(
  { geometry }: Setup,
  mesh: readonly number[],
  shortest: number,
): number[] {
  const nodes = [...mesh];
  const breaks = leadingBreaks(geometry.breaks);
  for (let j = 0; j + 1 < mesh.length; j++) {
    if (j > 0 && !breaks.at(mesh[j])) continue;
    const least = Math.max(shortest, SHORTEST_SHARE * mesh[j]);
    for (let tau = (mesh[j + 1] - mesh[j]) / FINE_GRADING; tau > least; tau /= FINE_GRADING)
      nodes.push(mesh[j] + tau);
  }
  return nodes.sort((a, b) => a - b);
}
