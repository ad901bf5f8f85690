import { chebyshevExtrema, chebyshevTransform } from './chebyshev.ts';
import { MaximumSearch } from './maximum-search.ts';
import { memoize } from './memoize.ts';
import { ParityTransform } from './parity-transform.ts';
import {
  type Bracket,
  pieceAt,
  type PiecewisePolynomial,
  valueAt,
} from './piecewise-polynomial.ts';
import { combine, largestMagnitude, type Vector } from './vector.ts';
import { zeros } from './zeros.ts';

const DISTANCE_SLACK = 1e-5;

const chebyshevGrid = memoize((degree) => ({
  angles: chebyshevExtrema(degree).map(Math.acos),
  transform: new ParityTransform(chebyshevTransform(degree)),
}));

/** Holds profiles from two meshes as vectors of one kind, which can be combined and measured. */
export interface CommonGrid<Profile> {
  /** The length of a vector. */
  readonly size: number;
  /** Whether a profile is on the second mesh. */
  suits(p: Profile): boolean;
  sample(p: Profile, out?: Vector): Vector;
  /** A quick upper bound on the `norm`. */
  bound(values: Vector): number;
  /** Brackets the largest magnitude, to a relative `slack` if that is above `enough`. */
  norm(values: Vector, slack: number, enough?: number): Bracket;
}

/** The edges of two piecewise polynomials together, with enough points between them to hold both. */
export class Overlay implements CommonGrid<PiecewisePolynomial> {
  /** The number of points. */
  readonly size: number;
  /** No polynomial exceeds its largest value at the points by more than this factor. */
  readonly lebesgue: number;
  private readonly edges: Vector;
  private readonly degree: number;
  private readonly series: Vector;

  constructor(
    p: PiecewisePolynomial,
    private readonly q: PiecewisePolynomial,
  ) {
    this.edges = Float64Array.from(new Set([...p.edges, ...q.edges])).sort();
    this.degree = Math.max(p.pieces[0].length, q.pieces[0].length, 2) - 1;
    this.size = (this.edges.length - 1) * (this.degree + 1);
    this.lebesgue = 1 + (2 / Math.PI) * Math.log(this.degree + 1);
    this.series = zeros(this.degree + 1);
  }

  suits({ edges, pieces }: PiecewisePolynomial): boolean {
    const { q } = this;
    return (
      pieces[0].length === q.pieces[0].length &&
      edges.length === q.edges.length &&
      (edges === q.edges || edges.every((edge, i) => edge === q.edges[i]))
    );
  }

  sample(p: PiecewisePolynomial, out: Vector = zeros(this.size)): Vector {
    const { edges } = this;
    const points = chebyshevExtrema(this.degree);
    for (let cell = 0, at = 0; cell + 1 < edges.length; cell++) {
      const left = edges[cell];
      const half = (edges[cell + 1] - left) / 2;
      const piece = pieceAt(p, left);
      for (let i = 0; i < points.length; i++)
        out[at++] = valueAt(p, left + half * (points[i] + 1), piece);
    }
    return out;
  }

  bound(values: Vector): number {
    return this.lebesgue * largestMagnitude(values);
  }

  /** Brackets the maximum over the whole interval of the function with these samples. */
  norm(values: Vector, slack: number): Bracket {
    const { series } = this;
    const largest = largestMagnitude(values);
    if (!Number.isFinite(largest)) return { lower: 0, upper: Infinity };
    const { angles, transform } = chebyshevGrid(this.degree);
    const search = new MaximumSearch(slack);
    search.reset(largest);
    for (let at = 0; at < values.length; at += series.length) {
      if (this.lebesgue * largestMagnitude(values, at, at + series.length) <= largest) continue;
      transform.apply(values, at, series);
      search.scan(series, angles, values, at);
    }
    return { lower: search.lower, upper: search.upper };
  }
}

/** max |p|, from below and closely. */
export function maximum(p: PiecewisePolynomial): number {
  const ends = [p.edges[0], p.edges[p.edges.length - 1]];
  return distance(p, { edges: ends, pieces: [Float64Array.of(0)] }).lower;
}

/** Brackets max |p − q| over the whole interval, apart from `evaluationRounding`. */
export function distance(p: PiecewisePolynomial, q: PiecewisePolynomial): Bracket {
  const overlay = new Overlay(p, q);
  const values = overlay.sample(p);
  return overlay.norm(combine(values, 1, values, -1, overlay.sample(q)), DISTANCE_SLACK);
}

/** The `distance` of each function in one list from its counterpart in another. */
export function distances(
  first: readonly PiecewisePolynomial[],
  second: readonly PiecewisePolynomial[],
): Bracket[] {
  return first.map((p, i) => distance(p, second[i]));
}
