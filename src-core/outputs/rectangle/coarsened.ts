import type { Span, UnknownHistory } from '../../certify/history.ts';
import type { PartialRange, Reading } from '../reader.ts';

// Empirical. They affect the width and the work, never the bound.
/** A span serves for all within it if its enclosure is at most this many times as wide as an instant's. */
const WIDTH_FACTOR = 1 + 1 / 16;
/** That is tested once a halving leaves more than this share of the width. */
const SLOW_GAIN = 3 / 4;
/** And once the width is within this factor of the last instant's. */
const NEAR_FACTOR = 8;

/**
 * A reading that depends on the span alone, answered from the halves of halves of each slab, and
 * from no shorter ones than gain anything. An event asks for spans down to a few ulps, and each
 * reading of a whole rectangle is dear.
 */
export function coarsened(
  read: Reading<PartialRange>,
  history: Pick<UnknownHistory, 'mesh' | 'slabAt'>,
): Reading<PartialRange> {
  const known = new Map<string, PartialRange>();
  let atInstant = Infinity;
  return ([from, to], inputs) => {
    const over = (span: Span): PartialRange => {
      const range = known.get(span.join()) ?? read(span, inputs);
      known.set(span.join(), range);
      return range;
    };
    const widthOver = (span: Span): number => over(span).upper - over(span).lower;
    const slab = history.slabAt(to);
    let span: Span = [history.mesh[slab], history.mesh[slab + 1]];
    for (let before = Infinity; ;) {
      const middle = span[0] + (span[1] - span[0]) / 2;
      const isBetween = span[0] < middle && middle < span[1];
      if (!isBetween || (from < middle && middle < to)) return over(span);
      const width = widthOver(span);
      if (width >= SLOW_GAIN * before && width <= NEAR_FACTOR * atInstant) {
        atInstant = widthOver([middle, middle]);
        if (width <= WIDTH_FACTOR * atInstant) return over(span);
      }
      [span, before] = [to <= middle ? [span[0], middle] : [middle, span[1]], width];
    }
  };
}
