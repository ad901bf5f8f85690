import type { Span } from '../certify/history.ts';
import type { Interval } from '../formula/enclosure/interval.ts';
import type { Pacer } from '../pacer.ts';

/** Encloses a condition over a span as [0, 0] if it never holds, and [1, 1] if it always does. */
export type Condition = (span: Span) => Interval;

// Empirical limits on halving. They affect the width and the work, never the bound.
const NARROWEST_SHARE = 2 ** -60;
const FEWEST_ULPS = 4;
/** Spans grow with the undecided stretch that they extend, so that a long one is soon crossed. */
const GROWTH = 1 / 2;
const HALVINGS_PER_SLAB = 8;
/** Once the halvings are spent, the narrowest span doubles after this many more. */
const HALVINGS_PER_DOUBLING = 16;
/** The upper end is sought to this share of the enclosure's width. */
const UPPER_SLACK = 1 / 256;

/**
 * Encloses the first time at which a condition holds, by sweeping every slab from the start and
 * halving each span that is undecided: §6 of docs/outputs.md.
 *
 * @param halvings How many may be spent before the sweep settles for wider spans.
 */
export async function firstTime(
  condition: Condition,
  mesh: readonly number[],
  halvings: number,
  pacer: Pacer,
): Promise<Interval> {
  const finalTime = mesh[mesh.length - 1];
  const holdsAt = (t: number): boolean => condition([t, t]).lower === 1;
  if (holdsAt(0)) return { lower: 0, upper: 0 };

  let lower = condition([0, 0]).upper === 0 ? Infinity : 0;
  let undecidedSince = lower;
  let spare = halvings;
  let t = 0;
  for (const slabEnd of mesh.slice(1)) {
    spare += HALVINGS_PER_SLAB;
    for (const ends = [slabEnd]; ends.length > 0;) {
      if (pacer.due) await pacer.pause('outputs', t / finalTime);
      const end = ends[ends.length - 1];
      const verdict = condition([t, end]);
      if (verdict.lower === 1) return { lower: Math.min(lower, t), upper: t };
      if (verdict.upper === 0 && verdict.lower === 0) {
        // A short span does not end the stretch, as verdicts flicker where they are close.
        if (end - t > 2 * (t - undecidedSince)) undecidedSince = Infinity;
      } else {
        const finest = Math.max(FEWEST_ULPS * Number.EPSILON * end, NARROWEST_SHARE * mesh[1]);
        const impatience = 2 ** (Math.max(0, -spare) / HALVINGS_PER_DOUBLING);
        if (end - t > Math.max(finest * impatience, GROWTH * (t - undecidedSince))) {
          ends.push(t + (end - t) / 2);
          spare--;
          continue;
        }
        lower = Math.min(lower, t);
        undecidedSince = Math.min(undecidedSince, t);
        if (holdsAt(end))
          return { lower, upper: earliest(holdsAt, t, end, UPPER_SLACK * (end - lower)) };
      }
      t = end;
      ends.pop();
    }
  }
  return { lower, upper: Infinity };
}

/** By bisection, an early instant in (from, to] at which the condition is proved, as it is at `to`. */
function earliest(
  holdsAt: (t: number) => boolean,
  from: number,
  to: number,
  slack: number,
): number {
  const middle = from + (to - from) / 2;
  if (to - from <= slack || middle <= from || middle >= to) return to;
  return holdsAt(middle)
    ? earliest(holdsAt, from, middle, slack)
    : earliest(holdsAt, middle, to, slack);
}
