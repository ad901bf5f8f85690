// Tables that are not lines of cells: JSON, lists in source code, and NumPy's arrays.
import { quote } from '../../formula/wording.ts';
import { isRecord } from '../../named-entries.ts';
import { readNpy } from '../grid/npy.ts';
import { rowsOfJson } from '../grid/rows.ts';
import { bareCode } from '../grid/text.ts';
import { checkRowCount, type Sheet, sheetOfLists, TABLE_FIELD, tableError } from './sheet.ts';

/** Brackets that hold no others, and start with a number. */
const INNERMOST_LIST = /[([{]\s*([-+−]?\.?\d[^()[\]{}]*)[)\]}]/g;
/** The start of an assignment, up to its list: `t = np.array(`. */
const ASSIGNMENT = /([\p{L}\w]+) *(?:=|<-) *[\w.]*\(?$/u;
const LONGEST_ASSIGNMENT = 80;
const MOST_NAMED_LISTS = 100;
/** Between lists, these mean that entries were left out or are yet to be computed. */
const STRAY = /\.\.\.|…|(?<!<)-|[*/^+]|[([{]\s*\p{L}+[,\s]/u;
const LONE_NUMBER = /(?<![\p{L}\w])\d/u;
const TRAILING_COMMENT = /(#|%|\/\/).*/g;

/** A list of pairs or of records, an object of columns, or an object that holds one of them. */
export function sheetOfJson(value: unknown): Sheet {
  if (Array.isArray(value)) {
    checkRowCount(value.length - 1);
    return { rows: rowsOfJson(value), unit: 'entry', mark: '.' };
  }
  const object = isRecord(value) ? value : {};
  const { columns, data } = object;
  if (Array.isArray(columns) && Array.isArray(data)) {
    const { rows, ...sheet } = sheetOfJson(data);
    return { ...sheet, rows: rows.with(0, { number: 0, cells: columns.map(String) }) };
  }
  const members = Object.entries(object).filter(([, member]) => member instanceof Object);
  if (members.length === 0) throw tableError('holds no list of numbers');
  if (members.length === 1) return sheetOfJson(members[0][1]);
  // pandas writes a column as an object with the keys "0", "1", …
  const lists = rowsOfJson(members.map(([, member]) => Object.values(member as object))).slice(1);
  return sheetOfLists(members.map(([name], k) => [name, lists[k].cells]));
}

/**
 * Pairs or a matrix as Python, Julia, MATLAB, R or Mathematica spells or prints them, or a list for
 * each column. Returns undefined for any other text.
 */
export function sheetInCode(text: string): Sheet | undefined {
  const code = bareCode(text).replace(TRAILING_COMMENT, '');
  const outside = code.replace(INNERMOST_LIST, '');
  // Numbers outside are a table under a title with brackets, or arithmetic: `[1, 2] * 60`.
  if (outside === code || LONE_NUMBER.test(outside) || outside.includes('"')) return undefined;
  if (outside.split(/[([{]/).length !== outside.split(/[)\]}]/).length) {
    throw tableError('has a bracket without its partner, as if cut short');
  }
  const stray = STRAY.exec(outside);
  if (stray) throw tableError(`has ${quote(stray[0])} among its lists; write out every number`);

  const lists: [name: string, body: string][] = [];
  for (const { 1: body, index } of code.matchAll(INNERMOST_LIST)) {
    const before =
      lists.length < MOST_NAMED_LISTS
        ? code.slice(Math.max(0, index - LONGEST_ASSIGNMENT), index)
        : '';
    checkRowCount(lists.push([ASSIGNMENT.exec(before)?.[1] ?? '', body]));
  }
  const cellsOf = (body: string): string[] =>
    body
      .trim()
      .replace(/[,;]$/, '')
      .trim()
      .split(/\s*[,;]\s*|\s+/);
  if (lists.length > 1 && lists.every(([name]) => name)) {
    return sheetOfLists(lists.map(([name, body]) => [name, cellsOf(body)]));
  }
  const bodies = lists.length > 1 ? lists.map(([, body]) => body) : lists[0][1].split(/[;\n]/);
  const rows = bodies.map((body, i) => ({ number: i + 1, cells: cellsOf(body) }));
  return { rows, unit: 'entry', mark: '.' };
}

export function sheetOfNpy(bytes: Uint8Array): Sheet {
  const { shape, isColumnMajor, at } = readNpy(bytes, TABLE_FIELD);
  if (shape.length !== 2) {
    throw tableError(
      `is a .npy array of shape (${shape.join(', ')}); save np.column_stack([x, y])`,
    );
  }
  const [height, width] = shape;
  checkRowCount(Math.max(height, width));
  const rows = Array.from({ length: height }, (_, i) => ({
    number: i + 1,
    cells: Array.from({ length: width }, (_, k) =>
      String(at(isColumnMajor ? k * height + i : i * width + k)),
    ),
  }));
  return { rows, unit: 'entry', mark: '.' };
}
