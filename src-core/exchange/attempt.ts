import { InputError } from '../input-error.ts';

/** Returns the InputError that `read` throws, so that reading can go on or be tried another way. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
