/** How much work is worth doing, by what a history costs. All of it is empirical, and none affects a bound. */
export interface Effort {
  /** Whether a proof is too dear to repeat for a size or a picture. Sizes then come from an estimate. */
  readonly isDear: boolean;
  /** A history that has to be tightened aims this far below what is wanted. */
  readonly margin: number;
  /** With no tolerance, a history need not be finer than this share of the solution. */
  readonly finest: number;
  /** A space is not refined once the fine solutions have had this many unknowns times steps. */
  readonly mostSpaceWork: number;
  /**
   * An operator that depends on t adds at most this many nodes to an adjoint, and as many at its jumps.
   * That of a system follows its solution, and may have to do so through many fronts or spikes.
   */
  readonly mostAdjointNodes: number;
}

export const EFFORTS = {
  linear: {
    isDear: false,
    margin: 2,
    finest: 1e-13,
    mostSpaceWork: Infinity,
    mostAdjointNodes: 64,
  },
  system: { isDear: true, margin: 8, finest: 1e-8, mostSpaceWork: 1e6, mostAdjointNodes: 1024 },
} as const satisfies Record<string, Effort>;
