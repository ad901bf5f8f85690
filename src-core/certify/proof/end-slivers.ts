import { sumOfMagnitudes } from '../../numerics/vector.ts';
import type { Slab } from '../companion/slab.ts';
import type { DataModeller, Model, Sliver } from '../models/data-model.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import type { Load } from './load.ts';

/** Dirichlet data that jump this close before an instant, relative to it, may jump at that instant. */
const SAME_INSTANT = 16 * Number.EPSILON;
/** Data have reached their limit if a few ulps in t move them by less than this share. */
const AT_LIMIT = 1e-9;
/** After a jump, data move by less than 1/ABRUPT of it in ABRUPT times as long. */
const ABRUPT = 1000;

/** §3.1 of the proof. Within a few ulps of a break, an end's data are known by their range alone. */
export function endSlivers(model: ModelledProblem, slab: Slab, side: 0 | 1): Load[] {
  const g = slab.boundary[side];
  const { condition, value } = model.ends[side];
  const cell = { x0: 0, x1: 0, t0: slab.start, t1: slab.end };
  return value.slivers(cell, g, 't').map((sliver) => ({
    cause: 'roundOff',
    start: sliver.from,
    end: sliver.to,
    supports: slab.elements,
    ends: side === 0 ? [sliver.error, 0] : [0, sliver.error],
    isJump: condition.type === 'dirichlet' && sliver.to === slab.end && jumps(value, g, sliver),
  }));
}

/** §8. Whether the data are at one limit just before the sliver, and at another just after it. */
function jumps({ encloser }: DataModeller, g: Model, { from, to }: Sliver): boolean {
  const width = SAME_INSTANT * to;
  if (to - from > width || g.rounding > AT_LIMIT * sumOfMagnitudes(g.series)) return false;
  const before = { ...encloser.range({ x0: 0, x1: 0, t0: from - width, t1: from }) };
  const after = encloser.range({ x0: 0, x1: 0, t0: to + width, t1: to + ABRUPT * width });
  const gap = Math.max(after.lower - before.upper, before.lower - after.upper);
  return gap > ABRUPT * Math.max(before.upper - before.lower, after.upper - after.lower);
}
