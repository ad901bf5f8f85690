import { Skyline } from '../../numerics/skyline.ts';
import type { Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import type { Axis, AxisElement } from './axis.ts';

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
  readonly band: Skyline;
  readonly couplings: WallCoupling[] = [];
  /** The row of each point, or −1 at a wall. */
  private readonly rows: Int32Array;

  constructor(
    private readonly axis: Axis,
    coefficients: LineCoefficients,
  ) {
    const { size, isRing, nodes, elements } = axis;
    const { q, b, alphas } = coefficients;
    const [low, high] = alphas.map((alpha) => (alpha === Infinity ? 1 : 0));
    const [count, skipped] = [size - low - high, isRing ? 1 : low];
    this.free = new Int32Array(count).map((_, row) => (row + skipped) % size);
    this.rows = nodes.map((node) => {
      const row = isRing ? (node + size - 1) % size : node - low;
      return row < count ? row : -1;
    });
    const outline = this.free.map((_, row) => row);
    for (const { first, degree } of elements) {
      const own = this.rows.subarray(first, first + degree + 1).filter((row) => row >= 0);
      const lowest = Math.min(...own);
      for (const row of own) outline[row] = Math.min(outline[row], lowest);
    }
    const isSymmetric = [q, b].every((drift) => !drift?.some((value) => value !== 0));
    this.band = new Skyline(outline, isSymmetric);
    this.assemble(coefficients);
  }

  /** The entries at the free nodes. */
  restrict(values: Vector): Vector {
    return mapped(zeros(this.free.length), (_, row) => values[this.free[row]]);
  }

  private assemble({ alphas, ...given }: LineCoefficients): void {
    const { axis } = this;
    for (const element of axis.elements) {
      const { first } = element;
      const [q, b, c] = [given.q, given.b, given.c].map((values) => values?.subarray(first));
      const own = { a: given.a.subarray(first), q, b, c };
      assembleElement(element, axis.weights.subarray(first), own, (i, j, value) =>
        this.add(first + i, first + j, value),
      );
    }
    alphas.forEach((alpha, end) => this.add(axis.endPoint(end), axis.endPoint(end), alpha));
  }

  private add(point: number, other: number, value: number): void {
    const row = this.rows[point];
    if (row < 0) return;
    if (this.rows[other] >= 0) this.band.add(row, this.rows[other], value);
    else this.couplings.push({ row, wall: this.axis.nodes[other], value });
  }
}

/** Hands over each entry of one element's matrix. The weights and coefficients start at its first point. */
export function assembleElement(
  { degree, slopes }: AxisElement,
  weights: Vector,
  { a, q, b, c }: Omit<LineCoefficients, 'alphas'>,
  add: (row: number, column: number, value: number) => void,
): void {
  const [n, d] = [degree + 1, slopes.entries];
  const tested = zeros(n);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) tested[k] = weights[k] * a[k] * d[k * n + i];
    for (let j = 0; j < n; j++) {
      let value = 0;
      for (let k = 0; k < n; k++) value += tested[k] * d[k * n + j];
      if (q) value += weights[j] * q[j] * d[j * n + i];
      if (b) value -= weights[i] * b[i] * d[i * n + j];
      if (c && i === j) value -= weights[i] * c[i];
      add(i, j, value);
    }
  }
}
