import type { Break } from '../../../formula/enclosure/breaks.ts';
import { cellSeries, type Surface } from '../../../numerics/surface.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { type Breaks, NODE_ROUNDING } from '../../../problem/breaks.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from '../../models/rounding.ts';
import { type Axis, byAxis, strideOf, TensorPatch, type Triple } from './tensor-patch.ts';

// The coordinates, and a computed solution with its derivatives, as patches: §5.1.

/** The value at a vertex is rounded at most eight times, so it needs only this share of the allowance. */
const VERTEX_SHARE = 1 / 16;

/** A break's sliver and a little more, since a formula that is rearranged may be undecided there too. */
export function skippedAround({ at, from, to }: Break): [from: number, to: number] {
  const margin = Math.max(to - from, 1.5 * NODE_ROUNDING * Math.abs(at));
  return [from - margin, to + margin];
}

/** A coordinate between two edges. It stays clear of their slivers, so that switches are decided. */
export function coordinatePatch(axis: Axis, from: number, to: number, breaks: Breaks): TensorPatch {
  const [atFrom, atTo] = [breaks.at(from), breaks.at(to)];
  const inner = [atFrom ? skippedAround(atFrom)[1] : from, atTo ? skippedAround(atTo)[0] : to];
  const [lower, upper] = inner[0] < inner[1] ? inner : [from, to];
  return new TensorPatch(
    Float64Array.of((upper + lower) / 2, (upper - lower) / 2),
    byAxis((each) => (each === axis ? 2 : 1)),
    Math.max(lower - from, to - upper) + TERM_ROUNDING * Math.max(Math.abs(from), Math.abs(to)),
    { lower, upper },
  );
}

/** One unknown on one cell of a slab. */
export class CellFields {
  readonly value: TensorPatch;
  /** For each axis and degree, the summed magnitudes of the stored numbers that it is made of. */
  private readonly stored: readonly Vector[];
  private readonly derivatives: (TensorPatch | undefined)[] = [];

  constructor(
    inTime: readonly Surface[],
    column: number,
    row: number,
    private readonly widths: Triple,
  ) {
    const [{ x, y }] = inTime;
    const lengths = [x.degrees[column] + 1, y.degrees[row] + 1, inTime.length] as const;
    const series = zeros(lengths[0] * lengths[1] * lengths[2]);
    inTime.forEach((each, k) =>
      series.set(cellSeries(each, column, row), k * strideOf(lengths, 2)),
    );
    this.stored = storedSizes(inTime, y.offsets[row] * x.size + x.offsets[column], lengths);
    this.value = new TensorPatch(series, lengths, this.rounding(0, 0));
  }

  derivative(axis: Axis, order: 1 | 2): TensorPatch {
    const known = this.derivatives[2 * axis + order];
    if (known) return known;
    const { series, lengths } = order === 1 ? this.value : this.derivative(axis, 1);
    const slope = differentiated(series, lengths, axis, 2 / this.widths[axis]);
    const patch = new TensorPatch(slope.series, slope.lengths, this.rounding(axis, order));
    return (this.derivatives[2 * axis + order] = patch);
  }

  /**
   * An allowance on the terms that reach a derivative, by Markov's bounds k² and k⁴/3 for Tₖ. In x
   * and y a stored number also enters c₀ or c₁, which doubles it along each.
   */
  private rounding(axis: Axis, order: 0 | 1 | 2): number {
    const weight = (k: number): number => [1, k * k, (k * k * (k * k - 1)) / 3][order];
    const terms = this.stored[axis].reduce((total, size, k) => total + weight(k) * size, 0);
    return 4 * SUM_ROUNDING * terms * (2 / this.widths[axis]) ** order;
  }
}

/** The values at the edges of an element count as its degree 1. */
function storedSizes(inTime: readonly Surface[], first: number, lengths: Triple): Vector[] {
  const [x, y, t] = lengths.map((length) => zeros(length));
  const degreeAt = (index: number, length: number): number => (index % (length - 1)) + 1;
  inTime.forEach(({ coefficients, x: { size: stride } }, k) => {
    for (let j = 0; j < y.length; j++) {
      for (let i = 0; i < x.length; i++) {
        const size = Math.abs(coefficients[first + j * stride + i]);
        const [m, n] = [degreeAt(i, x.length), degreeAt(j, y.length)];
        const counted = m === 1 && n === 1 ? VERTEX_SHARE * size : size;
        x[m] += counted;
        y[n] += counted;
        t[k] += size;
      }
    }
  });
  return [x, y, t];
}

/** By the recurrence dₖ₋₁ = dₖ₊₁ + 2k·cₖ, with d₀ halved. */
function differentiated(
  series: Vector,
  lengths: Triple,
  axis: Axis,
  scale: number,
): { series: Vector; lengths: Triple } {
  const [n, stride] = [lengths[axis], strideOf(lengths, axis)];
  const m = Math.max(n - 1, 1);
  const out = zeros((series.length / n) * m);
  for (let from = 0, to = 0; to < out.length; from += n * stride, to += m * stride) {
    for (let r = 0; r < stride; r++) {
      for (let k = n - 1, later = 0, next = 0; k >= 1; k--) {
        const term = later + 2 * k * series[from + k * stride + r];
        out[to + (k - 1) * stride + r] = (k === 1 ? scale / 2 : scale) * term;
        later = next;
        next = term;
      }
    }
  }
  return { series: out, lengths: byAxis((each) => (each === axis ? m : lengths[each])) };
}
