import Papa from 'papaparse';
import { joinWithinLimit } from './file-size.ts';

export type CellValue = number | string | boolean | null | undefined;

export interface Column {
  readonly name: string;
  readonly values: ArrayLike<CellValue>;
}

/** Text that a spreadsheet would run. Papa Parse's own pattern misses text of several lines. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/**
 * CSV with a header row. Numbers read back exactly, missing values are empty, and text that
 * starts like a formula gets a leading apostrophe. The columns may differ in length.
 */
export function writeCsv(columns: readonly Column[]): string {
  return joinWithinLimit(csvLines(columns), 'CSV');
}

function* csvLines(columns: readonly Column[]): Generator<string> {
  const height = Math.max(0, ...columns.map(({ values }) => values.length));
  yield `${columns.map(({ name }) => csvCell(name)).join(',')}\n`;
  for (let row = 0; row < height; row++) {
    yield `${columns.map(({ values }) => csvCell(values[row])).join(',')}\n`;
  }
}

function csvCell(cell: CellValue): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // Quoted at a semicolon or a tab too: where that is the separator, it would start a new cell.
  return Papa.unparse([[cell]], { escapeFormulae: FORMULA, quotes: /[;\t]/.test(cell) });
}
