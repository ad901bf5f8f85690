import { type Matrix, matrix } from './matrix.ts';
import { memoize } from './memoize.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** The degree + 1 extrema of T_degree in increasing order; the sine keeps them symmetric. */
export const chebyshevExtrema = memoize((degree): Vector =>
  Float64Array.from({ length: degree + 1 }, (_, i) =>
    Math.sin((Math.PI * (2 * i - degree)) / (2 * degree)),
  ),
);

/** The roots of T_count in increasing order. */
export function chebyshevRoots(count: number): Vector {
  return Float64Array.from({ length: count }, (_, i) =>
    Math.sin((Math.PI * (2 * i + 1 - count)) / (2 * count)),
  );
}

/** The cosine transform from values at `chebyshevExtrema` to Chebyshev coefficients. */
export const chebyshevTransform = memoize((degree): Matrix => {
  const halved = (index: number): number => (index === 0 || index === degree ? 0.5 : 1);
  return matrix(degree + 1, degree + 1, (k, i) => {
    const angle = (Math.PI * ((k * (degree - i)) % (2 * degree))) / degree;
    return (2 / degree) * halved(k) * halved(i) * Math.cos(angle);
  });
});

/**
 * Σ series[k]·T_k(x), by Clenshaw's recurrence in T₂(x). The even and the odd terms then form two
 * chains of half the length, which run side by side.
 */
export function chebyshevValue(series: Vector, x: number): number {
  const twiceT2 = 4 * x * x - 2;
  let k = series.length - (series.length % 2);
  let even = k < series.length ? series[k] : 0;
  let odd = 0;
  let laterEven = 0;
  let laterOdd = 0;
  for (k -= 2; k >= 0; k -= 2) {
    const nextEven = series[k] - laterEven + twiceT2 * even;
    const nextOdd = series[k + 1] - laterOdd + twiceT2 * odd;
    laterEven = even;
    laterOdd = odd;
    even = nextEven;
    odd = nextOdd;
  }
  return even - (twiceT2 / 2) * laterEven + x * (odd - laterOdd);
}

/** T₀(x), …, T_degree(x). */
export function chebyshevValues(degree: number, x: number): Vector {
  const values = zeros(degree + 1);
  for (let k = 0; k <= degree; k++)
    values[k] = k < 2 ? x ** k : 2 * x * values[k - 1] - values[k - 2];
  return values;
}

/** Tₖ⁽ᵐ⁾(1)/m!, the largest value of that Taylor coefficient on [−1, 1]. */
export function chebyshevTaylor(k: number, m: number): number {
  let size = 1;
  for (let i = 0; i < m; i++) size *= (k * k - i * i) / ((2 * i + 1) * (i + 1));
  return Math.abs(size);
}

/** Σ k²|series[k]| bounds both |p′(x)| and the second derivative of p(cos θ). */
export function steepness(series: Vector): number {
  let total = 0;
  for (let k = 1; k < series.length; k++) total += k * k * Math.abs(series[k]);
  return total;
}
