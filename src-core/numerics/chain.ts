import { type Matrix, matrix } from './matrix.ts';
import { zeros } from './zeros.ts';

/**
 * One element's part of the system (σ·mass + stiffness) v = r, reduced once so that each shift σ
 * costs O(p²) instead of O(p³): on the interior unknowns Qᵀ·mass·Z is triangular and
 * Qᵀ·stiffness·Z is Hessenberg (Golub and Van Loan, Matrix Computations, §7.7.4). Rotations stay
 * stable under strong convection, where an eigenvector basis would not.
 */
export interface ReducedElement {
  /** By rows, with the interior unknowns first, then the left and the right vertex. */
  readonly mass: Float64Array;
  readonly stiffness: Float64Array;
  readonly qTransposed: Matrix;
  readonly z: Matrix;
}

/** Elements in a row. Element e owns entries e·degree … (e + 1)·degree, its ends being shared. */
export interface Chain {
  readonly degree: number;
  readonly elements: readonly ReducedElement[];
  /** Each vertex's equation gains alpha·v. */
  readonly alphas: ArrayLike<number>;
  /** Whether the left and the right end have v = r in place of their equations. */
  readonly fixed: readonly [left: boolean, right: boolean];
  /**
   * On a ring the two ends are one vertex, with the sum of their equations. Its right-hand side is
   * the sum of both end entries, and both get its value, to the last bit.
   */
  readonly isRing: boolean;
}

/** Rotates two rows or two columns, given by their starts, stride and length. */
function rotate(
  a: Float64Array,
  first: number,
  second: number,
  stride: number,
  length: number,
  cos: number,
  sin: number,
): void {
  for (let k = 0, i = first, j = second; k < length; k++, i += stride, j += stride) {
    const u = a[i];
    const v = a[j];
    a[i] = cos * u + sin * v;
    a[j] = cos * v - sin * u;
  }
}

function hypotenuse(a: number, b: number): number {
  const scale = Math.abs(a) + Math.abs(b);
  return scale * Math.sqrt((a / scale) ** 2 + (b / scale) ** 2);
}

function identity(size: number): Matrix {
  const result = matrix(size, size);
  for (let i = 0; i < size; i++) result.entries[i * size + i] = 1;
  return result;
}

/** Where the i-th of an element's n unknowns goes when its vertices are put last. */
export function verticesLastIndex(i: number, n: number): number {
  return i === 0 ? n - 2 : i === n - 1 ? i : i - 1;
}

function verticesLast({ rows: n, entries }: Matrix): Float64Array {
  const place = (i: number): number => verticesLastIndex(i, n);
  const reordered = zeros(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) reordered[place(i) * n + place(j)] = entries[i * n + j];
  }
  return reordered;
}

/** Both matrices are ordered left vertex, interior unknowns, right vertex. */
export function reduceElement(massMatrix: Matrix, stiffnessMatrix: Matrix): ReducedElement {
  const n = massMatrix.rows;
  const m = n - 2;
  const [mass, stiffness] = [massMatrix, stiffnessMatrix].map(verticesLast);
  const [qTransposed, z] = [identity(m), identity(m)];

  const clearByRows = (a: Float64Array, i: number, j: number): void => {
    if (a[i * n + j] === 0) return;
    const radius = hypotenuse(a[(i - 1) * n + j], a[i * n + j]);
    const cos = a[(i - 1) * n + j] / radius;
    const sin = a[i * n + j] / radius;
    // The columns that are skipped hold zeros in both rows already.
    const inMass = a === mass ? j : i - 1;
    const inStiffness = a === mass ? 0 : j;
    rotate(mass, (i - 1) * n + inMass, i * n + inMass, 1, n - inMass, cos, sin);
    rotate(stiffness, (i - 1) * n + inStiffness, i * n + inStiffness, 1, n - inStiffness, cos, sin);
    rotate(qTransposed.entries, (i - 1) * m, i * m, 1, m, cos, sin);
    a[i * n + j] = 0;
  };
  const clearMassByColumns = (i: number): void => {
    if (mass[i * n + i - 1] === 0) return;
    const radius = hypotenuse(mass[i * n + i], mass[i * n + i - 1]);
    const cos = mass[i * n + i] / radius;
    const sin = mass[i * n + i - 1] / radius;
    rotate(mass, i, i - 1, n, n, cos, sin);
    rotate(stiffness, i, i - 1, n, n, cos, sin);
    rotate(z.entries, i, i - 1, m, m, cos, sin);
    mass[i * n + i - 1] = 0;
  };

  for (let j = 0; j < m; j++) {
    for (let i = m - 1; i > j; i--) clearByRows(mass, i, j);
  }
  for (let j = 0; j < m; j++) {
    for (let i = m - 1; i > j + 1; i--) {
      clearByRows(stiffness, i, j);
      clearMassByColumns(i);
    }
  }
  return { mass, stiffness, qTransposed, z };
}

/** Equal steps differ in their last bits; a factorisation still serves them all. */
export function isSameShift(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a);
}
