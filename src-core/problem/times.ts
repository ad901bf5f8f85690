import type { ParameterValues } from '../formula/expression.ts';
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { constantValue } from './constants.ts';
import { type FormulaInput, isGiven } from './file.ts';
import { PROBLEM_LIMITS } from './limits.ts';

/** Two times that agree to this many digits differ by rounding only, and count as one. */
const DIGITS = 12;
const SAME_TIME = 10 ** -DIGITS;
/** Bounds the relative error of first + k·step, that of reading its two decimals included. */
const RANGE_ROUNDING = 4 * Number.EPSILON;

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/**
 * The times of a list, or of a text such as "0.1, 0.5" or "0:0.1:1", distinct and in increasing
 * order. Each may be a formula in the parameters and T. The final time is not added.
 *
 * @throws InputError, naming the first time that is not in [0, T].
 */
export function readTimes(
  input: FormulaInput | ArrayLike<FormulaInput>,
  finalTime: number,
  parameters: ParameterValues,
  field: string,
): number[] {
  const scope = { T: finalTime, ...parameters };
  const times: number[] = [];
  for (const entry of entriesOf(input, field)) {
    const values = partsOf(entry).map((part) => valueOf(part, scope, field));
    const listed = values.length === 1 ? values : rangeOf(values, String(entry), field);
    if (times.length + listed.length > PROBLEM_LIMITS.times) throw tooMany(field);
    for (const t of listed) times.push(checkTime(t, entry, finalTime, field));
  }
  times.sort((s, t) => s - t);
  return times.filter((t, k) => k === 0 || !isSameTime(t, times[k - 1]));
}

/** Each entry is one time or one range. */
function entriesOf(input: FormulaInput | ArrayLike<FormulaInput>, field: string): FormulaInput[] {
  if (typeof input === 'number') return [input];
  if (typeof input === 'string') return entriesOfText(input, field);
  if (typeof input?.length !== 'number') {
    throw new InputError(field, 'must be a list of times, or text such as "0:0.1:1"');
  }
  if (input.length > PROBLEM_LIMITS.times) throw tooMany(field);
  return Array.from(input).filter(isGiven);
}

function entriesOfText(text: string, field: string): string[] {
  const list = text.trim().replace(/^\[([^[\]]*)\]$/, '$1');
  // Commas that separate stand alone in that role, and no whole number starts with a 0.
  const fraction = /(?<![\d.])\d+,\d+(?![\d.])/.exec(list)?.[0];
  if (fraction && /;|\d,?\s+\d|,0\d/.test(list)) {
    throw new InputError(
      field,
      `${quote(fraction)} is ambiguous; write a point for decimals, or a space after the comma`,
    );
  }
  return splitOutsideBrackets(list, /[,;\r\n]/).flatMap((piece) => splitAtSpaces(piece, field));
}

/** Spaces separate numbers. In a formula they multiply, so "2 pi" could be one time or two. */
function splitAtSpaces(piece: string, field: string): string[] {
  const joined = piece
    .split(':')
    .map((part) => part.trim())
    .join(':');
  const words = splitOutsideBrackets(joined, /\s/).filter(Boolean);
  if (words.every((word) => word.split(':').every((part) => NUMBER.test(part)))) return words;
  const hasGap = words.some(
    (word, k) => k > 0 && /[\p{L}\p{N}.)]$/u.test(words[k - 1]) && /^[\p{L}\p{N}.(]/u.test(word),
  );
  if (!hasGap) return [joined];
  throw new InputError(
    field,
    `${quote(joined)} is ambiguous; write commas between times, and * between factors`,
  );
}

function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const pieces = [''];
  let depth = 0;
  for (const character of text) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character)) depth--;
    if (depth === 0 && separator.test(character)) pieces.push('');
    else pieces[pieces.length - 1] += character;
  }
  return pieces;
}

function partsOf(entry: FormulaInput): FormulaInput[] {
  return typeof entry === 'string' ? splitOutsideBrackets(entry, /:/) : [entry];
}

function valueOf(part: FormulaInput, scope: ParameterValues, field: string): number {
  if (!isGiven(part)) throw new InputError(field, 'a range needs all of first:step:last');
  if (typeof part === 'number' || NUMBER.test(part))
    return constantValue(Number(part), field, scope);
  try {
    return constantValue(part, field, scope);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Its position counts within this part, and not within the whole field.
    throw new InputError(field, `in ${quote(String(part))}, ${error.detail}`);
  }
}

function rangeOf(parts: readonly number[], text: string, field: string): number[] {
  const [first, step, last] = parts;
  const fault = (complaint: string): InputError =>
    new InputError(field, `${quote(text)} ${complaint}; a range is first:step:last, as in 0:0.1:1`);
  if (parts.length !== 3) throw fault(`has ${parts.length} parts`);
  if (step <= 0) throw fault('needs a positive step');
  if (last < first) throw fault('ends before it starts');

  const nearest = Math.round((last - first) / step);
  const endsOnLast = isSameTime(first + nearest * step, last);
  const steps = endsOnLast ? nearest : Math.floor((last - first) / step);
  if (steps === 0 && first < last) throw fault('has a step longer than itself');
  if (steps >= PROBLEM_LIMITS.times) throw tooMany(field);
  return Array.from({ length: steps + 1 }, (_, k) =>
    k === steps && endsOnLast ? last : asTyped(first + k * step),
  );
}

/** 3 · 0.1 becomes 0.3, and 1/3 keeps all its digits. */
function asTyped(t: number): number {
  const decimal = Number(t.toPrecision(DIGITS));
  return Math.abs(decimal - t) <= RANGE_ROUNDING * Math.abs(t) ? decimal : t;
}

function checkTime(t: number, entry: FormulaInput, finalTime: number, field: string): number {
  if (isSameTime(t, finalTime)) return finalTime;
  if (t >= 0 && t < finalTime) return Math.abs(t);
  const origin = NUMBER.test(String(entry)) ? '' : `, from ${quote(String(entry))},`;
  const fault = t < 0 ? 'is before the start, 0' : `is past the final time, ${finalTime}`;
  throw new InputError(field, `${t}${origin} ${fault}`);
}

function isSameTime(t: number, other: number): boolean {
  return Math.abs(t - other) <= SAME_TIME * Math.abs(other);
}

function tooMany(field: string): InputError {
  return new InputError(field, `lists too many times; the limit is ${PROBLEM_LIMITS.times}`);
}
