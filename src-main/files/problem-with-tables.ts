import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { attempt } from '../../src-core/exchange/attempt.ts';
import { checkTableSize } from '../../src-core/exchange/data/read-table.ts';
import {
  inlineReadableTables,
  type ReadFile,
  readDocument,
  tableFiles,
} from '../../src-core/exchange/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import { writeProblemFile } from '../../src-core/problem/format.ts';
import type { FileContents } from '../../src-renderer/platform/contract.ts';
import { describeFileError, errorCode } from './file-error.ts';
import { readUserFile } from './user-files.ts';

export interface ProblemWithTables extends FileContents {
  /** What was chosen or left out in reading the tables. */
  readonly notes: readonly string[];
  /** One for each table that could not be read, and so still names its file. */
  readonly errors: readonly InputError[];
}

/**
 * `readUserFile`, with rows in place of the files that a problem's tables name, for a page that
 * cannot read them itself. Any other file comes as it is.
 */
export async function readProblemWithTables(path: string): Promise<ProblemWithTables> {
  const contents = await readUserFile(path);
  const document = attempt(() => readDocument(contents.bytes));
  const isProblem = !(document instanceof InputError) && document.kind === 'problem';
  if (!isProblem || tableFiles(document.problem).length === 0) {
    return { ...contents, notes: [], errors: [] };
  }
  const { file, notes, errors } = inlineReadableTables(document.problem, filesIn(dirname(path)));
  const bytes = new TextEncoder().encode(writeProblemFile(file));
  return { name: contents.name, bytes, notes: [...document.notes, ...notes], errors };
}

/** A problem may come from anyone, so it can name only regular files in or below its `folder`. */
export function filesIn(folder: string): ReadFile {
  return (name) => {
    const refuse = (reason: string): never => {
      throw new InputError(name, reason);
    };
    const within = (root: string, path: string): string => {
      const way = relative(root, path);
      const isOutside = way.split(sep)[0] === '..' || isAbsolute(way);
      return isOutside ? refuse("lies outside the problem's folder; copy it there") : path;
    };
    try {
      // Checked as written, so that nothing outside is touched, and again once links are followed.
      const written = within(resolve(folder), pathIn(folder, name));
      const path = within(realpathSync(folder), realpathSync(written));
      const stats = statSync(path);
      if (!stats.isFile()) refuse('this is a folder or a device, not a file');
      checkTableSize(stats.size);
      return readFileSync(path);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const isMissing = errorCode(error) === 'ENOENT';
      return refuse(
        isMissing ? `there is no such file in ${resolve(folder)}` : describeFileError(error),
      );
    }
  };
}

/** A problem that was written on Windows may part its folders with backslashes. */
export function pathIn(folder: string, name: string): string {
  return resolve(folder, name.replaceAll('\\', '/'));
}
