import { InputError } from '../src-core/input-error.ts';

/** All the faults of one input, to be reported together. */
export class InputErrors extends Error {
  constructor(readonly errors: readonly InputError[]) {
    super(errors.map(({ message }) => message).join('\n'));
  }
}

/** The faults in the input that were thrown. There are none if the error is a bug. */
export function faultsOf(error: unknown): readonly InputError[] {
  if (error instanceof InputErrors) return error.errors;
  return error instanceof InputError ? [error] : [];
}

export function reworded(error: unknown, reword: (fault: InputError) => InputError): unknown {
  const faults = faultsOf(error);
  return faults.length > 0 ? new InputErrors(faults.map(reword)) : error;
}
