import { type ReducedElement, reduceElement } from '../../numerics/chain.ts';
import { type Matrix, matrix, multiply } from '../../numerics/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { Coefficients } from './coefficients.ts';
import type { Grid } from './grid.ts';

/**
 * Each element's rows of −(xᵐ a u′)′ + xᵐ (b u′ + c u), times the quadrature weights. The first and
 * last row also get the outward flux xᵐ a ∂ₙu, so that summing the rows of a shared node balances the
 * fluxes. A Dirichlet end has no flux condition: its row stays 𝓛 applied to the polynomial.
 */
export class ElementMatrices {
  readonly coefficients: Coefficients;
  readonly stiffness: readonly Matrix[];
  /** The a and b that each element was last built from, and the diagonal that they gave. */
  private readonly built: { diffusion: Vector; convection: Vector; diagonal: Vector };
  private readonly row: Vector;
  private reduction?: ReducedElement[];

  constructor(
    readonly grid: Grid,
    readonly isTransposed: boolean,
  ) {
    const n = grid.degree + 1;
    this.coefficients = new Coefficients(grid);
    this.stiffness = grid.references.map(() => matrix(n, n));
    const [diffusion, convection, diagonal] = [0, 1, 2].map(() => grid.byPoint().fill(NaN));
    this.built = { diffusion, convection, diagonal };
    this.row = zeros(n);
  }

  /** Brings the matrices up to the `coefficients`. A change of c alone touches the diagonals only. */
  assemble(): this {
    const { grid, built } = this;
    const { diffusion: a, convection: b, reaction: c } = this.coefficients;
    const n = grid.degree + 1;
    this.reduction = undefined;
    for (let e = 0, at = 0; e < grid.elements; e++, at += n) {
      let i = at;
      while (i < at + n && a[i] === built.diffusion[i] && b[i] === built.convection[i]) i++;
      if (i < at + n) this.buildTransport(e);
      const { entries } = this.stiffness[e];
      for (let k = 0; k < n; k++) {
        entries[k * n + k] = built.diagonal[at + k] + grid.volumes[at + k] * c[at + k];
      }
    }
    return this;
  }

  /** The form in which any shift is cheap. */
  reduced(): readonly ReducedElement[] {
    const { mass } = this.coefficients.capacity;
    const n = this.grid.degree + 1;
    return (this.reduction ??= this.stiffness.map((stiffness, e) =>
      reduceElement(
        matrix(n, n, (i, j) => (i === j ? mass[e * n + i] : 0)),
        stiffness,
      ),
    ));
  }

  /** The terms in a and b. Each row is first found as it acts on the slopes at the nodes. */
  private buildTransport(e: number): void {
    const { grid, row, built } = this;
    const { diffusion: a, convection: b } = this.coefficients;
    const { metric, volumes, sites } = grid;
    const { slopes, weakDivergence } = grid.references[e];
    const { entries } = this.stiffness[e];
    const n = grid.degree + 1;
    const at = e * n;
    const perHalf = 2 / grid.width(e);
    const [left, right] = [sites[0], sites[sites.length - 1]];
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < n; k++) {
        row[k] = weakDivergence.entries[i * n + k] * metric[at + k] * a[at + k] * perHalf;
      }
      const node = e * grid.degree + i;
      const wall = node === left.node ? left : node === right.node ? right : undefined;
      if (wall?.isFixed) row[i] -= (wall === left ? -1 : 1) * wall.area * a[at + i] * perHalf;
      row[i] += volumes[at + i] * b[at + i] * perHalf;
      if (this.isTransposed) multiply(slopes, row, 0, entries, i, n);
      else multiply(slopes, row, 0, entries, i * n);
      built.diagonal[at + i] = entries[i * n + i];
      built.diffusion[at + i] = a[at + i];
      built.convection[at + i] = b[at + i];
    }
  }
}
