import { combine, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Step, Stepper } from './method.ts';
import { Trajectory } from './trajectory.ts';

/** The base of a method that solves one implicit equation a step. */
export abstract class TrajectoryStepper implements Stepper {
  readonly solution: Vector;
  readonly degree: number = 1;
  protected readonly path: Trajectory;

  constructor(
    protected readonly space: Space,
    level?: Vector,
  ) {
    this.path = new Trajectory(space, level);
    this.solution = this.path.u;
  }

  abstract advance(step: Step): void;

  /** The straight line between the levels, which suits the orders 1 and 2. */
  interpolate(fraction: number, out: Vector): Vector {
    return combine(out, 1, this.path.u, fraction - 1, this.path.increment);
  }
}
