import { joinWithinLimit } from './file-size.ts';

const NUMBERS_PER_CHUNK = 4096;

type NumberWriter = (value: number) => string;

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
