import { counted, roundedUp } from '../src-core/exchange/wording.ts';
import type { Hooks, Progress } from '../src-core/options.ts';
import { inTermsOfFlags } from './flags.ts';
import type { Terminal } from './terminal.ts';

const CLEAR_LINE = '\r\x1b[K';

const ACTIVITIES: Readonly<Record<Progress['activity'], string>> = {
  companion: 'computing the companion',
  space: 'resolving space',
  stepping: 'stepping',
  reference: 'computing the reference',
  uniform: 'searching for the uniform mesh',
  outputs: 'enclosing the outputs',
};

/** Runs a computation that Ctrl-C cancels, with a status line if standard error is a terminal. */
export async function withProgress<T>(
  terminal: Terminal,
  compute: (hooks: Hooks) => Promise<T>,
): Promise<T> {
  const { stderr } = terminal;
  // A line that wraps could not be cleared.
  const show = (line: string): void => {
    if (stderr.isTTY) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  try {
    return await compute({
      signal: terminal.cancelOnInterrupt(),
      onProgress: (progress) => show(statusLine(progress)),
    });
  } catch (error) {
    throw inTermsOfFlags(error);
  } finally {
    show('');
  }
}

function statusLine({ activity, fraction, lastPass }: Progress): string {
  const soFar = lastPass
    ? `${counted(lastPass.steps, 'step')}, bound ${roundedUp(lastPass.upper, 3)}; `
    : '';
  return `${soFar}${ACTIVITIES[activity]} ${Math.floor(100 * fraction)}%`;
}
