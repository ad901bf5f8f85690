import { chebyshevExtrema, chebyshevTransform, chebyshevValue } from '../../numerics/chebyshev.ts';
import { matrix, product } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { dot, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';

interface Element {
  readonly left: number;
  readonly right: number;
  /** The element of which this is one half. */
  readonly parent?: Element;
}

/** The nodes of a narrower element, relative to its distance from 0, would be too rounded. */
const NARROWEST = 1e-11;

/** Elements that come from halving those between some fixed edges. */
export class Mesh {
  readonly edges: readonly number[];

  private constructor(private readonly elements: readonly Element[]) {
    this.edges = [elements[0].left, ...elements.map(({ right }) => right)];
  }

  static between(edges: readonly number[]): Mesh {
    return new Mesh(edges.slice(1).map((right, e) => ({ left: edges[e], right })));
  }

  get count(): number {
    return this.elements.length;
  }

  width(element: number): number {
    return this.edges[element + 1] - this.edges[element];
  }

  canHalve(element: number): boolean {
    return this.width(element) > NARROWEST * Math.abs(this.edges[element]);
  }

  /**
   * Halves some elements, and joins others to the next, where the two are halves of one. It is the
   * same mesh if nothing changes.
   */
  adapted(halves: (element: number) => boolean, joins?: (element: number) => boolean): Mesh {
    const { elements } = this;
    const result: Element[] = [];
    for (let e = 0; e < elements.length; e++) {
      const element = elements[e];
      const { left, right, parent } = element;
      const middle = (left + right) / 2;
      if (this.canHalve(e) && halves(e)) {
        result.push({ left, right: middle, parent: element });
        result.push({ left: middle, right, parent: element });
      } else if (parent && parent === elements[e + 1]?.parent && !halves(e + 1) && joins?.(e)) {
        result.push(parent);
        e++;
      } else result.push(element);
    }
    return result.every((element, e) => element === elements[e]) ? this : new Mesh(result);
  }
}

/** The last two terms of a Chebyshev series, as either may vanish by symmetry. */
export function tailOf(series: Vector): number {
  return sumOfMagnitudes(series, series.length - 2);
}

/** The tail that the series of two halves would have as one. */
export function joinedTail(left: Vector, right: Vector): number {
  return joinedTerms(left.length - 1).reduce(
    (tail, [ofLeft, ofRight]) => tail + Math.abs(dot(ofLeft, left) + dot(ofRight, right)),
    0,
  );
}

/** For each of the last two terms of the whole, its weights on the terms of each half. */
const joinedTerms = memoize((degree): Vector[][] => {
  const n = degree + 1;
  const points = chebyshevExtrema(degree);
  const fromHalf = (side: number): Vector => {
    const values = matrix(n, n, (i, k) => {
      const share = (1 + side * Math.sign(points[i])) / 2;
      return (
        share && share * chebyshevValue(new Float64Array(k + 1).fill(1, k), 2 * points[i] - side)
      );
    });
    return product(chebyshevTransform(degree), values).entries;
  };
  const halves = [-1, 1].map(fromHalf);
  return [degree - 1, degree].map((k) => halves.map((half) => half.slice(k * n, (k + 1) * n)));
});
