import { stat } from 'node:fs/promises';
import { dirname, parse } from 'node:path';
import { attempt } from '../src-core/exchange/attempt.ts';
import { inlineReadableTables, type Session, tableFiles } from '../src-core/exchange/index.ts';
import { readDocumentWith, withNotes } from '../src-core/exchange/session/document.ts';
import { nearestWord, quote, suggestion } from '../src-core/formula/wording.ts';
import { InputError } from '../src-core/input-error.ts';
import { buildProblem, problemErrors } from '../src-core/problem/build.ts';
import { EXAMPLES } from '../src-core/problem/examples.ts';
import type { ProblemFile } from '../src-core/problem/file.ts';
import { parseProblemText, readKeys } from '../src-core/problem/format.ts';
import type { Problem } from '../src-core/problem/problem.ts';
import { filesIn, pathIn } from '../src-main/files/problem-with-tables.ts';
import { InputErrors, reworded } from './input-errors.ts';
import { readInput, STANDARD_STREAM } from './read-input.ts';
import type { Terminal } from './terminal.ts';

export interface LoadedProblem {
  readonly problem: Problem;
  /** With the rows of its tables. */
  readonly file: ProblemFile;
  /** The files that those rows came from. */
  readonly tablePaths: readonly string[];
  /** The session that the problem came from, if it did. */
  readonly session?: Session;
  /** What the user should know about how the input was read. */
  readonly notes: readonly string[];
}

/** `argument` is a file or, if there is no such file, an example. `assignments` are `--set`'s. */
export async function loadProblem(
  argument: string,
  assignments: readonly string[],
  terminal: Terminal,
): Promise<LoadedProblem> {
  const entry = await stat(argument).catch(() => undefined);
  const example = argument.toLowerCase();
  const load = (contents: unknown): LoadedProblem => {
    // A pipe has no folder of its own.
    const folder = entry?.isFile() ? dirname(argument) : '.';
    const loaded = checkProblem(contents, folder, assignments);
    return {
      ...loaded,
      problem: { ...loaded.problem, name: loaded.problem.name || parse(argument).name },
    };
  };
  if (Object.hasOwn(EXAMPLES, example) && !entry?.isFile()) return load(EXAMPLES[example]);
  if (!entry && argument !== STANDARD_STREAM) throw notFound(argument);

  return readInput(argument, terminal, (bytes) => {
    const document = readDocumentWith(bytes, parseProblemText);
    const session = document.kind === 'session' ? document.session : undefined;
    try {
      const loaded = load(
        document.kind === 'session' ? document.session.problem : document.problem,
      );
      return { ...loaded, session, notes: [...document.notes, ...loaded.notes] };
    } catch (error) {
      throw reworded(error, (fault) => withNotes(fault, document.notes));
    }
  });
}

/** @throws InputErrors, with every fault of the file and of its tables. */
function checkProblem(
  contents: unknown,
  folder: string,
  assignments: readonly string[],
): LoadedProblem {
  const keys = readKeys(contents);
  const { file: inlined, notes, errors } = inlineReadableTables(keys.file, filesIn(folder));
  const file =
    keys.errors.length > 0 ? undefined : assignments.reduce(withParameter, inlined as ProblemFile);
  const problem = file && attempt(() => buildProblem(file));
  if (!file || !problem || problem instanceof InputError || errors.length > 0) {
    const faults = problemErrors(file ?? contents);
    throw new InputErrors([
      ...errors,
      ...faults.filter((fault) => !namesFile(file ?? keys.file, fault)),
    ]);
  }
  const tablePaths = tableFiles(keys.file).map((name) => pathIn(folder, name));
  return { problem, file, notes, tablePaths };
}

/** Whether the error only says that a table is still in its file. The reason has its own error. */
function namesFile({ tables = {} }: Partial<ProblemFile>, { field }: InputError): boolean {
  return Object.entries(tables).some(
    ([name, table]) => !Array.isArray(table) && field === `tables.${name}`,
  );
}

function notFound(argument: string): InputError {
  const nearest = nearestWord(parse(argument).name, Object.keys(EXAMPLES));
  const hint = nearest
    ? `did you mean the example "${nearest}"?`
    : '"taubound examples" lists the examples';
  return new InputError('problem', `there is no file or example "${argument}"; ${hint}`);
}

function withParameter(file: ProblemFile, assignment: string): ProblemFile {
  const [, name, value] = /^\s*([^=]*?)\s*=\s*(\S.*)$/s.exec(assignment) ?? [];
  if (!name) throw new InputError('--set', `${quote(assignment)} is not of the form name=value`);
  const known = Object.keys(file.parameters ?? {});
  if (!known.includes(name)) {
    const hint = known.length > 0 ? suggestion(name, known) : 'the problem has none';
    throw new InputError('--set', `${quote(name)} is not a parameter; ${hint}`);
  }
  // A plain number is stored as one, so that the app gives it a slider.
  const entry =
    /^[-+\d.e]+$/i.test(value) && Number.isFinite(Number(value)) ? Number(value) : value;
  return { ...file, parameters: { ...file.parameters, [name]: entry } };
}
