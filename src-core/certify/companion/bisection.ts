import { legendreMultiples, legendreValues } from '../../numerics/legendre.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Box } from '../../formula/enclosure/encloser.ts';
import { DEGREE, INNER_SIZE, LOCAL_SIZE, valueSeries } from '../models/basis.ts';

/** An element must span enough doubles for its samples to be told apart. */
const FEWEST_ULPS = 2 ** 12;
export const DEEPEST_LEVEL = 56;

/** A node in the tree of bisections from which a companion's mesh is drawn at each time. */
export abstract class Bisection<Self extends Bisection<Self>> {
  readonly width: number;
  readonly level: number;
  protected halves?: readonly [Self, Self];
  private embedding?: Matrix;

  constructor(
    readonly left: number,
    readonly right: number,
    readonly parent?: Self,
  ) {
    this.width = right - left;
    this.level = parent ? parent.level + 1 : 0;
  }

  protected abstract halve(): [Self, Self];

  cell(t0: number, t1: number): Box {
    return { x0: this.left, x1: this.right, t0, t1 };
  }

  get canSplit(): boolean {
    const ulp = Number.EPSILON * Math.max(Math.abs(this.left), Math.abs(this.right));
    return this.level < DEEPEST_LEVEL && this.width > FEWEST_ULPS * ulp;
  }

  get children(): readonly [Self, Self] {
    return (this.halves ??= this.halve());
  }

  /** Frees what was computed for this element. */
  forget(): void {
    this.embedding = undefined;
  }

  /** The same polynomial on each child. */
  restrict(local: Vector): [Vector, Vector] {
    const [first, second] = this.children.map((child) => {
      const { entries } = this.embeddingOf(child);
      const part = zeros(LOCAL_SIZE);
      for (let k = 0; k < INNER_SIZE; k++) {
        const curvature = local[k + 1] * (child.width / this.width) ** 2;
        for (let j = 0; j <= k; j++) part[j + 1] += curvature * entries[k * INNER_SIZE + j];
      }
      return part;
    });
    const middle = legendreValues(DEGREE, (2 * this.children[0].width) / this.width - 1);
    first[0] = local[0];
    first[DEGREE] = second[0] = dot(valueSeries(local), middle);
    second[DEGREE] = local[DEGREE];
    return [first, second];
  }

  /** Projects the children's U″ in L₂, which keeps both the values and the slopes at the edges. */
  project(parts: readonly [Vector, Vector]): Vector {
    const local = zeros(LOCAL_SIZE);
    this.children.forEach((child, side) => {
      const { entries } = this.embeddingOf(child);
      for (let j = 0; j < INNER_SIZE; j++) {
        const moment = (parts[side][j + 1] * this.width) / (child.width * (2 * j + 1));
        for (let k = j; k < INNER_SIZE; k++)
          local[k + 1] += (2 * k + 1) * moment * entries[k * INNER_SIZE + j];
      }
    });
    local[0] = parts[0][0];
    local[DEGREE] = parts[1][DEGREE];
    return local;
  }

  /** Row k is this element's P_k as a Legendre series on the child. */
  private embeddingOf(child: Self): Matrix {
    const scale = child.width / this.width;
    const shift = child.left === this.left ? scale - 1 : 1 - scale;
    const one = zeros(INNER_SIZE).fill(1, 0, 1);
    return (child.embedding ??= legendreMultiples(one, INNER_SIZE, scale, shift));
  }
}
