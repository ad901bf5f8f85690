import type { Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Method, Step, Stepper } from './method.ts';
import { Trajectory } from './trajectory.ts';

export class EulerStepper implements Stepper {
  readonly solution: Vector;
  readonly degree = 1;
  protected readonly path: Trajectory;

  constructor(
    protected readonly space: Space,
    level?: Vector,
  ) {
    this.path = new Trajectory(space, level);
    this.solution = this.path.u;
  }

  /** δₜU^j = F^j */
  advance(step: Step): void {
    this.path.begin(step);
    this.path.eulerStep(step);
  }

  interpolate(fraction: number, out: Vector): Vector {
    return this.path.interpolate(fraction, out);
  }
}

export const euler: Method = {
  label: 'Backward Euler',
  order: 1,
  start: (space, level) => new EulerStepper(space, level),
};
