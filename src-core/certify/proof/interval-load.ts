import type { Condition } from '../../problem/breaks.ts';
import type { Support } from '../models/local-operator.ts';
import type { Defects, Load } from './barrier.ts';

/** Where on an interval a load lies, and how large it is. */
export interface IntervalLoad extends Load {
  /** They do not overlap. */
  readonly supports: readonly Support[];
  /** The largest size on each support. */
  readonly spread?: readonly number[];
  /** The mean of `spread` over the time, as a share of it, if that is known to be below 1. */
  readonly mean?: number;
  /** `spread` is a function of x times one of t, which is orthogonal to this many powers of t. */
  readonly moments?: number;
  /** The total of the point loads, such as jumps in the flux, on each support. */
  readonly points?: readonly number[];
  /** The defect in the condition at the left and the right end, which the supports then reach. */
  readonly ends?: readonly [number, number];
  /** The sizes are integrals over the span, of data that have no bound there. */
  readonly isIntegrated?: boolean;
  /** In a sudden change, the integral over each support of a part that has no bound. */
  readonly masses?: readonly number[];
  /** In a sudden change, the weight of a point mass that was spread out over each support. */
  readonly smeared?: readonly number[];
}

export interface IntervalDefects extends Defects<IntervalLoad> {
  /** `offset` on each element, without the rounding of x: χ and a polynomial. */
  readonly seriesOffsets: readonly number[];
}

/** A load's sizes for a defect in the condition at one vertex of a mesh of `count` elements. */
export function atVertex(
  type: Condition['type'],
  vertex: number,
  count: number,
  size: number,
): Pick<IntervalLoad, 'points' | 'ends'> {
  if (type !== 'point' && type !== 'periodic')
    return { ends: vertex === 0 ? [size, 0] : [0, size] };
  return { points: Array.from({ length: count }, (_, e) => (e === vertex % count ? size : 0)) };
}
