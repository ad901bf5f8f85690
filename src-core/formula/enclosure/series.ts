import { zeros } from '../../numerics/zeros.ts';
import { above, below } from './directed.ts';
import { magnitude, type Interval } from './interval.ts';

/** The most coefficients that a series holds. */
export const MAX_TERMS = 65;

/** Added to every computed coefficient, to cover underflow. */
const UNDERFLOW = 1e-290;

/**
 * Enclosures of the Taylor coefficients of a function, valid at every point of a box. Coefficient
 * k lies in the ball around `centre[k]` that reaches out to the modulus `size[k]`. The size of a
 * product is then the product of the sizes, so balls cost little more than majorants, are never
 * worse, and see cancellation. An infinite size has centre 0.
 */
export class TaylorSeries {
  readonly centre: Float64Array;
  readonly size: Float64Array;
  /** Coefficients above the degree are exactly zero, or not asked for, and are not stored. */
  degree = 0;

  /** The storage holds the centres and then the sizes. */
  constructor(storage = zeros(2 * MAX_TERMS)) {
    this.centre = storage.subarray(0, MAX_TERMS);
    this.size = storage.subarray(MAX_TERMS);
  }

  sizeAt(k: number): number {
    return k <= this.degree ? this.size[k] : 0;
  }

  /** Coefficient 1, as an interval. */
  slope(): Interval {
    if (this.degree === 0) return { lower: 0, upper: 0 };
    const [centre, size] = [this.centre[1], this.size[1]];
    const inner = 2 * Math.abs(centre) - size;
    return centre > 0
      ? { lower: below(inner), upper: size }
      : { lower: -size, upper: above(-inner) };
  }

  set(k: number, centre: number, size: number): void {
    // NaN, from 0·∞ or an undefined value, fails the test.
    const finite = size < Infinity;
    this.centre[k] = finite ? centre : 0;
    this.size[k] = finite ? size : Infinity;
  }

  setInterval(k: number, v: Interval): void {
    this.set(k, v.lower / 2 + v.upper / 2, magnitude(v) * (1 + 4 * Number.EPSILON) + UNDERFLOW);
  }

  /** Coefficients `from` to `order` are unknown. */
  setUnbounded(from: number, order: number): void {
    for (let k = from; k <= order; k++) this.set(k, 0, Infinity);
    this.degree = order;
  }

  /** Copies ±a from coefficient 1 on. */
  copy(a: TaylorSeries, sign: number): void {
    for (let k = 1; k <= a.degree; k++) this.set(k, sign * a.centre[k], a.size[k]);
    this.degree = a.degree;
  }

  /** Coefficient k of a times a positive factor, which may itself be rounded. */
  setMultiple(k: number, a: TaylorSeries, factor: number): void {
    const centre = factor * a.centre[k];
    this.settle(k, centre, Math.abs(centre), factor * a.size[k], 1);
  }

  /** Coefficient k of a ± b. */
  setSum(k: number, a: TaylorSeries, b: TaylorSeries, sign: number): void {
    const left = k <= a.degree ? a.centre[k] : 0;
    const right = k <= b.degree ? sign * b.centre[k] : 0;
    this.settle(k, left + right, Math.abs(left) + Math.abs(right), a.sizeAt(k) + b.sizeAt(k), 2);
  }

  /** scale · Σ aⱼ bₖ₋ⱼ over j ≥ `first`. */
  setProduct(k: number, a: TaylorSeries, b: TaylorSeries, first: number, scale: number): void {
    const from = Math.max(first, k - b.degree);
    const to = Math.min(k, a.degree);
    let centre = 0;
    let moduli = 0;
    let size = 0;
    for (let j = from; j <= to; j++) {
      const term = a.centre[j] * b.centre[k - j];
      centre += term;
      moduli += Math.abs(term);
      size += a.size[j] * b.size[k - j];
    }
    const factor = Math.abs(scale);
    this.settle(k, scale * centre, factor * moduli, factor * size, k + 1);
  }

  /** Coefficient k ≥ 1 of the w with w′ = ±d·u′, which is ±Σ j uⱼ dₖ₋ⱼ / k. */
  setChain(k: number, u: TaylorSeries, d: TaylorSeries, sign: number): void {
    const to = Math.min(k, u.degree);
    let centre = 0;
    let moduli = 0;
    let size = 0;
    for (let j = Math.max(1, k - d.degree); j <= to; j++) {
      const term = j * u.centre[j] * d.centre[k - j];
      centre += term;
      moduli += Math.abs(term);
      size += j * u.size[j] * d.size[k - j];
    }
    const factor = 1 / k;
    this.settle(k, sign * factor * centre, factor * moduli, factor * size, k + 1);
  }

  /**
   * Stores a sum of at most `terms` balls, given the sums of their centres, of the centres' moduli
   * and of their sizes. Radii add, and each of the three sums is off by at most `terms` + 3
   * roundings of `size`; the centre's error counts once in the radius.
   */
  private settle(k: number, centre: number, moduli: number, size: number, terms: number): void {
    const roundOff = (2 * terms + 8) * Number.EPSILON * size + UNDERFLOW;
    this.set(k, centre, Math.abs(centre) + (size - moduli) + roundOff);
  }
}
