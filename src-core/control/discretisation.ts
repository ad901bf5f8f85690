import { softened } from '../certify/estimate/softening.ts';
import { stateOf, stateSampler } from '../certify/estimate/state.ts';
import type { SolutionHistory } from '../certify/solution-history.ts';
import { brief } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { StepCursor } from '../methods/step-cursor.ts';
import { StepFailure } from '../methods/step-failure.ts';
import { distances } from '../numerics/overlay.ts';
import { sufficientDegree } from '../numerics/piecewise-polynomial.ts';
import { unknownsOf } from '../problem/problem.ts';
import { Grid } from '../space/interval/grid.ts';
import {
  chebyshevElement,
  legendreElement,
  type ReferenceElement,
} from '../space/interval/reference-element.ts';
import { type IntervalSpace, SpectralSpace } from '../space/interval/spectral-space.ts';
import { systemSpace } from '../space/interval/system-space.ts';
import type { Certified } from './certification.ts';
import { KeptSolution } from './kept-solution.ts';
import { askedInstants } from './settings.ts';
import type { Setup } from './setup.ts';
import { asFailure, withShorterSteps } from './split-steps.ts';
import { stiffestMode } from './stiffest-mode.ts';
import { hasManyKinks } from './stops.ts';

/** A space for the user's method, with the solution that its steps converge to. */
export interface Discretisation {
  readonly space: IntervalSpace;
  readonly fine: KeptSolution;
  /** Each unknown's largest distance of `fine` from the companion, at the instants asked for. */
  readonly spaceErrors: readonly number[];
  /** The largest of them by the weights. */
  readonly spaceError: number;
}

// Empirical: they affect the size of a space, never a bound.
/** Below this, a mesh would be fitted to a space with so few stiff modes that it fails in any other. */
const LEAST_DEGREE = 10;
const MOST_DEGREE = 24;
/** This many nodes have stiff modes enough. The many elements of a sharp front want a low degree. */
const AMPLE_NODES = 300;
/** A degree is predicted to suffice if the terms past it are this share of the allowed error. */
const TRUNCATION_SHARE = 0.25;
/** The first space has the companion's splits that lasted this share of the time. */
const LASTING_SHARE = 0.5;
/** Each refinement adds to the degree, and takes in splits that were briefer by this factor and more. */
const DEGREE_STEP = 3;
const BRIEFER = 0.03;
const MOST_REFINEMENTS = 5;
/** A system's space is not refined once the fine solutions have had this many unknowns times steps. */
const MOST_SYSTEM_WORK = 1e6;
/** A space is given up if the fine solution needs this many times the companion's steps. */
const MOST_SPLIT = 8;
/** After a break, each step of the fine solution is this many times the one before. */
const FINE_GRADING = 4;
/** No such step is shorter than this share of the time at which it starts. */
const SHORTEST_SHARE = 1e-12;
/** The ramps at thresholds are made for this share of the allowed error. */
const RAMP_SHARE = 0.02;

export function spaceOn(
  { problem, data }: Setup,
  edges: readonly number[],
  element: ReferenceElement,
): IntervalSpace {
  const places = [...problem.points, ...problem.masses].map(({ at }) => at);
  const withPlaces = [...new Set([...edges, ...places])].sort((a, b) => a - b);
  return new SpectralSpace(new Grid(problem, data, withPlaces, element));
}

/** Galerkin's elements of one degree. */
function galerkinSpace(
  setup: Setup,
  edges: readonly number[],
  degree: number,
  weights?: readonly number[],
): IntervalSpace {
  const { problem, data } = setup;
  return problem.system
    ? systemSpace(problem, data, edges, degree, weights)
    : spaceOn(setup, edges, legendreElement(degree));
}

/**
 * The paper's space, one Chebyshev element, for the paper's problems. Any other has a Galerkin
 * element between each two jumps and point terms.
 */
export function spaceOfDegree(
  setup: Setup,
  degree: number,
  weights?: readonly number[],
): IntervalSpace {
  const { problem, data, paper } = setup;
  if (paper) return spaceOn(setup, problem.domain, chebyshevElement(degree));
  const isEdge = (x: number): boolean => problem.domain.includes(x) || !!data.breaks.x.at(x)?.jump;
  const edges = data.breaks.x.partition(...problem.domain).filter(isEdge);
  if (degree > affordableDegree(setup, edges)) {
    const detail = `${degree} on ${edges.length - 1} elements is past the limit of ${LIMITS.unknowns} unknowns`;
    throw new InputError('degree', detail);
  }
  return galerkinSpace(setup, edges, degree, weights);
}

function affordableDegree({ problem }: Setup, edges: readonly number[]): number {
  return Math.floor((LIMITS.unknowns - 1) / (edges.length - 1) / unknownsOf(problem).length);
}

