import { quote, suggestion } from '../../formula/wording.ts';
import { cellNumber, isMissing } from '../grid/cells.ts';
import { countsRows } from '../grid/rows.ts';
import { oneLine } from '../wording.ts';
import { type Layout, widthOf } from './layout.ts';
import { tableError } from './sheet.ts';

/** A heading, or a position counted from 1. */
export type ColumnChoice = string | number;

export interface ChosenColumns {
  /** The positions of the argument and the value, counted from 0. */
  readonly positions: readonly [number, number];
  readonly notes: string[];
}

/** A capital T alone is a temperature. */
const TIME_HEADING = /^(elapsed|time|zeit|temps\b|tiempo|seconds|minutes|hours|days)/i;
const SHORT_TIME_HEADING = /^t($|[\s_([/])/;
const INDEX_HEADING = /^(|#|[ijn]|id|idx|index|no\.?|nr\.?|row|sample|record|scan|unnamed: 0)$/i;
const DATE_OR_CLOCK = /\d:\d\d|\d[-/.]\d\d?[-/.]\d/;
/** A message lists no more columns than this. */
const MOST_LISTED = 12;

export function chooseColumns(layout: Layout, choice?: readonly ColumnChoice[]): ChosenColumns {
  if (!choice) return defaultColumns(layout);
  const [x, y] = choice.map((column) => positionOf(layout, column));
  if (choice.length !== 2 || x === y) throw tableError('needs two different columns');
  return { positions: [x, y], notes: [] };
}

/** Each column's heading, or "column 3" if it has none. */
export function columnNames({ headings, body }: Layout): string[] {
  const width = body.reduce((most, row) => Math.max(most, widthOf(row)), headings.length);
  return Array.from({ length: width }, (_, k) => oneLine(headings[k] ?? '') || `column ${k + 1}`);
}

function positionOf(layout: Layout, column: ColumnChoice): number {
  const names = columnNames(layout);
  if (typeof column === 'number') {
    if (Number.isInteger(column) && column >= 1 && column <= names.length) return column - 1;
    throw tableError(`has no column ${column}; they are counted from 1 to ${names.length}`);
  }
  const plain = (name: string): string => name.normalize('NFKC').replace(/\s+/g, ' ').trim();
  const withoutUnit = (name: string): string => plain(name).replace(/ ?[([/,].*/, '');
  const spellings = [plain, withoutUnit].flatMap((spell) => [
    (name: string) => spell(name) === plain(column),
    (name: string) => spell(name).toLowerCase() === plain(column).toLowerCase(),
  ]);
  // Case goes before the unit, so that "T" finds "T (K)" beside "t".
  for (const matches of [spellings[0], spellings[2], spellings[1], spellings[3]]) {
    const found = names.flatMap((name, k) => (matches(name) ? [k] : []));
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw tableError(`has more than one column ${quote(column)}; give its number`);
  }
  if (/^\d+$/.test(column)) return positionOf(layout, Number(column));
  const hint =
    layout.headings.length > 0
      ? suggestion(
          column,
          names.slice(0, MOST_LISTED).map((name) => quote(name).slice(1, -1)),
        )
      : 'it has no header, so give the numbers of the columns';
  throw tableError(`has no column ${quote(column)}; ${hint}`);
}

/** The time if a column is headed so, or else the first that is no index; then the next. */
function defaultColumns(layout: Layout): ChosenColumns {
  const { body, headings, sheet } = layout;
  const names = columnNames(layout);
  const label = (k: number): string => (headings[k] ? quote(names[k]) : names[k]);
  const columns = layout.columns.slice(hasIndex(layout) ? 1 : 0);
  const time = columns.find((k) => isTime(headings[k]) && isMonotone(layout, k));

  const stamps = body[0].cells.findIndex(
    (cell, k) => DATE_OR_CLOCK.test(cell) && !columns.includes(k),
  );
  if (stamps >= 0 && time === undefined) {
    throw tableError(
      `${label(stamps)} holds dates or clock times, such as ${quote(body[0].cells[stamps])}; ` +
        `add a column "time" with the time elapsed, in the problem's unit, or choose the "columns"`,
    );
  }
  const x = time ?? columns[0];
  const others = [...columns.filter((k) => k > x), ...columns.filter((k) => k < x)];
  const isCounter = (k: number): boolean => INDEX_HEADING.test(headings[k]) && countsRows(body, k);
  const y = others.find((k) => !isCounter(k)) ?? others.at(0);
  if (y === undefined) {
    const k = body[0].cells.findIndex((cell, k) => k !== x && !isMissing(cell));
    const other = k < 0 ? '' : `, as ${label(k)} has ${quote(body[0].cells[k])}`;
    throw tableError(
      `has only one column of numbers${other}; it needs two, the argument and the value`,
    );
  }

  const hasOthers = [headings, ...body.map(({ cells }) => cells)].some((cells) =>
    cells.some((cell, k) => cell && k !== x && k !== y),
  );
  const notes = sheet.unit === 'column' ? ['The table was read along its rows.'] : [];
  if (hasOthers || y < x) {
    notes.push(
      `The table gives ${label(y)} as a function of ${label(x)}; "columns" chooses others.`,
    );
  }
  return { positions: [x, y], notes };
}

/** A column that counts 0, 1, 2, … may as well be the time, so its heading or its neighbour decides. */
function hasIndex(layout: Layout): boolean {
  const { columns, headings, body } = layout;
  const heading = headings[columns[0]];
  // The index of a table that was filtered has holes.
  if (heading === '' && columns.length > 2) return true;
  if (columns.length < 3 || !countsRows(body, columns[0])) return false;
  return heading === undefined ? isMonotone(layout, columns[1]) : INDEX_HEADING.test(heading);
}

function isTime(heading = ''): boolean {
  return TIME_HEADING.test(heading) || SHORT_TIME_HEADING.test(heading);
}

/** Whether most of a column goes one way. A few rows out of order are an error for later. */
function isMonotone({ body, sheet }: Layout, k: number): boolean {
  const values = body.map(({ cells }) => cellNumber(cells[k] ?? '', sheet.mark));
  const trend = values
    .slice(1)
    .reduce((sum, value, i) => sum + (Math.sign(value - values[i]) || 0), 0);
  return Math.abs(trend) > (values.length - 1) / 2;
}
