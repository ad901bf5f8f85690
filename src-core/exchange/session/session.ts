import { InputError } from '../../input-error.ts';
import { isRecord } from '../../named-entries.ts';
import type { Settings, Tolerances } from '../../options.ts';
import { parseLargeJson } from '../../parse-json.ts';
import { buildProblem } from '../../problem/build.ts';
import type { ProblemFile } from '../../problem/file.ts';
import { checkProblemFile } from '../../problem/format.ts';
import type { Result } from '../../result.ts';
import { decodeText } from '../decode-text.ts';
import { checkFileSize } from '../file-size.ts';
import { checkFormat } from '../format-version.ts';
import { oneLine } from '../wording.ts';
import { writeJson } from '../write-json.ts';
import { SESSION_SCHEMA } from './schema.ts';

const SESSION_FORMAT = 1;
export const SESSION_KIND = 'taubound-session';

export interface SessionSettings extends Settings, Tolerances {}

/** A finished run, with the problem and settings as they were when it started. */
export interface SessionRun {
  name: string;
  pinned: boolean;
  problem: ProblemFile;
  settings: SessionSettings;
  /** The mesh that an adaptation started from, if the user chose one. */
  mesh?: number[];
  /** Set if the result is the adaptive half of `compare`, which beat that of `adapt`. */
  compared?: boolean;
  result: Result;
}

export interface Session {
  /** As it stands in the editor, so its formulas may be unfinished. */
  problem: ProblemFile;
  settings: SessionSettings;
  /** A mesh that was imported or edited by hand. */
  mesh?: number[];
  runs: SessionRun[];
}

/** @throws InputError if the file would be too large to be read again. */
export function writeSession(session: Session): string {
  const file = { format: SESSION_FORMAT, kind: SESSION_KIND, ...session };
  return writeJson(file, 'session', exactNumber);
}

/**
 * Reads and checks a session. Keys that it does not know stay in the objects that it returns, so
 * that `writeSession` stores them again.
 *
 * @throws InputError, naming the first entry at fault.
 */
export function readSession(input: string | Uint8Array): Session {
  checkFileSize(input.length, 'session');
  const text = typeof input === 'string' ? input.trimStart() : decodeText(input, 'session');
  const parsed = SESSION_SCHEMA.safeParse(contentsOf(parseLargeJson(text, 'session')), {
    reportInput: true,
  });
  if (!parsed.success) {
    const { path, message, input } = parsed.error.issues[0];
    throw damaged(`${pathText(path)} ${input === undefined ? 'is missing' : message}`);
  }

  const { problem, runs } = parsed.data;
  return {
    ...parsed.data,
    problem: within('problem', () => checkProblemFile(problem)),
    runs: runs.map((run, i) => within(`runs[${i}]`, () => checkRun(run))),
  };
}

function contentsOf(file: unknown): Record<string, unknown> {
  const { format, kind, ...contents } = isRecord(file) ? file : {};
  if (kind !== SESSION_KIND) {
    throw new InputError('session', `is not a session file: its "kind" is not "${SESSION_KIND}"`);
  }
  checkFormat(format, SESSION_FORMAT, 'session');
  if (format !== SESSION_FORMAT) throw damaged(`format must be ${SESSION_FORMAT}`);
  return contents;
}

function checkRun(run: Omit<SessionRun, 'problem'> & { problem: unknown }): SessionRun {
  const problem = checkProblemFile(run.problem);
  const { finalTime } = buildProblem(problem);
  // Not exactly, as a final time given by a formula may round otherwise on another system.
  const end = run.result.mesh[run.result.steps];
  const isCutOff = run.result.breakdown !== undefined && end < finalTime;
  if (!isCutOff && Math.abs(end - finalTime) > 1e-12 * finalTime) {
    throw new InputError('mesh', `ends at ${end}, but the run's final time is ${finalTime}`);
  }
  return { ...run, problem };
}

/** JSON has no infinity, but every reader that uses doubles takes 1e999 for it. */
function exactNumber(value: number): string {
  if (Math.abs(value) === Infinity) return value > 0 ? '1e999' : '-1e999';
  return Object.is(value, -0) ? '-0' : JSON.stringify(value);
}

function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw damaged(error.field === place ? error.message : `in ${place}, ${error.message}`);
  }
}

function pathText(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return oneLine(steps.join('').slice(1));
}

function damaged(fault: string): InputError {
  return new InputError('session', `is damaged: ${fault}`);
}
