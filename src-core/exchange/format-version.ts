import { InputError } from '../input-error.ts';

/** Refuses a stored file that a later release wrote. */
export function checkFormat(found: unknown, known: number, field: string): void {
  if (typeof found === 'number' && found > known) {
    throw new InputError(
      field,
      `has format ${found}, and this release reads up to format ${known}; update Taubound`,
    );
  }
}
