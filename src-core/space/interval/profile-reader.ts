import { MaximumSearch } from '../../numerics/maximum-search.ts';
import type { PiecewisePolynomial } from '../../numerics/piecewise-polynomial.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { NORM_SLACK } from '../space.ts';
import type { Grid } from './grid.ts';

/** Reads the values at a grid's nodes as a function. Those of element e start at first + e·stride. */
export class ProfileReader {
  private readonly search = new MaximumSearch(NORM_SLACK);
  private readonly series: Vector;

  constructor(
    private readonly grid: Grid,
    private readonly stride: number,
  ) {
    this.series = zeros(grid.degree + 1);
  }

  norm(v: Vector, first = 0): number {
    const { search, series, stride } = this;
    const { degree, elements, references } = this.grid;
    const atNodes = largestMagnitude(v, first, first + (elements - 1) * stride + degree + 1);
    if (!Number.isFinite(atNodes)) return Infinity;
    search.reset(atNodes);
    for (let e = 0, at = first; e < elements; e++, at += stride) {
      const { angles, toChebyshev, lebesgueConstant } = references[e];
      const local = elements > 1 ? largestMagnitude(v, at, at + degree + 1) : atNodes;
      if (local === 0 || lebesgueConstant * local <= atNodes) continue;
      toChebyshev.apply(v, at, series);
      search.scan(series, angles, v, at);
    }
    return search.upper;
  }

  toFunction(u: Vector, first = 0): PiecewisePolynomial {
    const { degree, references, edges } = this.grid;
    const pieces = references.map(({ toChebyshev }, e) => {
      const series = zeros(degree + 1);
      toChebyshev.apply(u, first + e * this.stride, series);
      return series;
    });
    return { edges, pieces };
  }
}
