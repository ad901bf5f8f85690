import { evaluate } from '../../formula/evaluate.ts';
import { compileSampler, type Sampler } from '../../formula/sampler.ts';
import { pieceAt, type PiecewisePolynomial, valueAt } from '../../numerics/piecewise-polynomial.ts';
import { clamp, dot, lastAtMost, sum, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Condition, Datum, ProblemData } from '../../problem/breaks.ts';
import { notFinite } from '../../problem/checks.ts';
import { type Problem, RADIAL_POWER } from '../../problem/problem.ts';
import { isPole } from '../poles.ts';
import { centreElement, type ReferenceElement } from './reference-element.ts';

/** How far a sample moves, relative to its element or to T, off a removable singularity. */
const NUDGE = 1e-9;
/** As a share of T, a time at which no coefficient is likely to vanish or to switch. */
const ORDINARY_TIME = (Math.sqrt(5) - 1) / 2;

/** A condition at an end or at a point term, with its place in the grid. */
export interface Site extends Condition {
  readonly vertex: number;
  readonly node: number;
  /** xᵐ, through which its flux passes. */
  readonly area: number;
  readonly isFixed: boolean;
}

/**
 * The nodes of a row of elements, and the problem's data on them. Neighbouring elements share a
 * node, but each has its own copy among the `points`, so data there can take their limit from inside.
 */
export class Grid {
  readonly elements: number;
  readonly degree: number;
  /** The number of nodes. On a ring the last repeats the first, and is not among the `unknowns`. */
  readonly size: number;
  readonly unknowns: number;
  readonly isRing: boolean;
  readonly references: readonly ReferenceElement[];
  readonly positions: Vector;
  readonly sites: readonly Site[];
  /** At each point, the part of xᵐ that its reference element's weights do not hold. */
  readonly metric: Vector;
  /** The weight of each point in ∫ … xᵐ dx. */
  readonly volumes: Vector;
  readonly ordinaryTime: number;
  readonly points: Vector;
  private readonly samplers = new Map<Datum, Sampler>();

  /** Each point term and point mass must be on one of the edges. */
  constructor(
    readonly problem: Problem,
    readonly data: ProblemData,
    readonly edges: readonly number[],
    reference: ReferenceElement,
  ) {
    const degree = (this.degree = reference.degree);
    const m = RADIAL_POWER[problem.symmetry];
    this.elements = edges.length - 1;
    this.size = this.elements * degree + 1;
    this.isRing = problem.boundary.left.type === 'periodic';
    this.unknowns = this.isRing ? this.size - 1 : this.size;
    this.ordinaryTime = ORDINARY_TIME * problem.finalTime;
    this.references = edges
      .slice(0, -1)
      .map((left) => (m > 0 && left === 0 ? centreElement(degree, m) : reference));
    this.sites = data.conditions.map((condition) => this.siteOf(condition));

    this.positions = zeros(this.size);
    this.points = zeros(this.elements * (degree + 1));
    this.metric = this.byPoint();
    this.volumes = this.byPoint();
    this.references.forEach(({ nodes, weights, power }, e) => {
      const half = this.width(e) / 2;
      const [from, to] = data.breaks.x.inside(edges[e], edges[e + 1]);
      for (let i = 0, at = e * (degree + 1); i <= degree; i++, at++) {
        const x = i === degree ? edges[e + 1] : edges[e] + half * (nodes[i] + 1);
        this.positions[e * degree + i] = x;
        this.points[at] = clamp(x, from, to);
        this.metric[at] = power > 0 ? half ** m : x ** m;
        this.volumes[at] = half * weights[i] * this.metric[at];
      }
    });
  }

  siteOf(condition: Condition): Site {
    const vertex = lastAtMost(this.edges, condition.at);
    const area = condition.at ** RADIAL_POWER[this.problem.symmetry];
    const isFixed = condition.type === 'dirichlet';
    return { ...condition, vertex, node: vertex * this.degree, area, isFixed };
  }

  /** The point just to the right of a vertex, or the last one. */
  pointAt(vertex: number): number {
    return Math.min(vertex * (this.degree + 1), this.points.length - 1);
  }

  width(element: number): number {
    return this.edges[element + 1] - this.edges[element];
  }

  /** A new vector with an entry for each point. */
  byPoint(): Vector {
    return zeros(this.points.length);
  }

