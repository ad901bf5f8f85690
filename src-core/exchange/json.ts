import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../input-error.ts';
import { joinWithinLimit } from './file-size.ts';

/** Far deeper than any of our formats, and shallow enough for every recursive reader. */
const MAX_DEPTH = 64;
const NUMBERS_PER_CHUNK = 4096;

type NumberWriter = (value: number) => string;

/** Parses JSON, with comments and trailing commas allowed. */
export function parseJson(text: string, field: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = parseLeniently(text, field);
  }
  if (isDeeperThan(MAX_DEPTH, value)) throw tooDeep(field);
  return value;
}

/** Refuses a stored file that a later release wrote. */
export function checkFormat(found: unknown, known: number, field: string): void {
  if (typeof found === 'number' && found > known) {
    throw new InputError(
      field,
      `has format ${found}, and this release reads up to format ${known}; update Taubound`,
    );
  }
}

/**
 * Indented JSON with each list of numbers on one line. It comes in pieces, since the whole may be
 * longer than a string can be. `writeNumber` decides how the numbers that JSON lacks are spelled.
 */
export function* jsonChunks(
  value: unknown,
  writeNumber: NumberWriter = JSON.stringify,
  indent = '',
): Generator<string> {
  if (typeof value === 'number') {
    yield writeNumber(value);
  } else if (typeof value !== 'object' || value === null) {
    yield JSON.stringify(value ?? null);
  } else if (isNumberList(value)) {
    yield* numberListChunks(value, writeNumber);
  } else {
    const isList = Array.isArray(value);
    const members = Object.entries(value).filter(([, member]) => isList || member !== undefined);
    yield isList ? '[' : '{';
    for (const [i, [key, member]] of members.entries()) {
      yield `${i > 0 ? ',' : ''}\n${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`;
      yield* jsonChunks(member, writeNumber, `${indent}  `);
    }
    yield `${members.length > 0 ? `\n${indent}` : ''}${isList ? ']' : '}'}`;
  }
}

/** @throws InputError under `field`, if the text would be too large to be read again. */
export function writeJson(value: unknown, field: string, writeNumber?: NumberWriter): string {
  return joinWithinLimit(jsonChunks(value, writeNumber), field) + '\n';
}

function isNumberList(value: object): value is number[] {
  return Array.isArray(value) && value.every((entry) => typeof entry === 'number');
}

function* numberListChunks(list: number[], write: NumberWriter): Generator<string> {
  yield '[';
  for (let start = 0; start < list.length; start += NUMBERS_PER_CHUNK) {
    const numbers = list.slice(start, start + NUMBERS_PER_CHUNK).map((value) => write(value));
    yield (start > 0 ? ', ' : '') + numbers.join(', ');
  }
  yield ']';
}

function parseLeniently(text: string, field: string): unknown {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    // The parser recurses, so the one thing that it throws is a stack overflow.
    throw error instanceof RangeError ? tooDeep(field) : error;
  }
  if (errors.length > 0) throw new InputError(field, describeSyntaxError(text, errors[0]));
  return value;
}

function describeSyntaxError(text: string, { error, offset, length }: ParseError): string {
  if (offset + length >= text.trimEnd().length && !/[\]}]/.test(text.charAt(offset))) {
    return 'is not valid JSON: it ends too early, as if cut short';
  }
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const column = lines[lines.length - 1].length + 1;
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  return `is not valid JSON: ${cause.toLowerCase()} at line ${lines.length}, column ${column}`;
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return depth === 0 || members.some((member) => isDeeperThan(depth - 1, member));
}

function tooDeep(field: string): InputError {
  return new InputError(field, `is nested more than ${MAX_DEPTH} levels deep`);
}
