import { brief } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import type { Fault } from '../space/space.ts';
import type { Step } from './method.ts';

/** The implicit equations of a step could not be solved. A shorter step may succeed. */
export class StepFailure extends InputError {
  /** j, if the step is one of a mesh. */
  readonly index?: number;
  readonly start: number;
  readonly end: number;
  readonly kind: 'no-convergence' | 'undefined';

  /** `fault` is the formula that stopped the iteration, if one did. */
  constructor(
    step: Step,
    readonly fault?: Fault,
  ) {
    const [start, end] = [step.time(0), step.time(1)];
    const digits = 6 + Math.max(0, Math.min(10, Math.floor(Math.log10(end / step.tau)) - 3));
    const name = step.index === undefined ? 'the step' : `step ${step.index},`;
    const times = `from t = ${brief(start, digits)} to ${brief(end, digits)}`;
    const cause = fault
      ? `it leads to values at which ${fault.field} is undefined`
      : "Newton's iteration does not converge";
    const comma = step.index === undefined ? '' : ',';
    super('mesh', `${name} ${times}${comma} fails: ${cause}; take shorter steps there`);
    this.index = step.index;
    this.start = start;
    this.end = end;
    this.kind = fault ? 'undefined' : 'no-convergence';
  }
}
