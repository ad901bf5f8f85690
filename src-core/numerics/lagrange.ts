import { gaussRule } from './legendre.ts';
import { type Matrix, matrix } from './matrix.ts';
import type { Vector } from './vector.ts';

/** Polynomial interpolation at given nodes, in barycentric form (Berrut and Trefethen, 2004). */
export class LagrangeBasis {
  private readonly barycentric: Vector;

  constructor(readonly nodes: Vector) {
    this.barycentric = nodes.map(
      (node, i) => 1 / nodes.reduce((all, other, j) => (i === j ? all : all * (node - other)), 1),
    );
  }

  /** The value of each basis polynomial at x. */
  at(x: number, out: Vector = new Float64Array(this.nodes.length)): Vector {
    const { nodes, barycentric } = this;
    let total = 0;
    for (let i = 0; i < nodes.length; i++) {
      if (x === nodes[i]) return out.fill(0).fill(1, i, i + 1);
      out[i] = barycentric[i] / (x - nodes[i]);
      total += out[i];
    }
    for (let i = 0; i < nodes.length; i++) out[i] /= total;
    return out;
  }

  /** The matrix that takes values at the nodes to values at the points. */
  sampling(points: Vector): Matrix {
    const result = matrix(points.length, this.nodes.length);
    points.forEach((x, i) => result.entries.set(this.at(x), i * this.nodes.length));
    return result;
  }

  /** The integral of each basis polynomial, times a `density` that is at most quadratic. */
  integrals(from: number, to: number, density: (x: number) => number = () => 1): Vector {
    const { nodes, weights } = gaussRule(this.nodes.length);
    const half = (to - from) / 2;
    const result = new Float64Array(nodes.length);
    nodes.forEach((x, q) => {
      const place = from + half * (x + 1);
      const weight = half * weights[q] * density(place);
      this.at(place).forEach((value, i) => (result[i] += weight * value));
    });
    return result;
  }

  /** The matrix that takes values at the nodes to derivatives there. */
  differentiation(): Matrix {
    const { nodes, barycentric } = this;
    const n = nodes.length;
    const result = matrix(n, n, (i, j) =>
      i === j ? 0 : barycentric[j] / barycentric[i] / (nodes[i] - nodes[j]),
    );
    // Rows that sum to zero differentiate constants exactly, which keeps round-off small.
    for (let i = 0; i < n; i++) {
      const row = result.entries.subarray(i * n, (i + 1) * n);
      row[i] = -row.reduce((total, entry) => total + entry);
    }
    return result;
  }
}
