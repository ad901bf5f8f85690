import { type Complex, complexArray, invert } from './complex.ts';
import type { Vector } from './vector.ts';

/**
 * One step of a multifrontal elimination (Duff and Reid, 1983): the LU factors of the first `count`
 * unknowns of a dense complex matrix, without pivoting.
 */
export class Front {
  /** Row i of L and column i of U, each `count` long. The diagonal of L has the pivots' reciprocals. */
  private readonly lower: Complex<Vector>;
  private readonly upper: Complex<Vector>;

  /** `entries` has the place of each unknown in a vector. The matrix is left with its Schur complement. */
  constructor(
    readonly entries: Int32Array,
    readonly count: number,
    { re, im }: Complex<Vector>,
    isSymmetric: boolean,
  ) {
    const size = entries.length;
    const lower = (this.lower = complexArray(size * count));
    const upper = (this.upper = complexArray(size * count));
    const { re: lRe, im: lIm } = lower;
    const { re: uRe, im: uIm } = upper;
    const reduce = (i: number, j: number): void => {
      let sumRe = re[i * size + j];
      let sumIm = im[i * size + j];
      const end = i * count + Math.min(i, j, count);
      for (let l = i * count, u = j * count; l < end; l++, u++) {
        const a = lRe[l];
        const b = lIm[l];
        const c = uRe[u];
        const d = uIm[u];
        sumRe -= a * c - b * d;
        sumIm -= a * d + b * c;
      }
      re[i * size + j] = sumRe;
      im[i * size + j] = sumIm;
    };
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) {
        const above = j * size + i;
        const below = i * size + j;
        reduce(j, i);
        if (isSymmetric) {
          re[below] = re[above];
          im[below] = im[above];
        } else reduce(i, j);
        if (j >= count) continue;
        const at = i * count + j;
        const pivot = j * count + j;
        upper.re[at] = re[above];
        upper.im[at] = im[above];
        lower.re[at] = re[below] * lower.re[pivot] - im[below] * lower.im[pivot];
        lower.im[at] = re[below] * lower.im[pivot] + im[below] * lower.re[pivot];
      }
      reduce(i, i);
      if (i >= count) continue;
      lower.re[i * count + i] = re[i * size + i];
      lower.im[i * count + i] = im[i * size + i];
      invert(lower, i * count + i);
    }
  }

  /** Applies L⁻¹, in the order of the fronts. */
  forward({ re, im }: Complex<Vector>): void {
    const { entries, count, lower } = this;
    for (let i = 0; i < entries.length; i++) {
      let sumRe = re[entries[i]];
      let sumIm = im[entries[i]];
      for (let k = 0, l = i * count; k < i && k < count; k++, l++) {
        sumRe -= lower.re[l] * re[entries[k]] - lower.im[l] * im[entries[k]];
        sumIm -= lower.re[l] * im[entries[k]] + lower.im[l] * re[entries[k]];
      }
      re[entries[i]] = sumRe;
      im[entries[i]] = sumIm;
    }
  }

  /** Applies U⁻¹, in the opposite order. */
  backward({ re, im }: Complex<Vector>): void {
    const { entries, count, lower, upper } = this;
    for (let i = entries.length - 1; i >= 0; i--) {
      const entry = entries[i];
      if (i < count) {
        const [x, pivot] = [re[entry], i * count + i];
        re[entry] = x * lower.re[pivot] - im[entry] * lower.im[pivot];
        im[entry] = x * lower.im[pivot] + im[entry] * lower.re[pivot];
      }
      const ownRe = re[entry];
      const ownIm = im[entry];
      for (let k = 0, u = i * count; k < i && k < count; k++, u++) {
        re[entries[k]] -= upper.re[u] * ownRe - upper.im[u] * ownIm;
        im[entries[k]] -= upper.re[u] * ownIm + upper.im[u] * ownRe;
      }
    }
  }
}
