import type { Sampler } from '../../formula/sampler.ts';
import { type Chain, reduceElement } from '../../numerics/chain.ts';
import { ComplexChainSolver } from '../../numerics/complex-chain-solver.ts';
import { type Matrix, matrix, multiply, transpose } from '../../numerics/matrix.ts';
import { MaximumSearch } from '../../numerics/maximum-search.ts';
import type { PiecewisePolynomial } from '../../numerics/piecewise-polynomial.ts';
import { RealChainSolver } from '../../numerics/real-chain-solver.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { elementOperators } from './element-operator.ts';
import type { Grid } from './grid.ts';
import {
  type ComplexResolvent,
  NORM_SLACK,
  type Probe,
  type Resolvent,
  type Space,
} from '../space.ts';

/** A space on an interval: a profile is a piecewise polynomial, and a place is x. */
export type IntervalSpace = Space<PiecewisePolynomial, number>;

/** A peak's flanks are where it has fallen to this share of its height. */
const FLANK = 0.75;

/** Spectral elements. A vector is the values at the nodes, then the left and right boundary data. */
export class SpectralSpace implements IntervalSpace {
  readonly shape: Space['shape'];
  private readonly chain: Chain;
  private readonly sampleSource: Sampler;
  private readonly search = new MaximumSearch(NORM_SLACK);
  private readonly series: Vector;
  private readonly lebesgueConstant: number;
  private readonly ends: readonly { node: number; fixed: boolean; alpha: number }[];

  constructor(
    private readonly grid: Grid,
    private readonly operators: readonly Matrix[] = elementOperators(grid),
  ) {
    const { degree, weights } = grid.reference;
    const { boundary } = grid.problem;
    const elements = operators.map((operator, e) => {
      const half = grid.width(e) / 2;
      const mass = matrix(degree + 1, degree + 1, (i, j) => (i === j ? half * weights[i] : 0));
      return reduceElement(mass, operator);
    });
    this.shape = { elements: grid.elements, degree, unknowns: grid.size };
    const alphas = zeros(elements.length + 1);
    [alphas[0], alphas[elements.length]] = [boundary.left.alpha, boundary.right.alpha];
    const fixed = [
      boundary.left.type === 'dirichlet',
      boundary.right.type === 'dirichlet',
    ] as const;
    this.chain = { degree, elements, alphas, fixed, isRing: false };
    this.sampleSource = grid.sampler(grid.data.of.source);
    this.series = zeros(degree + 1);
    this.lebesgueConstant = 1 + (2 / Math.PI) * Math.log(degree + 1);
    this.ends = [boundary.left, boundary.right].map(({ type, alpha }, side) => ({
      node: side * (grid.size - 1),
      fixed: type === 'dirichlet',
      alpha,
    }));
  }

  vector(): Vector {
    return zeros(this.grid.size + 2);
  }

  initial(): Vector {
    const u = this.vector();
    this.grid.sampler(this.grid.data.of.initial)(0, u);
    return u;
  }

  sample(t: number, out: Vector): void {
    const { grid } = this;
    this.sampleSource(t, out);
    out[grid.size] = grid.valueAt(grid.data.of['boundary.left.value'], 0, t);
    out[grid.size + 1] = grid.valueAt(grid.data.of['boundary.right.value'], 0, t);
  }

  impose(u: Vector, data: Vector): void {
    this.ends.forEach(({ node, fixed }, side) => {
      const value = (u[this.grid.size + side] = data[this.grid.size + side]);
      if (fixed) u[node] = value;
    });
  }

  homogenize(v: Vector): Vector {
    v[this.grid.size] = v[this.grid.size + 1] = 0;
    return v;
  }

