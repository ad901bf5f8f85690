import { chebyshevExtrema, chebyshevTransform } from '../../numerics/chebyshev.ts';
import { differentiateSeries, legendreValues } from '../../numerics/legendre.ts';
import { type Matrix, matrix, product } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';

/*
 * On an element scaled to ξ in [−1, 1], the companion is stored as
 *
 *     [ U(−1), the Legendre coefficients of U″, U(1) ].
 *
 * Values and slopes follow by integration, so no rounding error is ever differentiated. With values
 * at nodes instead, the residual could not fall below about ε·degree⁴/h².
 */

export const DEGREE = 17;
export const LOCAL_SIZE = DEGREE + 1;
/** The number of coefficients of U″, which is also that of the residual's modes set to zero. */
export const INNER_SIZE = DEGREE - 1;

/** 1/(2k + 1), as in ∫P_k = (P_{k+1} − P_{k−1})/(2k + 1). */
const INTEGRAL = Float64Array.from({ length: LOCAL_SIZE + 1 }, (_, k) => 1 / (2 * k + 1));

/** Legendre coefficient k of U′, for the element whose entries start at `at`. */
export function slopeCoefficient(values: Vector, at: number, k: number): number {
  if (k === 0) return (values[at + DEGREE] - values[at]) / 2;
  const below = k <= INNER_SIZE ? values[at + k] * INTEGRAL[k - 1] : 0;
  return k + 1 < INNER_SIZE ? below - values[at + k + 2] * INTEGRAL[k + 1] : below;
}

/** Adds `factor` times the Legendre coefficients of U to `out`. */
export function addValueSeries(values: Vector, at: number, factor: number, out: Vector): Vector {
  out[0] += (factor * (values[at + DEGREE] + values[at])) / 2;
  out[1] += factor * slopeCoefficient(values, at, 0);
  for (let k = 1; k <= INNER_SIZE; k++) {
    const term = factor * slopeCoefficient(values, at, k) * INTEGRAL[k];
    out[k + 1] += term;
    out[k - 1] -= term;
  }
  return out;
}

export function valueSeries(local: Vector): Vector {
  return addValueSeries(local, 0, 1, zeros(LOCAL_SIZE));
}

/** The function with the given end values and the curvature of a Legendre series. */
export function fromSeries(series: Vector, atLeft: number, atRight: number): Vector {
  const curvature = differentiateSeries(differentiateSeries(series));
  const local = zeros(LOCAL_SIZE);
  local.set(curvature.subarray(0, INNER_SIZE), 1);
  local[0] = atLeft;
  local[DEGREE] = atRight;
  return local;
}

/** U′(side) for the element whose entries start at `at`; side is −1 or 1. */
export function endSlope(values: Vector, at: number, side: number): number {
  return (values[at + DEGREE] - values[at]) / 2 + side * values[at + 1] + values[at + 2] / 3;
}

/** The maps above as matrices, with a column for each stored number. */
export const basisMatrices = memoize(
  (size): Record<'value' | 'slope' | 'sampling' | 'chebyshev', Matrix> => {
    const units = Array.from({ length: size }, (_, j) => zeros(size).fill(1, j, j + 1));
    const columns = units.map(valueSeries);
    const value = matrix(size, size, (k, j) => columns[j][k]);
    const legendre = Array.from(chebyshevExtrema(size - 1), (x) => legendreValues(size - 1, x));
    const sampling = product(
      matrix(size, size, (i, k) => legendre[i][k]),
      value,
    );
    return {
      value,
      slope: matrix(size, size, (k, j) => slopeCoefficient(units[j], 0, k)),
      sampling,
      chebyshev: product(chebyshevTransform(size - 1), sampling),
    };
  },
);

/**
 * From the stored numbers to (U′(ξ) − U′(−1))/(ξ + 1), the mean of U″ so far. For U″ = Pₙ that is
 * (nPₙ + Σ (−1)ⁿ⁻ᵏ(2k + 1)Pₖ)/(n(n + 1)), summed over k < n.
 */
export const slopeQuotient = memoize((size) =>
  matrix(size, size, (k, column) => {
    const n = column - 1;
    if (n < 0 || n >= INNER_SIZE || k > n) return 0;
    return k === n ? 1 / (n + 1) : ((-1) ** (n - k) * (2 * k + 1)) / (n * (n + 1));
  }),
);
