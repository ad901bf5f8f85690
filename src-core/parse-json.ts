import { type ParseError, printParseErrorCode, visit } from 'jsonc-parser';
import { quote } from './formula/wording.ts';
import { InputError } from './input-error.ts';

/** Far deeper than any of our formats, and shallow enough for every recursive reader. */
const MAX_DEPTH = 64;

type ErrorName = ReturnType<typeof printParseErrorCode>;

const COMPLAINTS: Partial<Record<ErrorName, string>> = {
  InvalidSymbol:
    'keys and formulas need double quotes, numbers a digit before the point, and comments "//"',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":" after the key',
  CommaExpected: 'a comma is missing before this, or a formula lacks its double quotes',
  CloseBraceExpected: 'a closing "}" is missing',
  CloseBracketExpected: 'a closing "]" is missing',
  EndOfFileExpected: 'there is more after the closing "}"',
  UnexpectedEndOfComment: 'this comment has no closing "*/"',
  UnexpectedEndOfString: 'this text has no closing quote on its line',
  UnexpectedEndOfNumber: 'this number needs a digit after its point or its "e"',
  InvalidEscapeCharacter: 'a backslash within quotes must be doubled',
  InvalidCharacter: 'a tab or control character stands within quotes',
};

/**
 * Reads JSON as people type and paste it: with comments, trailing commas, a Markdown fence or a
 * word processor's quotes.
 *
 * @throws InputError under `field`, with the line and column of the first fault or repeated key.
 */
export function parseJson(raw: string, field: string, maxDepth = MAX_DEPTH): unknown {
  const text = withoutFence(raw.replace(/^\ufeff+/, '').trimEnd());
  if (text === '') throw new InputError(field, 'is empty');
  if (text.includes('\0'))
    throw new InputError(field, 'is not text, or is UTF-16 that was read as UTF-8');
  try {
    return valueOf(text, field, maxDepth);
  } catch (error) {
    // Typography is undone only now, as a valid file may well have it in its description.
    const plain = text
      .replace(/[“”„]/g, '"')
      .replace(/[^\S\r\n ]/g, ' ')
      .replaceAll('−', '-');
    if (plain === text) throw error;
    return valueOf(plain, field, maxDepth);
  }
}

/** For files that programs write, which may be huge: strict JSON is left to the faster built-in. */
export function parseLargeJson(text: string, field: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    if (!isDeeperThan(MAX_DEPTH, value)) return value;
  } catch {
    // The tolerant reader either accepts the text, or says where it is at fault.
  }
  return parseJson(text, field);
}

/** Drops the ``` lines around a block copied from Markdown, and keeps the lines' numbers. */
function withoutFence(text: string): string {
  return text.startsWith('```') ? text.replace(/^```\w*|```$/g, '') : text;
}

function valueOf(text: string, field: string, maxDepth: number): unknown {
  const refuse = (offset: number, complaint: string): never => {
    throw new InputError(field, `${placeOf(text, offset)}: ${complaint}`);
  };
  // The members of each bracket that is open, within a list for the whole text.
  const open: { keys: Set<string>; values: unknown[] }[] = [{ keys: new Set(), values: [] }];
  const add = (value: unknown): void => void open[open.length - 1].values.push(value);
  const enter = (offset: number): void => {
    // The parser recurses, so deep nesting has to be refused before it exhausts the stack.
    if (open.length > maxDepth)
      refuse(offset, `nested too deeply; the limit is ${maxDepth} levels`);
    open.push({ keys: new Set(), values: [] });
  };
  const leave = (isList: boolean): void => {
    const [{ keys, values }] = open.splice(-1);
    add(isList ? values : Object.fromEntries([...keys].map((key, k) => [key, values[k]])));
  };
  visit(
    text,
    {
      onArrayBegin: enter,
      onObjectBegin: enter,
      onArrayEnd: () => leave(true),
      onObjectEnd: () => leave(false),
      onLiteralValue: add,
      onObjectProperty(key, offset) {
        const { keys } = open[open.length - 1];
        if (keys.has(key)) refuse(offset, `${quote(key)} is given twice`);
        keys.add(key);
      },
      onError: (error, offset, length) => refuse(...syntaxFault(text, { error, offset, length })),
    },
    { allowTrailingComma: true },
  );
  return open[0].values[0];
}

function syntaxFault(
  text: string,
  { error, offset, length }: ParseError,
): [offset: number, complaint: string] {
  if (/^\d,\d/.test(text.slice(Math.max(0, offset - 2), offset + 1))) {
    return [offset - 1, 'write a decimal point in place of this comma'];
  }
  const found = text.slice(offset, offset + length).replaceAll('"', '');
  if (/^-?(NaN|Infinity)$/.test(found)) return [offset, `${found} is not a finite number`];
  const name = printParseErrorCode(error);
  const complaint = COMPLAINTS[name] ?? 'this is not valid JSON';
  const endsEarly =
    offset + length >= text.length && name !== 'EndOfFileExpected' && !/^[\]}]/.test(found);
  const place = found && `at ${quote(found)}, `;
  return [
    offset,
    `${place}${complaint}${endsEarly ? '; the text ends here, as if cut short' : ''}`,
  ];
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return depth === 0 || members.some((member) => isDeeperThan(depth - 1, member));
}
