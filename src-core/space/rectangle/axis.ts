import { LagrangeBasis } from '../../numerics/lagrange.ts';
import { type Matrix, matrix } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import type { Partition } from '../../numerics/surface.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Breaks } from '../../problem/breaks.ts';
import type { Extent } from '../../problem/rectangle/rectangle.ts';
import { legendreElement } from '../interval/reference-element.ts';

export const lobattoBasis = memoize((degree) => new LagrangeBasis(legendreElement(degree).nodes));

export interface AxisElement {
  readonly extent: Extent;
  readonly degree: number;
  /** Its first point. */
  readonly first: number;
  /** Takes values at its points to their slopes. */
  readonly slopes: Matrix;
  /** Takes a flux F at its points to −∫ F ℓᵢ′ over the weight of point i. */
  readonly divergence: Matrix;
}

/**
 * The Lobatto nodes along one direction. Neighbouring elements share a node, but each has its own
 * copy among the `points`, so data there can take their limit from inside.
 */
export class Axis {
  /** The number of nodes. On a ring the last point belongs to the first node. */
  readonly size: number;
  readonly elements: readonly AxisElement[];
  readonly positions: Vector;
  readonly points: Vector;
  /** For each point: its weight in an integral, its node, and the first node of its element. */
  readonly weights: Vector;
  readonly nodes: Int32Array;
  readonly origins: Int32Array;

  constructor(
    readonly partition: Partition,
    breaks: Breaks,
    readonly isRing: boolean,
  ) {
    const { edges, degrees, offsets } = partition;
    const count = partition.size - 1 + degrees.length;
    this.size = partition.size - (isRing ? 1 : 0);
    this.positions = zeros(partition.size);
    [this.points, this.weights] = [zeros(count), zeros(count)];
    [this.nodes, this.origins] = [new Int32Array(count), new Int32Array(count)];
    this.elements = degrees.map((degree, e) => {
      const { nodes, weights, slopes } = legendreElement(degree);
      const [first, n] = [offsets[e] + e, degree + 1];
      const half = (edges[e + 1] - edges[e]) / 2;
      const [from, to] = breaks.inside(edges[e], edges[e + 1]);
      nodes.forEach((node, i) => {
        const x = i === degree ? edges[e + 1] : edges[e] + half * (node + 1);
        this.positions[offsets[e] + i] = x;
        this.points[first + i] = clamp(x, from, to);
        this.weights[first + i] = half * weights[i];
        this.nodes[first + i] = (offsets[e] + i) % this.size;
        this.origins[first + i] = offsets[e];
      });
      const slope = (i: number, k: number): number => slopes.entries[k * n + i] / half;
      const divergence = matrix(n, n, (i, k) => (-slope(k, i) * weights[k]) / weights[i]);
      return {
        extent: [edges[e], edges[e + 1]],
        degree,
        first,
        slopes: matrix(n, n, slope),
        divergence,
      };
    });
  }

  get length(): number {
    const { edges } = this.partition;
    return edges[edges.length - 1] - edges[0];
  }

  /** The first point, or the last. */
  endPoint(end: number): number {
    return end * (this.points.length - 1);
  }

  /** From a point to the next one towards the middle of its element. */
  inwardGap(point: number): number {
    const isLast = this.origins[point + 1] !== this.origins[point];
    return this.points[point + (isLast ? -1 : 1)] - this.points[point];
  }

  /** ∫ f ℓᵢ for each node i, from the values of f at the points. */
  integrals(values: Vector): Vector {
    const sums = zeros(this.size);
    values.forEach((value, k) => (sums[this.nodes[k]] += this.weights[k] * value));
    return sums;
  }
}
