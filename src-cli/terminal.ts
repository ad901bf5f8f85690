import type { Writable } from 'node:stream';
import { InputError } from '../src-core/input-error.ts';
import { describeFileError, errorCode } from '../src-main/files/file-error.ts';

export interface Screen extends Writable {
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** All that a command knows of its process, so that tests can run it in theirs. */
export interface Terminal {
  readonly stdout: Screen;
  readonly stderr: Screen;
  stdin(): AsyncIterable<Uint8Array>;
  /** From this call on, Ctrl-C aborts the signal instead of ending the process. */
  cancelOnInterrupt(): AbortSignal;
}

export const EXIT = { done: 0, notReached: 1, badInput: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** For a file or a pipe, which have no width of their own. */
const DEFAULT_WIDTH = 120;

export function widthOf({ stdout }: Terminal): number {
  return stdout.columns || DEFAULT_WIDTH;
}

/** Writes to standard output a piece at a time, and stops quietly if its reader has left. */
export async function print(
  { stdout }: Terminal,
  ...parts: (Iterable<string> | Uint8Array)[]
): Promise<void> {
  for (const part of parts) {
    for (const piece of typeof part === 'string' || part instanceof Uint8Array ? [part] : part) {
      const error = await new Promise((resolve) => stdout.write(piece, resolve));
      if (errorCode(error) === 'EPIPE') return;
      if (error) throw new InputError('standard output', describeFileError(error));
    }
  }
}
