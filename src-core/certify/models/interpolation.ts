import { chebyshevRoots } from '../../numerics/chebyshev.ts';
import { LagrangeBasis } from '../../numerics/lagrange.ts';
import { gaussRule, legendreValues } from '../../numerics/legendre.ts';
import { matrix, product } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { ParityTransform } from '../../numerics/parity-transform.ts';
import type { Vector } from '../../numerics/vector.ts';

/** Interpolation at the roots of a Chebyshev polynomial, none of which lies on a break. */
export interface Interpolation {
  readonly nodes: Vector;
  readonly toLegendre: ParityTransform;
  /** Rivlin's bound on the Lebesgue constant. */
  readonly lebesgue: number;
}

export const interpolation = memoize((count): Interpolation => {
  const nodes = chebyshevRoots(count);
  const gauss = gaussRule(count);
  const legendre = Array.from(gauss.nodes, (x) => legendreValues(count - 1, x));
  const projection = matrix(count, count, (k, q) => (k + 0.5) * gauss.weights[q] * legendre[q][k]);
  return {
    nodes,
    toLegendre: new ParityTransform(
      product(projection, new LagrangeBasis(nodes).sampling(gauss.nodes)),
    ),
    lebesgue: 1 + (2 / Math.PI) * Math.log(count),
  };
});

/**
 * Bounds the distance from f to the polynomials with at most `count` coefficients, where taylor[k]
 * bounds |f⁽ᵏ⁾|/k! on [−1, 1]. Interpolating at k Chebyshev roots leaves at most 2¹⁻ᵏ·taylor[k].
 */
export function approximationError(taylor: Vector, count: number): number {
  let least = taylor[0];
  for (let k = 1, scale = 1; k <= count; k++, scale /= 2)
    least = Math.min(least, scale * taylor[k]);
  return least;
}

/** Bounds |f − interpolant| by Cauchy's remainder or by Lebesgue's lemma, whichever is less. */
export function interpolationError(taylor: Vector, oscillation: number, count: number): number {
  const best = Math.min(oscillation / 2, approximationError(taylor, count));
  return Math.min(2 ** (1 - count) * taylor[count], (1 + interpolation(count).lebesgue) * best);
}
