import { Breakdown } from '../../../src-core/breakdown.ts';
import { estimateSystem } from '../../../src-core/certify/estimate/estimate-system.ts';
import { intervalSchedule } from '../../../src-core/certify/interval-schedule.ts';
import type { RecordedSlab } from '../../../src-core/certify/system/record.ts';
import { legendreValues } from '../../../src-core/numerics/legendre.ts';
import { valueAt } from '../../../src-core/numerics/piecewise-polynomial.ts';
import { Pacer } from '../../../src-core/pacer.ts';
import { locateBreaks } from '../../../src-core/problem/breaks.ts';
import { parseProblem } from '../../../src-core/problem/parse.ts';
import { unknownsOf } from '../../../src-core/problem/problem.ts';

export const INSULATED = { left: 'u_x = 0', right: 'u_x = 0' };
export const COLD = { left: 'u = 0', right: 'u = 0' };

/** The estimated history of a problem file, which is on [0, 1] and insulated by default. */
export function estimated(file: object, target = 1e-4, pacer = new Pacer({})) {
  const problem = parseProblem(JSON.stringify({ domain: [0, 1], boundary: INSULATED, ...file }));
  const data = locateBreaks(problem);
  const times = [...new Set([...(problem.times ?? []), problem.finalTime])];
  const schedule = intervalSchedule(problem, data, { times });
  const targets = unknownsOf(problem).map(() => target);
  return estimateSystem({ problem, data, schedule, targets }, pacer);
}

export async function breakdownOf(file: object) {
  const outcome = await estimated(file).catch((error: unknown) => error);
  if (outcome instanceof Breakdown) return { ...outcome.report, message: outcome.message };
  throw outcome instanceof Error ? outcome : new Error('The history reached its end');
}

export function valueOf({ start, end, unknowns }: RecordedSlab, x: number, t = end, unknown = 0) {
  const { coefficients } = unknowns[unknown];
  const weights = legendreValues(coefficients.length - 1, (2 * t - start - end) / (end - start));
  return coefficients.reduce((total, term, k) => total + weights[k] * valueAt(term, x), 0);
}

/** The largest error of the first unknown at 401 places. */
export function errorOf(slab: RecordedSlab, exact: (x: number, t: number) => number, t = slab.end) {
  const { edges } = slab.unknowns[0].coefficients[0];
  const [left, right] = [edges[0], edges[edges.length - 1]];
  const places = Array.from({ length: 401 }, (_, k) => left + ((right - left) * k) / 400);
  return Math.max(...places.map((x) => Math.abs(valueOf(slab, x, t) - exact(x, t))));
}
