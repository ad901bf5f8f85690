import { combine, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Method, Step, Stepper } from './method.ts';
import { Trajectory } from './trajectory.ts';

/** Two Euler solutions run side by side from t = 0, and the extrapolation feeds back into neither. */
export class ExtrapolatedEulerStepper implements Stepper {
  /** U = 2W − V */
  readonly solution: Vector;
  readonly degree = 1;
  /** V, one Euler step a step. */
  readonly oneStep: Trajectory;
  /** W, two Euler steps a step. */
  readonly twoStep: Trajectory;
  /** W^{j−1/2} − W^{j−1} */
  protected readonly firstHalf: Vector;
  /** 𝓛W^{j−1}, for a steady 𝓛. */
  protected readonly startingLw: Vector;

  constructor(
    protected readonly space: Space,
    level?: Vector,
  ) {
    this.oneStep = new Trajectory(space, level);
    this.twoStep = new Trajectory(space, level);
    this.solution = this.oneStep.u.slice();
    this.firstHalf = space.vector();
    this.startingLw = space.vector();
  }

  advance(step: Step): void {
    const { oneStep: v, twoStep: w } = this;
    v.begin(step);
    w.begin(step);
    Trajectory.allOrNothing([v, w], () => {
      v.eulerStep(step);
      w.eulerStep(step, 0, 1 / 2);
      this.firstHalf.set(w.increment);
      this.startingLw.set(w.previousLu);
      w.eulerStep(step, 1 / 2, 1);
    });
    combine(this.solution, 2, w.u, -1, v.u);
  }

  /** The straight line has order 2 and stays between the levels. W^{j−1/2} has order 1 only. */
  interpolate(fraction: number, out: Vector): Vector {
    const { oneStep: v, twoStep: w } = this;
    const increment = combine(out, 2, this.firstHalf, 2, w.increment, -1, v.increment);
    return combine(out, 1, this.solution, fraction - 1, increment);
  }
}

export const extrapolatedEuler: Method = {
  label: 'Extrapolated Euler',
  order: 2,
  start: (space, level) => new ExtrapolatedEulerStepper(space, level),
};