/**
 * Predicts a space from the companion's elements and degree at the instants asked for, and refines
 * it only if its fine solution fails the target. No finer space is wanted: it would be slower, and
 * its stiffer modes would cost steps to a method that does not damp them.
 */
export async function chooseSpace(setup: Setup, certified: Certified): Promise<Discretisation> {
  const { history, target, weights } = certified;
  const allowed = Math.max(target, history.error);
  const stepped = history.isProved ? setup : withRamps(setup, history, allowed);
  let best: Discretisation | undefined;
  let work = 0;
  for (const { edges, degree } of candidates(setup, history, allowed)) {
    const affordable = affordableDegree(setup, edges);
    if (best && affordable < degree) break;
    const space = galerkinSpace(stepped, edges, Math.max(2, Math.min(degree, affordable)), weights);
    const found = await discretise(setup, space, history).catch(asFailure);
    if (found instanceof StepFailure) continue;
    if (!best || found.spaceError < best.spaceError) best = found;
    work += space.shape.unknowns * history.mesh.length;
    if (found.spaceError <= allowed || (setup.problem.system && work > MOST_SYSTEM_WORK)) break;
  }
  if (best) return best;
  const detail = `found no space in which ${setup.method.name} can follow the solution; use adapt with radau and its defaults, which adapts its space as it goes`;
  throw new InputError('method', detail);
}

/** Ever finer spaces, each as its edges and its degree. */
function* candidates(
  { problem, settings }: Setup,
  history: SolutionHistory,
  allowed: number,
): Generator<{ edges: number[]; degree: number }> {
  const needed = new Set<number>();
  let first = 2;
  for (const t of askedInstants(settings, history)) {
    for (const [i, profile] of history.at(t).entries()) {
      for (const edge of profile.edges) needed.add(edge);
      const error = (TRUNCATION_SHARE * allowed) / history.weights[i];
      first = Math.max(first, sufficientDegree(profile, error));
    }
  }

  // A front passes each element briefly, and an error in its place never fades.
  const skipped = problem.system ? 1 : 0;
  for (let level = 0; level <= MOST_REFINEMENTS; level++) {
    const briefer = BRIEFER ** (2 ** (level + skipped) - 1);
    const share = level < MOST_REFINEMENTS ? LASTING_SHARE * briefer : 0;
    const lasting = history.unknowns.flatMap((unknown) => unknown.lastingEdges(share));
    const edges = [...new Set([...needed, ...lasting])].sort((a, b) => a - b);
    const least = history.isProved
      ? LEAST_DEGREE
      : Math.min(LEAST_DEGREE, Math.ceil(AMPLE_NODES / edges.length));
    yield { edges, degree: Math.min(Math.max(first, least) + level * DEGREE_STEP, MOST_DEGREE) };
  }
}

/** Like the estimate, a method needs a ramp at any threshold that the solution may rest on. */
function withRamps(setup: Setup, history: SolutionHistory, allowed: number): Setup {
  const initial = stateOf(history.at(0), 0, setup.data.breaks.x);
  const level = RAMP_SHARE * Math.min(1, allowed / history.size);
  const data = softened(
    setup.data,
    level,
    (expression) => stateSampler([expression], history.unknowns.length)(initial)[0],
  );
  return { ...setup, data };
}

/** `discretise` in the space of the user's degree, which has no other to fall back on. */
export async function discretiseFixed(
  setup: Setup,
  space: IntervalSpace,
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
  space: IntervalSpace,
  history: SolutionHistory,
): Promise<Discretisation> {
  const { data, pacer } = setup;
  const solveOn = (mesh: number[]): Promise<KeptSolution> => {
    const step = (j: number): StepCursor => {
      const cursor = new StepCursor(space, [mesh[j], mesh[j + 1]], data.breaks.t);
      cursor.next();
      return cursor;
    };
    const problem = { space, stages: history.stages, mesh, initial: space.initial(), step };
    return KeptSolution.solve(problem, pacer, 'space');
  };
  const { rate } = stiffestMode(space, setup.problem.finalTime);
  const graded = gradedAfterBreaks(setup, history.mesh, 1 / rate);
  const fine = await withShorterSteps(graded, solveOn, { mostSteps: MOST_SPLIT * graded.length });

  const level = space.vector();
  let spaceErrors = history.unknowns.map(() => 0);
  for (const t of askedInstants(setup.settings, history)) {
    const gaps = distances(space.toFunction(fine.at(t, level)), history.at(t));
    spaceErrors = spaceErrors.map((error, i) => Math.max(error, gaps[i].upper));
    if (pacer.due) await pacer.pause('space', t / setup.problem.finalTime);
  }
  const spaceError = Math.max(...spaceErrors.map((error, i) => history.weights[i] * error));
  return { space, fine, spaceErrors, spaceError };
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
