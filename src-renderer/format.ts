import { enclosureText, scientific } from '../src-core/exchange/index.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
export const ABSENT = '–';

/** 3.14e-5, as it would be typed. */
export function scientificOrAbsent(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || Number.isNaN(value)) return ABSENT;
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  return scientific(value, digits);
}

/** Without an exponent where that is easy to read, and without trailing zeros. */
export function decimal(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e6) return String(Number(value.toPrecision(digits)));
  return scientificOrAbsent(value, digits).replace(/\.?0+e/, 'e');
}

/** A level to about a hundredth of the scale, so that 300 and 300.02 can be told apart. */
export function onScale(level: number, [least, greatest]: readonly [number, number]): string {
  const digits = 3 + Math.round(Math.log10(Math.abs(level) / (greatest - least)));
  return digits > 0 ? decimal(level, Math.min(digits, 15)) : '0';
}

export function withRadius(value: number, radius: number): string {
  if (radius === 0) return decimal(value, 7);
  return radius < Infinity
    ? enclosureText(value - radius, value + radius)
    : `${decimal(value)}, with no bound`;
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

/** "1 step", "1,024 steps". */
export function countWithNoun(value: number, one: string, many = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`;
}

/** "u, v and w". */
export function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${decimal(1000 * seconds, 2)} ms` : `${decimal(seconds, 3)} s`;
}

export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits.join('')}`;
}
