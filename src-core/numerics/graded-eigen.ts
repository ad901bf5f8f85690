import { type Matrix, matrix } from './matrix.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

const MOST_SWEEPS = 30;
/** Rows count as orthogonal once the cosine of their angle is below this. */
const ORTHOGONAL = 1e-15;
/** The sweeps converge quadratically, so one that met no larger cosine is the last. */
const LAST_SWEEP = 1e-9;

export interface Eigensystem {
  readonly values: Vector;
  /** Orthonormal, one in each row. */
  readonly vectors: Matrix;
}

/**
 * The eigenvalues of a positive definite matrix, each to high relative accuracy however its rows
 * are scaled: Cholesky's method with pivoting, and then one-sided Jacobi rotations (Demmel and
 * Veselić, 1992). On a graded mesh they span twenty powers of ten, and QR would lose the low ones.
 */
export function gradedEigensystem(a: Matrix): Eigensystem {
  const vectors = pivotedRoot(a);
  const { rows: n, entries } = vectors;
  const values = zeros(n);
  const measure = (): void => {
    for (let i = 0; i < n; i++) values[i] = overlap(entries, i * n, i * n, n);
  };
  measure();
  for (let k = 0, cosine = 1; k < MOST_SWEEPS && cosine > LAST_SWEEP; k++) {
    cosine = sweep(entries, values);
    measure();
  }
  for (let i = 0; i < n; i++) {
    const length = Math.sqrt(values[i]);
    for (let k = i * n; k < (i + 1) * n; k++) entries[k] /= length;
  }
  return { values, vectors };
}

/** An R with RᵀR = A, whose rows are the pivots' in falling order. */
function pivotedRoot({ rows: n, entries }: Matrix): Matrix {
  const root = matrix(n, n);
  const r = root.entries;
  const diagonal = zeros(n).map((_, i) => entries[i * n + i]);
  const left = new Set(diagonal.keys());
  for (let k = 0; k < n; k++) {
    let pivot = -1;
    for (const i of left) if (pivot < 0 || diagonal[i] > diagonal[pivot]) pivot = i;
    left.delete(pivot);
    const row = entries.slice(pivot * n, (pivot + 1) * n);
    for (let earlier = 0; earlier < k * n; earlier += n) {
      const share = r[earlier + pivot];
      if (share !== 0) for (let i = 0; i < n; i++) row[i] -= share * r[earlier + i];
    }
    // Round-off may eat the whole of a last pivot.
    const size = Math.sqrt(Math.max(diagonal[pivot], Number.EPSILON * entries[pivot * n + pivot]));
    r[k * n + pivot] = size;
    for (const i of left) diagonal[i] -= (r[k * n + i] = row[i] / size) ** 2;
  }
  return root;
}

/** Makes each pair of rows orthogonal in turn, and returns the largest cosine that it met. */
function sweep(r: Vector, squares: Vector): number {
  const n = squares.length;
  let largest = 0;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const product = overlap(r, i * n, j * n, n);
      const cosine = Math.abs(product) / Math.sqrt(squares[i] * squares[j]);
      if (!(cosine > ORTHOGONAL)) continue;
      if (cosine > largest) largest = cosine;
      const zeta = (squares[j] - squares[i]) / (2 * product);
      const tan = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
      const cos = 1 / Math.sqrt(1 + tan * tan);
      const sin = cos * tan;
      for (let p = i * n, q = j * n, end = p + n; p < end; p++, q++) {
        const first = r[p];
        const second = r[q];
        r[p] = cos * first - sin * second;
        r[q] = sin * first + cos * second;
      }
      squares[i] -= tan * product;
      squares[j] += tan * product;
    }
  }
  return largest;
}

function overlap(r: Vector, first: number, second: number, n: number): number {
  let even = n % 2 === 0 ? 0 : r[first + n - 1] * r[second + n - 1];
  let odd = 0;
  for (let k = 1; k < n; k += 2) {
    even += r[first + k - 1] * r[second + k - 1];
    odd += r[first + k] * r[second + k];
  }
  return even + odd;
}
