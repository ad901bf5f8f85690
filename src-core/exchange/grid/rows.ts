import { quote } from '../../formula/wording.ts';
import { isRecord } from '../../named-entries.ts';
import { type DecimalMark, isMissing, isNumber } from './cells.ts';

export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly string[];
  /** A comment holds no data, but may be the header. */
  readonly isComment?: boolean;
}

export function isFilledRow({ cells }: Row): boolean {
  return cells.some((cell) => cell !== '');
}

/** Those with more numbers than words. A row votes once for each number, so titles lose. */
export function numericColumns(rows: readonly Row[], mark: DecimalMark): number[] {
  const balance: number[] = [];
  for (const { cells } of rows) {
    const numeric = cells.map((cell) => isNumber(cell, mark));
    const votes = numeric.filter(Boolean).length;
    cells.forEach((cell, k) => {
      if (!isMissing(cell)) balance[k] = (balance[k] ?? 0) + (numeric[k] ? votes : -votes);
    });
  }
  return balance.flatMap((surplus, k) => (surplus > 0 ? [k] : []));
}

/** Whether a column only numbers the rows, from 0 or from 1. */
export function countsRows(rows: readonly Row[], column: number): boolean {
  return [0, 1].some((from) => rows.every(({ cells }, i) => cells[column] === String(from + i)));
}

/** A JSON list of lists or of records. The keys of the first record are the header. */
export function rowsOfJson(entries: readonly unknown[]): Row[] {
  const keys = isRecord(entries[0]) ? Object.keys(entries[0]) : [];
  const cellsOf = (entry: unknown): unknown[] =>
    isRecord(entry) ? keys.map((key) => entry[key]) : [entry].flat();
  const text = (cell: unknown): string =>
    typeof cell === 'string' ? cell.trim() : JSON.stringify(cell ?? null);
  const rows = entries.map((entry, i) => ({ number: i + 1, cells: cellsOf(entry).map(text) }));
  return [{ number: 0, cells: keys, isComment: true }, ...rows];
}

export function misfit(place: string, cell = ''): string {
  return `${place} has ${cell === '' ? 'an empty cell' : quote(cell)} where a number should be`;
}
