import { type Chain, isSameShift, type ReducedElement } from './chain.ts';
import { multiply } from './matrix.ts';
import type { Vector } from './vector.ts';
import { backSubstitute, VertexSystem } from './vertex-system.ts';
import { zeros } from './zeros.ts';

/**
 * Solves (σ·mass + stiffness) v = r on a chain, in time linear in its length: each element's
 * interior is eliminated, which leaves a tridiagonal system for the vertices.
 */
export class RealChainSolver {
  /** The LU factors of each element. Column k's multipliers stand below its diagonal. */
  private readonly factors: Float64Array;
  private readonly swapped: Uint8Array;
  private readonly reduced: Vector;
  private readonly vertices: VertexSystem;
  private shift = NaN;

  constructor(private readonly chain: Chain) {
    const n = chain.degree + 1;
    const count = chain.elements.length;
    this.factors = zeros(count * n * n);
    this.swapped = new Uint8Array(count * n);
    this.reduced = zeros(count * n);
    this.vertices = new VertexSystem(chain, count);
  }

  /** `out` may be `rhs`. */
  solve(shift: number, rhs: Vector, out: Vector): void {
    if (!isSameShift(shift, this.shift)) this.factor(shift);
    const { factors, reduced } = this;
    const { degree: p, elements } = this.chain;
    const n = p + 1;
    for (let e = 0; e < elements.length; e++) {
      multiply(elements[e].qTransposed, rhs, e * p + 1, reduced, e * n);
      this.forward(e);
    }
    this.vertices.solve(rhs, reduced, out);
    for (let e = 0; e < elements.length; e++) {
      backSubstitute(factors, reduced, e, n);
      multiply(elements[e].z, reduced, e * n, out, e * p + 1);
    }
  }

  /** `solve` does this for each new shift. Call it only after changing the chain's α. */
  factor(shift: number): void {
    const { elements } = this.chain;
    this.shift = shift;
    for (let e = 0; e < elements.length; e++) this.factorElement(elements[e], e, shift);
    this.vertices.factor(this.factors);
  }

  /** Gaussian elimination, in which a Hessenberg column has two candidates for its pivot. */
  private factorElement({ mass, stiffness }: ReducedElement, e: number, shift: number): void {
    const a = this.factors;
    const n = this.chain.degree + 1;
    const m = n - 2;
    const base = e * n * n;
    for (let i = 0; i < n; i++) {
      const first = i > 0 && i < m ? i - 1 : 0;
      for (let at = i * n + first; at < (i + 1) * n; at++) {
        a[base + at] = shift * mass[at] + stiffness[at];
      }
    }
    for (let k = 0; k < m; k++) {
      const pivot = base + k * n;
      const next = pivot + n;
      const left = base + m * n;
      const right = left + n;
      const swap = k + 1 < m && Math.abs(a[next + k]) > Math.abs(a[pivot + k]);
      this.swapped[e * n + k] = swap ? 1 : 0;
      for (let j = k; swap && j < n; j++) {
        const held = a[pivot + j];
        a[pivot + j] = a[next + j];
        a[next + j] = held;
      }
      const inverse = (a[pivot + k] = 1 / a[pivot + k]);
      const toNext = k + 1 < m ? (a[next + k] *= inverse) : 0;
      const toLeft = (a[left + k] *= inverse);
      const toRight = (a[right + k] *= inverse);
      for (let j = k + 1; j < n; j++) {
        const entry = a[pivot + j];
        a[next + j] -= toNext * entry;
        a[left + j] -= toLeft * entry;
        a[right + j] -= toRight * entry;
      }
    }
  }

  private forward(e: number): void {
    const { factors: a, reduced: r } = this;
    const n = this.chain.degree + 1;
    const m = n - 2;
    const base = e * n * n;
    const at = e * n;
    let left = 0;
    let right = 0;
    for (let k = 0; k < m; k++) {
      const swap = this.swapped[at + k];
      const value = r[at + k + swap];
      if (k + 1 < m) r[at + k + 1] = r[at + k + 1 - swap] - a[base + (k + 1) * n + k] * value;
      r[at + k] = value;
      left -= a[base + m * n + k] * value;
      right -= a[base + (m + 1) * n + k] * value;
    }
    r[at + m] = left;
    r[at + m + 1] = right;
  }
}
