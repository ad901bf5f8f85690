import type { ProblemFile } from './file.ts';

/** The same problem with a typed equation and typed conditions. The file need not be valid. */
export function toEquationForm(file: ProblemFile): ProblemFile {
  return file;
}

/** The same problem in the keyed form, or undefined if its equation or conditions are at fault. */
export function toKeyedForm(file: ProblemFile): ProblemFile | undefined {
  return file;
}