  apply(u: Vector, out: Vector): void {
    const { size, weights } = this.grid;
    const { degree } = this.chain;
    out[0] = 0;
    for (let e = 0; e < this.operators.length; e++) {
      const fromLeft = out[e * degree];
      multiply(this.operators[e], u, e * degree, out, e * degree);
      out[e * degree] += fromLeft;
    }
    for (let side = 0; side < 2; side++) {
      const { node, fixed, alpha } = this.ends[side];
      out[size + side] = u[size + side];
      if (!fixed) out[node] += alpha * u[node] - u[size + side];
    }
    for (let i = 0; i < size; i++) out[i] /= weights[i];
  }

  resolvent(): Resolvent {
    const solver = new RealChainSolver(this.chain);
    return (shift, rhs, out) => {
      this.weigh(rhs, out);
      solver.solve(shift, out, out);
    };
  }

  complexResolvent(): ComplexResolvent {
    const solver = new ComplexChainSolver();
    return (shift, v) => {
      this.weigh(v.re, v.re);
      this.weigh(v.im, v.im);
      solver.solve(this.chain, shift, v);
    };
  }

  /** A singular 𝓛 turns a solve into noise, which leaves a residual of order one. */
  isInvertible(): boolean {
    const ones = this.homogenize(this.vector().fill(1));
    const [solution, image] = [this.vector(), this.vector()];
    this.resolvent()(0, ones, solution);
    this.apply(solution, image);
    const residual = image.map((value) => value - 1);
    return largestMagnitude(residual, 1, this.grid.size - 1) < 1e-4;
  }

  norm(v: Vector): number {
    const { search, series } = this;
    const { degree, angles, toChebyshev } = this.grid.reference;
    const atNodes = largestMagnitude(v, 0, this.grid.size);
    if (!Number.isFinite(atNodes)) return Infinity;
    search.reset(atNodes);
    for (let at = 0; at < this.grid.size - 1; at += degree) {
      const local = this.grid.elements > 1 ? largestMagnitude(v, at, at + degree + 1) : atNodes;
      if (this.lebesgueConstant * local <= atNodes) continue;
      toChebyshev.apply(v, at, series);
      search.scan(series, angles, v, at);
    }
    return search.upper;
  }

  inner(z: Vector, v: Vector): number {
    const { size, weights } = this.grid;
    let total = 0;
    for (let i = 0; i < size; i++) total += weights[i] * z[i] * v[i];
    return total;
  }

  adjoint(): IntervalSpace {
    return new SpectralSpace(this.grid, this.operators.map(transpose));
  }

  peaks(v: Vector, count: number): Probe<number>[] {
    const { size, positions, weights } = this.grid;
    const isFree = (node: number): boolean =>
      node >= 0 && node < size && !this.ends.some((end) => end.fixed && end.node === node);
    const height = (node: number): number => (isFree(node) ? Math.abs(v[node]) : -1);
    const peaks = Array.from(positions.keys())
      .filter((node) => height(node) > height(node - 1) && height(node) >= height(node + 1))
      .sort((first, second) => height(second) - height(first));
    const flank = (direction: number): number => {
      let node = peaks[0];
      while (isFree(node + direction) && height(node) > FLANK * height(peaks[0])) node += direction;
      return node;
    };
    return [...new Set([...peaks.slice(0, count), flank(-1), flank(1)])].map((node) => ({
      place: positions[node],
      functional: this.vector().fill(1 / weights[node], node, node + 1),
    }));
  }

  toFunction(u: Vector): PiecewisePolynomial {
    const { degree, toChebyshev } = this.grid.reference;
    const pieces = this.operators.map((_, e) => {
      const series = zeros(degree + 1);
      toChebyshev.apply(u, e * degree, series);
      return series;
    });
    return { edges: this.grid.edges, pieces };
  }

  /** Turns a right-hand side into the chain's: weighted, with the boundary data in the end rows. */
  private weigh(rhs: Vector, out: Vector): void {
    const { size, weights } = this.grid;
    for (let i = 0; i < size; i++) out[i] = weights[i] * rhs[i];
    for (let side = 0; side < 2; side++) {
      const { node, fixed } = this.ends[side];
      out[size + side] = rhs[size + side];
      out[node] = (fixed ? 0 : out[node]) + rhs[size + side];
    }
  }
}
