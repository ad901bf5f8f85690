import { RealChainSolver } from '../../numerics/real-chain-solver.ts';
import { combine, largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { type Element, rootElements } from '../companion/element.ts';
import { Profile } from '../companion/profile.ts';
import { DEGREE } from '../models/basis.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { decayIntegral } from '../proof/exponential.ts';
import { type OperatorFacts, sectorShift } from '../proof/kernel-height.ts';
import { endData, type Shape, verifyShape } from '../proof/shape.ts';

// Proposes shapes for the barrier. Each is verified, so all constants here are empirical.

/** The forcing exceeds what is needed by this factor, which leaves room for the residual. */
const MARGIN = 1.1;
/** The share of the estimated gap to the principal eigenvalue that one round closes. */
const STRIDE = 0.6;
/** A change in γ below this share of γ, or of 1/T, is not worth a round or an element. */
const NEGLIGIBLE = 0.05;
/** The search ends once the overestimate has risen by this factor from its least. */
const PAST_THE_BEST = 1.2;
const MOST_ROUNDS = 400;
const MOST_SPLITS = 200;

/** The logarithm of the bound at T for a residual of size one, which a good shape keeps small. */
export function logResponse({ gamma, least }: Shape, finalTime: number): number {
  // Any growth is added as an exponent, where it cannot overflow.
  const span = decayIntegral(Math.abs(gamma), 0, finalTime);
  const lowest = least.reduce((all, value) => Math.min(all, value));
  return Math.log(span / lowest) + Math.max(0, -gamma * finalTime);
}

/**
 * Solves (𝓛 − γ)v = γ − c₀ for w = 1 + v, at rates γ that climb towards the principal eigenvalue
 * λ. The response v₁ to a unit forcing shows how far they may: λ − γ ≥ 1/max v₁.
 */
export function searchShape(model: ModelledProblem, facts: OperatorFacts): Shape | undefined {
  const { finalTime } = model.problem;
  const { minReaction } = facts;
  let elements = rootElements(model);
  const mostElements = elements.length + MOST_SPLITS;
  let gamma = minReaction - 1 / finalTime - (facts.feeding > 0 ? sectorShift(facts) : 0);
  let best: { shape: Shape; response: number } | undefined;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const negligible = NEGLIGIBLE * Math.max(gamma, 1 / finalTime);
    const { unit, fromEnds } = responses(model, elements, gamma);
    const forcing = MARGIN * Math.max(0, gamma - minReaction);
    const v = new Profile(elements, combine(fromEnds, 1, fromEnds, forcing, unit.values));
    const { shape, checks } = verifyShape(model, minReaction, v, gamma);

    const finer = elements.flatMap((element, e) => {
      const { shortfall, isRoundOff } = checks[e];
      return shortfall > negligible && !isRoundOff && element.canSplit ? element.children : element;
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

/** The solutions of (𝓛 − γ)v = 1, and of (𝓛 − γ)v = 0 with the data that the ends need. */
function responses(
  model: ModelledProblem,
  elements: readonly Element[],
  gamma: number,
): { unit: Profile; fromEnds: Vector } {
  const size = elements.length * DEGREE + 1;
  const unit = new Profile(elements, zeros(size));
  const fromEnds = zeros(size);
  elements.forEach((_, e) => (unit.values[e * DEGREE + 1] = 1));
  fromEnds[0] = endData(model.ends[0].condition);
  fromEnds[size - 1] = endData(model.ends[1].condition);
  const solver = new RealChainSolver(unit.chain(model));
  solver.solve(-gamma, unit.values, unit.values);
  if (largestMagnitude(fromEnds) > 0) solver.solve(-gamma, fromEnds, fromEnds);
  return { unit, fromEnds };
}
