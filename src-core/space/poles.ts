import type { Break } from '../formula/enclosure/breaks.ts';

// Empirical: they decide where data are sampled, and never whether a bound holds.
/** Values are compared at these distances from a break, as shares of the element or of T. */
const NEAR = 1e-12;
const FAR = 1e-8;
/** Even a logarithm grows by more than this between the two. */
const GROWTH = 1.2;

/**
 * Whether a size grows without bound towards a break. `reach` is the length of the element, or T,
 * with the sign of the side in question.
 */
export function isPole(sizeAt: (at: number) => number, found: Break, reach: number): boolean {
  const edge = reach > 0 ? found.to : found.from;
  const near = sizeAt(edge + NEAR * reach);
  // On a very short reach both distances could round to nothing.
  const distance = Math.max(FAR * Math.abs(reach), (FAR / NEAR) * Number.EPSILON * Math.abs(edge));
  return near > GROWTH * sizeAt(edge + Math.sign(reach) * distance);
}
