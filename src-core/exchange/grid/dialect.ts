import { cellNumber, type DecimalMark } from './cells.ts';

export interface Dialect {
  /** A space stands for any run of blanks. */
  readonly separator: string;
  readonly mark: DecimalMark;
}

/** The dialect is judged from the last lines, which are clear of titles. */
const SAMPLE_LINES = 200;
const QUOTED = /"[^"]*"/g;

/** The ways in which a table's lines may be meant, the likeliest first. */
export function dialectsOf(dataLines: readonly string[], hasCommaHeader: boolean): Dialect[] {
  const tail = dataLines.slice(-SAMPLE_LINES);
  const wordless = tail.filter((line) => !/\p{L}{2}/u.test(line));
  const sample = wordless.length > 0 ? wordless : tail;
  const isCommon = (sign: string): boolean =>
    sample.filter((line) => line.includes(sign)).length > (sample.length - 1) / 2;

  const separator = [';', '|', '\t'].find(isCommon);
  if (!separator) return commaOrBlankDialects(sample, hasCommaHeader);
  const mixesBlanks = separator === '\t' && sample.some((line) => /\d +[\d.]/.test(line));
  return [separator, ...(mixesBlanks ? [' '] : [])].flatMap((sign) => withMarks(sign, sample));
}

/** "0,5" may be one number or two, and "1,250" has a third meaning. */
function commaOrBlankDialects(sample: readonly string[], hasCommaHeader: boolean): Dialect[] {
  const quoted = sample.flatMap((line) => line.match(QUOTED) ?? []);
  const withCommas = sample.map((line) => line.replace(QUOTED, '""')).filter(hasComma);
  if (withCommas.length === 0) return withMarks(' ', quoted);
  const betweenCells = withMarks(',', quoted);
  if (hasCommaHeader) return betweenCells;

  const words = withCommas.flatMap((line) => line.split(/[ \t]+/)).filter(hasComma);
  const withinNumbers = withMarks(' ', words).filter(({ mark }) =>
    words.every((word) => !Number.isNaN(cellNumber(word, mark))),
  );
  // Commas between columns would be on every line.
  if (withinNumbers.length > 0 && withCommas.length < sample.length) return withinNumbers;
  return sample.length > 1
    ? [...withinNumbers, ...betweenCells]
    : [...betweenCells, ...withinNumbers];
}

/** A comma inside a cell is a decimal mark or, beside decimal points, separates thousands. */
function withMarks(separator: string, cells: readonly string[]): Dialect[] {
  const point: Dialect = { separator, mark: '.' };
  const comma: Dialect = { separator, mark: ',' };
  if (!cells.some(hasComma)) return [point];
  const hasDecimalPoints = cells.some((text) => /\b0\.\d|\.(?!\d{3}\b)\d/.test(text));
  return hasDecimalPoints ? [point, comma] : [comma, point];
}

function hasComma(text: string): boolean {
  return text.includes(',');
}
