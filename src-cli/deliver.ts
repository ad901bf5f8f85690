import { jsonChunks } from '../src-core/exchange/write-json.ts';
import type { Result } from '../src-core/result.ts';
import type { Job } from './job.ts';
import { STANDARD_STREAM } from './read-input.ts';
import { writeTarget } from './targets.ts';
import { print, type Terminal } from './terminal.ts';
import { type OutputFile, valuesFiles } from './values-files.ts';

/** The outcome of a run in each of the forms that can be asked for. */
export interface Outcome<Format extends string> {
  readonly json: object;
  /** For people, in paragraphs. */
  readonly report: readonly string[];
  /** What nobody should miss, even when standard output goes to a program. */
  readonly alerts: readonly string[];
  /** False if the run was cancelled before it had anything to put in a file. */
  readonly hasResult: boolean;
  export(format: Format): string | Uint8Array;
  /** The run whose values are written. */
  readonly tabulated?: Result;
  session?(): string;
}

/** A file that was asked for. Its contents are made only when they are written. */
interface Target {
  readonly flag: string;
  readonly path: string;
  /** The file itself, after any that belong beside it. */
  files(): OutputFile[];
}

/** Prints the outcome and writes its files. If one of them fails, the others are still done. */
export async function deliver<Format extends string>(
  job: Job<Format>,
  outcome: Outcome<Format>,
  terminal: Terminal,
): Promise<void> {
  const targets = targetsOf(job, outcome);
  const printed = targets.find(({ path }) => path === STANDARD_STREAM);
  const failures: unknown[] = [];
  for (const target of outcome.hasResult ? targets : []) {
    try {
      for (const { path, contents } of target === printed ? [] : target.files()) {
        await writeTarget(path, target.flag, contents);
      }
    } catch (error) {
      failures.push(error);
    }
  }

  if (job.json || printed) {
    for (const alert of outcome.alerts) terminal.stderr.write(`${alert}\n`);
    if (job.json) await print(terminal, jsonChunks(outcome.json), '\n');
    else if (printed && outcome.hasResult) await print(terminal, printed.files()[0].contents);
  } else {
    await print(terminal, `${outcome.report.join('\n\n')}\n`);
  }
  if (failures.length > 0) throw failures[0];
}

function targetsOf<Format extends string>(
  { out, values, save, problem }: Job<Format>,
  { export: exported, tabulated, session }: Outcome<Format>,
): Target[] {
  const single = (flag: string, path: string, contents: () => OutputFile['contents']): Target => ({
    flag,
    path,
    files: () => [{ path, contents: contents() }],
  });
  return [
    out && single('--out', out.path, () => exported(out.format)),
    values &&
      tabulated && {
        flag: '--values',
        path: values.path,
        files: () => valuesFiles(tabulated, problem, values),
      },
    save !== undefined && session && single('--save', save, session),
  ].filter((target) => typeof target === 'object');
}
