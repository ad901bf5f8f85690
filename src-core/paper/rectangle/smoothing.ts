/** κ₁ on a rectangle whose diffusion is a₁(x) along x and a₂(y) along y; see docs/green.md. */

import { difference, signedLiteral, ZERO } from '../../formula/algebra/arithmetic.ts';
import { isZero, substitute } from '../../formula/algebra/simplify.ts';
import { magnitude } from '../../formula/enclosure/interval.ts';
import { formulaOf } from '../../formula/inputs.ts';
import { sum } from '../../numerics/vector.ts';
import { operatorBounds } from '../../problem/operator-bounds.ts';
import {
  type ProvedSmoothing,
  type Reduction,
  reductions,
  smoothingOf,
} from '../green/liouville.ts';
import { heatSmoothing } from '../green/smoothing.ts';
import { type OperatorPart, isSeparate, lineOf, type SplitOperator } from './operator.ts';
import { stripsOf } from './strips.ts';

/** What a bound on ∂ₜG needs. */
export const SMOOTHING_NEEDS =
  'a smooth diffusion that varies along its own direction only, and on each side a constant α that is not below 0';

/** As `provedSmoothings`. All of c is a perturbation, so it need not be separable. */
export function planeSmoothings(operator: SplitOperator): ProvedSmoothing[] {
  const { parts, reaction } = operator;
  if (!parts.every(hasHeatKernel)) return [];
  const found = parts.every(isSeparate) ? products(operator) : withCrossDrift(parts);
  return found.map(({ potential, ...reduction }) =>
    smoothingOf({
      ...reduction,
      potential: {
        lower: potential.lower + reaction.lower,
        upper: potential.upper + reaction.upper,
      },
    }),
  );
}

function hasHeatKernel({ box, diffusion, walls }: OperatorPart): boolean {
  if (diffusion.uses.t || !walls.every(({ isUniform }) => isUniform)) return false;
  if (walls[0].type !== 'periodic' || !diffusion.uses.x) return true;
  const [first, last] = [box.x0, box.x1].map((end) =>
    substitute(diffusion.expression, 'x', signedLiteral(end)),
  );
  return isZero(difference(first, last));
}

/** Leibniz' rule for a product of two contractions. */
function products(operator: SplitOperator): Reduction[] {
  const [alongX, alongY] = operator.parts.map((part) => {
    const line = lineOf(operator, { ...part, reaction: formulaOf(ZERO) });
    // The factor that removes a drift is not periodic.
    return reductions(line, operatorBounds(line), part.walls[0].type !== 'periodic');
  });
  return alongX.flatMap((p) =>
    alongY.map((q) => ({
      heat: {
        kappa1: p.heat.kappa1 + q.heat.kappa1,
        kappa1Prime: p.heat.kappa1Prime + q.heat.kappa1Prime,
        gamma: 0,
      },
      potential: {
        lower: p.potential.lower + q.potential.lower,
        upper: p.potential.upper + q.potential.upper,
      },
      ratio: p.ratio * q.ratio,
      source: "from the kernels of the two directions, by Leibniz' rule and a Dyson series in c",
    })),
  );
}

/** Each term of the Dyson series is at most twice that of an interval with the two drifts added. */
function withCrossDrift(parts: readonly OperatorPart[]): Reduction[] {
  const alphas = parts.map(({ walls }) => walls.map(({ leastAlpha }) => leastAlpha));
  const strips = parts.map(stripsOf);
  if (Math.min(...alphas.flat()) < 0 || strips.some(({ length }) => length === 0)) return [];
  const drifts = strips.map((all) =>
    Math.max(
      ...all.map(({ a, slope, b }) => (magnitude(b) + magnitude(slope) / 2) / Math.sqrt(a.lower)),
    ),
  );
  const robinLengths = strips
    .filter((_, direction) => Math.max(...alphas[direction]) > 0)
    .map((all) => sum(all.map(({ length, a }) => length / Math.sqrt(a.upper))));
  const { kappa1, kappa1Prime } = heatSmoothing(sum(drifts) ** 2, robinLengths);
  return [
    {
      heat: { kappa1: 2 * kappa1, kappa1Prime: 2 * kappa1Prime, gamma: 0 },
      potential: { lower: 0, upper: 0 },
      ratio: 1,
      source: 'from the reflected heat kernel, by a Dyson series in the drift and c',
    },
  ];
}
