// The allowances of §7 of the proof.

/**
 * The allowance for rounding in a sum of products, relative to the sum of their magnitudes. The
 * sums here have at most about 30 terms, for which the worst case is 15 ε; the rest is for the
 * rounding in their factors.
 */
export const SUM_ROUNDING = 32 * Number.EPSILON;

/** The same for a sum of a few terms, and for each coefficient that a transform produces. */
export const TERM_ROUNDING = 4 * Number.EPSILON;

/** Far more than sums can lose to underflow, which no relative allowance covers. */
export const UNDERFLOW = 1e-290;
