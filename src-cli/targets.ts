import { access, constants, realpath, stat } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../src-core/input-error.ts';
import { describeFileError, errorCode } from '../src-main/files/file-error.ts';
import { writeAtomically } from '../src-main/files/write-atomically.ts';
import type { Flags } from './flags.ts';
import { STANDARD_STREAM } from './read-input.ts';
import { VALUES_FILES, type ValuesFileId } from './values-files.ts';

export interface FileFormat<Id extends string> {
  readonly id: Id;
  readonly extension: string;
}

export interface Export<Id extends string> {
  readonly path: string;
  readonly format: Id;
}

/** Where `--out` and `--format` send an export, and as what. */
export function chooseExport<Id extends string>(
  { out, format, json }: Pick<Flags, 'out' | 'format' | 'json'>,
  formats: readonly FileFormat<Id>[],
): Export<Id> | undefined {
  if (out === undefined && format === undefined) return undefined;
  const path = out ?? STANDARD_STREAM;
  if (json && path === STANDARD_STREAM) {
    throw new InputError('--out', 'must name a file, as --json takes standard output');
  }
  const chosen = formats.find(({ id }) => id === format);
  if (chosen) return { path, format: chosen.id };
  return byExtension(path, formats, '--out', 'rename it or add --format');
}

export function chooseValues(
  { values, json }: Pick<Flags, 'values' | 'json'>,
  out?: Export<string>,
): Export<ValuesFileId> | undefined {
  if (values === undefined) return undefined;
  if (values === STANDARD_STREAM && (json || out?.path === STANDARD_STREAM)) {
    const rival = json ? '--json' : '--out';
    throw new InputError('--values', `must name a file, as ${rival} takes standard output`);
  }
  return byExtension(values, VALUES_FILES, '--values', 'rename it');
}

/** A bare name gets the first format. */
function byExtension<Id extends string>(
  path: string,
  formats: readonly FileFormat<Id>[],
  flag: string,
  remedy: string,
): Export<Id> {
  const extension = extname(path).slice(1).toLowerCase();
  const chosen = formats.find((candidate) => [candidate.extension, ''].includes(extension));
  if (chosen) return { path, format: chosen.id };
  const known = [...new Set(formats.map((candidate) => `.${candidate.extension}`))].join(' ');
  throw new InputError(flag, `".${extension}" is not one of ${known}; ${remedy}`);
}

/** Finds out before a long run that its file could not be written. */
export async function checkWritable(path: string, flag: string): Promise<void> {
  if (path === '') throw new InputError(flag, 'needs the name of a file');
  try {
    const existing = await stat(path).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT' || /[\\/]$/.test(path)) throw error;
    });
    if (existing?.isDirectory()) throw new Error('this is a folder, not a file');
    if (existing) await access(path, constants.W_OK);
    // A file is replaced by way of a new one beside it, which a pipe or a device is not.
    if (existing?.isFile() ?? true) await access(dirname(await canonical(path)), constants.W_OK);
  } catch (error) {
    throw unwritable(path, flag, error);
  }
}

export async function writeTarget(
  path: string,
  flag: string,
  data: string | Uint8Array,
): Promise<void> {
  await writeAtomically(path, data).catch((error: unknown) => {
    throw unwritable(path, flag, error);
  });
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  return (await canonical(a)) === (await canonical(b));
}

function canonical(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

function unwritable(path: string, flag: string, cause: unknown): InputError {
  return new InputError(flag, `cannot write "${path}": ${describeFileError(cause)}`);
}
