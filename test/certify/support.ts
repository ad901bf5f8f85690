import { Element } from '../../src-core/certify/element.ts';
import { Equation } from '../../src-core/certify/equation.ts';
import { InitialFitter } from '../../src-core/certify/initial-profile.ts';
import { slabCost } from '../../src-core/certify/residual.ts';
import { SlabSolver } from '../../src-core/certify/slab.ts';
import { buildProblem, type ProblemFile } from '../../src-core/index.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { Run } from '../../src-core/run/run.ts';

export const INSULATED = { left: { type: 'neumann' }, right: { type: 'neumann' } } as const;

export function setUp(file: Partial<ProblemFile>) {
  const problem = buildProblem({ domain: [0, 1], finalTime: 1, boundary: INSULATED, ...file });
  const run = new Run(problem, { method: 'radau' });
  const { data, kernel } = run.setup;
  const equation = new Equation(problem, data, kernel);
  const edges = data.breaks.x.partition(0, 1);
  const elements = edges.slice(1).map((right, e) => new Element(equation, edges[e], right));
  return { run, equation, elements, times: data.breaks.t.partition(0, problem.finalTime) };
}

/** One step between each two breaks, on one element between each two breaks. */
export function unrefined(file: Partial<ProblemFile>) {
  const { equation, elements, times } = setUp(file);
  const initial = new InitialFitter(equation).fit(elements);
  const cost = { source: 0, residual: 0, boundary: 0, space: 0, roundOff: 0 };
  let { profile } = initial;
  for (let j = 1; j < times.length; j++) {
    const slab = new SlabSolver(equation).solve(profile, times[j - 1], times[j]);
    const { terms, space, roundOff } = slabCost(equation, slab);
    for (const [part, value] of Object.entries({ ...terms, space, roundOff }))
      cost[part as keyof typeof cost] += value;
    profile = slab.final;
  }
  return { ...cost, initial: initial.cost, at: (x: number) => valueAt(profile.toFunction(), x) };
}
