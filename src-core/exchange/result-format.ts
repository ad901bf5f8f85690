import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result } from '../result.ts';

/** What an exported file says of the problem that it came from. */
export type Origin = Pick<Problem, 'name' | 'finalTime'> &
  Partial<Pick<Problem, 'names' | 'system' | 'rectangle'>>;

/** What the user calls x and, on a rectangle, y. */
export function coordinatesOf({
  names,
  rectangle,
}: Pick<Origin, 'names' | 'rectangle'>): readonly string[] {
  return rectangle?.coordinates ?? [names?.coordinate ?? 'x'];
}

/** One way to write a part of a result as a file. */
export interface ResultFormat<Id extends string> {
  readonly id: Id;
  readonly label: string;
  /** Without the dot. Of two formats that share one, the first is what the extension means. */
  readonly extension: string;
  readonly write: (result: Result, problem: Origin) => string | Uint8Array;
}

export function formatNamed<Id extends string>(
  name: Id,
  formats: readonly ResultFormat<Id>[],
): ResultFormat<Id> {
  const found = formats.find(({ id }) => id === name);
  if (found) return found;
  const known = formats.map(({ id }) => id).join(', ');
  throw new InputError('format', `${quote(String(name))} is not one of ${known}`);
}
