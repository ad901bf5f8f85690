import { BESSEL_ERROR, besselDerivative } from '../bessel.ts';
import { assign, magnitude, narrow, type Interval } from './interval.ts';

/** The extremes of J₀ and of J₀′, rounded outwards. */
const EXTREMES = [
  [-0.403, 1],
  [-0.582, 0.582],
];
/** For k ≥ 2, |J₀⁽ᵏ⁾| is at most the mean of |sin θ|ᵏ, and so at most ½. */
const HIGHER_BOUND = 0.5;
/** Each odd derivative is monotone within this distance of 0, as cos(v sin θ) is positive there. */
const MONOTONE_LIMIT = 1.5;
const UNDERFLOW = 1e-320;

/** Bounds the round-off of `besselDerivative` at arguments up to this size. */
export function besselError(order: number, size: number): number {
  if (order % 2 === 0) return BESSEL_ERROR;
  return size === 0 ? 0 : BESSEL_ERROR * Math.min(size, 1) + UNDERFLOW;
}

/** A derivative of J₀ strays from its chord by at most h²/8 times its own second derivative. */
export function encloseBessel(out: Interval, v: Interval, order: number): void {
  const [least, most] = EXTREMES.at(order) ?? [-HIGHER_BOUND, HIGHER_BOUND];
  const isMonotone = order % 2 === 1 && magnitude(v) <= MONOTONE_LIMIT;
  const bulge = isMonotone ? 0 : (HIGHER_BOUND * (v.upper - v.lower) ** 2) / 8;
  const ends = [v.lower, v.upper].flatMap((end) => {
    // The error counts for the end, for a sample, and for the round-off of these lines.
    const margin = bulge + 3 * besselError(order, Math.abs(end));
    const value = besselDerivative(order, end);
    return [value - margin, value + margin];
  });
  assign(out, least, most);
  if (ends.every(Number.isFinite)) narrow(out, Math.min(...ends), Math.max(...ends));
}
