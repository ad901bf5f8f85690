import { TERM_ROUNDING } from '../../models/rounding.ts';

// The amplitude over one slab: §4.3 of the proof.

/** What one unknown on one cell asks of the amplitude m: m′·ρw + m·surplus ≥ residual. */
export interface Demand {
  readonly residual: number;
  readonly surplus: number;
  /** The least and the largest ρw. */
  readonly least: number;
  readonly most: number;
}

/**
 * A straight line that starts at `first` or above, stays above `floor`, and meets every demand. Its
 * ends are Infinity if there is none.
 */
export function amplitudeOver(
  demands: readonly Demand[],
  span: number,
  first: number,
  floor: number,
): { start: number; end: number } {
  // Where the shape settles within the step, a jump to the steady level costs less than a slope.
  const start = demands.reduce(
    (all, { residual, surplus, least }) =>
      surplus * span > least ? Math.max(all, residual / surplus) : all,
    Math.max(first, floor),
  );
  const slope = demands.reduce((all, { residual, surplus, least, most }) => {
    const lack = residual - start * surplus;
    // The demand is linear in m, so it is met throughout if it is met at both ends.
    const room = lack >= 0 ? least + span * Math.min(0, surplus) : most + span * surplus;
    return Math.max(all, least > 0 && room > 0 ? lack / room : Infinity);
  }, -Infinity);
  const end = Math.max(floor, start + span * slope + TERM_ROUNDING * start);
  return end < Infinity ? { start, end } : { start: Infinity, end: Infinity };
}
