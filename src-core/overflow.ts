import { brief } from './formula/wording.ts';
import { InputError } from './input-error.ts';
import { largestMagnitude, type Vector } from './numerics/vector.ts';

/** Leaves room in a double for the weights that multiply a defect. */
const LARGEST_VALUE = 1e150;

export function refuseOverflow(solution: Vector, t: number): void {
  if (largestMagnitude(solution) < LARGEST_VALUE) return;
  throw new InputError(
    t === 0 ? 'problem' : 'finalTime',
    `the solution overflows near t = ${brief(t, 3)}, where it passes ${LARGEST_VALUE}; ` +
      'shorten the final time, check the sign of the reaction, or rescale the data',
  );
}
