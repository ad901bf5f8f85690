import {
  powerDown,
  powerUp,
  productDown,
  productUp,
  quotientDown,
  quotientUp,
  sumDown,
  sumUp,
} from './directed.ts';

/**
 * A closed set of reals. `lower` is never +∞ and `upper` never −∞. Both are NaN where a value is
 * undefined; the operations expect defined operands, and write to `out`, which may be one of them.
 */
export interface Interval {
  lower: number;
  upper: number;
}

export const UNKNOWN: Readonly<Interval> = { lower: -Infinity, upper: Infinity };

/** Covers the rounding of the sums and products of positive terms that make up a radius. */
const SAFETY = 1 + 1e-10;

export function assign(out: Interval, lower: number, upper: number): void {
  out.lower = lower;
  out.upper = upper;
}

export function isUndefined(v: Interval): boolean {
  return Number.isNaN(v.lower);
}

export function isBounded(v: Interval): boolean {
  return v.lower > -Infinity && v.upper < Infinity;
}

export function isZero(v: Interval): boolean {
  return v.lower === 0 && v.upper === 0;
}

/** The largest |v|. */
export function magnitude(v: Interval): number {
  return Math.max(-v.lower, v.upper) + 0;
}

/** The smallest |v|. */
export function mignitude(v: Interval): number {
  return Math.max(v.lower, -v.upper, 0);
}

export function add(out: Interval, a: Interval, b: Interval): void {
  assign(out, sumDown(a.lower, b.lower), sumUp(a.upper, b.upper));
}

export function subtract(out: Interval, a: Interval, b: Interval): void {
  assign(out, sumDown(a.lower, -b.upper), sumUp(a.upper, -b.lower));
}

export function multiply(out: Interval, a: Interval, b: Interval): void {
  const { lower, upper } = a;
  if (b.lower >= 0) {
    const least = productDown(lower, lower < 0 ? b.upper : b.lower);
    assign(out, least, productUp(upper, upper < 0 ? b.lower : b.upper));
  } else {
    // For fixed b the extremes lie at a's ends, and for fixed a at b's.
    const least = Math.min(
      productDown(lower, lower < 0 ? b.upper : b.lower),
      productDown(upper, upper < 0 ? b.upper : b.lower),
    );
    const most = Math.max(
      productUp(lower, lower < 0 ? b.lower : b.upper),
      productUp(upper, upper < 0 ? b.lower : b.upper),
    );
    assign(out, least, most);
  }
}

/** The quotient wherever b ≠ 0, so that 1/[0, h] is [1/h, ∞]. */
export function divide(out: Interval, a: Interval, b: Interval): void {
  if (isZero(b)) return assign(out, NaN, NaN);
  if (b.lower < 0 && b.upper > 0) return assign(out, -Infinity, Infinity);
  const lower = b.upper > 0 ? a.lower : -a.upper;
  const upper = b.upper > 0 ? a.upper : -a.lower;
  const [near, far] = [mignitude(b), magnitude(b)];
  const least = quotientDown(lower, lower < 0 ? near : far);
  assign(out, least, quotientUp(upper, upper < 0 ? far : near));
}

/** vⁿ for a whole n ≥ 1. */
export function wholePower(out: Interval, v: Interval, n: number): void {
  if (n % 2 === 1) assign(out, powerDown(v.lower, n), powerUp(v.upper, n));
  else assign(out, powerDown(mignitude(v), n), powerUp(magnitude(v), n));
}

export function hull(intervals: readonly Interval[]): Interval {
  return intervals.reduce((a, b) => ({
    lower: Math.min(a.lower, b.lower),
    upper: Math.max(a.upper, b.upper),
  }));
}

export function meet(a: Interval, b: Interval): Interval {
  return { lower: Math.max(a.lower, b.lower), upper: Math.min(a.upper, b.upper) };
}

export function widened({ lower, upper }: Interval, margin: number): Interval {
  const safe = SAFETY * margin;
  const wide = { lower: sumDown(lower, -safe), upper: sumUp(upper, safe) };
  // NaN fails the test.
  return safe < Infinity && wide.lower <= wide.upper ? wide : UNKNOWN;
}

/** Widens `out` to hold [lower, upper]. */
export function include(out: Interval, lower: number, upper: number): void {
  assign(out, Math.min(out.lower, lower), Math.max(out.upper, upper));
}

/** Narrows `out` to bounds known by other means. Bounds that contradict it are ignored. */
export function narrow(out: Interval, lower: number, upper: number): void {
  if (lower > out.upper || upper < out.lower || lower > upper) return;
  assign(out, Math.max(out.lower, lower), Math.min(out.upper, upper));
}
