import Papa from 'papaparse';
import type { Row } from './rows.ts';

/** `#N/A` and `#DIV/0!` are a spreadsheet's bad cells, which must not vanish as comments. */
const COMMENT_MARK = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|!)/;
const TRAILING_COMMENT = /(?<=\d)[ \t]+(#|%|\/\/) .*/;
/** What MATLAB prints between the parts of a long row. */
const MATLAB_RULE = /^ *Columns? \d+( through \d+)?:?$/gm;
/** A whole cell in quotation marks. It is short, so that a stray mark cannot swallow the data. */
const QUOTED_CELL = /(?<=^|[,;\t])"(?:[^"]|""){0,300}"(?=$|[,;\t])/gm;
/** Stands in for a line break within such a cell. Clean text has none of its own. */
const BREAK_IN_CELL = '\r';
/** Blanks between cells. The space in a heading such as "step size (s)" is not one. */
const BLANKS = /[ \t]{2,}|\t| (?!\(|\[\p{L}|size|length|step)/giu;
/** Room for titles, headers and totals when the lines are counted against a limit. */
export const SPARE_LINES = 1000;

export interface Line {
  readonly number: number;
  /** Without the mark of a comment. */
  readonly text: string;
  readonly isComment: boolean;
}

/** Throws if a file has too many lines, or a line too many cells. */
type CheckCount = (count: number) => void;

/** Lines end in \n. Counts as it goes, so that a file far past the limit is not split up first. */
export function filledLines(source: string, checkCount: CheckCount): Line[] {
  const table = source.replace(MATLAB_RULE, '').replace(QUOTED_CELL, hideLineBreaks);
  const lines: Line[] = [];
  for (let start = 0, number = 1; start < table.length; number++) {
    const end = table.indexOf('\n', start);
    const parts = table.slice(start, end < 0 ? undefined : end).split(BREAK_IN_CELL);
    const line = parts.join(' ');
    start += line.length + 1;
    if (line === '') continue;
    const text = line.replace(COMMENT_MARK, '');
    lines.push({ number, text: text.replace(TRAILING_COMMENT, ''), isComment: text !== line });
    number += parts.length - 1;
    checkCount(lines.length - SPARE_LINES);
  }
  return lines;
}

function hideLineBreaks(cell: string): string {
  return cell.replaceAll('\n', BREAK_IN_CELL);
}

/** The text of the lines that may hold data. */
export function dataLines(lines: readonly Line[]): string[] {
  return lines
    .filter(({ text, isComment }) => !isComment && /\d/.test(text))
    .map(({ text }) => text);
}

/** A line at a time, so that a stray quotation mark in a title cannot swallow the data. */
export function splitRow(line: Line, separator: string, checkCount: CheckCount): Row {
  const { number, text, isComment } = line;
  const cells =
    separator === ' '
      ? splitCells(text.trim().replace(BLANKS, '\t'), '\t')
      : splitCells(text, separator);
  checkCount(cells.length - 1);
  return { number, cells, isComment };
}

function splitCells(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter).map((cell) => cell.trim());
  const [cells] = Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data;
  // Papa Parse keeps the quotation marks of a cell that has a space before them.
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim(),
  );
}
