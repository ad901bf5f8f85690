import { clamp } from '../../numerics/vector.ts';

/** No exponent of a guaranteed bound comes above this: `findBarrier` sees to that. */
export const LARGEST_EXPONENT = 600;

/** Stays positive and finite. Cutting off a small exponent only raises a weight. */
export function exp(exponent: number): number {
  return exponent === 0 ? 1 : Math.exp(clamp(exponent, -LARGEST_EXPONENT, LARGEST_EXPONENT));
}

/** The largest value of e^(−γs) for s from `age` to `age + span`. */
export function decayPeak(gamma: number, age: number, span: number): number {
  return exp(-gamma * (gamma < 0 ? age + span : age));
}

/** Its integral over those s, times a factor of at most 1 whose mean is at most `mean`. */
export function decayIntegral(gamma: number, age: number, span: number, mean = 1): number {
  const rate = Math.abs(gamma);
  const effectiveSpan = rate * span > Number.EPSILON ? -Math.expm1(-rate * span) / rate : span;
  return decayPeak(gamma, age, span) * Math.min(effectiveSpan, mean * span);
}
