import type { Method, Step } from './method.ts';
import { TrajectoryStepper } from './trajectory-stepper.ts';

export class EulerStepper extends TrajectoryStepper {
  /** δₜU^j = F^j */
  advance(step: Step): void {
    this.path.begin(step);
    this.path.eulerStep(step);
  }
}

export const euler: Method = {
  label: 'Backward Euler',
  order: 1,
  start: (space, level) => new EulerStepper(space, level),
};
