import { magnitude } from '../../../formula/enclosure/interval.ts';
import { type Matrix, matrix, product } from '../../../numerics/matrix.ts';
import { clamp, largestMagnitude, sum } from '../../../numerics/vector.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import type { OperatorBounds } from '../proof/error-operator.ts';

// How fast the flat barrier will grow if the coefficients stay as they are, and what shape would not. Empirical.

/** An inflow c·u through a side makes it grow at about this times c²/(aρ). */
const INFLOW_RATE = 4;
/** A step of the matrix exponential changes an error by at most this share. */
const SMALL_STEP = 0.01;
/** A reaction needs all of the decay through the walls if its rate is this share of that. */
const NEEDED_SHARE = 0.6;
const LEAST_BETA = 10;
const MOST_BETA = 300;

/** The largest coefficient of an inflow through a line, as the slope that it asks of an error of 1. */
export function inflowOf({ lineCouplings, kernel }: OperatorBounds, i: number, j: number): number {
  const most = lineCouplings
    .flat()
    .reduce((all, each) => Math.max(all, i === j ? -each[j].lower : magnitude(each[j])), 0);
  return most && most / Math.min(...kernel.leastDiffusion);
}

/** Entry (i, j) is the rate at which an error of unknown j makes one of unknown i. */
export function ratesOf(rows: readonly OperatorBounds[], shortest: number): Matrix {
  return matrix(rows.length, rows.length, (i, j) => {
    const { couplings, kernel } = rows[i];
    const slope = inflowOf(rows[i], i, j);
    const depth = Math.max(inflowOf(rows[i], i, i), 1 / shortest);
    const throughLines = INFLOW_RATE * Math.max(...kernel.diffusivity) * slope * depth;
    return throughLines + (i === j ? -couplings[j].lower : magnitude(couplings[j]));
  });
}

/** The exponential of the rates over a time, by squaring, with no entry above `most`. */
export function growthOver(rates: Matrix, duration: number, most: number): Matrix {
  const { rows, entries } = rates;
  const size = rows * duration * largestMagnitude(entries);
  const squarings = Math.max(0, Math.ceil(Math.log2(size / SMALL_STEP)));
  const step = duration / 2 ** squarings;
  let growth = matrix(rows, rows, (i, j) => Number(i === j) + step * entries[i * rows + j]);
  for (let k = 0; k < squarings && ownGrowth(growth) < most; k++) growth = product(growth, growth);
  const excess = Math.max(1, ownGrowth(growth) / most);
  return matrix(rows, rows, (i, j) => growth.entries[i * rows + j] / excess);
}

/** The most by which an error of any unknown grows in that same unknown. */
export function ownGrowth({ rows, entries }: Matrix): number {
  return Math.max(...Array.from({ length: rows }, (_, i) => entries[i * rows + i]));
}

/** The source κ of a computed shape, and the β of the Robin condition that stands for its walls. */
export interface ShapeChoice {
  readonly kappa: number;
  readonly beta: number;
  /** Whether the walls outweigh the reaction, so that the shape will settle. */
  readonly settles: boolean;
}

/**
 * κ keeps the shape near 1 where it decays fastest. A Robin side loses about 4/β of the decay through
 * a wall, and a large β makes the shape as small as (π/β)² in a corner. So β is large only if that
 * decay is needed, and then the product of the two losses is least.
 */
export function shapeFor(
  { rectangle, finalTime }: RectangleData,
  bounds: OperatorBounds,
): ShapeChoice {
  const [{ sides }] = rectangle.equations;
  const [reaction] = bounds.couplings;
  const decay = sum(
    rectangle.extent.map(([from, to], d) => {
      const walls = SIDE_NAMES[d].filter((side) => sides[side].type === 'dirichlet').length;
      return bounds.kernel.diffusivity[d] * ((Math.PI * walls) / (2 * (to - from))) ** 2;
    }),
  );
  const isNeeded = -reaction.lower > NEEDED_SHARE * decay;
  return {
    kappa: Math.max(magnitude(reaction), decay / 2, 1 / finalTime),
    beta: clamp(isNeeded ? 2 * decay * finalTime : 0, LEAST_BETA, MOST_BETA),
    settles: !isNeeded,
  };
}
