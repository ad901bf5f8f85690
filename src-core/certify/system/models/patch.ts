import type { Interval } from '../../../formula/enclosure/interval.ts';
import { chebyshevRoots } from '../../../numerics/chebyshev.ts';
import { legendreValues } from '../../../numerics/legendre.ts';
import { type Matrix, matrix, multiply } from '../../../numerics/matrix.ts';
import { memoize } from '../../../numerics/memoize.ts';
import { sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import type { ErrorParts } from '../../models/blame.ts';
import { SUM_ROUNDING } from '../../models/rounding.ts';

/** Points in [−1, 1], at which Legendre series of any length are evaluated. */
export class Axis {
  readonly evaluation: (terms: number) => Matrix;

  constructor(readonly nodes: Vector) {
    this.evaluation = memoize((terms) => {
      const values = Array.from(nodes, (node) => legendreValues(terms - 1, node));
      return matrix(nodes.length, terms, (i, k) => values[i][k]);
    });
  }
}

/** Samples on it are listed by time, with x running fastest. */
export interface Grid {
  readonly x: Axis;
  readonly t: Axis;
}

const IN_TIME = new Axis(chebyshevRoots(14));

/** The Chebyshev roots on which a cell, or an edge of it, is measured. */
export const CELL_GRID: Grid = { x: new Axis(chebyshevRoots(28)), t: IN_TIME };
export const EDGE_GRID: Grid = { x: new Axis(chebyshevRoots(1)), t: IN_TIME };

const EXACT: ErrorParts = { inSpace: 0, inTime: 0, rounding: 0 };

/** A polynomial on one cell that stands for a function, with a bound on the gap between them: §5.1. */
export class Patch {
  readonly rows: number;
  /** Bounds the polynomial. */
  readonly size: number;
  private readonly sampled = new Map<Grid, Vector>();
  private known: { range?: Interval; byDegree?: Record<'x' | 't', Vector> } = {};

  constructor(
    /** Legendre coefficients: a row for each degree in t, a column for each degree in x. */
    readonly series: Vector,
    readonly columns: number,
    readonly error: ErrorParts = EXACT,
  ) {
    this.rows = series.length / columns;
    this.size = sumOfMagnitudes(series);
  }

  static constant(value: number): Patch {
    return new Patch(zeros(1).fill(value), 1);
  }

  /** The whole of `error`. */
  get gap(): number {
    return this.error.inSpace + this.error.inTime + this.error.rounding;
  }

  /** Bounds the error of a sample. A constant has none. */
  get sampling(): number {
    return this.series.length > 1 ? SUM_ROUNDING * this.size : 0;
  }

  /** The summed magnitudes of the coefficients of each degree, without the constant term. */
  get byDegree(): Record<'x' | 't', Vector> {
    if (this.known.byDegree) return this.known.byDegree;
    const { series, columns, rows } = this;
    const [x, t] = [zeros(columns), zeros(rows)];
    for (let i = 0; i < rows; i++) {
      for (let k = i === 0 ? 1 : 0; k < columns; k++) {
        const size = Math.abs(series[i * columns + k]);
        x[k] += size;
        t[i] += size;
      }
    }
    return (this.known.byDegree = { x, t });
  }

  /**
   * How far the polynomial may stray from its chords in one direction, between the Chebyshev roots.
   * Those are equally spaced in the angle θ, and Pₖ(cos θ) bends by at most k(k + 1)/2.
   */
  sag(direction: 'x' | 't'): number {
    const sizes = this.byDegree[direction];
    let bend = 0;
    for (let k = 1; k < sizes.length; k++) bend += (sizes[k] * k * (k + 1)) / 2;
    return ((Math.PI / CELL_GRID[direction].nodes.length) ** 2 / 8) * bend;
  }

  /** Holds the function, the polynomial and its samples. */
  get range(): Interval {
    if (this.known.range) return this.known.range;
    const mean = this.series[0];
    const spread = sumOfMagnitudes(this.series, 1);
    let [lower, upper] = [mean - spread, mean + spread];
    if (spread > 0) {
      const samples = this.samplesOn(this.columns > 1 ? CELL_GRID : EDGE_GRID);
      let [least, most] = [Infinity, -Infinity];
      for (let i = 0; i < samples.length; i++) {
        least = Math.min(least, samples[i]);
        most = Math.max(most, samples[i]);
      }
      const sag = this.sag('x') + this.sag('t');
      [lower, upper] = [Math.max(lower, least - sag), Math.min(upper, most + sag)];
    }
    const margin = this.gap + 2 * this.sampling;
    return (this.known.range =
      upper - lower + margin < Infinity
        ? { lower: lower - margin, upper: upper + margin }
        : { lower: -Infinity, upper: Infinity });
  }

  samplesOn(grid: Grid): Vector {
    const known = this.sampled.get(grid);
    if (known) return known;
    const { series, columns, rows } = this;
    const [inSpace, inTime] = [grid.x.evaluation(columns), grid.t.evaluation(rows)];
    const [partial, samples] = [zeros(inSpace.rows * rows), zeros(inSpace.rows * inTime.rows)];
    for (let i = 0; i < rows; i++) multiply(inSpace, series, i * columns, partial, i, rows);
    for (let q = 0; q < inSpace.rows; q++)
      multiply(inTime, partial, q * rows, samples, q, inSpace.rows);
    this.sampled.set(grid, samples);
    return samples;
  }

  /** Along the left (−1) or right (1) edge of the cell. */
  atEdge(side: -1 | 1): Patch {
    const { series, columns, rows, error } = this;
    if (columns === 1) return this;
    const along = zeros(rows);
    for (let i = 0; i < rows; i++) {
      for (let k = columns - 1; k >= 0; k--) along[i] = side * along[i] + series[i * columns + k];
    }
    return new Patch(along, 1, { ...error, rounding: error.rounding + this.sampling / 2 });
  }
}
