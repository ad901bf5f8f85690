import { chebyshevRoots, chebyshevValue } from '../../../numerics/chebyshev.ts';
import { type Matrix, matrix } from '../../../numerics/matrix.ts';
import { memoize } from '../../../numerics/memoize.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { interpolation } from '../../models/interpolation.ts';

/** Interpolation at the roots of a Chebyshev polynomial, in the Chebyshev basis. */
export interface Roots {
  /** From a series with this many terms to its values. */
  readonly sampling: (terms: number) => Matrix;
  /** From the values to the series of their interpolant. */
  readonly transform: Matrix;
  readonly lebesgue: number;
  /** For each root, a bound on the mean magnitude of its Lagrange polynomial. */
  readonly means: Vector;
}

/** Far more than the rounding in a mean. */
const MEAN_ROUNDING = 1e-12;

export const roots = memoize((count): Roots => {
  // Tₖ at root i. The angle is reduced in whole numbers, so that no degree magnifies its rounding.
  const at = (i: number, k: number): number =>
    Math.cos((Math.PI * ((k * (2 * (count - i) - 1)) % (4 * count))) / (2 * count));
  const transform = matrix(count, count, (k, i) => ((k === 0 ? 1 : 2) * at(i, k)) / count);
  const nodes = chebyshevRoots(count);
  return {
    sampling: memoize((terms) => matrix(count, terms, at)),
    transform,
    lebesgue: interpolation(count).lebesgue,
    means: nodes.map((_, i) => {
      const lagrange = nodes.map((_, k) => transform.entries[k * count + i]);
      return meanMagnitude(lagrange, nodes) + MEAN_ROUNDING;
    }),
  };
});

/** Of a series that keeps its sign between each two nodes. It uses 2∫Tₖ = Tₖ₊₁/(k + 1) − Tₖ₋₁/(k − 1). */
function meanMagnitude(series: Vector, nodes: Vector): number {
  const term = (k: number): number => (k === 0 ? 2 : 1) * (series.at(k) ?? 0);
  const integral = Float64Array.from({ length: series.length + 1 }, (_, k) =>
    k === 0 ? 0 : (term(k - 1) - term(k + 1)) / (2 * k),
  );
  const values = [-1, ...nodes, 1].map((x) => chebyshevValue(integral, x));
  return values.slice(1).reduce((total, value, k) => total + Math.abs(value - values[k]), 0) / 2;
}
