import { relative } from 'node:path';
import { FLAGS } from '../src-core/exchange/command-line.ts';
import { type MeshReading, readMesh } from '../src-core/exchange/index.ts';
import { InputError } from '../src-core/input-error.ts';
import type { Settings } from '../src-core/options.ts';
import type { Result } from '../src-core/result.ts';
import type { Flags } from './flags.ts';
import { type LoadedProblem, loadProblem } from './load-problem.ts';
import { readInput, STANDARD_STREAM } from './read-input.ts';
import { chooseSettings } from './settings.ts';
import {
  checkWritable,
  chooseExport,
  chooseValues,
  type Export,
  type FileFormat,
  isSameFile,
} from './targets.ts';
import type { Terminal } from './terminal.ts';
import type { ValuesFileId } from './values-files.ts';

/** What a command was asked to do, read and checked before anything is computed. */
export interface Job<Format extends string = string> extends LoadedProblem {
  readonly settings: Settings;
  /** The mesh of `--mesh`. */
  readonly mesh?: number[];
  readonly out?: Export<Format>;
  readonly values?: Export<ValuesFileId>;
  readonly save?: string;
  readonly json: boolean;
}

export async function prepareJob<Format extends string>(
  argument: string,
  flags: Flags<unknown>,
  formats: readonly FileFormat<Format>[],
  terminal: Terminal,
): Promise<Job<Format>> {
  if (argument === STANDARD_STREAM && flags.mesh === STANDARD_STREAM) {
    throw new InputError(FLAGS.mesh, 'standard input is taken by the problem');
  }
  const loaded = await loadProblem(argument, flags.set ?? [], terminal);
  const out = chooseExport(flags, formats);
  const job = {
    ...loaded,
    settings: chooseSettings(flags, loaded),
    out,
    values: chooseValues(flags, out),
    save: flags.save,
    json: flags.json ?? false,
  };
  await checkTargets(job, argument, flags.mesh);
  if (flags.mesh === undefined) return job;
  const read = (bytes: Uint8Array): MeshReading => readMesh(bytes, loaded.problem.finalTime);
  const { mesh, notes } = await readInput(flags.mesh, terminal, read);
  return { ...job, mesh, notes: [...job.notes, ...notes] };
}

/** The result, with the notes on how its input was read before its own. */
export function withInputNotes(result: Result, { notes }: Job): Result {
  return { ...result, notes: [...notes, ...result.notes] };
}

async function checkTargets(
  { out, values, save, session, tablePaths }: Job,
  problem: string,
  mesh?: string,
): Promise<void> {
  const [outPath, valuesPath] = [out?.path, values?.path].map((path) =>
    path === STANDARD_STREAM ? undefined : path,
  );
  const tables = Object.fromEntries(
    tablePaths.map((path) => [`table read from ${relative('.', path)}`, path]),
  );
  if (outPath !== undefined) await checkTarget(outPath, '--out', { problem, ...tables });
  if (valuesPath !== undefined) {
    await checkTarget(valuesPath, '--values', { problem, ...tables, mesh, export: outPath });
  }
  if (save === STANDARD_STREAM) throw new InputError('--save', 'needs the name of a file');
  if (save === undefined) return;
  // A session may be saved over itself, since it keeps its runs.
  await checkTarget(save, '--save', {
    problem: session ? undefined : problem,
    ...tables,
    mesh,
    export: outPath,
    values: valuesPath,
  });
}

/** `others` are the files that the target must not replace, by what they hold. */
async function checkTarget(
  path: string,
  flag: string,
  others: Record<string, string | undefined>,
): Promise<void> {
  await checkWritable(path, flag);
  for (const [contents, other] of Object.entries(others)) {
    if (other !== undefined && (await isSameFile(path, other))) {
      throw new InputError(flag, `"${path}" would overwrite the ${contents}; choose another name`);
    }
  }
}
