import { jsonChunks } from '../src-core/exchange/write-json.ts';
import type { Job } from './job.ts';
import { STANDARD_STREAM } from './read-input.ts';
import { writeTarget } from './targets.ts';
import { print, type Terminal } from './terminal.ts';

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
  session?(): string;
}

/** Prints the outcome and writes its files. If one of the two fails, the other is still done. */
export async function deliver<Format extends string>(
  job: Job<Format>,
  outcome: Outcome<Format>,
  terminal: Terminal,
): Promise<void> {
  try {
    if (outcome.hasResult) await writeFiles(job, outcome);
  } finally {
    await printOutcome(job, outcome, terminal);
  }
}

async function writeFiles<Format extends string>(
  { out, save }: Job<Format>,
  outcome: Outcome<Format>,
): Promise<void> {
  if (out && out.path !== STANDARD_STREAM)
    await writeTarget(out.path, '--out', outcome.export(out.format));
  if (save !== undefined && outcome.session) await writeTarget(save, '--save', outcome.session());
}

async function printOutcome<Format extends string>(
  { out, json }: Job<Format>,
  outcome: Outcome<Format>,
  terminal: Terminal,
): Promise<void> {
  const printsExport = out?.path === STANDARD_STREAM;
  if (!json && !printsExport) return print(terminal, `${outcome.report.join('\n\n')}\n`);

  for (const alert of outcome.alerts) terminal.stderr.write(`${alert}\n`);
  if (json) await print(terminal, jsonChunks(outcome.json), '\n');
  else if (out && outcome.hasResult) await print(terminal, outcome.export(out.format));
}
