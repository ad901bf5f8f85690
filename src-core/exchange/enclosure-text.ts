import type { Bound, EventEnclosure } from '../result.ts';
import { roundedDown, roundedUp } from './wording.ts';

const RADIUS_DIGITS = 2;
/** Of an end that is shown without a radius. */
const END_DIGITS = 6;
/** Every decimal of this many digits is the shortest spelling of its double. */
const DOUBLE_DIGITS = 15;

/** An interval for people, such as "19.999825 ± 1.5e-5". The interval shown holds the one given. */
export function enclosureText(lower: number, upper: number): string {
  if (!Number.isFinite(lower)) return Number.isFinite(upper) ? `≤ ${above(upper)}` : 'unknown';
  if (!Number.isFinite(upper)) return `≥ ${below(lower)}`;
  if (lower === upper && Number(lower.toPrecision(DOUBLE_DIGITS)) === lower) return String(lower);

  const shown = middleText(lower / 2 + upper / 2, upper / 2 - lower / 2);
  const middle = Number(shown);
  const reach = Math.max(upper - middle, middle - lower);
  // The decimals that are shown differ from their doubles, and the subtraction rounds too.
  const radius = reach + Number.EPSILON * (Math.abs(middle) + reach);
  return `${shown} ± ${roundedUp(radius, RADIUS_DIGITS)}`;
}

/** When an event happens, such as "at t = 0.094687 ± 1.2e-5". */
export function eventText(event: Pick<EventEnclosure, 'lower' | 'upper' | 'coveredLower'>): string {
  const { lower, upper, coveredLower } = event;
  if (coveredLower !== undefined)
    return `${eventText({ lower: coveredLower, upper })}, unless just after a jump`;
  if (lower === Infinity) return 'not by the final time';
  if (upper < Infinity) return `at t = ${enclosureText(lower, upper)}`;
  return lower > 0 ? `not before t = ${below(lower)}, if at all` : 'unknown';
}

/** A span of time that holds the one given, but for the rounding of a sum such as 0.3 + 0.001. */
export function spanText(span: readonly [from: number, to: number]): string {
  const [from, to] = span.map((t) => Number(t.toPrecision(DOUBLE_DIGITS)));
  return `t = ${below(from)} to ${above(to)}`;
}

/** Down to the place of the radius's last digit. */
function middleText(middle: number, radius: number): string {
  const digits = exponentOf(middle) - exponentOf(radius) + RADIUS_DIGITS;
  if (middle === 0 || digits < 1) return '0';
  const text = middle.toPrecision(Math.min(digits, DOUBLE_DIGITS));
  // 4.2e+3 reads better as 4200, and a number that is exact but for rounding needs no zeros.
  return text.includes('e+') || digits >= DOUBLE_DIGITS
    ? String(Number(text)).replace('e+', 'e')
    : text;
}

function exponentOf(value: number): number {
  return Math.floor(Math.log10(Math.abs(value)));
}

function below(value: number): number {
  return Number(roundedDown(value, END_DIGITS));
}

function above(value: number): number {
  return Number(roundedUp(value, END_DIGITS));
}

/** The two sides of a bound on an error, rounded outwards. */
export function rangeText(
  { lower, upper }: Pick<Bound, 'lower' | 'upper'>,
  digits?: number,
): string {
  if (!Number.isFinite(upper)) return 'no bound';
  if (upper === 0) return '0';
  const most = roundedUp(upper, digits);
  return lower > 0 ? `${roundedDown(lower, digits)} to ${most}` : `at most ${most}`;
}
