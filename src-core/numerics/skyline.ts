import { type Complex, complexArray, invert } from './complex.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/**
 * A square matrix whose row i and column i have nothing before the index `first[i]`. Elimination
 * without pivoting fills nothing in outside that outline.
 */
export class Skyline {
  readonly size: number;
  /** Entry (i, j) is at lower[i] + j for j ≤ i, and at upper[j] + i for i < j. */
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly entries: Vector;

  constructor(
    readonly first: Int32Array,
    readonly isSymmetric: boolean,
  ) {
    this.size = first.length;
    [this.lower, this.upper] = [0, 1].map(() => new Int32Array(first.length));
    let length = 0;
    first.forEach((from, i) => {
      this.upper[i] = length - from;
      this.lower[i] = length + i - 2 * from;
      length += 2 * (i - from) + 1;
    });
    this.entries = zeros(length);
  }

  at(i: number, j: number): number {
    if (Math.min(i, j) < this.first[Math.max(i, j)]) return 0;
    return this.entries[j <= i ? this.lower[i] + j : this.upper[j] + i];
  }

  add(i: number, j: number, value: number): void {
    this.entries[j <= i ? this.lower[i] + j : this.upper[j] + i] += value;
  }
}

/** The LU factors of several matrices, each a skyline plus a complex diagonal of its own. */
export class SkylineFactors {
  /** Laid out as the skyline's entries, with the reciprocals of the pivots. */
  private readonly factors: Complex<Vector>;

  constructor(
    private readonly matrix: Skyline,
    count: number,
  ) {
    this.factors = complexArray(count * matrix.entries.length);
  }

  /** Another `matrix` must have the same outline. */
  factor(index: number, diagonal: Complex<Vector>, matrix = this.matrix): void {
    const { size, first, lower, upper, entries, isSymmetric } = matrix;
    const { factors } = this;
    const { re, im } = factors;
    const base = index * entries.length;
    for (let i = 0; i < size; i++) {
      const row = base + lower[i];
      const column = base + upper[i];
      let pivotRe = entries[lower[i] + i] + diagonal.re[i];
      let pivotIm = diagonal.im[i];
      for (let j = first[i]; j < i; j++) {
        const otherRow = base + lower[j];
        const otherColumn = base + upper[j];
        const from = Math.max(first[i], first[j]);
        let uRe = entries[upper[i] + j];
        let uIm = 0;
        for (let k = from; k < j; k++) {
          uRe -= re[otherRow + k] * re[column + k] - im[otherRow + k] * im[column + k];
          uIm -= re[otherRow + k] * im[column + k] + im[otherRow + k] * re[column + k];
        }
        let lRe = isSymmetric ? uRe : entries[lower[i] + j];
        let lIm = isSymmetric ? uIm : 0;
        for (let k = isSymmetric ? j : from; k < j; k++) {
          lRe -= re[row + k] * re[otherColumn + k] - im[row + k] * im[otherColumn + k];
          lIm -= re[row + k] * im[otherColumn + k] + im[row + k] * re[otherColumn + k];
        }
        const shareRe = (re[row + j] = lRe * re[otherRow + j] - lIm * im[otherRow + j]);
        const shareIm = (im[row + j] = lRe * im[otherRow + j] + lIm * re[otherRow + j]);
        re[column + j] = uRe;
        im[column + j] = uIm;
        pivotRe -= shareRe * uRe - shareIm * uIm;
        pivotIm -= shareRe * uIm + shareIm * uRe;
      }
      re[row + i] = pivotRe;
      im[row + i] = pivotIm;
      invert(factors, row + i);
    }
  }

  /** Solves in place for the entries of v from `at` on. */
  solve(index: number, v: Complex<Vector>, at: number): void {
    const { size, first, lower, upper, entries } = this.matrix;
    const { re, im } = this.factors;
    const { re: x, im: y } = v;
    const base = index * entries.length;
    for (let i = 0; i < size; i++) {
      const row = base + lower[i];
      let sumRe = x[at + i];
      let sumIm = y[at + i];
      for (let k = first[i]; k < i; k++) {
        sumRe -= re[row + k] * x[at + k] - im[row + k] * y[at + k];
        sumIm -= re[row + k] * y[at + k] + im[row + k] * x[at + k];
      }
      x[at + i] = sumRe;
      y[at + i] = sumIm;
    }
    for (let i = size - 1; i >= 0; i--) {
      const pivot = base + lower[i] + i;
      const column = base + upper[i];
      const ownRe = x[at + i] * re[pivot] - y[at + i] * im[pivot];
      const ownIm = x[at + i] * im[pivot] + y[at + i] * re[pivot];
      x[at + i] = ownRe;
      y[at + i] = ownIm;
      for (let k = first[i]; k < i; k++) {
        x[at + k] -= re[column + k] * ownRe - im[column + k] * ownIm;
        y[at + k] -= re[column + k] * ownIm + im[column + k] * ownRe;
      }
    }
  }
}
