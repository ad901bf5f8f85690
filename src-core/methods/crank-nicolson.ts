import type { Method, Step } from './method.ts';
import { TrajectoryStepper } from './trajectory-stepper.ts';

/**
 * Its dense output is the straight line, which stays between the levels. The collocation parabola
 * would multiply a stiff mode of rate λ by about λτ/2 in the middle of the step.
 */
export class CrankNicolsonStepper extends TrajectoryStepper {
  private readonly previousF = this.space.vector();

  /** 2δₜU^j = F^j + F^{j−1} */
  advance(step: Step): void {
    const { path } = this;
    path.begin(step);
    path.implicitStep(step, 1, 2 / step.tau, 1, path.rate(step, 0, this.previousF));
  }
}

export const crankNicolson: Method = {
  label: 'Crank–Nicolson',
  order: 2,
  start: (space, level) => new CrankNicolsonStepper(space, level),
};
