import { FLAGS } from '../../src-core/exchange/command-line.ts';
import {
  studyTables,
  type Table,
  TABLE_FORMATS,
  writeStudy,
} from '../../src-core/exchange/index.ts';
import { oneLine } from '../../src-core/exchange/wording.ts';
import { study } from '../../src-core/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import type { Result } from '../../src-core/result.ts';
import { deliver } from '../deliver.ts';
import type { Flags } from '../flags.ts';
import { prepareJob, withInputNotes } from '../job.ts';
import { withProgress } from '../progress.ts';
import { tableText } from '../report/layout.ts';
import { alertsOf, type Remarkable, remarksOf } from '../report/remarks.ts';
import { EXIT, type ExitCode, type Terminal } from '../terminal.ts';

export async function studyCommand(
  argument: string,
  flags: Flags<number[]>,
  terminal: Terminal,
): Promise<ExitCode> {
  const job = await prepareJob(argument, flags, TABLE_FORMATS, terminal);
  const { problem, settings } = job;
  const { steps, spacing } = flags;
  if (!steps?.length)
    throw new InputError(FLAGS.steps, 'is required, such as --steps 256,512,1024');

  // A study's rows have no notes or warnings, so these are taken from the runs behind them.
  const runs: Remarkable[] = [];
  const remember = (run: Result): void => {
    const { status, bound, notes, warnings } = withInputNotes(run, job);
    runs.push({ status, bound, notes, warnings });
  };
  const result = await withProgress(terminal, (hooks) =>
    study(problem, { ...settings, ...hooks, steps, spacing, onPass: remember }),
  );

  const { status, reason, rows } = result;
  const stop = [
    ...(reason ? [oneLine(reason)] : []),
    ...(status === 'cancelled' ? [`Cancelled after ${rows.length} of ${steps.length} rows.`] : []),
  ];
  await deliver(
    job,
    {
      json: result,
      report: [
        ...studyTables(result, problem).filter(hasEntries).map(tableText),
        ...remarksOf(runs),
        ...stop,
      ],
      alerts: [...alertsOf(runs), ...stop],
      hasResult: rows.length > 0,
      export: (format) => writeStudy(result, problem, format),
    },
    terminal,
  );
  return status === 'completed' && rows.length === steps.length ? EXIT.done : EXIT.notReached;
}

/** Where the theorems do not apply, their tables hold nothing beside the numbers of steps. */
function hasEntries({ columns: [, ...columns] }: Table): boolean {
  return columns.some(({ values }) => Array.from(values).some((value) => value !== null));
}
