import type { CertifiedHistory } from '../certify/history.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Output } from '../problem/output.ts';
import type { Problem } from '../problem/problem.ts';
import type { OutputEnclosure } from '../result.ts';

/** Encloses each output of the true solution at `times`, which increase and may start with 0. */
export async function encloseOutputs(
  outputs: readonly Output[],
  _problem: Problem,
  _data: ProblemData,
  _history: CertifiedHistory,
  times: readonly number[],
  pacer: Pacer,
): Promise<Record<string, OutputEnclosure>> {
  if (pacer.due) await pacer.pause('outputs', 0);
  const unknown = { guaranteed: false, note: 'Outputs are not enclosed yet.' };
  const [lower, upper] = [-Infinity, Infinity].map((side) => times.map(() => side));
  return Object.fromEntries(
    outputs.map(({ name, isEvent }) => [
      name,
      isEvent ? { lower: 0, upper: Infinity, ...unknown } : { lower, upper, ...unknown },
    ]),
  );
}
