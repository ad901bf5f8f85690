import { type Chain, verticesLastIndex } from './chain.ts';
import type { Matrix } from './matrix.ts';
import type { Vector } from './vector.ts';
import { backSubstitute, VertexSystem } from './vertex-system.ts';
import { zeros } from './zeros.ts';

/** A chain whose elements are not reduced. */
export interface DenseChain extends Omit<Chain, 'elements'> {
  /** The diagonal of each element's mass matrix, one after another. */
  readonly mass: Vector;
  /** Each is ordered left vertex, interior unknowns, right vertex. */
  readonly stiffness: readonly Matrix[];
}

/**
 * `RealChainSolver` for matrices that serve a single shift. Plain Gaussian elimination then costs a
 * twentieth of the reduction to Hessenberg form.
 */
export class DenseChainSolver {
  /** The LU factors of each element, with the vertices last. */
  private readonly factors: Vector;
  /** The interior row that each row of the factors came from. */
  private readonly order: Uint16Array;
  private readonly reduced: Vector;
  private readonly vertices: VertexSystem;

  constructor(private readonly chain: DenseChain) {
    const n = chain.degree + 1;
    const count = chain.stiffness.length;
    this.factors = zeros(count * n * n);
    this.order = new Uint16Array(count * n);
    this.reduced = zeros(count * n);
    this.vertices = new VertexSystem(chain, count);
  }

  /** Factors σ·mass + stiffness, from the chain's entries as they are now. */
  factor(shift: number): void {
    for (let e = 0; e < this.chain.stiffness.length; e++) {
      this.fill(e, shift);
      this.eliminate(e);
    }
    this.vertices.factor(this.factors);
  }

  /** Replaces the right-hand side `v` by the solution. */
  solve(v: Vector): void {
    const { factors: a, reduced: r, order } = this;
    const { degree: p, stiffness } = this.chain;
    const n = p + 1;
    const m = n - 2;
    for (let e = 0, at = 0; e < stiffness.length; e++, at += n) {
      for (let i = 0; i < n; i++) {
        const row = (at + i) * n;
        let value = i < m ? v[e * p + 1 + order[at + i]] : 0;
        for (let j = 0, known = Math.min(i, m); j < known; j++) value -= a[row + j] * r[at + j];
        r[at + i] = value;
      }
    }
    this.vertices.solve(v, r, v);
    for (let e = 0; e < stiffness.length; e++) {
      backSubstitute(a, r, e, n);
      for (let i = 0; i < m; i++) v[e * p + 1 + i] = r[e * n + i];
    }
  }

  private fill(e: number, shift: number): void {
    const { factors: a, order } = this;
    const { rows: n, entries } = this.chain.stiffness[e];
    for (let i = 0; i < n; i++) {
      const place = verticesLastIndex(i, n);
      const row = (e * n + place) * n;
      for (let j = 1; j < n - 1; j++) a[row + j - 1] = entries[i * n + j];
      a[row + n - 2] = entries[i * n];
      a[row + n - 1] = entries[i * n + n - 1];
      a[row + place] += shift * this.chain.mass[e * n + i];
      order[e * n + i] = i;
    }
  }

  /** Partial pivoting among the interior rows. */
  private eliminate(e: number): void {
    const a = this.factors;
    const n = this.chain.degree + 1;
    const base = e * n * n;
    for (let k = 0; k < n - 2; k++) {
      let best = k;
      for (let i = k + 1; i < n - 2; i++) {
        if (Math.abs(a[base + i * n + k]) > Math.abs(a[base + best * n + k])) best = i;
      }
      if (best !== k) this.exchange(e * n + k, e * n + best, n);
      const pivot = base + k * n;
      const inverse = (a[pivot + k] = 1 / a[pivot + k]);
      for (let row = pivot + n; row < base + n * n; row += n) {
        const multiplier = (a[row + k] *= inverse);
        for (let j = k + 1; j < n; j++) a[row + j] -= multiplier * a[pivot + j];
      }
    }
  }

  private exchange(first: number, second: number, n: number): void {
    const { factors: a, order } = this;
    [order[first], order[second]] = [order[second], order[first]];
    for (let j = 0; j < n; j++) {
      const held = a[first * n + j];
      a[first * n + j] = a[second * n + j];
      a[second * n + j] = held;
    }
  }
}
