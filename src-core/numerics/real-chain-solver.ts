import { type Chain, isSameShift, type ReducedElement } from './chain.ts';
import { multiply } from './matrix.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/**
 * Solves (σ·mass + stiffness) v = r on a chain, in time linear in its length: each element's
 * interior is eliminated, which leaves a tridiagonal system for the vertices.
 */
export class RealChainSolver {
  /** The LU factors of each element. Column k's multipliers stand below its diagonal. */
  private readonly factors: Float64Array;
  private readonly swapped: Uint8Array;
  /** Below, on and above the diagonal, for each vertex. */
  private readonly bands: Float64Array;
  private readonly reduced: Vector;
  private shift = NaN;

  constructor(private readonly chain: Chain) {
    const n = chain.degree + 1;
    const count = chain.elements.length;
    this.factors = zeros(count * n * n);
    this.swapped = new Uint8Array(count * n);
    this.bands = zeros(3 * (count + 1));
    this.reduced = zeros(count * n);
  }

  /** `out` may be `rhs`. */
  solve(shift: number, rhs: Vector, out: Vector): void {
    if (!isSameShift(shift, this.shift)) this.factor(shift);
    const { chain, bands, reduced } = this;
    const { degree: p, elements, fixed } = chain;
    const count = elements.length;
    const n = p + 1;

    for (let e = 0; e < count; e++) {
      multiply(elements[e].qTransposed, rhs, e * p + 1, reduced, e * n);
      this.forward(e);
    }
    out[0] = rhs[0] + (fixed[0] ? 0 : reduced[n - 2]);
    for (let v = 1; v <= count; v++) {
      const isFixed = v === count && fixed[1];
      const fromElements = reduced[v * n - 1] + (v < count ? reduced[v * n + n - 2] : 0);
      out[v * p] = rhs[v * p] + (isFixed ? 0 : fromElements - bands[3 * v] * out[(v - 1) * p]);
    }
    out[count * p] /= bands[3 * count + 1];
    for (let e = count - 1; e >= 0; e--) {
      out[e * p] = (out[e * p] - bands[3 * e + 2] * out[e * p + p]) / bands[3 * e + 1];
      reduced[e * n + n - 2] = out[e * p];
      reduced[e * n + n - 1] = out[e * p + p];
      this.backward(e);
      multiply(elements[e].z, reduced, e * n, out, e * p + 1);
    }
  }

  private factor(shift: number): void {
    const { bands, factors } = this;
    const { degree, elements, alphas, fixed } = this.chain;
    const n = degree + 1;
    const last = 3 * elements.length;
    this.shift = shift;
    bands.fill(0);
    for (let e = 0; e < elements.length; e++) {
      this.factorElement(elements[e], e, shift);
      const corner = (e + 1) * n * n - 1;
      bands[3 * e + 1] += factors[corner - n - 1];
      bands[3 * e + 2] = factors[corner - n];
      bands[3 * e + 3] = factors[corner - 1];
      bands[3 * e + 4] = factors[corner];
    }
    for (let v = 0; v <= elements.length; v++) bands[3 * v + 1] += alphas[v];
    if (fixed[0]) bands.fill(0, 0, 3)[1] = 1;
    if (fixed[1]) bands.fill(0, last)[last + 1] = 1;
    for (let at = 3; at <= last; at += 3) {
      bands[at] /= bands[at - 2];
      bands[at + 1] -= bands[at] * bands[at - 1];
    }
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

  private backward(e: number): void {
    const { factors: a, reduced: r } = this;
    const n = this.chain.degree + 1;
    const at = e * n;
    for (let k = n - 3; k >= 0; k--) {
      const row = (at + k) * n;
      let value = r[at + k];
      for (let j = n - 1; j > k; j--) value -= a[row + j] * r[at + j];
      r[at + k] = value * a[row + k];
    }
  }
}
