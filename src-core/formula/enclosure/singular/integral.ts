import type { Variable } from '../../expression.ts';
import { end, slice, start, type Box } from '../box.ts';
import { sumUp } from '../directed.ts';

/** Enough to part a pole from its neighbours. One that still has no bound is given up. */
const MAX_DEPTH = 12;
/** Halves are halved again if they cut the bound to this share. */
const WORTHWHILE_SHARE = 0.8;

export interface IntegralBound {
  readonly bound: number;
  /** Elsewhere the bound is the width times the magnitude, and is left at that. */
  readonly isNearPole: boolean;
}

/** Improves a bound on an integral over a box, by bisection towards the poles. */
export function bisectedIntegral(
  boundOn: (box: Box) => IntegralBound,
  whole: Box,
  direction: Variable,
): number {
  const refine = (box: Box, { bound, isNearPole }: IntegralBound, depth: number): number => {
    const [from, to] = [start(box, direction), end(box, direction)];
    const middle = from + (to - from) / 2;
    if (!isNearPole || depth === MAX_DEPTH || middle <= from || middle >= to) return bound;
    const halves = [slice(box, direction, from, middle), slice(box, direction, middle, to)];
    const [first, second] = halves.map(boundOn);
    const sum = sumUp(first.bound, second.bound);
    if (sum > WORTHWHILE_SHARE * bound) return Math.min(sum, bound);
    const lowerPart = refine(halves[0], first, depth + 1);
    return lowerPart < Infinity ? sumUp(lowerPart, refine(halves[1], second, depth + 1)) : bound;
  };
  return refine(whole, boundOn(whole), 0);
}
