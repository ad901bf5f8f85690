import { evaluate } from '../../formula/evaluate.ts';
import { compileSampler, type Sampler } from '../../formula/sampler.ts';
import { clamp, sum, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Datum, ProblemData } from '../../problem/breaks.ts';
import { notFinite } from '../../problem/checks.ts';
import type { Problem } from '../../problem/problem.ts';
import type { ReferenceElement } from './reference-element.ts';

/** How far a sample moves, relative to its element or to T, off a removable singularity. */
const NUDGE = 1e-9;

/** The nodes of a row of elements, and the problem's data on them. */
export class Grid {
  readonly elements: number;
  /** The number of nodes; neighbouring elements share one. */
  readonly size: number;
  readonly positions: Vector;
  /** The quadrature weight of each node: the diagonal mass matrix. */
  readonly weights: Vector;
  /** Each element's own copy of its nodes, kept off the breaks at its edges. */
  private readonly points: Vector;

  constructor(
    readonly problem: Problem,
    readonly data: ProblemData,
    readonly edges: readonly number[],
    readonly reference: ReferenceElement,
  ) {
    const { degree, nodes, weights } = reference;
    this.elements = edges.length - 1;
    this.size = this.elements * degree + 1;
    this.positions = zeros(this.size);
    this.weights = zeros(this.size);
    this.points = zeros(this.elements * (degree + 1));
    for (let e = 0; e < this.elements; e++) {
      const half = this.width(e) / 2;
      const [from, to] = data.breaks.x.inside(edges[e], edges[e + 1]);
      for (let i = 0; i <= degree; i++) {
        const x = i === degree ? edges[e + 1] : edges[e] + half * (nodes[i] + 1);
        this.positions[e * degree + i] = x;
        this.weights[e * degree + i] += half * weights[i];
        this.points[e * (degree + 1) + i] = clamp(x, from, to);
      }
    }
  }

  width(element: number): number {
    return this.edges[element + 1] - this.edges[element];
  }

  /** A formula in x, element after element, with two values at each inner edge. */
  byElement(datum: Datum): Vector {
    const values = zeros(this.points.length);
    this.elementSampler(datum)(0, values);
    return values;
  }

  /** Samples a formula at the nodes. At an inner edge its two limits are averaged by weight. */
  sampler(datum: Datum): Sampler {
    const sample = this.elementSampler(datum);
    const values = zeros(this.points.length);
    const { degree } = this.reference;
    return (t, out) => {
      sample(t, values);
      out[0] = values[0];
      for (let e = 0, at = 0; e < this.elements; e++, at += degree + 1) {
        if (e > 0) {
          const share = this.width(e) / (this.width(e - 1) + this.width(e));
          out[e * degree] += share * (values[at] - values[at - 1]);
        }
        for (let i = 1; i <= degree; i++) out[e * degree + i] = values[at + i];
      }
    };
  }

  /** A formula's value at the given point of an element, or its limit there, as in sin(x)/x. */
  valueAt({ field, formula }: Datum, point: number, t: number): number {
    const x = this.points[point];
    const value = evaluate(formula, x, t);
    if (Number.isFinite(value)) return value;
    const element = Math.floor(point / (this.reference.degree + 1));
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

  private elementSampler(datum: Datum): Sampler {
    const sample = compileSampler(datum.formula, this.points);
    return (t, values) => {
      sample(t, values);
      if (Number.isFinite(sum(values))) return;
      for (let i = 0; i < values.length; i++) values[i] = this.valueAt(datum, i, t);
    };
  }
}
