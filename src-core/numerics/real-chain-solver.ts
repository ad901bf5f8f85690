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
  private readonly vertices: Vector;
  /** The three bands of the equation at a ring's seam, with the other vertices eliminated. */
  private readonly seam = zeros(3);
  /** The vertices' values when the seam is held at 1. */
  private readonly seamResponse: Vector;
  private shift = NaN;

  constructor(private readonly chain: Chain) {
    const n = chain.degree + 1;
    const count = chain.elements.length;
    this.factors = zeros(count * n * n);
    this.swapped = new Uint8Array(count * n);
    this.bands = zeros(3 * (count + 1));
    this.reduced = zeros(count * n);
    this.vertices = zeros(count + 1);
    this.seamResponse = zeros(chain.isRing ? count + 1 : 0);
  }

  /** `out` may be `rhs`. */
  solve(shift: number, rhs: Vector, out: Vector): void {
    if (!isSameShift(shift, this.shift)) this.factor(shift);
    const { chain, reduced, vertices } = this;
    const { degree: p, elements, fixed } = chain;
    const count = elements.length;
    const n = p + 1;

    vertices[0] = rhs[0];
    for (let e = 0; e < count; e++) {
      multiply(elements[e].qTransposed, rhs, e * p + 1, reduced, e * n);
      this.forward(e);
      vertices[e + 1] = rhs[e * p + p];
      if (e > 0 || !fixed[0]) vertices[e] += reduced[e * n + n - 2];
      if (e + 1 < count || !fixed[1]) vertices[e + 1] += reduced[e * n + n - 1];
    }
    if (chain.isRing) this.solveRing(vertices);
    else this.solveRow(vertices);
    for (let e = 0; e < count; e++) {
      out[e * p] = reduced[e * n + n - 2] = vertices[e];
      reduced[e * n + n - 1] = vertices[e + 1];
      this.backward(e);
      multiply(elements[e].z, reduced, e * n, out, e * p + 1);
    }
    out[count * p] = vertices[count];
  }

  private solveRow(v: Vector): void {
    const { bands } = this;
    const last = v.length - 1;
    for (let i = 1; i <= last; i++) v[i] -= bands[3 * i] * v[i - 1];
    v[last] /= bands[3 * last + 1];
    for (let i = last - 1; i >= 0; i--) {
      v[i] = (v[i] - bands[3 * i + 2] * v[i + 1]) / bands[3 * i + 1];
    }
  }

  /** Solves with the seam held at 0, then adds as much of `seamResponse` as its equation asks for. */
  private solveRing(v: Vector): void {
    const { seam, seamResponse } = this;
    const last = v.length - 1;
    const load = v[0] + v[last];
    v[0] = v[last] = 0;
    this.solveRow(v);
    const value = (load - seam[0] * v[last - 1] - seam[2] * v[1]) / seam[1];
    for (let i = 0; i <= last; i++) v[i] += value * seamResponse[i];
  }

  private factor(shift: number): void {
    const { bands, factors, seam, seamResponse } = this;
    const { degree, elements, alphas, fixed, isRing } = this.chain;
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
    if (isRing) seam.set([bands[last], bands[1] + bands[last + 1], bands[2]]);
    if (fixed[0] || isRing) bands.fill(0, 0, 3)[1] = 1;
    if (fixed[1] || isRing) bands.fill(0, last)[last + 1] = 1;
    for (let at = 3; at <= last; at += 3) {
      bands[at] /= bands[at - 2];
      bands[at + 1] -= bands[at] * bands[at - 1];
    }
    if (!isRing) return;
    seamResponse.fill(0)[0] = seamResponse[elements.length] = 1;
    this.solveRow(seamResponse);
    seam[1] += seam[0] * seamResponse[elements.length - 1] + seam[2] * seamResponse[1];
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
