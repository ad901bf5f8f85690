import type { IntervalHistory } from '../certify/interval-history.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { RADAU_STAGES } from '../methods/radau.ts';
import { StepCursor } from '../methods/step-cursor.ts';
import { distance } from '../numerics/overlay.ts';
import { sufficientDegree } from '../numerics/piecewise-polynomial.ts';
import { Grid } from '../space/interval/grid.ts';
import {
  chebyshevElement,
  legendreElement,
  type ReferenceElement,
} from '../space/interval/reference-element.ts';
import { type IntervalSpace, SpectralSpace } from '../space/interval/spectral-space.ts';
import type { Certified } from './certification.ts';
import { KeptSolution } from './kept-solution.ts';
import { askedInstants } from './settings.ts';
import type { Setup } from './setup.ts';
import { stiffestMode } from './stiffest-mode.ts';
import { hasManyKinks } from './stops.ts';

/** A space for the user's method, with the solution that its steps converge to. */
export interface Discretisation {
  readonly space: IntervalSpace;
  readonly fine: KeptSolution;
  /** The largest distance of `fine` from the companion, at the instants that were asked for. */
  readonly spaceError: number;
}

// Empirical: they affect the size of a space, never a bound.
/** Below this, a mesh would be fitted to a space with so few stiff modes that it fails in any other. */
const LEAST_DEGREE = 10;
const MOST_DEGREE = 24;
/** A degree is predicted to suffice if the terms past it are this share of the allowed error. */
const TRUNCATION_SHARE = 0.25;
/** The first space has the companion's splits that lasted this share of the time. */
const LASTING_SHARE = 0.5;
/** Each refinement adds to the degree, and takes in splits that were briefer by this factor and more. */
const DEGREE_STEP = 3;
const BRIEFER = 0.03;
const MOST_REFINEMENTS = 5;
/** After a break, each step of the fine solution is this many times the one before. */
const FINE_GRADING = 4;
/** No such step is shorter than this share of the time at which it starts. */
const SHORTEST_SHARE = 1e-12;

export function spaceOn(
  { problem, data }: Setup,
  edges: readonly number[],
  element: ReferenceElement,
): IntervalSpace {
  const places = [...problem.points, ...problem.masses].map(({ at }) => at);
  const withPlaces = [...new Set([...edges, ...places])].sort((a, b) => a - b);
  return new SpectralSpace(new Grid(problem, data, withPlaces, element));
}

/**
 * The paper's space, one Chebyshev element, for the paper's problems. Any other has a Galerkin
 * element between each two jumps and point terms.
 */
export function spaceOfDegree(setup: Setup, degree: number): IntervalSpace {
  const { problem, data, hasTheorems } = setup;
  if (hasTheorems) return spaceOn(setup, problem.domain, chebyshevElement(degree));
  const isEdge = (x: number): boolean => problem.domain.includes(x) || !!data.breaks.x.at(x)?.jump;
  const edges = data.breaks.x.partition(...problem.domain).filter(isEdge);
  if ((edges.length - 1) * degree >= LIMITS.unknowns) {
    const detail = `${degree} on ${edges.length - 1} elements is past the limit of ${LIMITS.unknowns} unknowns`;
    throw new InputError('degree', detail);
  }
  return spaceOn(setup, edges, legendreElement(degree));
}

/**
 * Predicts a space from the companion's elements and degree at the instants asked for, and refines
 * it only if its fine solution fails the target. No finer space is wanted: it would be slower, and
 * its stiffer modes would cost steps to a method that does not damp them.
 */
export async function chooseSpace(setup: Setup, certified: Certified): Promise<Discretisation> {
  const { history, target } = certified;
  const allowed = Math.max(target, history.error);
  const needed = new Set<number>();
  let degree = LEAST_DEGREE;
  for (const t of askedInstants(setup.settings, history)) {
    const profile = history.at(t);
    for (const edge of profile.edges) needed.add(edge);
    degree = Math.max(degree, sufficientDegree(profile, TRUNCATION_SHARE * allowed));
  }

  let best: Discretisation | undefined;
  for (let level = 0; level <= MOST_REFINEMENTS; level++) {
    const share = level < MOST_REFINEMENTS ? LASTING_SHARE * BRIEFER ** (2 ** level - 1) : 0;
    const edges = [...new Set([...needed, ...history.lastingEdges(share)])].sort((a, b) => a - b);
    const affordable = Math.floor((LIMITS.unknowns - 1) / (edges.length - 1));
    const wanted = Math.min(degree + level * DEGREE_STEP, MOST_DEGREE);
    if (best && affordable < wanted) break;
    const space = spaceOn(setup, edges, legendreElement(Math.max(2, Math.min(wanted, affordable))));
    const found = await discretise(setup, space, history);
    if (!best || found.spaceError < best.spaceError) best = found;
    if (found.spaceError <= allowed) break;
  }
  return best as Discretisation;
}

/** Solves in a space on the companion's steps, and measures the result against the companion. */
export async function discretise(
  setup: Setup,
  space: IntervalSpace,
  history: IntervalHistory,
): Promise<Discretisation> {
  const { data, pacer } = setup;
  const { rate } = stiffestMode(space, setup.problem.finalTime);
  const mesh = gradedAfterBreaks(setup, history.mesh, 1 / rate);
  const step = (j: number): StepCursor => {
    const cursor = new StepCursor(space, [mesh[j], mesh[j + 1]], data.breaks.t);
    cursor.next();
    return cursor;
  };
  const problem = { space, stages: RADAU_STAGES, mesh, initial: space.initial(), step };
  const fine = await KeptSolution.solve(problem, pacer, 'space');

  const level = space.vector();
  let spaceError = 0;
  for (const t of askedInstants(setup.settings, history)) {
    const { upper } = distance(space.toFunction(fine.at(t, level)), history.at(t));
    spaceError = Math.max(spaceError, upper);
    if (pacer.due) await pacer.pause('space', t / setup.problem.finalTime);
  }
  return { space, fine, spaceError };
}

/**
 * The companion steps over any layer after a break that has faded by the time it is asked. The
 * errors of a method's steps are measured within that layer too, so the fine solution resolves it.
 * The many kinks of a table are too slight for that.
 */
function gradedAfterBreaks({ data }: Setup, mesh: readonly number[], shortest: number): number[] {
  const nodes = [...mesh];
  const skipsKinks = hasManyKinks(data);
  for (let j = 0; j + 1 < mesh.length; j++) {
    const found = data.breaks.t.at(mesh[j]);
    if (j > 0 && (!found || (skipsKinks && !found.jump))) continue;
    const least = Math.max(shortest, SHORTEST_SHARE * mesh[j]);
    for (let tau = (mesh[j + 1] - mesh[j]) / FINE_GRADING; tau > least; tau /= FINE_GRADING)
      nodes.push(mesh[j] + tau);
  }
  return nodes.sort((a, b) => a - b);
}
