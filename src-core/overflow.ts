import { brief } from './formula/wording.ts';
import { InputError } from './input-error.ts';
import { largestMagnitude, type Vector } from './numerics/vector.ts';

/** Leaves room in a double for the weights that multiply a defect. */
const LARGEST_VALUE = 1e150;

class Overflow extends InputError {}

/** `remedy` is what else may help, beside what helps if the true solution is that large. */
export function refuseOverflow(solution: Vector, t: number, remedy = ''): void {
  if (largestMagnitude(solution) < LARGEST_VALUE) return;
  throw new Overflow(
    t === 0 ? 'problem' : 'finalTime',
    `the solution overflows near t = ${brief(t, 3)}, where it passes ${LARGEST_VALUE}; ` +
      `${remedy}shorten the final time, check the sign of the reaction, or rescale the data`,
  );
}

/**
 * An implicit step has a pole where it is as long as the time in which the solution grows by e. A
 * solve that was only a trial, or an extra, gives undefined if it meets one.
 */
export async function unlessOverflow<Value>(work: Promise<Value>): Promise<Value | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}
