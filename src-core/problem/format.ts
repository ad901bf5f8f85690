import * as z from 'zod/mini';
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { isRecord } from '../named-entries.ts';
import { parseJson } from '../parse-json.ts';
import { PROBLEM_FORMAT, type ProblemFile } from './file.ts';
import { PROBLEM_LIMITS } from './limits.ts';
import { FORMAT_SCHEMA, PROBLEM_SCHEMA } from './schema.ts';
import { standardWord } from './spelling.ts';

/** The field that errors about the file as a whole start with. */
const WHOLE_FILE = 'problem';

/** Reads a problem file's text into its standard spelling. `buildProblem` checks its formulas. */
export function readProblemFile(text: string): ProblemFile {
  const { fileLength, nesting } = PROBLEM_LIMITS;
  if (text.length > fileLength) {
    throw new InputError(WHOLE_FILE, `has ${text.length} characters; the limit is ${fileLength}`);
  }
  return checkProblemFile(parseJson(text, WHOLE_FILE, nesting));
}

/** `readProblemFile` for JSON that is parsed already, such as a problem within a session. */
export function checkProblemFile(value: unknown): ProblemFile {
  // The format comes first, as a later one explains any unknown keys.
  for (const [key, entry] of isRecord(value) ? Object.entries(value) : []) {
    if (standardWord(key, ['format'])) check(FORMAT_SCHEMA, entry ?? PROBLEM_FORMAT, 'format');
  }
  return check(PROBLEM_SCHEMA, value, WHOLE_FILE);
}

/** The text to save: strict JSON that names its format, with the keys in the standard order. */
export function writeProblemFile(file: ProblemFile): string {
  return `${JSON.stringify(checkProblemFile({ ...file, format: PROBLEM_FORMAT }), null, 2)}\n`;
}

/** The JSON Schema of a problem file in its standard spelling. */
export function problemJsonSchema(): Readonly<Record<string, unknown>> {
  const { $schema, ...rules } = z.toJSONSchema(PROBLEM_SCHEMA, {
    target: 'draft-07',
    // Where Zod cannot tell a part's rules, the part states them itself.
    unrepresentable: 'any',
  });
  return {
    $schema,
    title: 'Taubound problem',
    description: 'u_t − (a u_x)_x + b u_x + c u = f on domain × (0, finalTime]',
    ...rules,
  };
}

/** @throws InputError for the first fault, under its keys or else under `whole`. */
function check<T>(schema: z.ZodMiniType<T>, value: unknown, whole: string): T {
  const parsed = schema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;
  const { path, input, message } = parsed.error.issues[0];
  const keys = path.filter((key) => typeof key === 'string');
  const field =
    keys.map((key) => (/^[\p{L}\p{N}_$]+$/u.test(key) ? key : quote(key))).join('.') || whole;
  throw new InputError(field, input === undefined ? 'is required' : message);
}
