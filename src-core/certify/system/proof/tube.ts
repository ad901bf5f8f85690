import { hull, type Interval, meet, widened } from '../../../formula/enclosure/interval.ts';
import { valuePatch } from './cell-fields.ts';
import type { Tube } from './coefficient-bounds.ts';
import type { SlabEvidence } from './evidence.ts';

/** Bounds on one slab that are first supposed, and then shown to hold with room to spare: §4.4. */
export interface Supposition {
  readonly amplitude: number;
  /** For each unknown, a bound on p, and on how far u leaves the range that it had. */
  readonly rough: readonly number[];
  readonly overshoots: readonly number[];
}

/** For each element: the values within the barrier of Ũ that lie near `ranges`, and Ũ's own. */
export function tubesOf(
  { solution, shape }: SlabEvidence,
  { amplitude, rough, overshoots }: Supposition,
  ranges: readonly Interval[],
): Tube[] {
  return solution.frame.elements.map((_, e) =>
    ranges.map((range, i) => {
      const [u, w] = [solution, shape].map(({ fields }) => valuePatch(fields[3 * e], i).range);
      const radius = amplitude * w.upper + rough[i];
      const near = meet(widened(u, radius), widened(range, overshoots[i]));
      const { lower, upper } = hull([u, near]);
      return { lower, upper, error: Math.min(radius, upper - lower) };
    }),
  );
}

/** An overshoot of Infinity supposes nothing. */
export function holdsStrictly(found: Supposition, supposed: Supposition): boolean {
  return (
    found.amplitude < supposed.amplitude &&
    found.rough.every((size, i) => size <= supposed.rough[i]) &&
    supposed.overshoots.every((limit, i) => limit === Infinity || found.overshoots[i] < limit)
  );
}
