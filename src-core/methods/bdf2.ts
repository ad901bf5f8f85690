import { combine, type Vector } from '../numerics/vector.ts';
import type { Method, Step } from './method.ts';
import { TrajectoryStepper } from './trajectory-stepper.ts';

/** It starts with an Euler step, and starts again after each jump of the data. */
export class Bdf2Stepper extends TrajectoryStepper {
  override readonly degree = 2;
  protected tau = 0;
  protected previousTau = 0;
  private restarted = true;
  /** δₜU^{j−1} */
  private readonly previousRate = this.space.vector();

  /** δₜU^j + τ_j δₜ²U^j = F^j */
  advance(step: Step): void {
    const { path, previousRate } = this;
    path.begin(step);
    if (step.restarts) {
      path.eulerStep(step);
    } else {
      const share = step.tau / (step.tau + this.tau);
      combine(previousRate, 1 / this.tau, path.increment);
      path.implicitStep(step, 1, (1 + share) / step.tau, share, previousRate);
    }
    this.previousTau = this.tau;
    this.tau = step.tau;
    this.restarted = step.restarts;
  }

  /** The parabola through the last three levels, or the straight line of an Euler step. */
  override interpolate(fraction: number, out: Vector): Vector {
    const { path, tau } = this;
    const bend = tau ** 2 * fraction * (fraction - 1);
    return combine(out, 1, path.u, fraction - 1, path.increment, bend, this.curvature(out));
  }

  /** δₜ²U^j = (δₜU^j − δₜU^{j−1}) / (τ_j + τ_{j−1}), and zero for an Euler step. */
  protected curvature(out: Vector): Vector {
    if (this.restarted) return out.fill(0);
    const span = this.tau + this.previousTau;
    return combine(out, 1 / (this.tau * span), this.path.increment, -1 / span, this.previousRate);
  }
}

export const bdf2: Method = {
  label: 'BDF-2',
  order: 2,
  // Steps that keep growing by more than 1 + √2 make the method unstable.
  ratioLimit: 2,
  start: (space, level) => new Bdf2Stepper(space, level),
};
