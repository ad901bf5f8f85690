import { combine, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Method, Step, Stepper } from './method.ts';
import { Trajectory } from './trajectory.ts';

export class CrankNicolsonStepper implements Stepper {
  readonly solution: Vector;
  readonly degree = 1;
  protected readonly path: Trajectory;

  constructor(protected readonly space: Space) {
    this.path = new Trajectory(space);
    this.solution = this.path.u;
  }

  /** δₜU + 𝓛(U^j + U^{j−1})/2 = (f^j + f^{j−1})/2 */
  advance(step: Step): void {
    const { path } = this;
    path.begin(step);
    path.move(2 / step.tau, combine(path.increment, 1, step.data(1), 1, step.data(0), -2, path.lu));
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
  start: (space) => new CrankNicolsonStepper(space),
};
