import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { checkFileSize } from '../src-core/exchange/file-size.ts';
import { InputError } from '../src-core/input-error.ts';
import { describeFileError } from '../src-main/files/file-error.ts';
import { reworded } from './input-errors.ts';
import type { Terminal } from './terminal.ts';

export const STANDARD_STREAM = '-';

/** Reads a file, a pipe or standard input, and hands its bytes to `parse`. Errors name the file. */
export async function readInput<T>(
  path: string,
  terminal: Terminal,
  parse: (bytes: Uint8Array) => T,
): Promise<T> {
  const label = path === STANDARD_STREAM ? 'standard input' : path;
  const bytes = await readBytes(path, label, terminal).catch((error: unknown) => {
    throw error instanceof InputError ? error : new InputError(label, describeFileError(error));
  });
  try {
    return parse(bytes);
  } catch (error) {
    throw reworded(error, ({ message }) => new InputError(label, message));
  }
}

async function readBytes(path: string, label: string, terminal: Terminal): Promise<Uint8Array> {
  if (path !== STANDARD_STREAM) checkFileSize((await stat(path)).size, label);
  const chunks: Uint8Array[] = [];
  let size = 0;
  // A pipe does not know its size in advance.
  for await (const chunk of path === STANDARD_STREAM ? terminal.stdin() : createReadStream(path)) {
    checkFileSize((size += chunk.length), label);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
