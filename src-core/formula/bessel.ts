/**
 * The Bessel functions J₀ and J₁ = −J₀′. They are written here because their enclosures need an
 * error that is stated, and higher derivatives.
 */

/** The absolute error of `besselDerivative`. For an odd order it shrinks with |v| below 1. */
export const BESSEL_ERROR = 16 * Number.EPSILON;

/** The integral serves below this, and the asymptotic series from here on. */
const INTEGRAL_LIMIT = 25;
/** With 20 nodes the midpoint rule errs by about J₈₀₋ₖ(v) for order k, below 10⁻²⁴ up to k = 8. */
const SINES = Float64Array.from({ length: 20 }, (_, i) => Math.sin(((i + 0.5) * Math.PI) / 40));
const HIGHEST_ORDER = 8;
/** The first term left out bounds the remainder (DLMF 10.17(iii)), and is below 10⁻¹⁷. */
const ASYMPTOTIC_TERMS = 20;

export function besselj0(v: number): number {
  return besselDerivative(0, v);
}

export function besselj1(v: number): number {
  return 0 - besselDerivative(1, v);
}

/** The derivative of J₀ of the given order. Orders 2 to 8 need |v| < 25, and all others give NaN. */
export function besselDerivative(order: number, v: number): number {
  if (Math.abs(v) < INTEGRAL_LIMIT) return order <= HIGHEST_ORDER ? integral(order, v) : NaN;
  if (order === 0) return asymptotic(0, Math.abs(v));
  return order === 1 ? -Math.sign(v) * asymptotic(1, Math.abs(v)) : NaN;
}

/** The mean of sinᵏθ · cos(v sin θ + kπ/2) over θ (DLMF 10.9.1, differentiated). */
function integral(k: number, v: number): number {
  let sum = 0;
  for (const sine of SINES) {
    const wave = k % 2 === 0 ? Math.cos(v * sine) : Math.sin(v * sine);
    sum += k < 2 ? (k === 0 ? wave : sine * wave) : sine ** k * wave;
  }
  return (k % 4 === 1 || k % 4 === 2 ? -sum : sum) / SINES.length;
}

/** Hankel's series for Jₙ (DLMF 10.17.3). The phase is not subtracted from v, which would round. */
function asymptotic(n: 0 | 1, v: number): number {
  if (v === Infinity) return 0;
  let [p, q, term] = [0, 0, 1];
  for (let k = 1; k < ASYMPTOTIC_TERMS; k += 2) {
    p += term;
    term *= (4 * n - (2 * k - 1) ** 2) / (8 * k * v);
    q += term;
    term *= ((2 * k + 1) ** 2 - 4 * n) / (8 * (k + 1) * v);
  }
  const [sum, difference] = [Math.sin(v) + Math.cos(v), Math.sin(v) - Math.cos(v)];
  const wave = n === 0 ? p * sum - q * difference : p * difference + q * sum;
  return wave / Math.sqrt(Math.PI * v);
}
