import { restriction } from '../../numerics/tile.ts';
import { mix } from '../../numerics/vector.ts';
import type { Pacer } from '../../pacer.ts';
import { handOver } from '../steering/handover.ts';
import { restoreAngles } from './angles/restoration.ts';
import { subtractAngles } from './angles/subtraction.ts';
import { estimateRectangle } from './estimate/estimate-rectangle.ts';
import { outsideRectangleScope } from './proof/scope.ts';
import type { RecordedSurfaceSlab, RectangleGoal, RectangleRecord } from './record.ts';
import { excessOf } from './steering/round.ts';
import { bestRound } from './steering/rounds.ts';
import { checkBreaks, checkEstimate, checkInitialData } from './steering/size-limit.ts';

/** The share of a target that the polynomials for the angles may take. */
const ANGLE_SHARE = 0.2;

/**
 * The history of a problem on a rectangle: proved by docs/rectangles.md for as long as that meets the
 * targets, and estimated from there on.
 *
 * @throws Breakdown, if the solution ends early.
 * @throws TooManyUnknowns, if the targets are out of reach of `LIMITS.rectangleUnknowns`.
 */
export async function certifyRectangle(
  goal: RectangleGoal,
  pacer: Pacer,
): Promise<RectangleRecord> {
  checkBreaks(goal.data);
  const obstacle = outsideRectangleScope(goal.data);
  if (obstacle) {
    checkInitialData(goal);
    return { slabs: await estimateRectangle(goal, pacer), provedUntil: 0, assumptions: [obstacle] };
  }
  const subtraction = subtractAngles(goal.data);
  if (!subtraction) return proveOrEstimate(goal, goal, pacer);
  const record = await proveOrEstimate({ ...goal, data: subtraction.rest }, goal, pacer);
  const allowed = goal.targets.map((target) => ANGLE_SHARE * target);
  const slabs = await restoreAngles(goal.data, subtraction.angles, record.slabs, allowed, pacer);
  return { ...record, slabs };
}

/** `typed` is the goal before any angles were taken out. */
async function proveOrEstimate(
  goal: RectangleGoal,
  typed: RectangleGoal,
  pacer: Pacer,
): Promise<RectangleRecord> {
  const round = await bestRound(goal, pacer);
  const isCrowded = round.failure === 'crowded';
  if (isCrowded && round.slabs.length === 0) checkInitialData(typed);
  return handOver(round, goal.slack ?? 1, {
    async estimate() {
      const slabs = await estimateRectangle(goal, pacer);
      if (isCrowded) checkEstimate(Math.max(...slabs.map((slab) => excessOf(slab, goal))), goal);
      return slabs;
    },
    excessOf: (slab) => excessOf(slab, goal),
    restricted,
  });
}

function restricted(slab: RecordedSurfaceSlab, start: number): RecordedSurfaceSlab {
  const from = (start - slab.start - (slab.end - start)) / (slab.end - slab.start);
  const unknowns = slab.unknowns.map((inTime) => {
    const { entries } = restriction(inTime.length, from, 1);
    const all = inTime.map(({ coefficients }) => coefficients);
    return inTime.map((surface, k) => ({
      ...surface,
      coefficients: mix(new Float64Array(all[0].length), entries, all, k * inTime.length),
    }));
  });
  return { ...slab, start, unknowns };
}
