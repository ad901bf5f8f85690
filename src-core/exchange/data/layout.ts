import { isMissing, isNumber } from '../grid/cells.ts';
import { countsRows, isFilledRow, numericColumns, type Row } from '../grid/rows.ts';
import { type Sheet, tableError, transposed } from './sheet.ts';

/** Where the numbers of a sheet are, and what stands around them. */
export interface Layout {
  readonly sheet: Sheet;
  /** The positions of the columns that hold numbers. */
  readonly columns: readonly number[];
  /** By position. Empty if there is no header. */
  readonly headings: readonly string[];
  /** From the first row of numbers to the last, without comments. */
  readonly body: readonly Row[];
  /** The rows between the header and the body, and below it, which may be data with a slip. */
  readonly above: readonly Row[];
  readonly below: readonly Row[];
}

/** How far above the data a header is looked for; units, a rule or a bad row may lie between. */
const HEADER_REACH = 4;
/** A sheet with more rows than this is taken to stand upright, however wide it is. */
const MOST_LYING_ROWS = 20;
/** A unit in brackets or as commonly written, or a piece of a rule. */
const UNIT =
  /^(|[([].*[)\]]|[-=:+_]+|[mµμ]?s|secs?|seconds|min|h|[mcµμk]?m|K|[°º] ?[CF]|deg ?[CF]|C|[mk]?[VAW]|[kM]?Pa|%|[\w°]{1,3}\/[\w²³^]{1,4})$/;

export function layoutOf(sheet: Sheet): Layout {
  const layout = uprightLayout(sheet);
  if (!liesOnItsSide(layout)) return layout;
  const rows = transposed(layout.body.map(({ cells }) => cells));
  return uprightLayout({ rows, unit: 'column', mark: sheet.mark });
}

function uprightLayout(sheet: Sheet): Layout {
  const filled = sheet.rows.filter((row, i) => isFilledRow(row) && !(i === 0 && isNumbering(row)));
  const rows = filled.filter((row) => !row.isComment);
  const columns = numericColumns(rows, sheet.mark);
  const isData = ({ cells }: Row): boolean => {
    const given = columns.map((k) => cells[k]).filter((cell) => !isMissing(cell));
    const count = given.filter((cell) => isNumber(cell, sheet.mark)).length;
    return isNumber(given[0], sheet.mark) && count >= Math.min(2, columns.length);
  };
  const first = rows.findIndex(isData);
  if (first < 0) throw tableError('holds no rows of numbers');
  const end = rows.findLastIndex(isData) + 1;
  const body = rows.slice(first, end);

  const before = filled.slice(0, filled.indexOf(body[0]));
  const header = findHeader(before.slice(-HEADER_REACH), { sheet, columns, body });
  const above = rows.slice(0, first).filter((row) => !header || row.number > header.number);
  return { sheet, columns, headings: header?.cells ?? [], body, above, below: rows.slice(end) };
}

/** pandas heads its index and its columns without names ",0,1". */
function isNumbering({ cells }: Row): boolean {
  return cells.length > 2 && cells.every((cell, k) => cell === (k === 0 ? '' : String(k - 1)));
}

/** The last row of words that is as wide as the data, unless it only gives their units. */
function findHeader(
  rows: readonly Row[],
  { sheet, columns, body }: Pick<Layout, 'sheet' | 'columns' | 'body'>,
): Row | undefined {
  const width = widthOf(body[0]);
  const hasBlanks = sheet.separator === ' ';
  const isWord = (cell = ''): boolean => cell !== '' && !isNumber(cell, sheet.mark);
  const candidates = rows
    // R and pandas print no heading above the numbers of the rows.
    .map((row) =>
      hasBlanks && width > 2 && widthOf(row) === width - 1 && !row.isComment && countsRows(body, 0)
        ? { ...row, cells: ['', ...row.cells] }
        : row,
    )
    .filter((row) =>
      hasBlanks || row.isComment ? widthOf(row) === width : widthOf(row) > (columns.at(-1) ?? 0),
    )
    .filter(({ cells }) => {
      const headings = columns.map((k) => cells[k]);
      // Sensors may be headed by their depths, but then the first column has a name.
      if (columns.length > 2)
        return isWord(headings[0]) || (!headings[0] && headings.slice(1).every(isWord));
      return headings.some(isWord) && !headings.some((cell) => isNumber(cell, sheet.mark));
    })
    .filter(({ cells }) =>
      columns.some((k) => /^\P{N}*\p{L}/u.test(cells[k]) && !isMissing(cells[k])),
    );
  const isNamed = ({ cells }: Row): boolean => !columns.every((k) => UNIT.test(cells[k]));
  return candidates.findLast(isNamed) ?? candidates.at(-1);
}

/** Without a header, a few long rows are columns laid down, as are two with labels in front. */
function liesOnItsSide({ columns, headings, body }: Layout): boolean {
  if (headings.length > 0 || body.length < 2 || body.length > MOST_LYING_ROWS) return false;
  const hasLabels = body.every(({ cells }) => /^\p{L}/u.test(cells[0]));
  if (body.length === 2) return columns.length > 2 || hasLabels;
  return columns.length > (hasLabels ? 1 : 2) * body.length;
}

export function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
