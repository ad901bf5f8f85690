import { cellNumber, type DecimalMark, isMissing, isNumber } from '../grid/cells.ts';
import { isFilledRow, misfit, numericColumns, type Row } from '../grid/rows.ts';
import { meaningOf, type Role, roleOf } from './column-names.ts';
import { meshError, type Series } from './series.ts';

/** How far above the data a header is looked for; units or a rule may lie between. */
const HEADER_REACH = 3;
/** So many rows at the end of a table show which of its columns hold numbers. */
const SAMPLE_ROWS = 200;

/** The numbers of a table, without the titles above them and the totals below. */
export class TextGrid {
  /** The positions of the columns that hold numbers. */
  readonly columns: readonly number[];
  readonly body: readonly Row[];
  readonly #header: readonly string[];
  /** A row next to the body that is neither its header nor a comment. */
  readonly #border?: Row;
  readonly #mark: DecimalMark;

  constructor(allRows: readonly Row[], mark: DecimalMark) {
    this.#mark = mark;
    const rows = allRows.filter(isFilledRow);
    this.columns = numericColumns(rows.filter((row) => !row.isComment).slice(-SAMPLE_ROWS), mark);
    const first = rows.findIndex((row) => this.#isData(row));
    if (first < 0) throw meshError('holds no rows of numbers');
    const last = rows.findLastIndex((row) => this.#isData(row));
    this.body = rows.slice(first, last + 1).filter((row) => !row.isComment);
    this.#header = this.#findHeader(rows.slice(Math.max(0, first - HEADER_REACH), first));
    this.#border = [rows[first - 1], rows[last + 1]].find(
      (row) => row && !row.isComment && row.cells !== this.#header,
    );
  }

  /** The first column whose heading gives it this role. */
  named(role: Role): Series | undefined {
    const position = this.#header.findIndex((heading) => roleOf(heading) === role);
    return position < 0 ? undefined : this.column(position);
  }

  get hasHeader(): boolean {
    return this.#header.length > 0;
  }

  /** Cells may be missing at its ends, as is the step size beside the first node. */
  column(position: number): Series {
    const isFilled = (row: Row): boolean => !isMissing(row.cells[position]);
    const [first, last] = [this.body.findIndex(isFilled), this.body.findLastIndex(isFilled)];
    const rows = this.body.slice(first, last + 1);
    const place = (index: number): string => `row ${rows[index].number}`;
    const cells = rows.map((row) => row.cells[position] ?? '');
    const neighbour = this.body[first - 1] ?? this.body[last + 1] ?? this.#border;
    const passedOver = neighbour && misfit(`row ${neighbour.number}`, neighbour.cells[position]);
    return { values: this.#numbers(cells, place), place, passedOver };
  }

  /** The numbers of some rows in reading order. A label in front may say what they are. */
  across(rows: readonly Row[]): Series {
    const cellsOf = (row: Row): string[] => row.cells.slice(this.columns[0]).filter(Boolean);
    const place = (index: number): string => {
      for (const row of rows) {
        const count = cellsOf(row).length;
        if (index < count) return `row ${row.number}, value ${index + 1}`;
        index -= count;
      }
      return 'the end';
    };
    const meaning = meaningOf(rows[0].cells[0]);
    return { values: this.#numbers(rows.flatMap(cellsOf), place), place, meaning };
  }

  #numbers(cells: readonly string[], place: Series['place']): number[] {
    const values = cells.map((cell) => cellNumber(cell, this.#mark));
    const bad = values.findIndex(Number.isNaN);
    if (bad < 0) return values;
    throw meshError(misfit(place(bad), cells[bad]));
  }

  #isNumber(cell = ''): boolean {
    return isNumber(cell, this.#mark);
  }

  /** Titles and totals start with a word, or are mostly words. */
  #isData({ cells, isComment }: Row): boolean {
    const filled = this.columns.map((k) => cells[k]).filter((cell) => !isMissing(cell));
    if (isComment || !this.#isNumber(filled[0])) return false;
    return filled.filter((cell) => this.#isNumber(cell)).length > filled.length / 2;
  }

  /** A row that names a column and is as wide as the data; a narrower one is a title. */
  #findHeader(rowsAbove: readonly Row[]): readonly string[] {
    const width = this.body[0].cells.findLastIndex((cell) => cell !== '') + 1;
    const isHeader = ({ cells }: Row): boolean =>
      cells.length >= width && this.columns.some((k) => roleOf(cells[k] ?? '') !== undefined);
    return rowsAbove.findLast(isHeader)?.cells ?? [];
  }
}
