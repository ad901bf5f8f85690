import { brief } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import type { Pacer } from '../../pacer.ts';
import { restoreAngles } from './angles/restoration.ts';
import { subtractAngles } from './angles/subtraction.ts';
import { outsideRectangleScope } from './proof/scope.ts';
import type { RectangleGoal, RectangleRecord } from './record.ts';
import { bestRound } from './steering/rounds.ts';

/** The share of a target that the polynomials for the angles may take. */
const ANGLE_SHARE = 0.2;

/** The history of a problem on a rectangle, proved by docs/rectangles.md. */
export async function certifyRectangle(
  goal: RectangleGoal,
  pacer: Pacer,
): Promise<RectangleRecord> {
  const subtraction = subtractAngles(goal.data);
  const data = subtraction?.rest ?? goal.data;
  const obstacle = outsideRectangleScope(goal.data);
  if (obstacle) throw new InputError('problem', obstacle);
  const { slabs, failure } = await bestRound({ ...goal, data }, pacer);
  const reach = slabs.at(-1)?.end ?? 0;
  if (failure)
    throw new InputError('problem', `has no proof past t = ${brief(reach, 3)} (${failure})`);
  const allowed = goal.targets.map((target) => ANGLE_SHARE * target);
  return {
    slabs: subtraction ? restoreAngles(goal.data, subtraction.angles, slabs, allowed) : slabs,
    provedUntil: reach,
    assumptions: [],
  };
}
