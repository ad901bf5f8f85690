import { shownRows, type Table } from '../../src-core/exchange/index.ts';
import { oneLine } from '../../src-core/exchange/wording.ts';

const GAP = '  ';

/** Columns of numbers are set flush right, and those of words flush left. */
export function tableText(table: Table): string {
  const rows = [table.columns.map(({ heading }) => heading), ...shownRows(table)];
  const isWords = table.columns.map(({ values }) => typeof values[0] === 'string');
  return `${oneLine(table.caption)}\n${aligned(rows, isWords)}`;
}

/** Labels and their values, a pair a line. */
export function listText(pairs: readonly (readonly [string, string])[]): string {
  return aligned(pairs, [true, true]);
}

/** Columns of text side by side. Those past `width` go on below, beside the first once more. */
export function wrappedColumns([first, ...others]: readonly string[][], width: number): string {
  const lines = (columns: readonly string[][]): string =>
    aligned(
      first.map((_, row) => columns.map((column) => column[row])),
      columns.map(() => true),
    );
  const blocks = [[first]];
  for (const column of others) {
    const block = blocks[blocks.length - 1];
    const fits = lines([...block, column])
      .split('\n')
      .every(({ length }) => length <= width);
    if (fits || block.length === 1) block.push(column);
    else blocks.push([first, column]);
  }
  return blocks.map(lines).join('\n\n');
}

function aligned(rows: readonly (readonly string[])[], flushLeft: readonly boolean[]): string {
  const widths = flushLeft.map((_, k) =>
    rows.reduce((most, row) => Math.max(most, row[k].length), 0),
  );
  const padded = (cell: string, k: number): string =>
    flushLeft[k] ? cell.padEnd(widths[k]) : cell.padStart(widths[k]);
  return rows.map((row) => (GAP + row.map(padded).join(GAP)).trimEnd()).join('\n');
}
