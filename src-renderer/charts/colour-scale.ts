import { clamp } from '../../src-core/numerics/vector.ts';
import { extent, nearestIndex } from './sequences.ts';
import type { ColourScale, Range, Sequence } from './spec.ts';

/** A constant field is drawn on a scale that reaches this share of its value to either side. */
const CONSTANT_MARGIN = 0.01;

/** After an unbounded start, the scale ignores this share of the time up to the end of the view. */
const EARLY_SHARE = 0.1;
/** Before an unbounded end, it ignores this share of the time since the start of the view. */
const LATE_SHARE = 0.05;

/**
 * The scale for the part of a field that is in view. It spans what the true values are sure to
 * reach, given their radii, so that an uncertain overshoot cannot widen it.
 */
export function colourScale(field: Sequence, view: Range = [-Infinity, Infinity]): ColourScale {
  const { x, radius, resolution = 0 } = field;
  const [first, last] = view.map((at) => nearestIndex(x, at));
  const whole = levelsOf(field, first, last);
  const [early, late] = moderateColumns(field, first, last);
  const levels = early > first || late < last ? levelsOf(field, early, late) : whole;
  const margin = resolution * (levels[1] - levels[0]);
  const exceeded = [whole[0] < levels[0] - margin, whole[1] > levels[1] + margin] as const;
  const unresolved: [number, number][] = [];
  for (let k = first; radius && k <= last; k++) {
    if (radius[k] <= margin) continue;
    const [from, to] = [k - 1, k + 1].map((neighbour) => (x[k] + (x[neighbour] ?? x[k])) / 2);
    const previous = unresolved.at(-1);
    if (previous?.[1] === from) previous[1] = to;
    else unresolved.push([from, to]);
  }
  return { levels, unresolved, ...(levels !== whole && { exceeded }) };
}

/** The first and the last column in view that are not close to where the values are unbounded. */
function moderateColumns(field: Sequence, first: number, last: number): Range {
  const { x, unboundedStart, unboundedEnd } = field;
  const end = x[x.length - 1];
  const settled = unboundedStart ? Math.max(1, nearestIndex(x, EARLY_SHARE * x[last])) : 0;
  const calm = unboundedEnd ? nearestIndex(x, end - LATE_SHARE * (end - x[first])) : last;
  const early = clamp(settled, first, last);
  return [early, clamp(calm, early, last)];
}

function levelsOf({ values, radius, diverging }: Sequence, first: number, last: number): Range {
  const extents = values.slice(first, last + 1).map((column) => extent([column]));
  const radii = extents.map((_, k) => radius?.[first + k] ?? 0);
  // With no bound at all there is nothing to be sure of, and the values set the scale.
  const margins = radii.some(Number.isFinite) ? radii : radii.map(() => 0);
  const [least] = extent([extents.map(([low], k) => low + margins[k])]);
  const [, greatest] = extent([extents.map(([, high], k) => high - margins[k])]);
  if (diverging) {
    const reach = Math.max(0, -least, greatest);
    return [-reach, reach];
  }
  if (least < greatest) return [least, greatest];
  const middle = (least + greatest) / 2 || 0;
  const margin = CONSTANT_MARGIN * Math.abs(middle) || 1;
  return [middle - margin, middle + margin];
}

/**
 * Where a value lies along its colours, from 0 to 1. A signed value counts only as far as it exceeds
 * its radius, and by its cube root, so that one peak does not fade all the rest.
 */
export function shadeOf(
  value: number,
  radius: number,
  [least, greatest]: Range,
  diverging = false,
): number {
  if (!diverging) return clamp((value - least) / (greatest - least), 0, 1);
  const certain = Math.abs(value) - (radius < Infinity ? radius : 0);
  return certain > 0
    ? 0.5 + 0.5 * Math.sign(value) * Math.cbrt(Math.min(certain / greatest, 1))
    : 0.5;
}

/** The value at a place along the colours: the inverse of `shadeOf`, with no radius. */
export function levelAt(shade: number, [least, greatest]: Range, diverging = false): number {
  return diverging ? greatest * (2 * shade - 1) ** 3 : least + shade * (greatest - least);
}
