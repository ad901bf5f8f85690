import { type Chain, isSameShift } from '../../numerics/chain.ts';
import { ComplexChainSolver } from '../../numerics/complex-chain-solver.ts';
import type { Complex } from '../../numerics/complex.ts';
import { DenseChainSolver } from '../../numerics/dense-chain-solver.ts';
import { multiply } from '../../numerics/matrix.ts';
import { RealChainSolver } from '../../numerics/real-chain-solver.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { isSteady } from '../../problem/problem.ts';
import type { Linearisation } from '../space.ts';
import type { Proportion } from './coefficients.ts';
import { ElementMatrices } from './element-matrices.ts';
import type { Grid } from './grid.ts';

const UNCHANGED: Proportion = { factor: 1, offset: 0 };

/**
 * 𝓛 = M⁻¹(K + α) at one time, with M the mass matrix. While it differs from the space's `base`
 * matrices only in α or by a `Proportion`, it solves with their reduced form. Otherwise it assembles
 * and factors matrices of its own.
 *
 * The adjoint, in the inner product of the base's mass M₀, is M₀⁻¹(Kᵀ + α)M⁻¹M₀.
 */
export class SpectralOperator implements Linearisation {
  private readonly grid: Grid;
  private readonly isSteady: boolean;
  /** Its α are those of the vertices, times xᵐ and over the proportion's factor. */
  private readonly layout: Omit<Chain, 'elements'> & { alphas: Vector };
  /** If a coefficient depends on t, the matrices for when those of the base do not serve. */
  private readonly own?: ElementMatrices;
  /** Room for M⁻¹M₀z, in an adjoint whose mass depends on t. */
  private readonly rescaled?: Vector;
  private matrices: ElementMatrices;
  private proportion = UNCHANGED;
  private time = NaN;
  private reduced?: RealChainSolver;
  private dense?: DenseChainSolver;
  private complex?: { solver: ComplexChainSolver; chain?: Chain };
  /** What the real solver's factors are for; NaN once 𝓛 has moved. */
  private shift = NaN;

  constructor(private readonly base: ElementMatrices) {
    const { grid, isTransposed } = base;
    const { problem, degree, sites, isRing } = grid;
    const { capacity, diffusion, convection, reaction } = problem;
    this.grid = grid;
    this.matrices = base;
    this.isSteady = isSteady(problem);
    const fixed = [sites[0].isFixed, sites[sites.length - 1].isFixed] as const;
    this.layout = { degree, alphas: zeros(grid.elements + 1), fixed, isRing };
    if ([capacity, diffusion, convection, reaction].some(({ uses }) => uses.t))
      this.own = new ElementMatrices(grid, isTransposed);
    if (isTransposed && capacity.uses.t) this.rescaled = zeros(grid.size);
    this.sampleAlphas(grid.ordinaryTime);
  }

  moveTo(t: number): boolean {
    if (this.isSteady || t === this.time) return false;
    const { base, own } = this;
    if (own) {
      own.coefficients.moveTo(t);
      const proportion = own.coefficients.proportionTo(base.coefficients);
      this.proportion = proportion ?? UNCHANGED;
      this.matrices = proportion ? base : own.assemble();
    }
    this.sampleAlphas(t);
    this.time = t;
    this.shift = NaN;
    if (this.complex) this.complex.chain = undefined;
    return true;
  }

  apply(u: Vector, out: Vector): void {
    const { size, degree, sites, isRing } = this.grid;
    const { factor, offset } = this.proportion;
    const { stiffness } = this.matrices;
    const v = this.rescaled ? this.rescale(u, this.rescaled, this.base, this.matrices) : u;
    out[0] = 0;
    for (let e = 0; e < stiffness.length; e++) {
      const fromLeft = out[e * degree];
      multiply(stiffness[e], v, e * degree, out, e * degree);
      out[e * degree] += fromLeft;
    }
    for (let k = 0; k < sites.length; k++) {
      const { vertex, node, area, isFixed } = sites[k];
      const value = (out[size + k] = u[size + k]);
      if (!isFixed) out[node] += this.layout.alphas[vertex] * v[node] - (area * value) / factor;
    }
    if (isRing) out[0] = out[size - 1] += out[0];
    const weights = this.outerWeights();
    for (let i = 0; i < size; i++) out[i] /= weights[i];
    if (this.proportion === UNCHANGED) return;
    for (let i = 0; i < size; i++) out[i] = factor * out[i] + offset * u[i];
  }

  solve(shift: number, v: Vector): void {
    const { matrices, layout, proportion } = this;
    const scaled = (shift + proportion.offset) / proportion.factor;
    const isFactored = isSameShift(scaled, this.shift);
    if (!isFactored) this.shift = scaled;
    this.weigh(v);
    if (matrices === this.base) {
      this.reduced ??= new RealChainSolver({ ...layout, elements: matrices.reduced() });
      if (!isFactored) this.reduced.factor(scaled);
      this.reduced.solve(this.shift, v, v);
    } else {
      const { stiffness, coefficients } = matrices;
      this.dense ??= new DenseChainSolver({
        ...layout,
        stiffness,
        mass: coefficients.capacity.mass,
      });
      if (!isFactored) this.dense.factor(scaled);
      this.dense.solve(v);
    }
    if (this.rescaled) this.rescale(v, v, matrices, this.base);
  }

  solveComplex({ re, im }: Complex, v: Complex<Vector>): void {
    const { factor, offset } = this.proportion;
    const complex = (this.complex ??= { solver: new ComplexChainSolver() });
    complex.chain ??= { ...this.layout, elements: this.matrices.reduced() };
    this.weigh(v.re);
    this.weigh(v.im);
    complex.solver.solve(complex.chain, { re: (re + offset) / factor, im: im / factor }, v);
    if (!this.rescaled) return;
    for (const part of [v.re, v.im]) this.rescale(part, part, this.matrices, this.base);
  }

  private sampleAlphas(t: number): void {
    const { grid, layout, proportion } = this;
    for (const { vertex, area, alpha } of grid.sites) {
      layout.alphas[vertex] = (area * grid.valueAt(alpha, t)) / proportion.factor;
    }
  }

  /** The diagonal of M, or in the adjoint of M₀. */
  private outerWeights(): Vector {
    return (this.rescaled ? this.base : this.matrices).coefficients.capacity.weights;
  }

  /** Turns a right-hand side into the chain's: weighted, with each site's data in its row. */
  private weigh(v: Vector): void {
    const { size, sites, isRing } = this.grid;
    const weights = this.outerWeights();
    const scale = 1 / this.proportion.factor;
    for (let i = 0; i < size; i++) v[i] *= scale * weights[i];
    if (isRing) v[size - 1] = 0;
    for (let k = 0; k < sites.length; k++) {
      const { node, area, isFixed } = sites[k];
      v[node] = isFixed ? v[size + k] : v[node] + scale * area * v[size + k];
    }
  }

  /** out = v, times the mass of `times` and over that of `over`. */
  private rescale(v: Vector, out: Vector, times: ElementMatrices, over: ElementMatrices): Vector {
    const [above, below] = [times, over].map(({ coefficients }) => coefficients.capacity.weights);
    for (let i = 0; i < above.length; i++) out[i] = (v[i] * above[i]) / below[i];
    return out;
  }
}
