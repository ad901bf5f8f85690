import { meet, type Interval, UNKNOWN, widened } from '../../../formula/enclosure/interval.ts';
import { type Matrix, matrix } from '../../../numerics/matrix.ts';
import { contract } from '../../../numerics/tensor.ts';
import { restriction } from '../../../numerics/tile.ts';
import { clamp, sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { SUM_ROUNDING } from '../../models/rounding.ts';
import { roots } from './roots.ts';

/** x, y and t. */
export type Axis = 0 | 1 | 2;
export const AXES = [0, 1, 2] as const;
export const TIME = 2;
/** A number for each axis. */
export type Triple = readonly [x: number, y: number, t: number];

export function byAxis(entry: (axis: Axis) => number): Triple {
  return [entry(0), entry(1), entry(2)];
}

/** The rounding in applying a matrix of cosines along each axis, as a share of the summed terms. */
export function contractionRounding([nx, ny, nt]: Triple): number {
  return ((nx + ny + nt) / 2 + 12) * Number.EPSILON;
}

/** A polynomial on a box in x, y and t that stands for a function: §5.1 of docs/rectangles.md. */
export class TensorPatch {
  /** Bounds the polynomial. */
  readonly size: number;
  private summed?: readonly Vector[];

  constructor(
    /** Chebyshev coefficients, with the degree in x running fastest and that in t slowest. */
    readonly series: Vector,
    readonly lengths: Triple,
    /** Bounds the distance of the polynomial from the function. */
    readonly gap = 0,
    /** Known to hold them both. */
    readonly limits = UNKNOWN,
  ) {
    this.size = sumOfMagnitudes(series);
  }

  /** Bounds the distance of a sample from the function, and from the polynomial. */
  get error(): number {
    return this.gap + (this.series.length > 1 ? contractionRounding(this.lengths) * this.size : 0);
  }

  /** Holds the function, the polynomial and its samples. */
  get range(): Interval {
    const [mean] = this.series;
    const spread = (this.size - Math.abs(mean)) * (1 + this.series.length * Number.EPSILON);
    const lost = this.series.length * Number.EPSILON * Math.abs(mean);
    return meet(this.limits, widened({ lower: mean, upper: mean }, spread + lost + this.error));
  }

  /** The summed magnitudes of the coefficients of each degree, without the constant term. */
  byDegree(axis: Axis): Vector {
    if (this.summed) return this.summed[axis];
    const { series, lengths } = this;
    const [x, y, t] = lengths.map((length) => zeros(length));
    for (let k = 0, at = 0; k < t.length; k++) {
      for (let j = 0; j < y.length; j++, at += x.length) {
        let total = 0;
        for (let i = at === 0 ? 1 : 0; i < x.length; i++) {
          const size = Math.abs(series[at + i]);
          x[i] += size;
          total += size;
        }
        y[j] += total;
        t[k] += total;
      }
    }
    return (this.summed = [x, y, t])[axis];
  }

  /** At so many Chebyshev roots along each axis. */
  samplesOn(counts: Triple): Vector {
    const { lengths, limits } = this;
    let samples = this.series;
    for (const axis of [2, 1, 0])
      samples = contract(roots(counts[axis]).sampling(lengths[axis]), samples);
    for (let i = 0; limits !== UNKNOWN && i < samples.length; i++)
      samples[i] = clamp(samples[i], limits.lower, limits.upper);
    return samples;
  }

  within(limits: Interval): TensorPatch {
    return new TensorPatch(this.series, this.lengths, this.gap, limits);
  }

  /** On the lower (−1) or upper (1) face of the box. */
  face(axis: Axis, side: -1 | 1): TensorPatch {
    const signs = matrix(1, this.lengths[axis], (_, k) => (k % 2 === 0 ? 1 : side));
    return this.mapped(axis, signs, SUM_ROUNDING * this.size);
  }

  /** On the part of the box between two positions in [−1, 1], which may be off by a few ulps. */
  part(axis: Axis, from: number, to: number): TensorPatch {
    if (from === -1 && to === 1) return this;
    const steepness = this.byDegree(axis).reduce((total, size, k) => total + k * k * size, 0);
    const map = restriction(this.lengths[axis], from, to);
    return this.mapped(axis, map, SUM_ROUNDING * (this.size + steepness));
  }

  /** Without the last degrees along an axis, as long as they are no larger than its rounding. */
  trimmed(axis: Axis): TensorPatch {
    const sizes = this.byDegree(axis);
    let length = sizes.length;
    while (length > 2 && sumOfMagnitudes(sizes, length - 1) < SUM_ROUNDING * this.size) length--;
    if (length === sizes.length) return this;
    const kept = matrix(length, sizes.length, (i, k) => Number(i === k));
    return this.mapped(axis, kept, (1 + SUM_ROUNDING) * sumOfMagnitudes(sizes, length));
  }

  /** By an upper triangular matrix. */
  private mapped(axis: Axis, { rows, columns, entries }: Matrix, rounding: number): TensorPatch {
    if (columns === 1) return this;
    const { series, lengths, gap, limits } = this;
    const stride = strideOf(lengths, axis);
    const out = zeros((series.length / columns) * rows);
    for (let from = 0, to = 0; to < out.length; from += columns * stride) {
      for (let i = 0; i < rows; i++, to += stride) {
        for (let k = columns - 1; k >= i; k--) {
          const weight = entries[i * columns + k];
          for (let r = 0; r < stride; r++) out[to + r] += weight * series[from + k * stride + r];
        }
      }
    }
    const shape = byAxis((each) => (each === axis ? rows : lengths[each]));
    // A coordinate keeps its limits. It stands for the exact line, which its gap covers on any ellipse.
    const wider = series.length > 2 ? widened(limits, rounding) : limits;
    return new TensorPatch(out, shape, gap + rounding, wider);
  }
}

export function strideOf([nx, ny]: Triple, axis: Axis): number {
  return [1, nx, nx * ny][axis];
}
