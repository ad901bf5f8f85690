import type { Bracket, PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';

export type Span = readonly [from: number, to: number];

/** The instants at which a bound is asked for. */
export interface Coverage {
  /** In increasing order, after 0. The last is T. */
  readonly times: readonly number[];
  /** If set, every other instant too, but for this long after each jump of the solution. */
  readonly settle?: number;
}

/** What a bound on the companion's error is made of, by what would reduce it. */
export interface Parts {
  readonly time: number;
  readonly space: number;
  readonly roundOff: number;
}

/** What one slab adds to the time part of W, at the next time that is covered. */
export interface SlabTerms {
  readonly source: number;
  readonly residual: number;
  readonly boundary: number;
}

/**
 * Ũ on one slab, by its coefficients in time, which share their mesh. They are Legendre's on an
 * interval, and Chebyshev's on a rectangle.
 */
export interface SlabPolynomial<Profile = PiecewisePolynomial> {
  readonly start: number;
  readonly end: number;
  readonly coefficients: readonly Profile[];
}

/** Another solution over one step, on which it is a polynomial in t. */
export interface DenseStep<Profile> {
  readonly start: number;
  readonly end: number;
  readonly degree: number;
  at(fraction: number): Profile;
}

/**
 * The companion Ũ with a barrier W ≥ |u − Ũ|, at every place and time. W is small only where the
 * coverage asked for it, but true everywhere. A `Profile` is a solution at one time.
 */
export interface CertifiedHistory<Profile = PiecewisePolynomial> {
  /** The ends of the slabs, from 0 to T. Every listed time is among them. */
  readonly mesh: readonly number[];
  /** What W takes on trust. It is proved if there is nothing. */
  readonly assumptions: readonly string[];
  /** What the user should know, such as that the memory limit was passed. */
  readonly notes: readonly string[];
  /** The spans that a coverage with `settle` leaves out. */
  readonly uncovered: readonly Span[];
  /** The largest W over the coverage, and its parts. */
  readonly error: number;
  readonly parts: Parts;
  /** The largest |Ũ| seen at the ends of the slabs, for a relative tolerance. */
  readonly size: number;
  /** Only a linear problem's W is a sum over the slabs. */
  readonly terms?: readonly SlabTerms[];

  /** Ũ(t). At the end of a slab it is the limit from earlier times. */
  at(t: number): Profile;
  /** Bounds |u − Ũ| at all places at the instant `from`, or at the instants in (from, to]. */
  radius(from: number, to?: number): number;
  /** Brackets ‖u(t) − profile‖. */
  errorAt(t: number, profile: Profile): Bracket;
  /**
   * Brackets the largest ‖u − step‖ over the covered instants in (start, end], or gives zeros if
   * there are none. An error below `enough` is bracketed only roughly, which saves work. Calls
   * are fastest in the order of time.
   */
  errorOver(step: DenseStep<Profile>, enough?: number): Bracket;
}

/** The history of one unknown, with its polynomials laid open. */
export interface UnknownHistory<Profile = PiecewisePolynomial> extends CertifiedHistory<Profile> {
  /** The index of the slab that t lies in or ends. */
  slabAt(t: number): number;
  slab(index: number): SlabPolynomial<Profile>;
}
