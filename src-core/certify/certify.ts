import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Problem } from '../problem/problem.ts';
import type { Coverage } from './history.ts';
import { IntervalHistory } from './interval-history.ts';
import { ModelledProblem } from './models/modelled-problem.ts';
import type { IntervalBarrier } from './proof/interval-barrier.ts';
import { Schedule } from './schedule.ts';
import { Costs } from './steering/costs.ts';
import { marchCompanion } from './steering/march.ts';

export interface Certifiable {
  readonly problem: Problem;
  readonly data: ProblemData;
  readonly barrier: IntervalBarrier;
}

export interface CertifyOptions {
  /** The work aims at an `error` below this. The bound holds whether or not it gets there. */
  readonly target: number;
  readonly coverage: Coverage;
  /** In bytes; `LIMITS.historyBytes` by default. */
  readonly memoryLimit?: number;
}

/** Solves for a companion Ũ on meshes of its own, and proves a bound on its error at all times. */
export async function certify(
  { problem, data, barrier }: Certifiable,
  { target, coverage, memoryLimit }: CertifyOptions,
  pacer: Pacer,
): Promise<IntervalHistory> {
  const model = new ModelledProblem(problem, data, barrier.facts);
  const schedule = new Schedule(problem, data, coverage);
  const history = new IntervalHistory(model, barrier, schedule, memoryLimit);
  const costs = new Costs(barrier, (t) => schedule.next(t), problem.finalTime);
  for (const accepted of marchCompanion(model, costs, schedule.stops, target)) {
    if (accepted) history.append(accepted);
    if (pacer.due) await pacer.pause('companion', (history.mesh.at(-1) ?? 0) / problem.finalTime);
  }
  return history;
}
