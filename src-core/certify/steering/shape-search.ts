import { RealChainSolver } from '../../numerics/real-chain-solver.ts';
import { combine, largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { OperatorBounds } from '../../problem/operator-bounds.ts';
import { type Element, rootElements } from '../companion/element.ts';
import { Profile } from '../companion/profile.ts';
import { DEGREE, INNER_SIZE } from '../models/basis.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { decayIntegral } from '../proof/exponential.ts';
import type { Hypotheses } from '../proof/hypotheses.ts';
import type { Shape } from '../proof/shape.ts';
import { steadyEquations, vertexData, verifySteadyShape } from '../proof/steady-shape.ts';

// Proposes shapes for the barrier. Each is verified, so all constants here are empirical.

/** The forcing exceeds what is needed by this factor, which leaves room for the residual. */
const MARGIN = 1.1;
/** The share of the estimated gap to the principal eigenvalue that one round closes. */
const STRIDE = 0.6;
/** A change in γ below this share of γ, or of 1/T, is not worth a round or an element. */
const NEGLIGIBLE = 0.05;
/** The search ends once the overestimate has risen by this factor from its least. */
const PAST_THE_BEST = 1.2;
/** Where the diffusion vanishes at an end, it is taken to be this share of its largest value. */
const DEGENERATE_SHARE = 1e-4;
const MOST_ROUNDS = 400;
const MOST_SPLITS = 200;

/** The logarithm of the largest bound for a residual of size one, which a good shape keeps small. */
export function logResponse({ gamma, stages }: Shape, finalTime: number): number {
  // Any growth is added as an exponent, where it cannot overflow.
  let [sum, largest] = [-Infinity, -Infinity];
  stages.forEach(({ start, scale, least }, j) => {
    const span = decayIntegral(Math.abs(gamma), 0, (stages[j + 1]?.start ?? finalTime) - start);
    const added = Math.log(span / least.reduce((all, value) => Math.min(all, value))) - scale;
    sum = Math.max(sum, added) + Math.log1p(Math.exp(-Math.abs(sum - added)));
    largest = Math.max(largest, sum + scale);
  });
  return largest + Math.max(0, -gamma * finalTime);
}

/**
 * Solves (𝓛 − γρ)v = (γ − c₀)ρ for w = 1 + v, at rates γ that climb towards the principal eigenvalue
 * λ. The response v₁ to a unit forcing shows how far they may: λ − γ ≥ 1/max v₁.
 */
export function searchShape(
  model: ModelledProblem,
  facts: Hypotheses,
  bounds: OperatorBounds,
): Shape | undefined {
  const { finalTime } = model.problem;
  const { minReaction } = facts;
  let elements = rootElements(model);
  const mostElements = elements.length + MOST_SPLITS;
  let gamma = minReaction - 1 / finalTime - feedingRate(facts, bounds);
  let best: { shape: Shape; response: number } | undefined;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const negligible = NEGLIGIBLE * Math.max(gamma, 1 / finalTime);
    const { unit, fromEnds } = responses(model, facts, elements, gamma);
    const forcing = MARGIN * Math.max(0, gamma - minReaction);
    const v = new Profile(elements, combine(fromEnds, 1, fromEnds, forcing, unit.values));
    const { shape, checks } = verifySteadyShape(model, facts, v, gamma);

    const finer = elements.flatMap((element, e) => {
      const { shortfall, isRoundOff, isCoarse } = checks[e];
      const isWanted = isCoarse || (shortfall > negligible && !isRoundOff);
      return isWanted && element.canSplit ? element.children : element;
    });
    if (finer.length > elements.length && finer.length <= mostElements) {
      elements = finer;
      continue;
    }

    const response = logResponse(shape, finalTime);
    if (!(response < (best?.response ?? Number.MAX_VALUE) + Math.log(PAST_THE_BEST))) break;
    if (!best || response < best.response) best = { shape, response };
    const stride = STRIDE / unit.largestValue();
    if (!(stride > negligible)) break;
    gamma += stride;
  }
  return best?.shape;
}

/** About the fastest growth that a negative α can cause. */
export function feedingRate(
  { feeding, domain, minDiffusion, minCapacity }: Hypotheses,
  bounds: OperatorBounds,
): number {
  const diffusion = minDiffusion || DEGENERATE_SHARE * bounds.diffusion.upper;
  const inLayer = (4 * feeding + 2 * bounds.convection) / diffusion;
  return (feeding * (inLayer + 6 / (domain[1] - domain[0]))) / minCapacity;
}

/** The solutions of (𝓛 − γρ)v = ρ, and of (𝓛 − γρ)v = 0 with the data that the conditions need. */
function responses(
  model: ModelledProblem,
  facts: Hypotheses,
  elements: readonly Element[],
  gamma: number,
): { unit: Profile; fromEnds: Vector } {
  const size = elements.length * DEGREE + 1;
  const unit = new Profile(elements, zeros(size));
  const fromEnds = zeros(size);
  const equations = steadyEquations(model, facts, elements);
  elements.forEach((element, e) => {
    const { series } = element.operatorOver(0, 0).models.rho;
    unit.values.set(series.subarray(0, INNER_SIZE), e * DEGREE + 1);
  });
  for (let vertex = 0; vertex <= elements.length; vertex++)
    fromEnds[vertex * DEGREE] = vertexData(equations, vertex);
  const solver = new RealChainSolver(equations.chain);
  solver.solve(-gamma, unit.values, unit.values);
  if (largestMagnitude(fromEnds) > 0) solver.solve(-gamma, fromEnds, fromEnds);
  return { unit, fromEnds };
}
