import { type Matrix, matrix } from '../../numerics/matrix.ts';
import { Skyline } from '../../numerics/skyline.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Axis } from './axis.ts';

/** −(a u′ + q u)′ − b u′ − c u along one axis, with its coefficients at the points. */
export interface LineCoefficients {
  readonly a: Vector;
  readonly q?: Vector;
  readonly b?: Vector;
  readonly c?: Vector;
  /** At each end, the α of F·n + αu = 0. It is Infinity at a wall. */
  readonly alphas: readonly number[];
}

/** An entry of the matrix in the row of a free node and the column of a wall. */
export interface WallCoupling {
  readonly row: number;
  readonly wall: number;
  readonly value: number;
}

/** Galerkin's matrix of an operator along one axis, on the nodes that are no walls. */
export class LineOperator {
  /** The node of each row. On a ring the first node comes last, where its long row costs least. */
  readonly free: Int32Array;
  readonly couplings: WallCoupling[] = [];
  private readonly isSymmetric: boolean;
  private readonly entries: [row: number, column: number, value: number][] = [];

  constructor(axis: Axis, coefficients: LineCoefficients) {
    const { size, isRing, nodes, weights } = axis;
    const { a, q, b, c, alphas } = coefficients;
    this.isSymmetric = [q, b].every((drift) => !drift?.some((value) => value !== 0));
    const [low, high] = alphas.map((alpha) => (alpha === Infinity ? 1 : 0));
    const skipped = isRing ? 1 : low;
    this.free = Int32Array.from({ length: size - low - high }, (_, k) => (k + skipped) % size);
    const rows = new Int32Array(size).fill(-1);
    this.free.forEach((node, row) => (rows[node] = row));
    const add = (point: number, other: number, value: number): void => {
      const [row, column] = [rows[nodes[point]], rows[nodes[other]]];
      if (row < 0) return;
      if (column < 0) this.couplings.push({ row, wall: nodes[other], value });
      else this.entries.push([row, column, value]);
    };
    for (const { first, degree, slopes } of axis.elements) {
      const [n, d] = [degree + 1, slopes.entries];
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) {
          let value = 0;
          for (let k = 0; k < n; k++)
            value += weights[first + k] * a[first + k] * d[k * n + i] * d[k * n + j];
          if (q) value += weights[first + j] * q[first + j] * d[j * n + i];
          if (b) value -= weights[first + i] * b[first + i] * d[i * n + j];
          if (c && i === j) value -= weights[first + i] * c[first + i];
          add(first + i, first + j, value);
        }
      }
    }
    alphas.forEach((alpha, end) => add(axis.endPoint(end), axis.endPoint(end), alpha));
  }

  /** The entries at the free nodes. */
  restrict(values: Vector): Vector {
    return Float64Array.from(this.free, (node) => values[node]);
  }

  dense(): Matrix {
    const { length } = this.free;
    const result = matrix(length, length);
    for (const [row, column, value] of this.entries) result.entries[row * length + column] += value;
    return result;
  }

  skyline(): Skyline {
    const first = this.free.map((_, row) => row);
    for (const [row, column] of this.entries) first[row] = Math.min(first[row], column);
    const result = new Skyline(first, this.isSymmetric);
    for (const [row, column, value] of this.entries) result.add(row, column, value);
    return result;
  }
}
