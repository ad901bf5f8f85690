import Papa from 'papaparse';
import { dialectsOf } from './dialect.ts';
import { meshFromGrid } from './from-grid.ts';
import { TextGrid, type Row } from './grid.ts';
import { checkNodeCount, type MeshReading, onlyMesh } from './series.ts';

/** `#N/A` and `#DIV/0!` are a spreadsheet's bad cells, which must not vanish as comments. */
const COMMENT_MARK = /^\s*(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|!)/;
const TRAILING_COMMENT = /(?<=\d)[ \t]+(#|%|\/\/) .*/;
/** What MATLAB prints between the parts of a long row. */
const MATLAB_RULE = /^ *Columns? \d+( through \d+)?:?$/gm;
/** What pandas writes above a column without a name. */
const PANDAS_HEADER = /^([,;\t]0|0(?=\n0\.0\n))(?=\n)/;
/** Blanks between cells. The space in a heading such as "step size (s)" is not one. */
const BLANKS = /[ \t]{2,}|\t| (?!\(|\[\p{L}|size|length|step)/giu;
/** Room for titles, headers and totals when the lines are counted against the step limit. */
const SPARE_LINES = 1000;

interface Line {
  readonly number: number;
  /** Without the mark of a comment. */
  readonly text: string;
  readonly isComment: boolean;
}

/** Reads a mesh from CSV, TSV or numbers set out with blanks. Lines end in \n. */
export function meshFromTable(table: string, finalTime: number): MeshReading {
  const lines = filledLines(table.replace(PANDAS_HEADER, '').replace(MATLAB_RULE, ''));
  const dialects = dialectsOf(
    lines.filter(({ text, isComment }) => !isComment && /\d/.test(text)).map(({ text }) => text),
    lines.slice(0, SPARE_LINES).map(({ text }) => text),
  );
  const readings = dialects.map(({ separator, mark }) => () => {
    const rows = lines.map((line) => splitRow(line, separator));
    return meshFromGrid(new TextGrid(rows, mark), finalTime);
  });
  return onlyMesh(readings, 'a comma may be a decimal mark or a separator; use decimal points');
}

/** Counts as it goes, so that a file far past the limit is not split up first. */
function filledLines(table: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, number = 1; start < table.length; number++) {
    const end = table.indexOf('\n', start);
    const line = table.slice(start, end < 0 ? undefined : end);
    start += line.length + 1;
    if (line === '') continue;
    const text = line.replace(COMMENT_MARK, '');
    lines.push({ number, text: text.replace(TRAILING_COMMENT, ''), isComment: text !== line });
    checkNodeCount(lines.length - SPARE_LINES);
  }
  return lines;
}

/** A line at a time, so that a stray quotation mark in a title cannot swallow the data. */
function splitRow({ number, text, isComment }: Line, separator: string): Row {
  const cells =
    separator === ' '
      ? splitCells(text.trim().replace(BLANKS, '\t'), '\t')
      : splitCells(text, separator);
  checkNodeCount(cells.length - 1);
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
