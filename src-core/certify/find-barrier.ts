import type { ProblemData } from '../problem/breaks.ts';
import { type OperatorBounds, operatorBounds } from '../problem/operator-bounds.ts';
import type { Problem } from '../problem/problem.ts';
import { ModelledProblem } from './models/modelled-problem.ts';
import { LARGEST_EXPONENT } from './proof/exponential.ts';
import { checkHypotheses, type Hypotheses } from './proof/hypotheses.ts';
import { IntervalBarrier, largestRise } from './proof/interval-barrier.ts';
import { flatShape, type Shape } from './proof/shape.ts';
import { zoneFinder } from './proof/zones.ts';
import { marchShape } from './steering/shape-march.ts';
import { logResponse, searchShape } from './steering/shape-search.ts';

/** Empirical: a shape is sought if it could raise γT by this much, or by 1 where errors grow. */
const WORTHWHILE_DECAY = 2;
/** Empirical: a moving shape is dear, so it is sought only if errors may grow by e to this power. */
const WORTHWHILE_GROWTH = 5;

/** Checks the hypotheses of the proof, and finds the best shape that it can verify. */
export function findBarrier(
  problem: Problem,
  data: ProblemData,
  bounds: OperatorBounds = operatorBounds(problem),
): IntervalBarrier {
  const { finalTime } = problem;
  const facts = checkHypotheses(problem, data, bounds);
  const flat = flatShape(facts);
  const shapes = facts.feeding === 0 ? [flat] : [];
  if (facts.assumptions.length === 0) shapes.push(...computedShapes(problem, data, bounds, facts));
  shapes.sort((a, b) => logResponse(a, finalTime) - logResponse(b, finalTime));
  const [shape = flat] = shapes;

  const assumptions = [...facts.assumptions];
  if (shapes.length === 0)
    assumptions.push('No barrier could be verified against a negative alpha.');
  if (1 + largestRise(shape.stages) - shape.gamma * finalTime > LARGEST_EXPONENT)
    assumptions.push('Errors may grow by more than double precision can hold.');
  // Cancellation spares the layer after each break, and so leaves Ũ rougher between the times asked for.
  const mayCancel = data.breaks.t.areMany;
  return new IntervalBarrier(
    facts,
    shape,
    zoneFinder(problem, facts, bounds),
    finalTime,
    assumptions,
    mayCancel,
  );
}

function computedShapes(
  problem: Problem,
  data: ProblemData,
  bounds: OperatorBounds,
  facts: Hypotheses,
): Shape[] {
  const { finalTime } = problem;
  if (facts.feeding === 0 && !mayGain(bounds, facts, finalTime)) return [];
  const model = new ModelledProblem(problem, data, facts);
  // A missing bound must spoil the candidate, even if the source has a pole.
  model.assumptions.allowsGuesses = false;

  const steady = model.hasSteadyCoefficients ? searchShape(model, facts, bounds) : undefined;
  const rate = steady?.gamma ?? (facts.feeding > 0 ? -Infinity : facts.minReaction);
  const moving =
    !model.isSteady && -rate * finalTime > WORTHWHILE_GROWTH
      ? marchShape(model, facts, bounds)
      : undefined;
  return [steady ?? [], moving ?? []].flat();
}

/** Whether diffusion, drift and a varying reaction could make errors decay much faster than e^(−c₀t). */
function mayGain(
  { diffusion, convection, reaction }: OperatorBounds,
  { domain, minCapacity }: Hypotheses,
  finalTime: number,
): boolean {
  const length = domain[1] - domain[0];
  const transport = diffusion.upper * (Math.PI / length) ** 2 + convection / length;
  const rate = transport / minCapacity + reaction.upper - reaction.lower;
  return rate * finalTime > (reaction.lower < 0 ? 1 : WORTHWHILE_DECAY);
}
