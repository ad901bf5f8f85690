import { brief } from '../formula/wording.ts';

/** A time up to which something holds, in few digits and no later than it is. */
export function briefDown(value: number, digits = 6): string {
  return brief(roundTowards(-1, value, digits), digits);
}

export function roundTowards(direction: 1 | -1, value: number, digits: number): number {
  if (!Number.isFinite(value)) return value;
  if (value < 0) return -roundTowards(direction === 1 ? -1 : 1, -value, digits);
  // The shortest decimal that identifies `value` is cut, so no arithmetic can cross it.
  const [mantissa, exponent] = value.toExponential().split('e');
  const figures = mantissa.replace('.', '');
  if (figures.length <= digits) return value;
  const kept = Number(figures.slice(0, digits)) + (direction === 1 ? 1 : 0);
  return Number(`${kept}e${Number(exponent) - digits + 1}`);
}
