/**
 * A reference that shares nothing with the enclosures: fixed-point numbers with 400 binary places,
 * elementary functions from their power series, and Taylor coefficients from finite differences.
 */
const PLACES = 400n;
export const ONE = 1n << PLACES;

/** The reference has no value here, or one too large or too close to a pole to be trusted. */
export class OutOfReach extends Error {}

export const abs = (a) => (a < 0n ? -a : a);
const times = (a, b) => (a * b) / ONE;
const floor = (a) => (a >> PLACES) << PLACES;
const truth = (holds) => (holds ? ONE : 0n);

function need(condition) {
  if (!condition) throw new OutOfReach();
}

function over(a, b) {
  need(abs(b) > ONE >> 70n);
  return (a << PLACES) / b;
}

export const fromDouble = (v) => BigInt(Math.round(v * 2 ** 400));
export const toDouble = (a) => Number(a) / 2 ** 400;

function fromDecimal(v) {
  const [mantissa, exponent] = v.toExponential().split('e');
  const places = BigInt((mantissa.split('.')[1] ?? '').length - Number(exponent));
  const digits = BigInt(mantissa.replace('.', '')) << PLACES;
  return places >= 0n ? digits / 10n ** places : digits * 10n ** -places;
}

/** Σ weight(termₙ, n), where termₙ = next(termₙ₋₁, n). */
function sum(first, next, weight?) {
  let total = 0n;
  for (let n = 0n, term = first; term !== 0n; term = next(term, ++n))
    total += weight?.(term, n) ?? term;
  return total;
}

/** v + v·q/3 + v·q²/5 + …, which is atan v for q = −v² and atanh v for q = v². */
const oddSeries = (v, q) =>
  sum(
    v,
    (term) => times(term, q),
    (term, n) => term / (2n * n + 1n),
  );

function sqrt(a) {
  need(a >= 0n);
  if (a === 0n) return 0n;
  let root = fromDouble(Math.sqrt(toDouble(a)));
  for (let i = 0; i < 5; i++) root = (root + (a << PLACES) / root) / 2n;
  return root;
}

function exp(a) {
  need(a < 60n * ONE && a > -100n * ONE);
  let power = sum(ONE, (term, n) => times(term, a) / (n * 1024n));
  for (let i = 0; i < 10; i++) power = times(power, power);
  return power;
}

function log(a) {
  need(a > ONE >> 70n);
  const guess = fromDouble(Math.log(toDouble(a)));
  const near = exp(guess);
  const z = ((a - near) << PLACES) / (a + near);
  return guess + 2n * oddSeries(z, times(z, z));
}

function atan(a) {
  if (abs(a) < ONE / 8n) return oddSeries(a, -times(a, a));
  return 2n * atan(over(a, ONE + sqrt(ONE + times(a, a))));
}

const PI = 4n * atan(ONE);

function wave(a, parity) {
  const v = a % (2n * PI);
  const square = times(v, v);
  const next = (term, n) => -times(term, square) / ((2n * n + parity - 1n) * (2n * n + parity));
  return sum(parity ? v : ONE, next);
}

function erf(a) {
  need(abs(a) < 7n * ONE);
  const square = times(a, a);
  const series = sum(
    a,
    (term, n) => -times(term, square) / n,
    (term, n) => term / (2n * n + 1n),
  );
  return over(2n * series, sqrt(PI));
}

/** Σ (−1)ᵏ (a/2)²ᵏ⁺ⁿ / (k! (k + n)!). */
function bessel(a, n) {
  need(abs(a) < 60n * ONE);
  const square = times(a, a) / 4n;
  return sum(n ? a / 2n : ONE, (term, k) => -times(term, square) / (k * (k + n)));
}

function power(a, p) {
  if (p !== floor(p)) return a === 0n && p > 0n ? 0n : exp(times(p, log(a)));
  const n = p >> PLACES;
  need(abs(n) < 40n);
  const result = (a ** abs(n) * ONE) / ONE ** abs(n);
  return n < 0n ? over(ONE, result) : result;
}

export const UNARY = {
  negate: (a) => -a,
  sin: (a) => wave(a, 1n),
  cos: (a) => wave(a, 0n),
  tan: (a) => over(wave(a, 1n), wave(a, 0n)),
  atan,
  sinh: (a) => (exp(a) - exp(-a)) / 2n,
  cosh: (a) => (exp(a) + exp(-a)) / 2n,
  tanh: (a) => over(exp(a) - exp(-a), exp(a) + exp(-a)),
  exp,
  log,
  sqrt,
  abs,
  erf,
  erfc: (a) => ONE - erf(a),
  besselj0: (a) => bessel(a, 0n),
  besselj1: (a) => bessel(a, 1n),
  floor: (a) => floor(clearOf(a, floor(a + ONE / 2n))),
  step: (a) => truth(clearOf(a, 0n) >= 0n),
};

/** The reference's own round-off must not decide a switch. */
function clearOf(a, threshold) {
  need(a === threshold || abs(a - threshold) > ONE >> 200n);
  return a;
}

export const BINARY = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': times,
  '/': over,
  '^': power,
  '<': (a, b) => truth(clearOf(a, b) < b),
  '<=': (a, b) => truth(clearOf(a, b) <= b),
  '>': (a, b) => truth(clearOf(a, b) > b),
  '>=': (a, b) => truth(clearOf(a, b) >= b),
  '==': (a, b) => truth(clearOf(a, b) === b),
  '!=': (a, b) => truth(clearOf(a, b) !== b),
  and: (a, b) => truth(clearOf(a, 0n) !== 0n && clearOf(b, 0n) !== 0n),
  or: (a, b) => truth(clearOf(a, 0n) !== 0n || clearOf(b, 0n) !== 0n),
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a > b ? a : b),
  mod: (a, b) => a - times(b, UNARY.floor(over(a, b))),
};

function lookUp({ table, isSlope }, v) {
  const [xs, ys] = [table.xs, table.ys].map((column) => column.map(fromDouble));
  need(xs[0] <= v && v < xs.at(-1));
  const i = xs.findLastIndex((row) => clearOf(v, row) >= row);
  const slope = over(ys[i + 1] - ys[i], xs[i + 1] - xs[i]);
  return isSlope ? slope : ys[i] + times(slope, v - xs[i]);
}

/** The value at a point whose coordinates are fixed-point numbers. */
export function precisely(expression, point) {
  if (expression.kind === 'variable') return point[expression.name];
  if (expression.kind === 'number') {
    return expression.name === 'pi' ? PI : fromDecimal(expression.value);
  }
  if (expression.kind === 'table') return lookUp(expression, precisely(expression.operand, point));
  const value =
    expression.kind === 'unary'
      ? UNARY[expression.operation](precisely(expression.operand, point))
      : BINARY[expression.operation](
          precisely(expression.left, point),
          precisely(expression.right, point),
        );
  need(abs(value) < ONE << 60n);
  return value;
}

/**
 * Divided differences of orders 0 to `order` with step 2⁻⁴⁰. Each is ∂ᵏf/k! at some point that it
 * spans. Their round-off is below 1e-25 up to order 6.
 */
export function dividedDifferences(expression, point, direction, order) {
  let row = Array.from({ length: order + 1 }, (_, i) =>
    precisely(expression, { ...point, [direction]: point[direction] + BigInt(i) * (ONE >> 40n) }),
  );
  const differences = [toDouble(row[0])];
  for (let k = 1n; k <= order; k++) {
    const above = row;
    row = above.slice(1).map((value, i) => ((value - above[i]) << 40n) / k);
    differences.push(toDouble(row[0]));
  }
  return differences;
}
