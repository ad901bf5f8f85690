import { chebyshevExtrema, chebyshevValue, steepness } from '../../numerics/chebyshev.ts';
import { lastAtMost, sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { mapped } from '../../numerics/zeros.ts';
import type { BoundaryCondition, Problem } from '../../problem/problem.ts';
import type { Profile } from '../companion/profile.ts';
import { vertexBalance } from '../companion/slab.ts';
import { addValueSeries, DEGREE } from '../models/basis.ts';
import { applyTo, sizesOn } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from '../models/rounding.ts';
import type { Support } from './interval-load.ts';
import { notch } from './notch.ts';

/** A function 0 < w ≤ 1 that is proved to have 𝓛w ≥ γw: §4.1 of the proof. */
export interface Shape {
  readonly gamma: number;
  /** w ≥ least[i] between edges[i] and edges[i + 1]. */
  readonly edges: readonly number[];
  readonly least: readonly number[];
  /** Each end's condition applied to w, which is at least this and never negative. */
  readonly atEnds: readonly [number, number];
}

/** How a candidate fares on one element. */
export interface ElementCheck {
  /** 𝓛w ≥ (γ − shortfall)·w there. It is Infinity if w is not shown to be positive. */
  readonly shortfall: number;
  /** Whether round-off causes most of the shortfall, so that halving the element is no use. */
  readonly isRoundOff: boolean;
}

/** Each element is sampled at this many intervals, equal in angle, to enclose w. */
const INTERVALS = 32;

/** w = 1, which serves if no Robin coefficient is negative. */
export function flatShape({ domain, boundary }: Problem, minReaction: number): Shape {
  const atEnds = [valueAtEnd(boundary.left), valueAtEnd(boundary.right)] as const;
  return { gamma: minReaction, edges: domain, least: [1], atEnds };
}

/** A lower bound on w over an interval. A neighbour on each side covers the rounding of edges. */
export function leastOn({ edges, least }: Shape, { left, right }: Support): number {
  const last = Math.min(lastAtMost(edges, right) + 1, least.length - 1);
  let lowest = Infinity;
  for (let i = Math.max(lastAtMost(edges, left) - 1, 0); i <= last; i++)
    lowest = Math.min(lowest, least[i]);
  return lowest;
}

/** The data with which v must meet an end's condition, so that 1 + v does not fall short there. */
export function endData({ alpha }: BoundaryCondition): number {
  return Math.max(0, -alpha);
}

/**
 * Proves what it can of w = 1 + v, for any v at all that vanishes at Dirichlet ends. Where 𝓛w ≥ γw
 * falls short by δw, the shape gets γ − δ: a poor candidate gives a loose bound, not a false one.
 */
export function verifyShape(
  model: ModelledProblem,
  minReaction: number,
  v: Profile,
  gamma: number,
): { shape: Shape; checks: ElementCheck[] } {
  const { pieces } = v.toFunction();
  const parts = v.elements.map((element, e) => {
    const { operator } = element;
    const sizes = sizesOn([v.values], e * DEGREE);
    const { depth, spread } = notch(element, Infinity);
    const pointRounding = applyTo(operator.pointRounding, sizes) + kinks(model, v, e);
    const pointTruncation = applyTo(operator.pointTruncation, sizes);

    const chi = times(operator.correction, sizes.slope);
    const dip = times(pointRounding + pointTruncation, depth);
    const { least, most } = enclose(pieces[e], chi + dip + SUM_ROUNDING * (1 + sizes.value));

    const image = operator.apply(v.values, e * DEGREE);
    addValueSeries(v.values, e * DEGREE, -gamma, image);
    const truncation =
      sumOfMagnitudes(image, 1) +
      applyTo(operator.truncation, sizes) +
      times(pointTruncation, spread);
    const rounding =
      applyTo(operator.rounding, sizes) +
      times(pointRounding, spread) +
      TERM_ROUNDING * Math.abs(minReaction) +
      Math.abs(gamma) * (chi + dip + SUM_ROUNDING * (1 + sizes.value));
    const surplus = minReaction - gamma + image[0] - truncation - rounding;
    const lowest = Math.min(...least);
    const isValid = lowest > 0 && most < Infinity && !Number.isNaN(surplus);
    const shortfall = isValid ? Math.max(0, -surplus) / lowest : Infinity;
    return { least, most, shortfall, isRoundOff: isValid && rounding > truncation };
  });

  const largest = parts.reduce((all, { most }) => Math.max(all, most), 1);
  const { left, right } = model.problem.boundary;
  const nodes = Array.from(chebyshevExtrema(INTERVALS).subarray(0, -1));
  const shape: Shape = {
    gamma: gamma - parts.reduce((all, { shortfall }) => Math.max(all, shortfall), 0),
    edges: [
      ...v.elements.flatMap(({ left, width }) => nodes.map((x) => left + (width * (x + 1)) / 2)),
      model.problem.domain[1],
    ],
    least: parts.flatMap(({ least }) => least.map((value) => value / largest)),
    atEnds: [valueAtEnd(left) / largest, valueAtEnd(right) / largest],
  };
  return { shape, checks: parts };
}

function valueAtEnd({ type, alpha }: BoundaryCondition): number {
  return type === 'dirichlet' ? 1 : Math.max(0, alpha);
}

/** The jump in v's flux at an element's left edge, and the defect at a flux end that it has. */
function kinks(model: ModelledProblem, { elements, values }: Profile, e: number): number {
  const atVertex = (vertex: number, end?: BoundaryCondition): number => {
    if (end?.type === 'dirichlet') return values[vertex * DEGREE] === 0 ? 0 : Infinity;
    const data = end ? endData(end) : 0;
    const robin = Math.abs((end?.alpha ?? 0) * values[vertex * DEGREE]);
    const defect = Math.abs(vertexBalance(model, elements, values, vertex) - data);
    return defect + TERM_ROUNDING * (robin + data);
  };
  const { left, right } = model.problem.boundary;
  const atLeft = atVertex(e, e === 0 ? left : undefined);
  return e === elements.length - 1 ? atLeft + atVertex(e + 1, right) : atLeft;
}

/** Encloses 1 + a Chebyshev series, which strays from its chords in angle by h²/8 · Σk²|c_k|. */
function enclose(series: Vector, margin: number): { least: number[]; most: number } {
  const sag = ((Math.PI / INTERVALS) ** 2 / 8) * steepness(series) + margin;
  const values = mapped(chebyshevExtrema(INTERVALS), (x) => 1 + chebyshevValue(series, x));
  return {
    least: Array.from(values.subarray(1), (value, i) => Math.min(value, values[i]) - sag),
    most: Math.max(...values) + sag,
  };
}
