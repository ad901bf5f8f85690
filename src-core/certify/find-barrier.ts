import { binary } from '../formula/build.ts';
import { encloseRange } from '../formula/enclosure/extremes.ts';
import type { ProblemData } from '../problem/breaks.ts';
import { type OperatorBounds, operatorBounds } from '../problem/operator-bounds.ts';
import type { Problem } from '../problem/problem.ts';
import { ModelledProblem } from './models/modelled-problem.ts';
import { IntervalBarrier } from './proof/interval-barrier.ts';
import { LARGEST_EXPONENT } from './proof/exponential.ts';
import type { OperatorFacts } from './proof/kernel-height.ts';
import { flatShape } from './proof/shape.ts';
import { logResponse, searchShape } from './steering/shape-search.ts';

/** Empirical: a shape is sought if it could raise γT by this much, or by 1 where errors grow. */
const WORTHWHILE_DECAY = 2;

/** Checks the hypotheses of the proof, and finds the best shape that it can verify. */
export function findBarrier(
  problem: Problem,
  data: ProblemData,
  bounds: OperatorBounds = operatorBounds(problem),
): IntervalBarrier {
  const { finalTime } = problem;
  const { facts, assumptions } = operatorFacts(problem, bounds);
  const flat = flatShape(problem, facts.minReaction);
  const shapes = facts.feeding === 0 ? [flat] : [];
  if (assumptions.length === 0 && (facts.feeding > 0 || mayGain(bounds, facts, finalTime))) {
    const model = new ModelledProblem(problem, data, facts.minDiffusion);
    // A missing bound must spoil the candidate, even if the source has a pole.
    model.assumptions.allowsGuesses = false;
    const found = searchShape(model, facts);
    if (found) shapes.push(found);
  }
  shapes.sort((a, b) => logResponse(a, finalTime) - logResponse(b, finalTime));
  const [shape = flat] = shapes;

  if (shapes.length === 0)
    assumptions.push('No barrier could be verified against the negative alpha of a Robin end.');
  // Every exponent in the weights is at most ½ above −γT.
  if (1 - shape.gamma * finalTime > LARGEST_EXPONENT)
    assumptions.push('Errors may grow by more than double precision can hold.');
  return new IntervalBarrier(problem, facts, shape, assumptions);
}

/** A fact that is not proved gets a plausible value, so that the run still gives an estimate. */
function operatorFacts(
  problem: Problem,
  { diffusion, convection, reaction }: OperatorBounds,
): { facts: OperatorFacts; assumptions: string[] } {
  const { domain, boundary, finalTime } = problem;
  const length = domain[1] - domain[0];
  const isParabolic = diffusion.lower > 0 && diffusion.upper < Infinity;
  const isBounded = Number.isFinite(convection + reaction.lower + reaction.upper);
  const minDiffusion = isParabolic ? diffusion.lower : length ** 2 / finalTime;
  const maxConvection = isBounded ? convection : 0;
  const crudeRate = maxConvection ** 2 / minDiffusion;
  const facts = {
    length,
    minDiffusion,
    maxConvection,
    minReaction: isBounded ? reaction.lower : 0,
    driftRate: crudeRate > 0 ? Math.min(crudeRate, driftRate(problem)) : 0,
    feeding: Math.max(0, -boundary.left.alpha) + Math.max(0, -boundary.right.alpha),
  };
  const assumptions = [
    isParabolic ? [] : 'The diffusion could not be enclosed between two positive numbers.',
    isBounded ? [] : 'The convection or the reaction could not be bounded.',
  ].flat();
  return { facts, assumptions };
}

/** max b²/a, which is far below B²/a₀ where the drift and the diffusion vanish together. */
function driftRate({ domain, diffusion: a, convection: b }: Problem): number {
  if (!a.uses.x || !b.uses.x) return Infinity;
  const expression = binary('/', binary('*', b.expression, b.expression), a.expression);
  const box = { x0: domain[0], x1: domain[1], t0: 0, t1: 0 };
  return encloseRange({ ...a, expression }, box, 1).upper;
}

/** Whether diffusion, drift and a varying reaction could make errors decay much faster than e^(−c₀t). */
function mayGain(
  { diffusion, convection, reaction }: OperatorBounds,
  { length }: OperatorFacts,
  finalTime: number,
): boolean {
  const rate =
    diffusion.upper * (Math.PI / length) ** 2 +
    convection / length +
    reaction.upper -
    reaction.lower;
  return rate * finalTime > (reaction.lower < 0 ? 1 : WORTHWHILE_DECAY);
}
