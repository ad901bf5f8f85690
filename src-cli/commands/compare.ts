import {
  comparisonTable,
  TABLE_FORMATS,
  verdict,
  writeComparison,
} from '../../src-core/exchange/index.ts';
import { compare } from '../../src-core/index.ts';
import { deliver } from '../deliver.ts';
import type { Flags } from '../flags.ts';
import { prepareJob, withInputNotes } from '../job.ts';
import { withProgress } from '../progress.ts';
import { historyReport } from '../report/history-report.ts';
import { tableText } from '../report/layout.ts';
import { alertsOf, remarksOf } from '../report/remarks.ts';
import { sessionText } from '../save-session.ts';
import { chooseTolerances } from '../settings.ts';
import { EXIT, type ExitCode, type Terminal, widthOf } from '../terminal.ts';

export async function compareCommand(
  argument: string,
  flags: Flags,
  terminal: Terminal,
): Promise<ExitCode> {
  const job = await prepareJob(argument, flags, TABLE_FORMATS, terminal);
  const { problem, settings } = job;
  const tolerances = chooseTolerances(flags, job);
  const computed = await withProgress(terminal, (hooks) =>
    compare(problem, { ...settings, ...tolerances, ...hooks }),
  );

  const comparison = { ...computed, adaptive: withInputNotes(computed.adaptive, job) };
  const { adaptive, uniform } = comparison;
  const runs = [adaptive, uniform];
  await deliver(
    job,
    {
      json: comparison,
      report: [
        tableText(comparisonTable(comparison, problem)),
        ...historyReport(adaptive, problem, widthOf(terminal)),
        ...remarksOf(runs),
        verdict(adaptive, problem, uniform),
      ],
      alerts: alertsOf(runs),
      hasResult: adaptive.space !== undefined,
      export: (format) => writeComparison(comparison, problem, format),
      tabulated: adaptive,
      session: () => sessionText(job, { uniform, adaptive }, tolerances),
    },
    terminal,
  );
  return runs.every(({ status }) => status === 'reached') ? EXIT.done : EXIT.notReached;
}
