import { type Matrix, matrix, product } from '../../numerics/matrix.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Grid } from './grid.ts';

/**
 * Each element's rows of 𝓛u = −(a u′)′ + b u′ + c u, times the quadrature weights. The first and
 * last row also get the outward flux a ∂ₙu, so that summing the rows of a shared node balances the
 * fluxes. A Dirichlet end has no flux condition: its row stays 𝓛 applied to the polynomial.
 */
export function elementOperators(grid: Grid): Matrix[] {
  const { degree, differentiation, weights } = grid.reference;
  const { left, right } = grid.problem.boundary;
  const { diffusion, convection, reaction } = grid.data.of;
  const [a, b, c] = [diffusion, convection, reaction].map((datum) => grid.byElement(datum));
  const n = degree + 1;
  const d = differentiation.entries;

  return Array.from({ length: grid.elements }, (_, e) => {
    const half = grid.width(e) / 2;
    const flux = matrix(n, n, (i, j) => (a[e * n + i] * d[i * n + j]) / half);
    const divergence = product(differentiation, flux).entries;
    const outward = zeros(n);
    if (e > 0 || left.type !== 'dirichlet') outward[0] = -1;
    if (e < grid.elements - 1 || right.type !== 'dirichlet') outward[degree] = 1;
    return matrix(n, n, (i, j) => {
      const at = i * n + j;
      const local = i === j ? half * c[e * n + i] : 0;
      const weighted = weights[i] * (b[e * n + i] * d[at] - divergence[at] + local);
      return weighted + outward[i] * flux.entries[at];
    });
  });
}
