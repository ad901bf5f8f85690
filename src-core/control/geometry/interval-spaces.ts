import type { IntervalSolution } from '../../certify/certify.ts';
import { softened } from '../../certify/estimate/softening.ts';
import { stateOf, stateSampler } from '../../certify/estimate/state.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS } from '../../limits.ts';
import { type PiecewisePolynomial, sufficientDegree } from '../../numerics/piecewise-polynomial.ts';
import { unmetHypotheses } from '../../paper/hypotheses.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import { type Problem, unknownsOf } from '../../problem/problem.ts';
import { Grid } from '../../space/interval/grid.ts';
import {
  chebyshevElement,
  legendreElement,
  type ReferenceElement,
} from '../../space/interval/reference-element.ts';
import { type IntervalSpace, SpectralSpace } from '../../space/interval/spectral-space.ts';
import { systemSpace } from '../../space/interval/system-space.ts';
import type { Candidate } from './geometry.ts';

/** A problem on an interval, with what is found from its formulas alone. */
export interface LocatedProblem {
  readonly problem: Problem;
  readonly data: ProblemData;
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
/** The ramps at thresholds are made for this share of the allowed error. */
const RAMP_SHARE = 0.02;

export function spaceOn(
  { problem, data }: LocatedProblem,
  edges: readonly number[],
  element: ReferenceElement,
): IntervalSpace {
  const places = [...problem.points, ...problem.masses].map(({ at }) => at);
  const withPlaces = [...new Set([...edges, ...places])].sort((a, b) => a - b);
  return new SpectralSpace(new Grid(problem, data, withPlaces, element));
}

/** Galerkin's elements of one degree. */
function galerkinSpace(
  located: LocatedProblem,
  edges: readonly number[],
  degree: number,
  weights?: readonly number[],
): IntervalSpace {
  const { problem, data } = located;
  return problem.system
    ? systemSpace(problem, data, edges, degree, weights)
    : spaceOn(located, edges, legendreElement(degree));
}

/**
 * The paper's space, one Chebyshev element, for the paper's problems. Any other has a Galerkin
 * element between each two jumps and point terms.
 */
export function spaceOfDegree(
  located: LocatedProblem,
  degree: number,
  weights?: readonly number[],
): IntervalSpace {
  const { problem, data } = located;
  if (unmetHypotheses(problem).length === 0)
    return spaceOn(located, problem.domain, chebyshevElement(degree));
  const isEdge = (x: number): boolean => problem.domain.includes(x) || !!data.breaks.x.at(x)?.jump;
  const edges = data.breaks.x.partition(...problem.domain).filter(isEdge);
  if (degree > affordableDegree(located, edges)) {
    const detail = `${degree} on ${edges.length - 1} elements is past the limit of ${LIMITS.unknowns} unknowns`;
    throw new InputError('degree', detail);
  }
  return galerkinSpace(located, edges, degree, weights);
}

function affordableDegree({ problem }: LocatedProblem, edges: readonly number[]): number {
  return Math.floor((LIMITS.unknowns - 1) / (edges.length - 1) / unknownsOf(problem).length);
}

export function* spacesFor(
  located: LocatedProblem,
  history: IntervalSolution,
  instants: readonly number[],
  allowed: number,
): Generator<Candidate<PiecewisePolynomial, number>> {
  const stepped = history.isProved ? located : withRamps(located, history, allowed);
  for (const { edges, degree } of candidates(located, history, instants, allowed)) {
    const affordable = affordableDegree(located, edges);
    const space = (): IntervalSpace =>
      galerkinSpace(stepped, edges, Math.max(2, Math.min(degree, affordable)), history.weights);
    yield { space, isAffordable: degree <= affordable };
  }
}

/** Ever finer spaces, each as its edges and its degree. */
function* candidates(
  { problem }: LocatedProblem,
  history: IntervalSolution,
  instants: readonly number[],
  allowed: number,
): Generator<{ edges: number[]; degree: number }> {
  const needed = new Set<number>();
  let first = 2;
  for (const t of instants) {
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
function withRamps(
  located: LocatedProblem,
  history: IntervalSolution,
  allowed: number,
): LocatedProblem {
  const initial = stateOf(history.at(0), 0, located.data.breaks.x);
  const level = RAMP_SHARE * Math.min(1, allowed / history.size);
  const data = softened(
    located.data,
    level,
    (expression) => stateSampler([expression], history.unknowns.length)(initial)[0],
  );
  return { problem: located.problem, data };
}
