import { quote } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import { PROBLEM_LIMITS } from '../../problem/limits.ts';
import type { Dialect } from '../grid/dialect.ts';
import type { Row } from '../grid/rows.ts';

/** The cells of a file of measurements, before anything is known of what they mean. */
export interface Sheet {
  readonly rows: readonly Row[];
  /** What a message calls a row, before its number. */
  readonly unit: 'line' | 'column' | 'entry';
  readonly mark: Dialect['mark'];
  /** What parted the cells, if they were lines of text. */
  readonly separator?: Dialect['separator'];
}

export const TABLE_FIELD = 'table';

export function tableError(detail: string): InputError {
  return new InputError(TABLE_FIELD, detail);
}

export function checkRowCount(count: number): void {
  const { tableRows } = PROBLEM_LIMITS;
  if (count > tableRows) throw tableError(`has more than the limit of ${tableRows} rows`);
}

export function placeOf({ unit }: Sheet, { number }: Row): string {
  return `${unit} ${number}`;
}

/** The rows that these columns make. A column that is short gets empty cells. */
export function transposed(columns: readonly (readonly string[])[], firstNumber = 1): Row[] {
  const length = columns.reduce((most, cells) => Math.max(most, cells.length), 0);
  checkRowCount(length - 1);
  return Array.from({ length }, (_, i) => ({
    number: firstNumber + i,
    cells: columns.map((cells) => cells[i] ?? ''),
  }));
}

/** Lists that each have a name, as columns under their headings. */
export function sheetOfLists(lists: readonly (readonly [string, readonly string[]])[]): Sheet {
  const [[firstName, { length }]] = lists;
  const odd = lists.find(([, cells]) => cells.length !== length);
  if (odd) {
    const counts = `${length} in ${quote(firstName)} and ${odd[1].length} in ${quote(odd[0])}`;
    throw tableError(`has lists of different lengths: ${counts}`);
  }
  const rows = transposed(
    lists.map(([name, cells]) => [name, ...cells]),
    0,
  );
  return { rows, unit: 'entry', mark: '.' };
}
