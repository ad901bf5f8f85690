import { isNumber } from '../grid/cells.ts';
import { dataLines, filledLines, splitRow } from '../grid/delimited.ts';
import { type Dialect, dialectsOf } from '../grid/dialect.ts';
import { checkRowCount, type Sheet } from './sheet.ts';

/** Tried even where some lines have no comma, so that a missing cell is reported as one. */
const PLAIN_CSV: Dialect = { separator: ',', mark: '.' };

/** The ways of splitting the lines that give the most rows of numbers. Mostly there is one. */
export function sheetsOfText(text: string): Sheet[] {
  const lines = filledLines(text, checkRowCount);
  const likely = dialectsOf(dataLines(lines), false);
  const mayBeCsv = text.includes(',') && likely.every(({ separator }) => separator === ' ');
  const dialects = mayBeCsv ? [...likely, PLAIN_CSV] : likely;
  const sheets = dialects.map(({ separator, mark }): Sheet => {
    const rows = lines.map((line) => splitRow(line, separator, checkRowCount));
    return { rows, unit: 'line', mark, separator };
  });
  if (sheets.length === 1) return sheets;
  const fits = sheets.map(fitOf);
  return sheets.filter((_, i) => fits[i] === Math.max(...fits));
}

/** A row with two cells of digits speaks for a reading, and each that is no number against it. */
function fitOf({ rows, mark }: Sheet): number {
  let fit = 0;
  for (const { cells, isComment } of rows) {
    if (isComment) continue;
    const withDigits = cells.filter((cell) => /\d/.test(cell) && !/\p{L}{2}/u.test(cell));
    const numbers = withDigits.filter((cell) => isNumber(cell, mark)).length;
    fit += (withDigits.length >= 2 ? 2 : 0) - (withDigits.length - numbers);
  }
  return fit;
}
