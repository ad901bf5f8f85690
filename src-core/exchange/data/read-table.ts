import { InputError } from '../../input-error.ts';
import { parseLargeJson } from '../../parse-json.ts';
import { attempt } from '../attempt.ts';
import { decodeText } from '../decode-text.ts';
import { isNpy } from '../grid/npy.ts';
import { cleanText, looksLikeJson } from '../grid/text.ts';
import { chooseColumns, type ColumnChoice, columnNames } from './choose-columns.ts';
import { sheetInCode, sheetOfJson, sheetOfNpy } from './from-lists.ts';
import { sheetsOfText } from './from-text.ts';
import { layoutOf } from './layout.ts';
import { type Points, pointsOf } from './points.ts';
import { type Sheet, TABLE_FIELD, tableError } from './sheet.ts';

/** Enough for the most rows that a table may have, in a log of some twenty columns. */
export const MAX_TABLE_BYTES = 20_000_000;

export interface TableOptions {
  /** The argument's column and the value's, each by its heading or its number from 1. */
  columns?: readonly ColumnChoice[];
}

export interface TableReading extends Points {
  /** The name of every column in the file: its heading, or "column 3". */
  columns: string[];
  /** The numbers, from 1, of the two that `rows` holds. */
  chosen: [x: number, y: number];
}

/**
 * Reads measurements from CSV, TSV, pasted cells, JSON, lists in source code or a .npy file.
 * `notes` tell the user whatever was chosen or left out.
 *
 *     readTable('t (s);T (°C)\n0;20,5\n600;90').rows   // [[0, 20.5], [600, 90]]
 *
 * @throws InputError, which names the line, for a gap, a word or an argument out of order.
 */
export function readTable(input: string | Uint8Array, options: TableOptions = {}): TableReading {
  checkTableSize(input.length);
  const sheets = sheetsOf(input);
  const outcomes = sheets.map((sheet) => attempt(() => readSheet(sheet, options)));
  const [first, ...rivals] = outcomes.filter(
    (outcome): outcome is TableReading => !(outcome instanceof InputError),
  );
  if (!first) throw outcomes[0];

  for (const { rows } of rivals) {
    const [ours, theirs] = [first.rows.flat(), rows.flat()];
    const i = ours.findIndex((value, i) => value !== theirs[i]);
    if (i < 0) continue;
    const doubt = `a number may be ${ours[i]} or ${theirs[i]}`;
    // Semicolons are used because the comma is taken.
    if (sheets[0].separator === ';')
      return { ...first, notes: [...first.notes, `Where ${doubt}, the first was taken.`] };
    throw tableError(
      `${doubt}, as its comma has two meanings; use decimal points, and nothing between thousands`,
    );
  }
  return first;
}

export function checkTableSize(bytes: number): void {
  if (bytes > MAX_TABLE_BYTES)
    throw tableError(`is larger than the limit of ${MAX_TABLE_BYTES / 1e6} MB`);
}

function sheetsOf(input: string | Uint8Array): Sheet[] {
  if (typeof input !== 'string' && isNpy(input)) return [sheetOfNpy(input)];
  const text = cleanText(typeof input === 'string' ? input : decodeText(input, TABLE_FIELD));
  const code = sheetInCode(text);
  if (code) return [code];
  return looksLikeJson(text)
    ? [sheetOfJson(parseLargeJson(text, TABLE_FIELD))]
    : sheetsOfText(text);
}

function readSheet(sheet: Sheet, { columns }: TableOptions): TableReading {
  const layout = layoutOf(sheet);
  const { positions, notes } = chooseColumns(layout, columns);
  const points = pointsOf(layout, positions);
  return {
    rows: points.rows,
    columns: columnNames(layout),
    chosen: [positions[0] + 1, positions[1] + 1],
    notes: [...notes, ...points.notes],
  };
}
