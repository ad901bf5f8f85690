import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import type { StudyOptions } from '../options.ts';
import { unlessCancelled } from '../pacer.ts';
import type { Problem } from '../problem/problem.ts';
import type { Result, Study, StudyRow } from '../result.ts';
import { wholeNumber } from './checks.ts';
import { makeMesh } from './mesh.ts';
import { report } from './report/report.ts';
import { trueSolution } from './report/true-solution.ts';
import { prepare } from './setup.ts';
import { checkStepLimit, runWithoutTolerance, sharplyBoundedPass } from './solve.ts';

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

  const rows: StudyRow[] = [];
  await unlessCancelled(async () => {
    let run = await runWithoutTolerance(setup);
    for (const steps of counts) {
      const pass = await sharplyBoundedPass(run, makeMesh(problem.finalTime, steps, spacing));
      run = pass.run;
      // A row has no outputs and no field, so those are for `onPass` alone.
      const truth = options.onPass
        ? await trueSolution(setup, run.certified, pass.bound.upper)
        : {};
      const result = await report(setup, pass, truth);
      rows.push(toRow(result, rows.at(-1)));
      options.onPass?.(result);
    }
  });
  const status = rows.length < counts.length ? 'cancelled' : 'completed';
  return { format: 1, status, method: setup.method.name, spacing, rows };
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
