import { times } from '../numerics/vector.ts';
import type { Problem } from '../problem/problem.ts';
import type { Influence } from './kernel-bounds.ts';

interface Interval {
  readonly left: number;
  readonly right: number;
}

/** Bounds on a defect, element by element. */
export class Load {
  /** Its largest size on the element. */
  readonly spread: number[];
  /** The total of its point loads on the closed element. */
  readonly points: number[];

  constructor(elements: number) {
    this.spread = new Array<number>(elements).fill(0);
    this.points = new Array<number>(elements).fill(0);
  }
}

/** Turns defects on a mesh, at one instant or over one step, into error at the final time. */
export class Scales {
  /** Bounds on G over each element. */
  private readonly point: number[];

  constructor(
    { domain, boundary }: Problem,
    private readonly elements: readonly Interval[],
    private readonly influence: Influence,
  ) {
    this.point = elements.map(({ left, right }) => {
      const toLeft = boundary.left.type === 'dirichlet' ? right - domain[0] : Infinity;
      const toRight = boundary.right.type === 'dirichlet' ? domain[1] - left : Infinity;
      return Math.min(influence.point, times(influence.nearWall, Math.min(toLeft, toRight)));
    });
  }

  /** The error that one element's defect would cause alone. */
  alone(e: number, spread: number, points = 0): number {
    const reach = Math.min(this.influence.uniform, this.mass(e));
    return times(spread, reach) + times(points, this.point[e]);
  }

  /**
   * The part of a defect below any level is bounded in the maximum norm and the rest in L₁, so a
   * large defect on a narrow element costs little. The total is convex in the level.
   */
  total({ spread, points }: Load): number {
    const atLevel = (level: number): number =>
      spread.reduce(
        (total, size, e) => total + times(Math.max(0, size - level), this.mass(e)),
        times(level, this.influence.uniform),
      );
    let level = spread.reduce((largest, size) => Math.max(largest, size));
    let least = atLevel(level);
    const inL1 = atLevel(0);
    for (let next; (next = atLevel((level /= 4))) < 0.99 * least;) least = next;
    const total = points.reduce(
      (all, size, e) => all + times(size, this.point[e]),
      Math.min(least, inL1),
    );
    return Number.isNaN(total) ? Infinity : total;
  }

  private mass(e: number): number {
    return (this.elements[e].right - this.elements[e].left) * this.point[e];
  }
}
