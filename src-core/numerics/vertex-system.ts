import type { Chain } from './chain.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** What is left of a real chain once each element's interior is eliminated: a tridiagonal system. */
export class VertexSystem {
  /** Below, on and above the diagonal, for each vertex. */
  private readonly bands: Vector;
  /** The three bands of the equation at a ring's seam, with the other vertices eliminated. */
  private readonly seam = zeros(3);
  /** The vertices' values when the seam is held at 1. */
  private readonly seamResponse: Vector;
  private readonly values: Vector;

  constructor(
    private readonly chain: Omit<Chain, 'elements'>,
    private readonly count: number,
  ) {
    this.bands = zeros(3 * (count + 1));
    this.seamResponse = zeros(chain.isRing ? count + 1 : 0);
    this.values = zeros(count + 1);
  }

  /** `factors` holds a square matrix for each element, which ends in its 2 × 2 Schur complement. */
  factor(factors: Vector): void {
    const { bands, seam, seamResponse, count } = this;
    const { degree, alphas, fixed, isRing } = this.chain;
    const n = degree + 1;
    const last = 3 * count;
    bands.fill(0);
    for (let e = 0; e < count; e++) {
      const corner = (e + 1) * n * n - 1;
      bands[3 * e + 1] += factors[corner - n - 1];
      bands[3 * e + 2] = factors[corner - n];
      bands[3 * e + 3] = factors[corner - 1];
      bands[3 * e + 4] = factors[corner];
    }
    for (let v = 0; v <= count; v++) bands[3 * v + 1] += alphas[v];
    if (isRing) seam.set([bands[last], bands[1] + bands[last + 1], bands[2]]);
    if (fixed[0] || isRing) bands.fill(0, 0, 3)[1] = 1;
    if (fixed[1] || isRing) bands.fill(0, last)[last + 1] = 1;
    for (let at = 3; at <= last; at += 3) {
      bands[at] /= bands[at - 2];
      bands[at + 1] -= bands[at] * bands[at - 1];
    }
    if (!isRing) return;
    seamResponse.fill(0)[0] = seamResponse[count] = 1;
    this.solveRow(seamResponse);
    seam[1] += seam[0] * seamResponse[count - 1] + seam[2] * seamResponse[1];
  }

  /**
   * Writes the vertices' entries of `out`, which may be `rhs`. Each element's part of `reduced` ends
   * in what it adds to the right-hand sides of its two vertices, and gets their values there instead.
   */
  solve(rhs: Vector, reduced: Vector, out: Vector): void {
    const { values, count } = this;
    const { degree: p, fixed, isRing } = this.chain;
    const n = p + 1;
    values[0] = rhs[0];
    for (let e = 0; e < count; e++) {
      values[e + 1] = rhs[e * p + p];
      if (e > 0 || !fixed[0]) values[e] += reduced[e * n + n - 2];
      if (e + 1 < count || !fixed[1]) values[e + 1] += reduced[e * n + n - 1];
    }
    if (isRing) this.solveRing(values);
    else this.solveRow(values);
    for (let e = 0; e < count; e++) {
      out[e * p] = reduced[e * n + n - 2] = values[e];
      reduced[e * n + n - 1] = values[e + 1];
    }
    out[count * p] = values[count];
  }

  private solveRow(v: Vector): void {
    const { bands, count } = this;
    for (let i = 1; i <= count; i++) v[i] -= bands[3 * i] * v[i - 1];
    v[count] /= bands[3 * count + 1];
    for (let i = count - 1; i >= 0; i--) {
      v[i] = (v[i] - bands[3 * i + 2] * v[i + 1]) / bands[3 * i + 1];
    }
  }

  /** Solves with the seam held at 0, then adds as much of `seamResponse` as its equation asks for. */
  private solveRing(v: Vector): void {
    const { seam, seamResponse, count } = this;
    const load = v[0] + v[count];
    v[0] = v[count] = 0;
    this.solveRow(v);
    const value = (load - seam[0] * v[count - 1] - seam[2] * v[1]) / seam[1];
    for (let i = 0; i <= count; i++) v[i] += value * seamResponse[i];
  }
}

/**
 * Finds element e's interior unknowns from its two vertices. Its `factors` are upper triangular in
 * those rows, with the inverse of each pivot on the diagonal.
 */
export function backSubstitute(factors: Vector, reduced: Vector, e: number, n: number): void {
  const at = e * n;
  for (let k = n - 3; k >= 0; k--) {
    const row = (at + k) * n;
    let value = reduced[at + k];
    for (let j = n - 1; j > k; j--) value -= factors[row + j] * reduced[at + j];
    reduced[at + k] = value * factors[row + k];
  }
}
