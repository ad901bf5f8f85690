/** What would reduce a defect: a shorter step for the first three, smaller elements, or nothing. */
export type Cause = 'source' | 'residual' | 'boundary' | 'space' | 'roundOff';

/**
 * A bound on a part of the companion's defects, not yet weighed: §2 of the proof. The error is
 * linear in the defects, so the loads of a slab add up.
 */
export interface Load {
  readonly cause: Cause;
  /** When it acts. If the two are equal it is a sudden change of Ũ. */
  readonly start: number;
  readonly end: number;
  /** A jump of Dirichlet data, which counts only after `end`: u is its limit from before. */
  readonly isJump?: boolean;
}

/** What one slab leaves over. */
export interface Defects<OwnLoad extends Load> {
  readonly loads: readonly OwnLoad[];
  /** Bounds the distance from Ũ as it is evaluated to the function whose defects these are. */
  readonly offset: number;
}

/**
 * Defects in, a proved bound out. The barrier is W = m(t)·w with a shape 0 < w ≤ 1, so the
 * amplitude m bounds the error at every place. Only an implementation knows where its loads lie.
 */
export interface Barrier<OwnLoad extends Load> {
  /** The hypotheses that could not be verified. */
  readonly assumptions: readonly string[];
  /**
   * The amplitude, at a time t ≥ `load.end`, that covers the load's effect from then on. For
   * t = `load.end` it also bounds the effect while the load acts.
   */
  weigh(load: OwnLoad, t: number): number;
  /** The factor by which an amplitude changes from one time to a later one. */
  decay(from: number, to: number): number;
  /** The largest such factor at any time in between. */
  growth(from: number, to: number): number;
}
