import { certify, type CertifyOptions } from '../../src-core/certify/certify.ts';
import { rootElements } from '../../src-core/certify/companion/element.ts';
import { SlabSolver } from '../../src-core/certify/companion/slab.ts';
import { findBarrier } from '../../src-core/certify/find-barrier.ts';
import { ModelledProblem } from '../../src-core/certify/models/modelled-problem.ts';
import { Level } from '../../src-core/certify/proof/level.ts';
import { slabDefects } from '../../src-core/certify/proof/defects.ts';
import type { IntervalLoad } from '../../src-core/certify/proof/interval-load.ts';
import { buildProblem, type Problem, type ProblemFile } from '../../src-core/index.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { Pacer } from '../../src-core/pacer.ts';
import { locateBreaks } from '../../src-core/problem/breaks.ts';

export const INSULATED = { left: { type: 'neumann' }, right: { type: 'neumann' } } as const;

export type Given = Partial<ProblemFile> | Problem;

/** On the unit square with insulated ends, unless the file says otherwise. */
export function setUp(file: Given) {
  const problem =
    'points' in file
      ? file
      : buildProblem({ domain: [0, 1], finalTime: 1, boundary: INSULATED, ...file });
  const data = locateBreaks(problem);
  const barrier = findBarrier(problem, data);
  const model = new ModelledProblem(problem, data, barrier.facts);
  /** What the loads of each cause do at T. */
  const weigh = (loads: readonly IntervalLoad[]) => {
    const sums = { source: 0, residual: 0, boundary: 0, space: 0, roundOff: 0 };
    for (const load of loads) sums[load.cause] += barrier.weigh(load, problem.finalTime);
    return sums;
  };
  return { problem, data, barrier, model, weigh, elements: rootElements(model) };
}

/** One step between each two breaks, on one element between each two breaks. */
export function unrefined(file: Given) {
  const { problem, data, model, elements, weigh } = setUp(file);
  const times = data.breaks.t.partition(0, problem.finalTime);
  const first = Level.initial(model, elements);
  const loads: IntervalLoad[] = [];
  let { profile } = first;
  for (let j = 1; j < times.length; j++) {
    const slab = new SlabSolver(model).solve(profile, times[j - 1], times[j]);
    loads.push(...slabDefects(model, slab).loads);
    profile = slab.final;
  }
  const initial = weigh(first.changes);
  return { ...weigh(loads), initial, at: (x: number) => valueAt(profile.toFunction(), x) };
}

export function historyOf(file: Given, options: Partial<CertifyOptions>) {
  const setup = setUp(file);
  const coverage = { times: [setup.problem.finalTime] };
  return certify(setup, { target: 1e-6, coverage, ...options }, new Pacer({}));
}
