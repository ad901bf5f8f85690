import { refuseOverflow } from '../overflow.ts';
import type { Pacer, Progress } from '../pacer.ts';
import type { Breaks } from '../problem/breaks.ts';
import type { Space } from '../space/space.ts';
import type { Stepper } from './method.ts';
import { StepCursor } from './step-cursor.ts';

export interface Marching {
  readonly space: Space;
  readonly mesh: ArrayLike<number>;
  /** The times at which the data are not smooth. */
  readonly breaks: Breaks;
  readonly pacer: Pacer;
  /** What the progress is reported as; `stepping` by default. */
  readonly activity?: Progress['activity'];
}

/** Advances a stepper along a mesh, and returns the last step. */
export async function march(
  stepper: Stepper,
  { space, mesh, breaks, pacer, activity = 'stepping' }: Marching,
  afterStep?: (step: StepCursor) => void,
): Promise<StepCursor> {
  const step = new StepCursor(space, mesh, breaks);
  while (step.next()) {
    stepper.advance(step);
    refuseOverflow(stepper.solution, step.end, 'take shorter steps, ');
    afterStep?.(step);
    if (pacer.due) await pacer.pause(activity, step.index / (mesh.length - 1));
  }
  return step;
}
