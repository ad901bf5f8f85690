import { enclosureText, eventText, rangeText } from '../../src-core/exchange/enclosure-text.ts';
import { isGuaranteedAt } from '../../src-core/exchange/extent.ts';
import { counted, oneLine } from '../../src-core/exchange/wording.ts';
import type { Problem } from '../../src-core/problem/problem.ts';
import type { Bound, History, OutputEnclosure, Result } from '../../src-core/result.ts';
import { listText, wrappedColumns } from './layout.ts';

/** A longer table keeps half as many rows from each of its ends. */
const MOST_ROWS = 40;
/** Enough for any time that was typed, and too few to show rounding. */
const TIME_DIGITS = 12;
const OMISSION = '…';
const ESTIMATE = ' (estimate)';

/**
 * The outputs and the error at each listed time, and the events beneath, in paragraphs of at most
 * `width` characters a line. A run at T alone, without outputs, has none.
 */
export function historyReport(
  result: Result,
  problem: Pick<Problem, 'names'>,
  width: number,
): string[] {
  const { history, bound, unknowns, outputs = {} } = result;
  if (!history) return [];
  const rows = shownRows(history.t.length);
  const quantities: string[][] = [];
  const events: [string, string][] = [];
  for (const [name, output] of Object.entries(outputs)) {
    const { lower, upper } = output;
    const heading = headingOf(name, output);
    if (typeof lower === 'number' && typeof upper === 'number') {
      events.push([heading, eventText({ ...output, lower, upper })]);
    } else if (Array.isArray(lower) && Array.isArray(upper)) {
      const cells = rows.map((k) => enclosureText(lower[k], upper[k]));
      quantities.push([heading, ...alignedAtPoints(cells)]);
    }
  }
  const hasTable = quantities.length > 0 || history.t.length > 1;
  const errors = errorColumn(
    history,
    bound,
    rows,
    unknowns ? 'any unknown' : problem.names.unknown,
  );
  return [
    ...(hasTable ? [timeTable(history, rows, quantities, errors, width)] : []),
    ...(events.length > 0 ? [`Events\n${listText(events)}`] : []),
  ];
}

function timeTable(
  { t }: History,
  rows: readonly number[],
  quantities: readonly string[][],
  errors: string[],
  width: number,
): string {
  const times = rows.map((k) => String(Number(t[k].toPrecision(TIME_DIGITS))));
  const columns = [['t', ...alignedAtPoints(times)], ...quantities, errors];
  const caption =
    quantities.length > 0
      ? "Outputs of the true solution, and the method's error"
      : "The method's error at the listed times";
  const omitted = t.length - rows.length;
  if (omitted === 0) return `${caption}\n${wrappedColumns(columns, width)}`;

  columns.forEach((column, j) => column.splice(1 + MOST_ROWS / 2, 0, j === 0 ? OMISSION : ''));
  const pointer = `${OMISSION} stands for ${counted(omitted, 'time')}; --values FILE writes them all.`;
  return `${caption}\n${wrappedColumns(columns, width)}\n${pointer}`;
}

/** Where the proof ends between the times, each later one is marked, and otherwise the heading. */
function errorColumn(
  { t, lower, upper }: History,
  bound: Bound,
  rows: readonly number[],
  unknown: string,
): string[] {
  const isEstimate = (k: number): boolean =>
    bound.kind === 'estimated' && !isGuaranteedAt(bound, t[k]);
  const areAll = rows.every(isEstimate);
  const cells = rows.map(
    (k) =>
      rangeText({ lower: lower[k], upper: upper[k] }, 2) +
      (isEstimate(k) && !areAll ? ESTIMATE : ''),
  );
  return [`Error in ${unknown}${areAll ? ESTIMATE : ''}`, ...cells];
}

function shownRows(count: number): number[] {
  const length = Math.min(count, MOST_ROWS);
  return Array.from({ length }, (_, row) => (row < MOST_ROWS / 2 ? row : count - length + row));
}

function headingOf(name: string, { guaranteed }: OutputEnclosure): string {
  return oneLine(name) + (guaranteed ? '' : ESTIMATE);
}

/** Pads numbers so that their decimal points stand in line, and their ± signs too. */
function alignedAtPoints(cells: readonly string[]): string[] {
  const parts = cells.map(
    (cell) => /^([^.e±]*?)([.e]\S*)?( ± .*)?$/.exec(cell)?.slice(1) ?? [cell],
  );
  const [whole, fraction] = [0, 1].map((j) =>
    Math.max(...parts.map((part) => part[j]?.length ?? 0)),
  );
  return parts.map(
    ([before, after = '', radius = '']) => before.padStart(whole) + after.padEnd(fraction) + radius,
  );
}
