import { InputError } from '../../../input-error.ts';
import { LIMITS } from '../../../limits.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { curvesOf } from '../../../space/rectangle/curves.ts';
import type { RectangleGoal } from '../record.ts';
import { byDirection, nodesOf } from './elements.ts';
import { coarsestLayout, affordableLayout, firstPrices } from './first-layout.ts';

// Empirical.
/** No march gets by with a lower degree between two breaks. */
const LEAST_DEGREE = 3;
/** A tolerance is said to fit if the initial data then take this share of the limit. */
const ROOM = 0.7;
const MOST_DECADES = 16;
/** A proof that is short of unknowns aims at this share of what its slack allows. */
export const SLACK_SHARE = 0.4;

/** The tolerance needs more unknowns than the limit allows. One `factor` times as large does not. */
export class TooManyUnknowns extends InputError {
  constructor(
    readonly factor: number,
    fitting = `one ${factor.toLocaleString('en')} times as large`,
  ) {
    const limit = LIMITS.rectangleUnknowns.toLocaleString('en');
    const remedy =
      factor < Infinity
        ? `${fitting} would fit`
        : 'so would any other, as the data have too much detail';
    super('tolerance', `needs more than the limit of ${limit} unknowns on a rectangle; ${remedy}`);
  }
}

export function mostNodesFor({ rectangle }: RectangleData): number {
  return LIMITS.rectangleUnknowns / rectangle.equations.length;
}

/** Refuses data with so many breaks that no tolerance fits. */
export function checkBreaks(data: RectangleData): void {
  const coarsest = coarsestLayout(data);
  const least = byDirection((d) => coarsest[d].map((each) => ({ ...each, degree: LEAST_DEGREE })));
  if (nodesOf(least) > mostNodesFor(data)) throw new TooManyUnknowns(Infinity);
}

/** Refuses smooth initial data that no mesh within the limit fits. Those with a curve get an estimate. */
export function checkInitialData(goal: RectangleGoal): void {
  const { data, targets, slack = 1 } = goal;
  const { equations } = data.rectangle;
  if (equations.some(({ initial }) => curvesOf(initial.expression).length > 0)) return;
  const fits = (factor: number, share: number): boolean => {
    const loosest = targets.map((target) => factor * Math.max(1, SLACK_SHARE * slack) * target);
    return !!affordableLayout(
      data,
      firstPrices({ ...goal, targets: loosest }),
      share * mostNodesFor(data),
    );
  };
  if (fits(1, 1)) return;
  for (let decades = 1; decades <= MOST_DECADES; decades++)
    if (fits(10 ** decades, ROOM)) throw new TooManyUnknowns(10 ** decades);
  throw new TooManyUnknowns(Infinity);
}

/** Refuses targets that even an estimate misses by this factor, where the proof was short of unknowns. */
export function checkEstimate(excess: number, { slack = 1 }: RectangleGoal): void {
  if (excess > slack)
    throw new TooManyUnknowns(10 ** Math.ceil(Math.log10(excess / (SLACK_SHARE * slack))));
}
