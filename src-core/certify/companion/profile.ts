import { multiply } from '../../numerics/matrix.ts';
import type { PiecewisePolynomial } from '../../numerics/piecewise-polynomial.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { basisMatrices, DEGREE, LOCAL_SIZE } from '../models/basis.ts';
import type { Element } from './element.ts';

/** The companion at one time: a continuous function on a mesh of elements. */
export class Profile {
  constructor(
    readonly elements: readonly Element[],
    /** Element e owns the entries e·DEGREE … (e + 1)·DEGREE, its ends being shared. */
    readonly values: Vector,
  ) {}

  static join(parts: readonly (readonly [Element, Vector])[]): Profile {
    const values = zeros(parts.length * DEGREE + 1);
    parts.forEach(([, local], e) => values.set(local, e * DEGREE));
    return new Profile(
      parts.map(([element]) => element),
      values,
    );
  }

  local(e: number): Vector {
    return this.values.subarray(e * DEGREE, e * DEGREE + LOCAL_SIZE);
  }

  /** The same function, with the chosen elements halved. */
  split(chosen: readonly boolean[]): Profile {
    return Profile.join(
      this.elements.flatMap((element, e): [Element, Vector][] =>
        chosen[e]
          ? element.restrict(this.local(e)).map((half, side) => [element.children[side], half])
          : [[element, this.local(e)]],
      ),
    );
  }

  /** The largest magnitude at a few points of each element. */
  largestValue(): number {
    const samples = zeros(LOCAL_SIZE);
    return this.elements.reduce((largest, _, e) => {
      multiply(basisMatrices(LOCAL_SIZE).sampling, this.values, e * DEGREE, samples, 0);
      return Math.max(largest, largestMagnitude(samples));
    }, 0);
  }

  get edges(): number[] {
    return [this.elements[0].left, ...this.elements.map(({ right }) => right)];
  }

  toFunction(): PiecewisePolynomial {
    const pieces = this.elements.map((_, e) => {
      const series = zeros(LOCAL_SIZE);
      multiply(basisMatrices(LOCAL_SIZE).chebyshev, this.values, e * DEGREE, series, 0);
      return series;
    });
    return { edges: this.edges, pieces };
  }
}
