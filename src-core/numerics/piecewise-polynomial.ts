import { chebyshevValue, steepness } from './chebyshev.ts';
import { clamp, lastAtMost, sumOfMagnitudes, type Vector } from './vector.ts';

/** A function of x: one Chebyshev series, all of one degree, between each two edges. */
export interface PiecewisePolynomial {
  readonly edges: readonly number[];
  readonly pieces: readonly Vector[];
}

/** One for each unknown. */
export type Profiles = readonly PiecewisePolynomial[];

export interface Bracket {
  readonly lower: number;
  readonly upper: number;
}

export function pieceAt({ edges, pieces }: PiecewisePolynomial, x: number): number {
  return clamp(lastAtMost(edges, x), 0, pieces.length - 1);
}

export function valueAt(p: PiecewisePolynomial, x: number, piece = pieceAt(p, x)): number {
  const [left, right] = [p.edges[piece], p.edges[piece + 1]];
  return chebyshevValue(p.pieces[piece], clamp((x - left - (right - x)) / (right - left), -1, 1));
}

/** An upper bound on |p|, within a small factor. */
export function magnitude({ pieces }: PiecewisePolynomial): number {
  return pieces.reduce((largest, series) => Math.max(largest, sumOfMagnitudes(series)), 0);
}

/** The least degree at which every piece can be cut off with at most this error. */
export function sufficientDegree({ pieces }: PiecewisePolynomial, error: number): number {
  return pieces.reduce((most, series) => {
    let degree = most;
    while (sumOfMagnitudes(series, degree + 1) > error) degree++;
    return degree;
  }, 0);
}

/** The allowance for rounding in `valueAt`: in its sum, and in the position of its argument. */
export function evaluationRounding({ edges, pieces }: PiecewisePolynomial): number {
  return pieces.reduce((largest, series, i) => {
    const reach = Math.max(Math.abs(edges[i]), Math.abs(edges[i + 1])) / (edges[i + 1] - edges[i]);
    const scale = series.length * sumOfMagnitudes(series) + 4 * reach * steepness(series);
    return Math.max(largest, 4 * Number.EPSILON * scale);
  }, 0);
}
