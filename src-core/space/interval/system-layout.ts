import type { BlockLayout } from '../../numerics/block-chain.ts';
import { type Matrix, multiply, transpose } from '../../numerics/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { diffuses, type Equation } from '../../problem/problem.ts';
import type { Grid, Site } from './grid.ts';

/** A condition of one unknown, with its point of the grid and its entry in a vector. */
export interface SystemSite extends Site {
  readonly unknown: number;
  readonly point: number;
  readonly entry: number;
}

/**
 * A vector of a system has each unknown in turn, at every point of the grid. An unknown that diffuses
 * is continuous, so its two entries at a vertex are equal. The entries at Dirichlet ends, the
 * `walls`, are the vector's boundary data.
 */
export class SystemLayout {
  readonly count: number;
  /** The number of points, and so of entries for each unknown. */
  readonly points: number;
  readonly isContinuous: readonly boolean[];
  readonly sites: readonly SystemSite[];
  readonly walls: readonly number[];
  /** The weight of each entry in ∫ … xᵐ dx, and 1 at a wall. */
  readonly volumes: Vector;
  /** The same, summed at each vertex. */
  readonly nodeVolumes: Vector;
  readonly blocks: BlockLayout;
  /** The entries of the first element, in the order of `blocks`. */
  readonly blockEntries: Int32Array;
  /** For each element, the D that takes values to derivatives on [−1, 1]. */
  readonly derivatives: readonly Matrix[];

  constructor(
    readonly grid: Grid,
    readonly equations: readonly Equation[],
  ) {
    const { degree, isRing, references } = grid;
    const points = (this.points = grid.points.length);
    this.count = equations.length;
    this.isContinuous = equations.map(diffuses);
    this.sites = grid.data.equations.flatMap(({ conditions }, unknown) =>
      conditions.map((condition) => {
        const site = grid.siteOf(condition);
        const point = grid.pointAt(site.vertex);
        return { ...site, unknown, point, entry: unknown * points + point };
      }),
    );
    this.walls = this.sites.filter(({ isFixed }) => isFixed).map(({ entry }) => entry);
    this.volumes = this.vector();
    equations.forEach((_, i) => this.volumes.set(grid.volumes, i * points));
    this.nodeVolumes = this.join(this.atWalls(this.volumes, 1).slice());

    const entriesOf = (isContinuous: boolean, from: number, to: number): number[] =>
      equations.flatMap((_, i) =>
        this.isContinuous[i] === isContinuous
          ? Array.from({ length: to - from + 1 }, (_, k) => i * points + from + k)
          : [],
      );
    // The unknowns that do not diffuse go first: they couple few others, so elimination stays sparse.
    const inner = [...entriesOf(false, 0, degree), ...entriesOf(true, 1, degree - 1)];
    const [left, right] = [0, degree].map((k) => entriesOf(true, k, k));
    this.blocks = { inner: inner.length, shared: left.length, isRing };
    this.blockEntries = Int32Array.from([...inner, ...left, ...right]);
    const distinct = new Map([...new Set(references)].map((it) => [it, transpose(it.slopes)]));
    this.derivatives = references.map((reference) => distinct.get(reference) as Matrix);
  }

  vector(): Vector {
    return zeros(this.count * this.points);
  }

  atWalls(v: Vector, value: number): Vector {
    for (const wall of this.walls) v[wall] = value;
    return v;
  }

  /** Gives both entries of a continuous unknown at a vertex their sum. */
  join(v: Vector): Vector {
    const { points, grid } = this;
    const n = grid.degree + 1;
    for (let i = 0, first = 0; i < this.count; i++, first += points) {
      if (!this.isContinuous[i]) continue;
      for (let at = first + n; at < first + points; at += n) v[at] = v[at - 1] += v[at];
      if (grid.isRing) v[first] = v[first + points - 1] += v[first];
    }
    return v;
  }

  /** Gives both entries of a continuous unknown at a vertex their mean, by `mass`. */
  average(v: Vector, mass: Vector): Vector {
    const { points, grid } = this;
    const n = grid.degree + 1;
    const merge = (a: number, b: number): void => {
      v[a] = v[b] = v[a] + (mass[b] / (mass[a] + mass[b])) * (v[b] - v[a]);
    };
    for (let i = 0, first = 0; i < this.count; i++, first += points) {
      if (!this.isContinuous[i]) continue;
      for (let at = first + n; at < first + points; at += n) merge(at - 1, at);
      if (grid.isRing) merge(first + points - 1, first);
    }
    return v;
  }

  /** The slopes of one unknown at the points. */
  slopes(u: Vector, unknown: number, out: Vector): void {
    const { grid, derivatives } = this;
    const n = grid.degree + 1;
    for (let e = 0, at = 0; e < grid.elements; e++, at += n) {
      multiply(derivatives[e], u, unknown * this.points + at, out, at);
      const perHalf = 2 / grid.width(e);
      for (let k = at; k < at + n; k++) out[k] *= perHalf;
    }
  }
}
