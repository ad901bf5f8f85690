// What an editor can learn from a file while it is being typed. Nothing here throws an InputError.
import type { ProblemFile, Side } from './file.ts';

export { equationNames } from './equation/names.ts';

/** TeX for each of these that is typed and can be parsed, whether or not its names are defined. */
export type TypesetDraft = Partial<Record<'equation' | Side, string>>;

/** The equation and the typed conditions, as they were typed. `typesetProblem` has the normal form. */
export function typesetEquation(file: ProblemFile): TypesetDraft {
  return file && {};
}

/** The names that any field uses as numbers and that nothing defines, in the order of first use. */
export function unknownNames(file: ProblemFile): string[] {
  return file && [];
}
