import { clamp } from '../numerics/vector.ts';
import type { Breaks } from '../problem/breaks.ts';
import type { Space } from '../space/space.ts';

/**
 * A sample that would fall on a pole is taken this far into the step. Any share gives a convergent
 * method, and with this one the trapezoidal rule is exact for 1/√t.
 */
const OFF_POLE = 1 / 9;

/** When to sample the data for each fraction of a step, so that they take their limits from inside. */
export function stepTimes(
  space: Space,
  breaks: Breaks,
  start: number,
  end: number,
): (fraction: number) => number {
  const tau = end - start;
  const [earliest, latest] = breaks.inside(start, end);
  const edge = (t: number, limit: number, side: -1 | 1): number =>
    breaks.at(t)?.jump && space.hasPoleAt(t, side) ? t + side * OFF_POLE * tau : limit;
  const [first, last] = [edge(start, earliest, 1), edge(end, latest, -1)];
  return (fraction) =>
    fraction === 0
      ? first
      : fraction === 1
        ? last
        : clamp(start + fraction * tau, earliest, latest);
}
