import * as z from 'zod/mini';
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { isRecord } from '../named-entries.ts';
import { parseJson } from '../parse-json.ts';
import { PROBLEM_FORMAT, type ProblemFile } from './file.ts';
import { PROBLEM_LIMITS } from './limits.ts';
import { FORMAT_SCHEMA, JSON_SCHEMA_OPTIONS, PROBLEM_KEYS, PROBLEM_SCHEMA } from './schema.ts';
import { misnamedSides, withEachSide } from './sides.ts';
import { standardWord } from './spelling.ts';

/** The field that errors about the file as a whole start with. */
const WHOLE_FILE = 'problem';

/** Reads a problem file's text into its standard spelling. `buildProblem` checks its formulas. */
export function readProblemFile(text: string): ProblemFile {
  return checkProblemFile(parseProblemText(text));
}

/** The JSON in a problem file's text, unchecked. `problemErrors` finds all of its faults. */
export function parseProblemText(text: string): unknown {
  const { fileLength, nesting } = PROBLEM_LIMITS;
  if (text.length > fileLength) {
    throw new InputError(WHOLE_FILE, `has ${text.length} characters; the limit is ${fileLength}`);
  }
  return parseJson(text, WHOLE_FILE, nesting);
}

/** `readProblemFile` for JSON that is parsed already, such as a problem within a session. */
export function checkProblemFile(value: unknown): ProblemFile {
  const { file, errors } = readKeys(value);
  if (errors.length > 0) throw errors[0];
  return file as ProblemFile;
}

/** The keys that are in order, in their standard spelling, and an error for each other fault. */
export function readKeys(value: unknown): { file: Partial<ProblemFile>; errors: InputError[] } {
  const entries = isRecord(value) ? Object.entries(value) : [];
  // The format comes first, as a later one explains any unknown keys.
  for (const [, entry] of entries.filter(([key]) => standardWord(key, ['format']))) {
    const { errors } = check(FORMAT_SCHEMA, entry ?? PROBLEM_FORMAT, 'format');
    if (errors.length > 0) return { file: {}, errors };
  }
  const { data, errors } = check(PROBLEM_SCHEMA, value, WHOLE_FILE);
  const file = withEachSide(data ?? soundKeys(entries));
  const [, boundary] = entries.find(([key]) => standardWord(key, ['boundary'])) ?? [];
  const misnamed = misnamedSides(boundary, file);
  if (!misnamed) return { file, errors };
  return { file, errors: [...errors.filter(({ field }) => field !== 'boundary'), misnamed] };
}

function soundKeys(entries: readonly [string, unknown][]): Partial<ProblemFile> {
  const sound = entries.flatMap(([spelling, entry]) => {
    const key = standardWord(spelling, Object.keys(PROBLEM_KEYS)) as keyof ProblemFile | undefined;
    return key ? [[key, soundPart(key, entry)]] : [];
  });
  return Object.fromEntries(sound) as Partial<ProblemFile>;
}

/** What stands for an entry at fault, so that its name stays defined and its neighbours are read. */
const STAND_INS: Partial<Record<keyof ProblemFile, unknown>> = {
  domain: [NaN, NaN],
  parameters: NaN,
  tables: [],
  boundary: '',
  outputs: '',
};

function soundPart(key: keyof ProblemFile, value: unknown): unknown {
  const read = (part: unknown): unknown => PROBLEM_KEYS[key].safeParse(part).data;
  const whole = read(value);
  if (whole !== undefined || !isRecord(value) || !(key in STAND_INS)) return whole;
  const parts = Object.entries(value)
    .slice(0, PROBLEM_LIMITS.parameters)
    .map(([name, entry]) => read({ [name]: entry }) ?? read({ [name]: STAND_INS[key] }) ?? {});
  return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
}

/** The text to save: strict JSON that names its format, with the keys in the standard order. */
export function writeProblemFile(file: ProblemFile): string {
  const text = JSON.stringify(checkProblemFile({ ...file, format: PROBLEM_FORMAT }), null, 2);
  // A pair of numbers, such as a table's row, takes one line. No text holds a line end to match.
  return `${text.replace(/\[\n +([-+.\de]+),\n +([-+.\de]+)\n +\]/g, '[$1, $2]')}\n`;
}

/** The JSON Schema of a problem file in its standard spelling. */
export function problemJsonSchema(): Readonly<Record<string, unknown>> {
  const { $schema, ...rules } = z.toJSONSchema(PROBLEM_SCHEMA, JSON_SCHEMA_OPTIONS);
  return {
    $schema,
    title: 'Taubound problem',
    description:
      'An equation as typed, or ρ u_t − (a u_x)_x + b u_x + c u = f, on domain × (0, finalTime]',
    ...rules,
  };
}

/** Each fault is reported under its keys, or else under `whole`. A message has a line for each. */
function check<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  whole: string,
): { data?: T; errors: InputError[] } {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  const issues = error?.issues ?? [];
  // A misspelt key explains why another is missing.
  const isUnknownKey = ({ code }: z.core.$ZodIssue): number => Number(code === 'unrecognized_keys');
  const errors = [...issues]
    .sort((a, b) => isUnknownKey(b) - isUnknownKey(a))
    .flatMap(({ path, input, message }) => {
      const keys = path.filter((key) => typeof key === 'string');
      const field =
        keys.map((key) => (/^[\p{L}\p{N}_$]+$/u.test(key) ? key : quote(key))).join('.') || whole;
      const details = input === undefined ? ['is required'] : message.split('\n');
      return details.map((detail) => new InputError(field, detail));
    });
  return { data, errors };
}
