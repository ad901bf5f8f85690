import type { Stepper } from '../../methods/method.ts';
import { gaussRule, legendreValues } from '../../numerics/legendre.ts';
import { memoize } from '../../numerics/memoize.ts';
import {
  magnitude,
  type PiecewisePolynomial,
  type Profiles,
} from '../../numerics/piecewise-polynomial.ts';
import { lastAtMost, mix, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import type { SystemSpace } from '../../space/interval/system-space.ts';

/** Row k takes the values at degree + 1 Gauss points to the k-th Legendre coefficient. */
const legendreTransform = memoize((degree): Vector[] => {
  const { nodes, weights } = gaussRule(degree + 1);
  const values = Array.from(nodes, (node) => legendreValues(degree, node));
  return values.map((_, k) => weights.map((weight, q) => (k + 0.5) * weight * values[q][k]));
});

/** About what the objects of one unknown take, beside its numbers. */
const BYTES_PER_UNKNOWN = 600;

/** A solution over one step: Legendre series in t of Chebyshev series in x, kept in one array. */
export class Slab {
  readonly elements: number;
  private readonly edges: readonly number[];
  /** The number of terms of a series in x, and in t. */
  private readonly width: number;
  private readonly depth: number;
  /** By unknown, then by degree in t, then by element. */
  private readonly series: Vector;

  /** The step that the stepper has just taken. */
  constructor(
    space: SystemSpace,
    stepper: Stepper,
    readonly start: number,
    readonly end: number,
  ) {
    const { nodes } = gaussRule(stepper.degree + 1);
    const samples = Array.from(nodes, (node) =>
      stepper.interpolate((node + 1) / 2, space.vector()),
    );
    const terms = legendreTransform(stepper.degree).map((row) =>
      space.toFunction(mix(space.vector(), row, samples)),
    );
    this.edges = terms[0][0].edges;
    this.elements = this.edges.length - 1;
    this.width = space.shape.degree + 1;
    this.depth = terms.length;
    this.series = new Float64Array(terms[0].length * this.depth * this.elements * this.width);
    terms.forEach((profiles, k) =>
      profiles.forEach(({ pieces }, unknown) =>
        pieces.forEach((piece, e) => this.series.set(piece, this.offset(unknown, k, e))),
      ),
    );
  }

  get unknowns(): number {
    return this.series.length / this.offset(1, 0, 0);
  }

  /** In t. */
  get degree(): number {
    return this.depth - 1;
  }

  get bytes(): number {
    return this.series.byteLength + BYTES_PER_UNKNOWN * this.unknowns;
  }

  at(t: number): Profiles {
    const { start, end, degree } = this;
    const weights = legendreValues(degree, (t - start - (end - t)) / (end - start));
    return Array.from({ length: this.unknowns }, (_, unknown) => {
      const terms = Array.from(weights, (_, k) => this.term(unknown, k));
      return this.profileOf(mix(new Float64Array(terms[0].length), weights, terms));
    });
  }

  /** The Legendre coefficients in t of one unknown. */
  coefficients(unknown: number): PiecewisePolynomial[] {
    return Array.from({ length: this.depth }, (_, k) => this.profileOf(this.term(unknown, k)));
  }

  /** A measure of how fast an unknown changes, at a time that is scaled to [−1, 1]. */
  speed(unknown: number, at: number): number {
    const values = legendreValues(this.degree, at);
    const slopes = new Float64Array(this.depth);
    for (let k = 1; k < this.depth; k++)
      slopes[k] = (slopes[k - 2] ?? 0) + (2 * k - 1) * values[k - 1];
    const terms = Array.from(slopes, (_, k) => this.term(unknown, k));
    return magnitude(this.profileOf(mix(new Float64Array(terms[0].length), slopes, terms)));
  }

  /** For each element, a bound on the k-th coefficient in t. By default it is the last. */
  sizes(unknown: number, k = this.degree): number[] {
    return Array.from({ length: this.elements }, (_, e) =>
      sumOfMagnitudes(this.series, this.offset(unknown, k, e), this.offset(unknown, k, e + 1)),
    );
  }

  private offset(unknown: number, k: number, element: number): number {
    return ((unknown * this.depth + k) * this.elements + element) * this.width;
  }

  private term(unknown: number, k: number): Vector {
    return this.series.subarray(this.offset(unknown, k, 0), this.offset(unknown, k + 1, 0));
  }

  private profileOf(series: Vector): PiecewisePolynomial {
    const { edges, elements, width } = this;
    const piece = (_: unknown, e: number): Vector => series.subarray(e * width, (e + 1) * width);
    return { edges, pieces: Array.from({ length: elements }, piece) };
  }
}

/** The slabs of one run, from 0 on. */
export class Slabs {
  readonly list: Slab[] = [];
  bytes = 0;
  private readonly starts: number[] = [];

  get end(): number {
    return this.list.at(-1)?.end ?? 0;
  }

  add(slab: Slab): void {
    this.list.push(slab);
    this.starts.push(slab.start);
    this.bytes += slab.bytes;
  }

  /** The slab that t lies in or ends. */
  covering(t: number): Slab {
    const j = lastAtMost(this.starts, t);
    return this.list[j > 0 && this.starts[j] === t ? j - 1 : j];
  }

  at(t: number): Profiles {
    return this.covering(t).at(t);
  }
}
