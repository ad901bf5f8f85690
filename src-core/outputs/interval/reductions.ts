import { TERM_ROUNDING } from '../../certify/models/rounding.ts';
import {
  add,
  hull,
  type Interval,
  multiply,
  UNKNOWN,
  widened,
} from '../../formula/enclosure/interval.ts';
import { sum, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import {
  around,
  meets,
  type Piece,
  rangeOf,
  restrict,
  sumRounding,
  valueOn,
  variation,
} from '../piece.ts';

// From a row of pieces to one number, for every instant of their span: §2 of docs/outputs.md.

/** The search for an extreme may add this share to the width that no search could remove. */
const EXTREME_SLACK = 1 / 256;
/** And this share of the variation in time, which a shorter span removes. */
const VARIATION_SLACK = 1 / 2;

const ONE = Float64Array.of(1);

export function valueAt(pieces: readonly Piece[], place: Interval): Interval {
  return hull(pieces.filter((piece) => meets(piece, place)).map((piece) => valueOn(piece, place)));
}

/**
 * The integral over the volume whose element is a multiple of xᵐ dx. Each row is summed over all
 * pieces first, so that a conserved integral is seen to stay still.
 */
export function integral(pieces: readonly Piece[], m: number): Interval {
  const totals: Interval[] = [];
  let margin = 0;
  for (const { left, right, rows, radius } of pieces) {
    const width = right - left;
    const weighedMean = (row: Vector): number => mean(timesPower(row, left, right, m));
    margin += width * weighedMean(ONE) * radius;
    rows.forEach((row, i) => {
      const total = (totals[i] ??= { lower: 0, upper: 0 });
      const rounding =
        (1 + m) * sumRounding(row.length) * width * right ** m * sumOfMagnitudes(row);
      add(total, total, around(width * weighedMean(row), rounding));
    });
  }
  const inTime = sum(totals.slice(1).map(({ lower, upper }) => Math.max(-lower, upper)));
  const total = { ...widened(totals[0], margin + inTime) };
  multiply(total, total, areaAt(1, m));
  return total;
}

/** The area of the surface at x: 1 in a slab, 2πx in a cylinder and 4πx² in a sphere. */
export function areaAt(x: number, m: number): Interval {
  const area = m === 0 ? 1 : 2 * m * Math.PI * x ** m;
  return around(area, m * TERM_ROUNDING * area);
}

/** Multiplies a series on [left, right] by xᵐ, using 2ξTₖ = Tₖ₊₁ + Tₖ₋₁. */
function timesPower(series: Vector, left: number, right: number, m: number): Vector {
  if (m === 0) return series;
  const product = zeros(series.length + 1);
  series.forEach((term, k) => {
    product[k] += ((left + right) / 2) * term;
    product[k + 1] += ((right - left) / 4) * term;
    product[Math.abs(k - 1)] += ((right - left) / 4) * term;
  });
  return timesPower(product, left, right, m - 1);
}

/** The mean of Tₖ is 1/(1 − k²) for an even k, and zero for an odd one. */
function mean(series: Vector): number {
  let total = 0;
  for (let k = 0; k < series.length; k += 2) total += series[k] / (1 - k * k);
  return total;
}

/** Branch and bound: a part that could still hold the maximum is halved. */
export function maximum(pieces: readonly Piece[]): Interval {
  /** The largest ends among the enclosures at single points. */
  const best = { lower: -Infinity, upper: -Infinity };
  const look = (piece: Piece, x: number): void => {
    const { lower, upper } = valueOn(piece, { lower: x, upper: x });
    best.lower = Math.max(best.lower, lower);
    best.upper = Math.max(best.upper, upper);
  };
  for (const piece of pieces) for (const x of [piece.left, piece.right]) look(piece, x);
  if (best.upper === Infinity) return { ...UNKNOWN, lower: best.lower };

  let ceiling = -Infinity;
  // The list grows while it is read, so all parts of one size are seen before their halves.
  const parts = pieces.map((whole) => ({ whole, part: whole }));
  for (const { whole, part } of parts) {
    const { left, right } = part;
    const { upper } = rangeOf(part);
    const rounding = part.radius - whole.radius;
    const slack = EXTREME_SLACK * (best.upper - best.lower) + VARIATION_SLACK * variation(part);
    const enough = best.upper + slack + 2 * rounding;
    const middle = left + (right - left) / 2;
    if (upper > enough && left < middle && middle < right) {
      look(whole, middle);
      parts.push({ whole, part: restrict(whole, left, middle) });
      parts.push({ whole, part: restrict(whole, middle, right) });
    } else {
      ceiling = Math.max(ceiling, upper);
    }
  }
  return { lower: best.lower, upper: ceiling };
}
