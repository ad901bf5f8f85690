import { quote } from '../../formula/wording.ts';
import { cellNumber, isMissing, isNumber } from '../grid/cells.ts';
import { misfit, type Row } from '../grid/rows.ts';
import { counted } from '../wording.ts';
import { type Layout, widthOf } from './layout.ts';
import { checkRowCount, placeOf, tableError } from './sheet.ts';

export interface Points {
  /** The arguments increase strictly. */
  rows: [x: number, y: number][];
  notes: string[];
}

interface Point {
  readonly x: number;
  readonly y: number;
  readonly place: string;
}

type Positions = readonly [number, number];

/** A number with a slip in it, such as 6O0 or l.5, and no word such as "Total". */
const MISTYPED_NUMBER = /^[-+.,\d]*[OoIl][-+.,\d]*$|^[-+.(]?\d\S*$/;

/** The numbers in two columns. Whatever is left out on the way is an error or gets a note. */
export function pointsOf(layout: Layout, positions: Positions): Points {
  const { sheet, body, headings } = layout;
  checkWidths(layout);
  const isComplete = ({ cells }: Row): boolean => positions.every((k) => !isMissing(cells[k]));
  const first = Math.max(0, body.findIndex(isComplete));
  const end = body.findLastIndex(isComplete) + 1 || body.length;

  const isHeaderAgain = ({ cells }: Row): boolean =>
    positions.every((k) => cells[k] === headings[k]);
  const points = body
    .slice(first, end)
    .filter((row) => positions.some((k) => row.cells[k]) && !isHeaderAgain(row))
    .map((row) => {
      const place = placeOf(sheet, row);
      const [x, y] = positions.map((k) => {
        const value = cellNumber(row.cells[k] ?? '', sheet.mark);
        if (Number.isFinite(value)) return value;
        const advice = isMissing(row.cells[k])
          ? '; fill the gap, or delete the row to bridge it'
          : '';
        throw tableError(misfit(place, row.cells[k]) + advice);
      });
      return { x, y, place };
    });
  checkRowCount(points.length);

  const outside = [...layout.above, ...body.slice(0, first), ...body.slice(end), ...layout.below];
  const leftOut = leftOutNotes(layout, outside, positions);
  const { rows, notes } = inOrder(points);
  return { rows, notes: [...leftOut, ...notes] };
}

/** A cell too many or too few shifts its neighbours, as the comma does in 1200,1,035. */
function checkWidths({ sheet, body, headings }: Layout): void {
  const usual = median(body.map(({ cells }) => cells.length));
  const width = Math.max(usual, headings.length);
  const numbers = ({ cells }: Row): number =>
    cells.filter((cell) => isNumber(cell, sheet.mark)).length;
  // Between blanks an empty cell leaves no trace, and a remark of several words does no harm.
  const isStrict = sheet.separator === ' ' || sheet.unit === 'entry';
  const usualNumbers = isStrict ? median(body.map(numbers)) : undefined;
  const odd = body.find((row) =>
    isStrict
      ? row.cells.length !== usual && numbers(row) !== usualNumbers
      : widthOf(row) > width && isNumber(row.cells[width], sheet.mark),
  );
  if (!odd) return;
  const hint = sheet.separator === ',' ? '; a comma within a number needs quotes around it' : '';
  throw tableError(
    `${placeOf(sheet, odd)} has ${counted(odd.cells.length, 'cell')} where others have ${usual}${hint}`,
  );
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[(values.length - 1) >> 1];
}

/** Rows with half a point before or after the data only shorten the range, which is checked later. */
function leftOutNotes({ sheet }: Layout, rows: readonly Row[], positions: Positions): string[] {
  const partial = rows.filter(({ cells }) => positions.some((k) => isNumber(cells[k], sheet.mark)));
  for (const row of partial) {
    const [x = '', y = ''] = positions.map((k) => row.cells[k]);
    // A title or a total starts with a word, so after a number any digit was meant as a value.
    const [other, pattern] = isNumber(x, sheet.mark) ? [y, /\d/] : [x, MISTYPED_NUMBER];
    const slip = !isNumber(other, sheet.mark) && !isMissing(other) && pattern.test(other);
    if (slip) throw tableError(misfit(placeOf(sheet, row), other));
  }
  if (partial.length === 0) return [];
  const [first, ...others] = partial;
  const text = quote(
    positions
      .map((k) => first.cells[k] ?? '')
      .join(' ')
      .trim(),
  );
  const more = others.length > 0 ? `, and ${others.length} more like it` : '';
  return [
    `For lack of two numbers, the table leaves out ${placeOf(sheet, first)} (${text})${more}.`,
  ];
}

function inOrder(all: readonly Point[]): Points {
  const repeats = (point: Point, i: number): boolean =>
    i > 0 && point.x === all[i - 1].x && point.y === all[i - 1].y;
  const points = all.filter((point, i) => !repeats(point, i));
  if (points.length < 2) throw tableError('needs at least two rows of numbers');

  const falls = points.filter((point, i) => i > 0 && point.x < points[i - 1].x).length;
  const direction = falls > (points.length - 1) / 2 ? -1 : 1;
  const bad = points.findIndex((point, i) => i > 0 && direction * (point.x - points[i - 1].x) <= 0);
  if (bad >= 0) {
    const [before, { x, y, place }] = [points[bad - 1], points[bad]];
    throw tableError(
      x === before.x
        ? `${place} gives ${x} a second value, ${y} after ${before.y}; for a jump, move one of the two a little`
        : `${place} has ${x} after ${before.x}; the rows must be sorted by their argument`,
    );
  }

  const notes = [];
  const repeat = all.find(repeats);
  if (repeat) {
    notes.push(
      `The table leaves out ${counted(all.length - points.length, 'exact repeat')} of a row, from ${repeat.place} on.`,
    );
  }
  if (direction < 0) notes.push('The rows were in descending order, and were reversed.');
  return { rows: (direction < 0 ? points.toReversed() : points).map(({ x, y }) => [x, y]), notes };
}
