import { roundTowards } from '../outputs/wording.ts';

/** A user's text without line breaks, terminal escapes or marks that reorder what follows. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]+/gu, ' ').trim();
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** `value` to so many significant digits, as in 9.6e-7. */
export function scientific(value: number, digits = 4): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  return value.toExponential(digits - 1).replace('e+', 'e');
}

/** An upper bound in few digits, which is still an upper bound. */
export function roundedUp(bound: number, digits = 4): string {
  return scientific(roundTowards(1, bound, digits), digits);
}

/** A lower bound in few digits, which is still a lower bound. */
export function roundedDown(bound: number, digits = 4): string {
  return scientific(roundTowards(-1, bound, digits), digits);
}

/** A tolerance as it was typed, or in three digits if it was computed from `rtol`. */
export function toleranceText(tolerance: number, rtol?: number): string {
  return (rtol ? Number(roundedUp(tolerance, 3)) : tolerance).toExponential();
}
