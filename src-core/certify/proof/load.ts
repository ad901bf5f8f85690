import type { CoefficientBounds } from '../models/local-operator.ts';

/** What would reduce a defect: a shorter step for the first three, narrower elements, or nothing. */
export type Cause = 'source' | 'residual' | 'boundary' | 'space' | 'roundOff';

/** A closed interval on which a defect lies. Only one with `bounds` can carry point loads. */
export interface Support {
  readonly left: number;
  readonly right: number;
  readonly bounds?: CoefficientBounds;
}

/**
 * Bounds on a part of the companion's defects, not yet weighed: §2 of the proof. The error is
 * linear in the defects, so the loads of a slab add up.
 */
export interface Load {
  readonly cause: Cause;
  /** When it acts. If the two are equal, `spread` is a sudden change of Ũ, and not a residual. */
  readonly start: number;
  readonly end: number;
  /** They do not overlap. */
  readonly supports: readonly Support[];
  /** The largest size on each support. */
  readonly spread?: readonly number[];
  /** The mean of `spread` over the time, as a share of it, if that is known to be below 1. */
  readonly mean?: number;
  /** The total of the point loads, such as jumps in the flux, on each support. */
  readonly points?: readonly number[];
  /** The defect in the condition at the left and the right end, which the supports then reach. */
  readonly ends?: readonly [number, number];
  /** A jump of Dirichlet data, which counts only after `end`: u is its limit from before. */
  readonly isJump?: boolean;
}

/** What one slab leaves over. */
export interface Defects {
  readonly loads: readonly Load[];
  /** Bounds the distance from Ũ as it is evaluated to the function whose defects these are. */
  readonly offset: number;
  /** The same on each element, without the rounding of x. That difference is a polynomial. */
  readonly seriesOffsets: readonly number[];
}
