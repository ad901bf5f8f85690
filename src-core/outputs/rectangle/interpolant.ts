import { TERM_ROUNDING, UNDERFLOW } from '../../certify/models/rounding.ts';
import type { Composite, Operand } from '../../formula/composite/composite.ts';
import { type Interval, magnitude } from '../../formula/enclosure/interval.ts';
import { type Direction, DIRECTIONS } from '../../formula/plane.ts';
import { chebyshevExtrema, chebyshevTransform, chebyshevValues } from '../../numerics/chebyshev.ts';
import { matrix } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { contract } from '../../numerics/tensor.ts';
import { type Area, planeRounding, type Tile } from '../../numerics/tile.ts';
import { clamp, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import { lebesgue } from '../piece.ts';

// A formula of tiles as a tile: §8.2 of docs/outputs.md.

/** What stands for an input. The range holds both the function and the tile's polynomial. */
export interface Argument {
  readonly input: number;
  readonly tile: Tile;
  readonly range: Interval;
}

export interface Interpolant {
  readonly tile: Tile;
  /** The share of the radius that is down to rounding, and what interpolation leaves along x and y. */
  readonly rounding: number;
  readonly remainders: readonly number[];
}

const HIGHEST_DEGREE = 24;
/** The sums of the half axes of the ellipses that are tried. Any above 1 gives a bound. */
const ELLIPSES = [1.5, 2.5, 4, 8, 24, 200, 1e7];
/** Empirical: interpolation along each axis may add this share to the error that the arguments cause. */
const INTERPOLATION_SHARE = 1 / 64;

/** By degree and number of terms: from a series to its values at the Chebyshev extrema. */
const sampling = memoize((degree) =>
  memoize((terms) => {
    const values = Array.from(chebyshevExtrema(degree), (s) => chebyshevValues(terms - 1, s));
    return matrix(degree + 1, terms, (i, k) => values[i][k]);
  }),
);

/** Undefined where the formula may have a switch, a pole or no value. */
export function interpolant(
  composite: Composite,
  { x, y }: Area,
  given: readonly Argument[],
): Interpolant | undefined {
  const enclose = (errorOf: (tile: Tile) => number): Operand => {
    const operands: Operand[] = [];
    for (const { input, tile, range } of given)
      operands[input] = { ...range, error: errorOf(tile) };
    return composite.enclose(operands)[0];
  };
  const fromArguments = enclose(({ radius }) => radius).error;
  if (fromArguments === Infinity) return undefined;
  const sampled = enclose(planeRounding);
  const inSamples = sampled.error + TERM_ROUNDING * magnitude(sampled) + UNDERFLOW;

  const allowed = Math.max(INTERPOLATION_SHARE * fromArguments, inSamples);
  const [alongX, alongY] = DIRECTIONS.map((each) => leastDegree(composite, given, each, allowed));
  const [columns, rows] = [alongX.degree + 1, alongY.degree + 1];
  const remainders = [alongX.error, lebesgue(columns) * alongY.error];
  if (!(remainders[0] + remainders[1] < sampled.upper - sampled.lower)) return undefined;

  const samples: Vector[] = [];
  for (const { input, tile, range } of given) {
    const inY = contract(sampling(rows - 1)(tile.terms.length / tile.columns), tile.terms);
    const values = contract(sampling(columns - 1)(tile.columns), inY);
    samples[input] = mapped(values, (value) => clamp(value, range.lower, range.upper));
  }
  const values = composite.sample(samples, columns * rows)[0].subarray(0, columns * rows);
  const inY = contract(chebyshevTransform(rows - 1), values);
  const terms = contract(chebyshevTransform(columns - 1), inY);
  const inTransform = TERM_ROUNDING * terms.length * magnitude(sampled);
  const rounding = lebesgue(columns) * lebesgue(rows) * inSamples + inTransform;
  const radius = fromArguments + remainders[0] + remainders[1] + rounding;
  if (!(radius + sumOfMagnitudes(terms) < Infinity)) return undefined;
  return { tile: { x, y, columns, terms, radius }, rounding, remainders };
}

/**
 * If a function stays within M of a constant on the Bernstein ellipse μ, its interpolant at the
 * n + 1 extrema of Tₙ is off by at most 4Mμ⁻ⁿ/(μ − 1): Trefethen, Approximation Theory and
 * Approximation Practice, Theorem 8.2.
 */
function leastDegree(
  composite: Composite,
  given: readonly Argument[],
  direction: Direction,
  allowed: number,
): { degree: number; error: number } {
  const sizes = given.map(({ tile }) => sizesByDegree(tile, direction));
  const count = Math.max(0, ...given.map(({ input }) => input)) + 1;
  const [centres, radii] = [zeros(count), zeros(count)];
  const scales: number[] = [];
  for (const mu of ELLIPSES) {
    given.forEach(({ input, tile }, i) => {
      // On the ellipse |Tₖ| ≤ (μᵏ + 1)/2.
      const outer = sizes[i].reduceRight((total, size) => mu * total + size, 0);
      centres[input] = tile.terms[0];
      radii[input] = (0.5 + 1e-10) * (outer + sumOfMagnitudes(sizes[i]));
    });
    const [size] = composite.onDiscs(centres, radii);
    if (size === Infinity) break;
    scales.push((4 * size) / (mu - 1));
  }
  if (scales.length > 0 && sizes.every(({ length }) => length === 1))
    return { degree: 1, error: 0 };
  for (let degree = 1; ; degree++) {
    scales.forEach((scale, e) => (scales[e] = scale / ELLIPSES[e]));
    const error = Math.min(...scales);
    if (error <= allowed || degree === HIGHEST_DEGREE || error === Infinity)
      return { degree, error };
  }
}

/** Entry k sums the magnitudes of the terms of degree k along a direction, but for the constant. */
function sizesByDegree({ columns, terms }: Tile, direction: Direction): Vector {
  const sizes = zeros(direction === 0 ? columns : terms.length / columns);
  for (let at = 1; at < terms.length; at++)
    sizes[direction === 0 ? at % columns : Math.floor(at / columns)] += Math.abs(terms[at]);
  return sizes;
}
