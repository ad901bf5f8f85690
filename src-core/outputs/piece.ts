import { SUM_ROUNDING, TERM_ROUNDING } from '../certify/models/rounding.ts';
import { sumUp } from '../formula/enclosure/directed.ts';
import { hull, type Interval, widened } from '../formula/enclosure/interval.ts';
import {
  chebyshevExtrema,
  chebyshevTransform,
  chebyshevValue,
  steepness,
} from '../numerics/chebyshev.ts';
import { multiply } from '../numerics/matrix.ts';
import { clamp, sumOfMagnitudes, type Vector } from '../numerics/vector.ts';
import { mapped, zeros } from '../numerics/zeros.ts';

/**
 * A function that is within `radius` of a polynomial, on [left, right] and over a span of time:
 * §1 of docs/outputs.md. Row i is the Chebyshev series in x that multiplies Tᵢ in time, so an
 * instant needs one row.
 */
export interface Piece {
  readonly left: number;
  readonly right: number;
  readonly rows: readonly Vector[];
  readonly radius: number;
}

/** Bounds the Lebesgue constant of so many Chebyshev extrema. Up to 27 share one allowance. */
export function lebesgue(points: number): number {
  return Math.max(3.1, 1 + (2 / Math.PI) * Math.log(points));
}

/** `SUM_ROUNDING`, for a sum that may have more than the 30 terms that it allows for. */
export function sumRounding(terms: number): number {
  return SUM_ROUNDING * Math.max(1, terms / 30);
}

export function around(centre: number, radius: number): Interval {
  return widened({ lower: centre, upper: centre }, radius);
}

export function negated({ lower, upper }: Interval): Interval {
  return { lower: -upper, upper: -lower };
}

export interface Intersection extends Interval {
  /** The enclosures had nothing in common, so one of them is false. This is then their hull. */
  readonly isContradictory?: boolean;
}

/** What is common to several enclosures of one number. */
export function intersection(intervals: readonly Intersection[]): Intersection {
  const lower = Math.max(...intervals.map((each) => each.lower));
  const upper = Math.min(...intervals.map((each) => each.upper));
  const isContradictory = lower > upper || intervals.some((each) => each.isContradictory);
  return { ...(lower <= upper ? { lower, upper } : hull(intervals)), isContradictory };
}

export function midpointAndRadius({ lower, upper }: Interval): [midpoint: number, radius: number] {
  const midpoint = lower / 2 + upper / 2;
  if (!Number.isFinite(midpoint)) return [0, Infinity];
  return [midpoint, Math.max(sumUp(upper, -midpoint), sumUp(midpoint, -lower))];
}

export function flatPiece(left: number, right: number, range: Interval): Piece {
  const [midpoint, radius] = midpointAndRadius(range);
  return { left, right, rows: [zeros(1).fill(midpoint)], radius };
}

/** Bounds how far the polynomial moves in time from its first row. */
export function variation({ rows }: Piece): number {
  let total = 0;
  for (let i = 1; i < rows.length; i++) total += sumOfMagnitudes(rows[i]);
  return total;
}

export function rangeOf(piece: Piece): Interval {
  const [centre] = piece.rows;
  return around(centre[0], sumOfMagnitudes(centre, 1) + variation(piece) + piece.radius);
}

/** The allowance for evaluating a series at a point of [−1, 1] that is itself rounded. */
export function valueRounding(series: Vector): number {
  return TERM_ROUNDING * (series.length * sumOfMagnitudes(series) + steepness(series));
}

/** The allowance for `interpolate`, when the samples are off by at most `error`. */
export function interpolationRounding(series: Vector, error: number): number {
  return lebesgue(series.length) * error + TERM_ROUNDING * series.length * sumOfMagnitudes(series);
}

/** The series that takes these values at the extrema of a Chebyshev polynomial. */
export function interpolate(samples: Vector): Vector {
  const series = zeros(samples.length);
  multiply(chebyshevTransform(samples.length - 1), samples, 0, series, 0);
  return series;
}

/** The place of a point in [left, right], from −1 to 1. */
export function scaled(point: number, left: number, right: number): number {
  return clamp((point - left - (right - point)) / (right - left), -1, 1);
}

/** The Chebyshev extrema of the part [from, to] of [left, right], on the scale of the whole. */
export function pointsOfPart(
  degree: number,
  [from, to]: readonly [number, number],
  [left, right]: readonly [number, number],
): Vector {
  const [first, last] = [scaled(from, left, right), scaled(to, left, right)];
  return mapped(chebyshevExtrema(degree), (point) => (first + last + point * (last - first)) / 2);
}

/** The same function on a part of the piece. */
export function restrict(piece: Piece, from: number, to: number): Piece {
  if (from === piece.left && to === piece.right) return piece;
  let { radius } = piece;
  const rows = piece.rows.map((row) => {
    if (row.length === 1) return row;
    const points = pointsOfPart(row.length - 1, [from, to], [piece.left, piece.right]);
    const series = interpolate(mapped(points, (point) => chebyshevValue(row, point)));
    radius += interpolationRounding(series, valueRounding(row));
    return series;
  });
  return { left: from, right: to, rows, radius };
}

/** The same function, with an edge at each of the places. */
export function cut(pieces: readonly Piece[], places: readonly number[]): Piece[] {
  return pieces.flatMap((piece) => {
    const inner = places.filter((x) => piece.left < x && x < piece.right).sort((a, b) => a - b);
    const edges = [...new Set([piece.left, ...inner, piece.right])];
    return edges.slice(1).map((right, i) => restrict(piece, edges[i], right));
  });
}

/** Encloses the function at every point of a short interval, or at the piece's nearest end. */
export function valueOn({ left, right, rows, radius }: Piece, place: Interval): Interval {
  const point = scaled(place.lower, left, right);
  const reach = Math.min(2, (2 * (place.upper - place.lower)) / (right - left));
  let margin = radius;
  rows.forEach((row, i) => {
    margin += valueRounding(row) + reach * steepness(row);
    if (i > 0) margin += Math.abs(chebyshevValue(row, point));
  });
  return around(chebyshevValue(rows[0], point), margin);
}

export function meets(on: Pick<Piece, 'left' | 'right'>, { lower, upper }: Interval): boolean {
  return on.left <= upper && lower <= on.right;
}

/** Markov's inequality: the steepest that a polynomial of size one can be on an interval. */
export function markov(degree: number, width: number): number {
  return (2 * degree * degree) / width;
}

/** The slope of a function that is itself a polynomial of the piece's degree. */
export function differentiate({ left, right, rows, radius }: Piece): Piece {
  const scale = 2 / (right - left);
  let rounding = 0;
  const slopes = rows.map((row) => {
    const slope = zeros(row.length + 1);
    for (let k = row.length - 1; k > 0; k--) slope[k - 1] = slope[k + 1] + 2 * k * scale * row[k];
    slope[0] /= 2;
    rounding += sumRounding(row.length) * scale * steepness(row);
    return slope.subarray(0, row.length);
  });
  const steepest = markov(rows[0].length - 1, right - left);
  return { left, right, rows: slopes, radius: steepest * radius + rounding };
}
