import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Problem } from '../problem/problem.ts';
import { estimateSystem } from './estimate/estimate-system.ts';
import type { Coverage } from './history.ts';
import { IntervalHistory } from './interval-history.ts';
import { intervalSchedule } from './interval-schedule.ts';
import { ModelledProblem } from './models/modelled-problem.ts';
import type { IntervalBarrier } from './proof/interval-barrier.ts';
import { RecordedHistory } from './recorded-history.ts';
import type { Schedule } from './schedule.ts';
import type { SlabHistory } from './slab-history.ts';
import { SolutionHistory, standingOf } from './solution-history.ts';
import { Costs } from './steering/costs.ts';
import { marchCompanion } from './steering/march.ts';
import { certifySystem } from './system/certify-system.ts';
import type { SystemGoal, SystemRecord } from './system/record.ts';

export type IntervalSolution = SolutionHistory<PiecewisePolynomial, SlabHistory>;

export interface Certifiable {
  readonly problem: Problem;
  readonly data: ProblemData;
  /** A linear problem has one, and a system none. */
  readonly barrier?: IntervalBarrier;
}

export interface CertifyOptions {
  /** The work aims at an `error` below this. The bound holds whether or not it gets there. */
  readonly target: number;
  readonly coverage: Coverage;
  /** In bytes; `LIMITS.historyBytes` by default. */
  readonly memoryLimit?: number;
}

export interface SolutionOptions extends CertifyOptions {
  /** The target is for the error of each unknown times its weight. */
  readonly weights: readonly number[];
  /** By this factor a system's proof may miss the target, before an estimate is preferred. */
  readonly slack?: number;
}

/**
 * The history of every unknown, proved as far as it can be. It throws a `Breakdown` if the solution
 * of a system ends before the final time.
 */
export async function certifySolution(
  certifiable: Certifiable,
  options: SolutionOptions,
  pacer: Pacer,
): Promise<IntervalSolution> {
  const { problem, data, barrier } = certifiable;
  if (barrier) {
    const history = await certify({ problem, data, barrier }, options, pacer);
    const provedUntil = history.assumptions.length === 0 ? problem.finalTime : 0;
    return solutionOf([history], [1], provedUntil);
  }
  const goal = goalOf(certifiable, options);
  return recordedSolution(await certifySystem(goal, pacer), goal.schedule, options.weights);
}

/** The history of a system with no attempt at a proof, which is far cheaper. */
export async function estimateSolution(
  certifiable: Certifiable,
  options: SolutionOptions,
  pacer: Pacer,
): Promise<IntervalSolution> {
  const goal = goalOf(certifiable, options);
  const record = {
    slabs: await estimateSystem(goal, pacer),
    provedUntil: 0,
    assumptions: [],
  };
  return recordedSolution(record, goal.schedule, options.weights);
}

/** Solves a linear problem for a companion Ũ on meshes of its own, and bounds its error at all times. */
export async function certify(
  { problem, data, barrier }: Required<Certifiable>,
  { target, coverage, memoryLimit }: CertifyOptions,
  pacer: Pacer,
): Promise<IntervalHistory> {
  const model = new ModelledProblem(problem, data, barrier.facts);
  const schedule = intervalSchedule(problem, data, coverage);
  const history = new IntervalHistory(model, barrier, schedule, memoryLimit);
  const costs = new Costs(barrier, (t) => schedule.next(t), problem.finalTime);
  for (const accepted of marchCompanion(model, costs, schedule.stops, target)) {
    if (accepted) history.append(accepted);
    if (pacer.due) await pacer.pause('companion', (history.mesh.at(-1) ?? 0) / problem.finalTime);
  }
  return history;
}

export function recordedSolution(
  record: SystemRecord,
  schedule: Schedule,
  weights: readonly number[],
): IntervalSolution {
  const { provedUntil, assumptions } = standingOf(record);
  const unknowns = weights.map(
    (_, i) => new RecordedHistory(schedule, record.slabs, i, assumptions),
  );
  return solutionOf(unknowns, weights, provedUntil);
}

function solutionOf(
  unknowns: readonly SlabHistory[],
  weights: readonly number[],
  provedUntil: number,
): IntervalSolution {
  const [first] = unknowns;
  const degrees = [0, first.mesh.length - 2].map((j) => first.slab(j).coefficients.length - 1);
  return new SolutionHistory(unknowns, weights, provedUntil, Math.max(...degrees));
}

function goalOf(
  { problem, data }: Certifiable,
  { target, weights, coverage, slack }: SolutionOptions,
): SystemGoal {
  const targets = weights.map((weight) => target / weight);
  return { problem, data, schedule: intervalSchedule(problem, data, coverage), targets, slack };
}
