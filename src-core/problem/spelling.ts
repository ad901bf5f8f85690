import { quote, suggestion } from '../formula/wording.ts';

/** What else people call each key, in lower case. These names are suggested, not accepted. */
export type OtherNames = Readonly<Record<string, readonly string[]>>;

/** The known word that `spelling` is, whatever its padding, letter case and typography. */
export function standardWord<Word extends string>(
  spelling: string,
  known: readonly Word[],
): Word | undefined {
  return known.find((word) => word.toLowerCase() === fold(spelling));
}

export function unknownWord(spelling: string, known: readonly string[]): string {
  return `${quote(spelling)} is not known; ${suggestion(spelling, known)}`;
}

export function unknownKey(spelling: string, keys: readonly string[], others: OtherNames): string {
  const meant = keys.find((key) => others[key]?.includes(fold(spelling)));
  return `${quote(spelling)} is not a known key; ${suggestion(meant ?? fold(spelling), keys)}`;
}

function fold(word: string): string {
  return word.normalize('NFKC').trim().toLowerCase();
}
