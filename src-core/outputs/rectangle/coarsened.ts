import type { Span, UnknownHistory } from '../../certify/history.ts';
import type { PartialRange, Reading } from '../reader.ts';

// Empirical. They affect the width and the work, never the bound.
/** A span serves for all within it if its enclosure is at most this many times as wide as an instant's. */
const WIDTH_FACTOR = 1 + 1 / 16;
/** That is tested once two halvings in turn have each left this share of the width. */
const SLOW_GAIN = 3 / 4;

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
  return ([from, to], inputs) => {
    const over = (span: Span): PartialRange => {
      const range = known.get(span.join()) ?? read(span, inputs);
      known.set(span.join(), range);
      return range;
    };
    const widthOver = (span: Span): number => over(span).upper - over(span).lower;
    const slab = history.slabAt(to);
    let span: Span = [history.mesh[slab], history.mesh[slab + 1]];
    for (let before = Infinity, slowHalvings = 0; ;) {
      const middle = span[0] + (span[1] - span[0]) / 2;
      const isBetween = span[0] < middle && middle < span[1];
      if (!isBetween || (from < middle && middle < to)) return over(span);
      const width = widthOver(span);
      slowHalvings = width >= SLOW_GAIN * before ? slowHalvings + 1 : 0;
      if (slowHalvings >= 2 && width <= WIDTH_FACTOR * widthOver([middle, middle]))
        return over(span);
      [span, before] = [to <= middle ? [span[0], middle] : [middle, span[1]], width];
    }
  };
}
