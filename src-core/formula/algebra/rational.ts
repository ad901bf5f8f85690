// A literal stands for the decimal that was typed, so literals can be combined with no rounding.
import { binary, literal } from '../build.ts';
import type { Expression } from '../expression.ts';

/** In lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A decimal of at most this many digits is the shortest form of the double nearest to it. */
const SURE_DIGITS = 15;
/** A decimal this short is easier to read than any fraction. */
const READABLE_DIGITS = 7;
/** Two numbers with parts below this can be combined, and still be written with doubles. */
const LARGEST_PART = 10n ** 140n;

export function ratio(numerator: bigint, denominator = 1n): Rational {
  let [a, b] = [absolute(numerator), absolute(denominator)];
  while (b > 0n) [a, b] = [b, a % b];
  const divisor = denominator < 0n ? -a : a;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** The decimal that a double was typed as, unless it has too many digits to tell. */
export function decimalOf(value: number): Rational | undefined {
  if (!Number.isFinite(value)) return undefined;
  const [mantissa, exponent] = value.toExponential().split('e');
  const places = mantissa.split('.')[1]?.length ?? 0;
  if (places >= SURE_DIGITS) return undefined;
  const [digits, shift] = [BigInt(mantissa.replace('.', '')), BigInt(Number(exponent) - places)];
  const decimal = shift < 0n ? ratio(digits, 10n ** -shift) : ratio(digits * 10n ** shift);
  return isModest(decimal) ? decimal : undefined;
}

export function isModest({ numerator, denominator }: Rational): boolean {
  return absolute(numerator) < LARGEST_PART && denominator < LARGEST_PART;
}

export function plus(a: Rational, b: Rational): Rational {
  return ratio(
    a.numerator * b.denominator + b.numerator * a.denominator,
    a.denominator * b.denominator,
  );
}

export function times(a: Rational, b: Rational): Rational {
  return ratio(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function opposite({ numerator, denominator }: Rational): Rational {
  return { numerator: -numerator, denominator };
}

export function wholePower({ numerator, denominator }: Rational, exponent: bigint): Rational {
  const [top, bottom] = [numerator, denominator].map((part) => part ** absolute(exponent));
  return exponent < 0n ? ratio(bottom, top) : ratio(top, bottom);
}

export function approximate({ numerator, denominator }: Rational): number {
  return Number(numerator) / Number(denominator);
}

/** The size of a rational as a quotient of literals that stand for it exactly. */
export function asQuotient({
  numerator,
  denominator,
}: Rational): [top: Expression, bottom: Expression] {
  const size = absolute(numerator);
  // The twos and fives of the denominator can become a decimal point.
  let [digits, rest, places] = [size, denominator, 0];
  for (const prime of [10n, 2n, 5n]) {
    for (; rest % prime === 0n; places++) [rest, digits] = [rest / prime, (digits * 10n) / prime];
  }
  const length = (...parts: bigint[]): number =>
    parts.map((part) => String(part).replace(/0+$/, '')).join('').length;
  return length(digits, rest) <= (rest === 1n ? READABLE_DIGITS : 0) ||
    length(digits, rest) <= length(size, denominator)
    ? [decimal(digits, -places), decimal(rest, 0)]
    : [decimal(size, 0), decimal(denominator, 0)];
}

/** digits · 10^exponent, as a sum of literals if one cannot hold it. */
function decimal(digits: bigint, exponent: number): Expression {
  const cut = Math.max(0, String(digits).length - SURE_DIGITS);
  const unit = 10n ** BigInt(cut);
  const head = literal(Number(`${digits / unit}e${exponent + cut}`));
  return digits % unit === 0n ? head : binary('+', head, decimal(digits % unit, exponent));
}

function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}
