import { counted } from '../exchange/wording.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { StepFailure } from '../methods/step-failure.ts';
import type { StudyOptions } from '../options.ts';
import { unlessCancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result, Spacing, Study, StudyRow } from '../result.ts';
import { wholeNumber } from './checks.ts';
import { upToBreakdown, withBreakdown } from './cut-off.ts';
import { makeMesh } from './mesh.ts';
import { report } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { prepare, type Setup } from './setup.ts';
import { runWithoutTolerance, sharplyBoundedPass } from './sharp-pass.ts';
import { checkStepLimit } from './solve.ts';
import { asFailure } from './split-steps.ts';

const MOST_ROWS = 100;

/**
 * A convergence table like the paper's: the time error, its order, and each bound's efficiency.
 *
 *     const { rows } = await study(parseProblem(text), { method: 'euler', steps: [64, 128, 256] });
 */
export async function study(problem: Problem, options: StudyOptions): Promise<Study> {
  const setup = prepare(problem, { ...options, reference: true });
  const { steps: counts, spacing = 'paired' } = options;
  if (!Array.isArray(counts) || counts.length === 0 || counts.length > MOST_ROWS) {
    throw new InputError('steps', `must be a list of 1 to ${MOST_ROWS} numbers of steps`);
  }
  for (const steps of counts) checkStepLimit(wholeNumber('steps', steps, 1, LIMITS.steps), options);

  return upToBreakdown(setup, (part) => tabulateRows(part, counts, spacing, options));
}

/** A mesh on which a step fails has no row. If none has one, that failure is the error. */
async function tabulateRows(
  setup: Setup,
  counts: readonly number[],
  spacing: Spacing,
  { onPass }: StudyOptions,
): Promise<Study> {
  const { problem, method, cut } = setup;
  const rows: StudyRow[] = [];
  const failures: { steps: number; error: StepFailure }[] = [];
  let last: Result | undefined;
  await unlessCancelled(async () => {
    let run = await runWithoutTolerance(
      setup,
      makeMesh(problem.finalTime, Math.max(...counts), spacing),
    );
    for (const steps of counts) {
      const mesh = makeMesh(problem.finalTime, steps, spacing);
      const pass = await sharplyBoundedPass(run, mesh).catch(asFailure);
      if (pass instanceof StepFailure) {
        failures.push({ steps, error: pass });
        continue;
      }
      run = pass.run;
      // A row has no outputs and no field, so those are for `onPass` alone.
      const truth = onPass ? await trueSolution(setup, run.certified, pass.bound.upper) : {};
      last = withBreakdown(setup, await report(setup, pass, truth));
      rows.push(toRow(last, rows.at(-1)));
      onPass?.(last);
    }
  });
  if (failures.length === counts.length && !cut) throw failures[failures.length - 1].error;

  const isCancelled = rows.length + failures.length < counts.length;
  const reasons = [
    ...(cut ? [last?.reason ?? cut.breakdown.message] : []),
    ...failures.map(
      ({ steps, error }) => `There is no row for ${counted(steps, 'step')}: ${error.detail}.`,
    ),
  ];
  const { uncovered = [], spots } = last?.history ?? {};
  return {
    format: 1,
    status: isCancelled ? 'cancelled' : cut ? 'breakdown' : 'completed',
    ...(reasons.length > 0 && { reason: reasons.join(' ') }),
    ...(cut && { breakdown: cut.breakdown.report }),
    method: method.name,
    spacing,
    ...(uncovered.length > 0 && { uncovered }),
    ...(spots && { spots }),
    rows,
  };
}

function toRow(
  { steps, timeError = NaN, bound, theorems, remark5 }: Result,
  above?: StudyRow,
): StudyRow {
  const order = above ? Math.log(above.timeError / timeError) / Math.log(steps / above.steps) : NaN;
  const efficiency = Object.entries(theorems).map(([id, value]) => [
    id,
    value ? timeError / value : null,
  ]);
  return {
    steps,
    timeError,
    order: Number.isFinite(order) ? order : null,
    bound,
    theorems,
    efficiency: Object.fromEntries(efficiency),
    ...(remark5 && { remark5 }),
  };
}
