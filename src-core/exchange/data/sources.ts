import { InputError } from '../../input-error.ts';
import { buildProblem } from '../../problem/build.ts';
import type { ProblemFile, TableRows, TableSource } from '../../problem/file.ts';
import { readProblemFile } from '../../problem/format.ts';
import type { Problem } from '../../problem/problem.ts';
import { attempt } from '../attempt.ts';
import { oneLine } from '../wording.ts';
import { readTable } from './read-table.ts';

/** Gives the contents of a file that a problem names, or undefined if there is no such file. */
export type ReadFile = (name: string) => string | Uint8Array | undefined;

type WithTables = Pick<ProblemFile, 'tables'>;

export interface InlinedTables<File = ProblemFile> {
  file: File;
  /** What was chosen or left out in reading the tables, for the user to see. */
  notes: string[];
}

/** The names of the files that a problem's tables come from, each once. */
export function tableFiles({ tables = {} }: WithTables): string[] {
  const sources = Object.values(tables).filter(isSource);
  return [...new Set(sources.map((source) => spelledOut(source).file))];
}

/**
 * The problem file with rows in place of the names of files.
 *
 * @throws InputError, naming the table, its file and the line at fault.
 */
export function inlineTables(file: ProblemFile, read: ReadFile): InlinedTables {
  const { errors, ...inlined } = inlineReadableTables(file, read);
  if (errors.length > 0) throw errors[0];
  return inlined;
}

/** Like `inlineTables`, but a table that cannot be read keeps its source and gets an error. */
export function inlineReadableTables<File extends WithTables>(
  file: File,
  read: ReadFile,
): InlinedTables<File> & { errors: InputError[] } {
  const notes: string[] = [];
  const errors: InputError[] = [];
  const entries = Object.entries(file.tables ?? {}).map(([name, table]) => {
    if (!isSource(table)) return [name, table];
    const { file: path, columns } = spelledOut(table);
    const reading = attempt(() => {
      const contents = read(path);
      if (contents === undefined) throw new InputError(path, 'there is no such file');
      return readTable(contents, { columns });
    });
    const label = oneLine(path);
    if (reading instanceof InputError) {
      errors.push(new InputError(`tables.${name}`, `${label}: ${reading.detail}`));
      return [name, table];
    }
    notes.push(...reading.notes.map((note) => `${label}: ${note}`));
    return [name, reading.rows];
  });
  const inlined = file.tables ? { ...file, tables: Object.fromEntries(entries) } : file;
  return { file: inlined, notes, errors };
}

/**
 * `parseProblem` for a problem whose tables are in files.
 *
 *     const { problem, notes } = parseWithTables(readFileSync('oven.json', 'utf8'), readFileSync);
 */
export function parseWithTables(
  text: string,
  read: ReadFile,
): InlinedTables & { problem: Problem } {
  const inlined = inlineTables(readProblemFile(text), read);
  return { ...inlined, problem: buildProblem(inlined.file) };
}

function isSource(table: TableRows | TableSource): table is TableSource {
  return !Array.isArray(table);
}

function spelledOut(source: TableSource): Exclude<TableSource, string> {
  return typeof source === 'string' ? { file: source } : source;
}
