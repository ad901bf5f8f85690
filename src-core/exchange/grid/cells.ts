export type DecimalMark = '.' | ',';

const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** The whole part of a number with separators between its thousands. */
const THOUSANDS = {
  '.': /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(?=\.|$)/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(?=,|$)/,
};
const INFINITE = /^[+-]?inf(inity)?$/i;
const MISSING = /^(|-|na|n\/a|#n\/a|#[a-z/0]+[!?]|nan|null|none|missing)$/i;

/** The number in a cell, as scripts and spreadsheets write it, or NaN. */
export function cellNumber(cell: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN_NUMBER.test(cell)) return Number(cell);
  if (INFINITE.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  const text = cell
    .normalize('NFKC')
    .replace(/^'|^="(.*)"$/, '$1') // a spreadsheet's ways of keeping a number as text
    .replace(/[−–]/g, '-')
    .replace(/d(?=[+-]?\d+$)/i, 'e') // Fortran's double-precision exponent
    .replace(THOUSANDS[mark], (whole) => whole.replace(/[^\d+-]/g, ''));
  if (mark === ',' && text.includes('.')) return NaN;
  const plain = text.replace(mark, '.');
  return PLAIN_NUMBER.test(plain) ? Number(plain) : NaN;
}

export function isNumber(cell: string | undefined, mark: DecimalMark): boolean {
  return !Number.isNaN(cellNumber(cell ?? '', mark));
}

/** Whether a cell is empty, or says that it is. */
export function isMissing(cell = ''): boolean {
  return MISSING.test(cell);
}
