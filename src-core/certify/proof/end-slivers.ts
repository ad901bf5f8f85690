import { SAME_INSTANT } from '../../formula/enclosure/encloser.ts';
import type { Slab } from '../companion/slab.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import type { IntervalLoad } from './interval-load.ts';

/**
 * §3.1 of the proof. Within a few ulps of a break, an end's data are known by their range alone.
 * Where Dirichlet data jump at the slab's end, their earlier branch is a load of its own (§8).
 */
export function endSlivers(model: ModelledProblem, slab: Slab, side: 0 | 1): IntervalLoad[] {
  const g = slab.boundary[side];
  const { condition, value } = model.ends[side];
  const cell = { x0: 0, x1: 0, t0: slab.start, t1: slab.end };
  return value.slivers(cell, g, 't').flatMap(({ from, to, error, errorFrom }) => {
    const load = (size: number, isJump: boolean): IntervalLoad => ({
      cause: 'roundOff',
      start: from,
      end: to,
      supports: slab.elements,
      ends: side === 0 ? [size, 0] : [0, size],
      isJump,
    });
    const isLastInstant = to === slab.end && to - from <= SAME_INSTANT * to;
    if (condition.type !== 'dirichlet' || !isLastInstant) return [load(error, false)];

    const branch = value.encloser.limit('t', to, -1);
    const ofBranch = errorFrom(branch);
    return branch.jumps && ofBranch < error
      ? [load(ofBranch, false), load(error - ofBranch, true)]
      : [load(error, false)];
  });
}
