import type { Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Method, Step, Stepper } from './method.ts';
import { Trajectory } from './trajectory.ts';

export class CrankNicolsonStepper implements Stepper {
  readonly solution: Vector;
  readonly degree = 1;
  protected readonly path: Trajectory;
  private readonly previousF: Vector;

  constructor(
    protected readonly space: Space,
    level?: Vector,
  ) {
    this.path = new Trajectory(space, level);
    this.solution = this.path.u;
    this.previousF = space.vector();
  }

  /** 2δₜU^j = F^j + F^{j−1} */
  advance(step: Step): void {
    const { path } = this;
    path.begin(step);
    path.implicitStep(step, 1, 2 / step.tau, 1, path.rate(step, 0, this.previousF));
  }

  /**
   * The straight line has order 2 and stays between the levels. The collocation parabola would
   * multiply a stiff mode of rate λ by about λτ/2 in the middle of the step.
   */
  interpolate(fraction: number, out: Vector): Vector {
    return this.path.interpolate(fraction, out);
  }
}

export const crankNicolson: Method = {
  label: 'Crank–Nicolson',
  order: 2,
  start: (space, level) => new CrankNicolsonStepper(space, level),
};
