import { FLAGS } from '../../src-core/exchange/command-line.ts';
import { MESH_FORMATS, type MeshFormatId, writeMesh } from '../../src-core/exchange/index.ts';
import { pastBreakdown } from '../../src-core/exchange/mesh/read-mesh.ts';
import { adapt, makeMesh, solve } from '../../src-core/index.ts';
import { InputError } from '../../src-core/input-error.ts';
import type { MeshChoice } from '../../src-core/options.ts';
import type { Result } from '../../src-core/result.ts';
import { deliver } from '../deliver.ts';
import type { Flags } from '../flags.ts';
import { type Job, prepareJob, withInputNotes } from '../job.ts';
import { withProgress } from '../progress.ts';
import { alertsOf } from '../report/remarks.ts';
import { resultReport } from '../report/result-report.ts';
import { sessionText } from '../save-session.ts';
import { chooseTolerances } from '../settings.ts';
import { EXIT, type ExitCode, type Terminal, widthOf } from '../terminal.ts';

export async function solveCommand(
  argument: string,
  flags: Flags,
  terminal: Terminal,
): Promise<ExitCode> {
  const job = await prepareJob(argument, flags, MESH_FORMATS, terminal);
  const choice = meshChoice(flags, job, job.session?.mesh ?? lastMesh(job));
  if (!choice.mesh && choice.steps === undefined) {
    throw new InputError(FLAGS.steps, `give a number of steps, or a file with ${FLAGS.mesh}`);
  }
  const result = await withProgress(terminal, (hooks) =>
    solve(job.problem, { ...job.settings, ...choice, ...hooks }),
  );
  const session = (): string => sessionText(job, { given: result }, chooseTolerances(flags, job));
  return finish(job, flags, result, session, terminal);
}

export async function adaptCommand(
  argument: string,
  flags: Flags,
  terminal: Terminal,
): Promise<ExitCode> {
  const job = await prepareJob(argument, flags, MESH_FORMATS, terminal);
  const tolerances = chooseTolerances(flags, job);
  const choice = meshChoice(flags, job, job.session?.mesh);
  const result = await withProgress(terminal, (hooks) =>
    adapt(job.problem, { ...job.settings, ...choice, ...tolerances, ...hooks }),
  );
  const { steps, spacing = 'uniform', mesh } = choice;
  const start = steps === undefined ? mesh : makeMesh(job.problem.finalTime, steps, spacing);
  const session = (): string => sessionText(job, { adaptive: result }, tolerances, start);
  return finish(job, flags, result, session, terminal);
}

function lastMesh({ session, problem: { finalTime } }: Job): number[] | undefined {
  const result = session?.runs.at(-1)?.result;
  const isCutOff = result?.breakdown && result.mesh[result.steps] < finalTime;
  return isCutOff ? pastBreakdown(result.mesh, finalTime).mesh : result?.mesh;
}

function meshChoice(
  { steps, spacing }: Flags,
  { mesh }: Job,
  stored?: number[],
): MeshChoice & { mesh?: number[] } {
  if (steps !== undefined) return { steps, spacing };
  if (spacing) throw new InputError(FLAGS.spacing, `needs ${FLAGS.steps} beside it`);
  return { mesh: mesh ?? stored };
}

async function finish(
  job: Job<MeshFormatId>,
  { samples }: Flags,
  computed: Result,
  session: () => string,
  terminal: Terminal,
): Promise<ExitCode> {
  const result = withInputNotes(computed, job);
  // The samples that only --values asked for belong in its file.
  const reported = samples === undefined ? { ...result, solution: undefined } : result;
  await deliver(
    job,
    {
      json: result,
      report: resultReport(reported, job.problem, widthOf(terminal)),
      alerts: alertsOf([result]),
      hasResult: result.space !== undefined,
      export: (format) => writeMesh(result, job.problem, format),
      tabulated: result,
      session,
    },
    terminal,
  );
  return result.status === 'completed' || result.status === 'reached' ? EXIT.done : EXIT.notReached;
}