  /** Adds up, at each node, the values of its points. */
  gather(values: Vector, out: Vector): void {
    const { degree, size } = this;
    out[0] = 0;
    for (let e = 0, at = 0; e < this.elements; e++, at += degree + 1) {
      out[e * degree] += values[at];
      for (let i = 1; i <= degree; i++) out[e * degree + i] = values[at + i];
    }
    if (this.isRing) out[0] = out[size - 1] += out[0];
  }

  /** Takes, at each node, the mean of the values of its points by their `mass`. */
  average(values: Vector, mass: Vector, out: Vector): void {
    const { degree, size } = this;
    const mean = (before: number, after: number): number =>
      values[before] +
      (mass[after] / (mass[before] + mass[after])) * (values[after] - values[before]);
    out[0] = values[0];
    for (let e = 0, at = 0; e < this.elements; e++, at += degree + 1) {
      if (e > 0) out[e * degree] = mean(at - 1, at);
      for (let i = 1; i <= degree; i++) out[e * degree + i] = values[at + i];
    }
    if (this.isRing) out[0] = out[size - 1] = mean(values.length - 1, 0);
  }

  /** Writes a formula's values at the points. */
  sample(datum: Datum, t: number, values: Vector): Vector {
    let sampler = this.samplers.get(datum);
    if (!sampler) this.samplers.set(datum, (sampler = this.compile(datum)));
    sampler(t, values);
    return values;
  }

  /** A function's values at the points. Where it jumps at an edge, each element has its own side. */
  interpolate(profile: PiecewisePolynomial, values: Vector): Vector {
    const { points, edges, degree } = this;
    for (let at = 0; at < points.length; at++) {
      const right = edges[Math.floor(at / (degree + 1)) + 1];
      const piece = pieceAt(profile, points[at]);
      const isPast = piece > 0 && profile.edges[piece] >= right;
      values[at] = valueAt(profile, points[at], isPast ? piece - 1 : piece);
    }
    return values;
  }

  /** A formula's value at a point, or its limit there, as in sin(t)/t. */
  valueAt({ field, formula }: Datum, t: number, point = 0): number {
    const x = this.points[point];
    const value = evaluate(formula, x, t);
    if (Number.isFinite(value)) return value;
    const element = Math.floor(point / (this.degree + 1));
    const inwards = (at: number, from: number, length: number): number =>
      at + (at > from + length / 2 ? -NUDGE : NUDGE) * length;
    const nearby = evaluate(
      formula,
      inwards(x, this.edges[element], this.width(element)),
      inwards(t, 0, this.problem.finalTime),
    );
    if (Number.isFinite(nearby)) return nearby;
    throw notFinite(formula, field, x, t);
  }

  /** Whether a formula has a pole just before (−1) or just after (1) the time t. */
  hasPoleAt({ formula, breaks }: Datum, t: number, side: -1 | 1): boolean {
    const found = breaks.t.at(t);
    if (!found?.jump) return false;
    const points = formula.uses.x ? this.points : this.points.subarray(0, 1);
    const sizeAt = (time: number): number =>
      points.reduce((most, x) => Math.max(most, Math.abs(evaluate(formula, x, time)) || 0), 0);
    return isPole(sizeAt, found, side * this.problem.finalTime);
  }

  /**
   * At an edge where a formula is singular, its value is extrapolated from within the element. That
   * is the limit of (1 − cos x)/x² with all its digits, and an open quadrature rule for 1/√x.
   */
  private compile(datum: Datum): Sampler {
    const sample = compileSampler(datum.formula, this.points);
    const n = this.degree + 1;
    const singular = this.references.flatMap(({ toEnds }, e) =>
      [0, 1]
        .filter((side) => this.degree > 1 && this.isSingular(datum, e, side))
        .map((side) => ({ point: e * n + side * (n - 1), first: e * n + 1, from: toEnds[side] })),
    );
    return (t, values) => {
      sample(t, values);
      for (const { point } of singular) values[point] = 0;
      if (!Number.isFinite(sum(values))) {
        for (let i = 0; i < values.length; i++) {
          if (!Number.isFinite(values[i])) values[i] = this.valueAt(datum, t, i);
        }
      }
      for (const { point, first, from } of singular) {
        values[point] = dot(from, values.subarray(first));
      }
    };
  }

  private isSingular({ formula, breaks }: Datum, element: number, side: number): boolean {
    const found = breaks.x.at(this.edges[element + side]);
    if (!found) return false;
    const sizeAt = (x: number): number => Math.abs(evaluate(formula, x, this.ordinaryTime));
    const reach = (1 - 2 * side) * this.width(element);
    return !Number.isFinite(sizeAt(found.at)) || isPole(sizeAt, found, reach);
  }
}
