/** The effect at T of what a method misses of the data on the sides; see docs/green.md. */

import { difference, signedLiteral } from '../../formula/algebra/arithmetic.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import { formulaOf } from '../../formula/inputs.ts';
import type { StepCursor } from '../../methods/step-cursor.ts';
import { sum, times } from '../../numerics/vector.ts';
import type { DecayBound } from '../../problem/green-bound.ts';
import type { DataGap } from '../data-gaps.ts';
import { DataVariation, type Enclosable } from '../data-variation.ts';
import { weightExponent } from '../green/step-integrals.ts';
import type { BoundaryMeter } from '../inputs.ts';
import { planeDecay } from './decay.ts';
import type { OperatorPart, SplitOperator, Wall } from './operator.ts';

/** Sides that one supersolution covers at once. */
export interface SideGroup {
  readonly data: readonly Enclosable[];
  /** For each, a defect g(s) on these sides leaves at most max κ₀ e^(−γ(T − s)) |g(s)| at T. */
  readonly influence: readonly DecayBound[];
}

const MAX_DOUBLINGS = 40;

/**
 * The influence of the flux through some walls. A supersolution for their α − β has a flux of at
 * least β there. Any β > 0 is valid, and it is doubled while that pays.
 */
export function fluxInfluence(operator: SplitOperator, walls: readonly Wall[]): DecayBound[] {
  const { finalTime } = operator.problem;
  const lowered = (part: OperatorPart, beta: number): OperatorPart => {
    const [lower, upper] = part.walls.map((wall) => {
      if (!walls.includes(wall)) return wall;
      const alpha = formulaOf(difference(wall.alpha.expression, signedLiteral(beta)));
      return { ...wall, alpha, leastAlpha: wall.leastAlpha - beta };
    });
    return { ...part, walls: [lower, upper] };
  };
  const pairsFor = (beta: number): DecayBound[] =>
    planeDecay({
      ...operator,
      parts: [lowered(operator.parts[0], beta), lowered(operator.parts[1], beta)],
    }).map(({ kappa0, gamma }) => ({ kappa0: kappa0 / beta, gamma }));
  const logSize = (pairs: readonly DecayBound[]): number =>
    Math.min(
      ...pairs.map(({ kappa0, gamma }) => Math.log(kappa0) - Math.min(gamma, 0) * finalTime),
    );

  const leastAlpha = Math.min(...walls.map((wall) => wall.leastAlpha));
  let beta = Math.max(leastAlpha, harmlessFlux(operator, walls));
  let best = pairsFor(beta);
  for (let i = 0; i < MAX_DOUBLINGS; i++) {
    const next = pairsFor((beta *= 2));
    if (!(logSize(next) < logSize(best))) break;
    best = next;
  }
  return leastAlpha > 0 ? [...best, ...pairsFor(leastAlpha)] : best;
}

/** Empirical: a β that makes the supersolution grow little by T. */
function harmlessFlux({ parts, problem }: SplitOperator, walls: readonly Wall[]): number {
  const sizes = parts
    .filter((part) => part.walls.some((wall) => walls.includes(wall)))
    .flatMap(({ box, diffusion }) => [
      Math.sqrt(Math.max(0, encloseRange(diffusion, box).lower) / problem.finalTime),
      (box.x1 - box.x0) / problem.finalTime,
    ]);
  return Math.min(...sizes) / 8 || Number.EPSILON;
}

/** The effect of a group is a maximum over the steps, so no step's share is known before the last. */
export class SideMeter implements BoundaryMeter {
  private readonly groups: readonly (SideGroup & { variations: DataVariation[]; gaps: number[] })[];
  private mesh: ArrayLike<number> = [0];

  constructor(
    groups: readonly SideGroup[],
    private readonly finalTime: number,
    order: number,
  ) {
    this.groups = groups.map((group) => ({
      ...group,
      variations: group.data.map((datum) => new DataVariation(datum, order)),
      gaps: [],
    }));
  }

  measure(gap: DataGap, step: StepCursor): number {
    const j = step.index - 1;
    this.mesh = step.mesh;
    for (const { variations, gaps } of this.groups) {
      gaps[j] = Math.max(gaps[j] ?? 0, ...variations.map((each) => gap.largest(each.on(step))));
    }
    return 0;
  }

  shares(): number[] {
    const { mesh, finalTime } = this;
    const byGroup = this.groups.map(({ influence, gaps }) => {
      const weighed = ({ kappa0, gamma }: DecayBound): number[] =>
        gaps.map((gap, j) => {
          const exponent = weightExponent(
            { gamma },
            finalTime - mesh[j + 1],
            mesh[j + 1] - mesh[j],
          );
          return gap === Infinity ? gap : times(kappa0 * Math.exp(exponent), gap);
        });
      const effects = influence.map(weighed).reduce(
        (best, each) => (largest(each) < largest(best) ? each : best),
        gaps.map((gap) => times(Infinity, gap)),
      );
      const [most, total] = [largest(effects), sum(effects)];
      return most > 0 && total < Infinity ? effects.map((each) => most * (each / total)) : effects;
    });
    return (byGroup[0] ?? []).map((_, j) => sum(byGroup.map((shares) => shares[j])));
  }
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
