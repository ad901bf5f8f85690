import { LIMITS } from '../limits.ts';
import type { Problem } from '../problem/problem.ts';

/** How much work is worth doing, by what a history costs. All of it is empirical, and none affects a bound. */
export interface Effort {
  /** Unless the user sets `maxSteps`. */
  readonly maxSteps: number;
  /** Whether a proof is too dear to repeat for a size or a picture. Sizes then come from an estimate. */
  readonly isDear: boolean;
  /** Whether a call goes out of its way to make one proof only: by a trial of the method, or by sharing it. */
  readonly provesOnce: boolean;
  /** A history that has to be tightened aims this far below what is wanted. */
  readonly margin: number;
  /** With no tolerance, a history is tightened until it is this share of the error being bounded. */
  readonly sharpness: number;
  /** It need not be finer than this share of the solution. */
  readonly finest: number;
  /** A space is not refined once the fine solutions have had this many unknowns times steps. */
  readonly mostSpaceWork: number;
  /**
   * An operator that depends on t adds at most this many nodes to an adjoint, and as many at its jumps.
   * That of a system follows its solution, and may have to do so through many fronts or spikes.
   */
  readonly mostAdjointNodes: number;
  /** Past this, an adjoint keeps only its levels. A run has up to a dozen adjoints. */
  readonly mostAdjointBytes: number;
  /** The fine solution's iterations end at this share of the history's error, or at round-off. */
  readonly iterationShare: number;
  /** The search for a shorter mesh than the planned one takes at most this many unknowns times steps. */
  readonly mostSearchWork: number;
}

const LINEAR: Effort = {
  maxSteps: 1_000_000,
  isDear: false,
  margin: 2,
  sharpness: 0.02,
  provesOnce: false,
  finest: 1e-13,
  mostSpaceWork: Infinity,
  mostAdjointNodes: 64,
  mostAdjointBytes: LIMITS.historyBytes,
  iterationShare: 0,
  mostSearchWork: 4e6,
};
const SYSTEM: Effort = {
  ...LINEAR,
  isDear: true,
  margin: 8,
  finest: 1e-8,
  mostSpaceWork: 1e6,
  mostAdjointNodes: 1024,
};
const RECTANGLE: Effort = {
  ...SYSTEM,
  maxSteps: 20_000,
  sharpness: 0.2,
  provesOnce: true,
  finest: 4e-6,
  mostAdjointNodes: 32,
  mostAdjointBytes: LIMITS.historyBytes / 16,
  iterationShare: 1e-4,
  mostSearchWork: 3e5,
};

export function effortOf({ rectangle, system }: Problem): Effort {
  return rectangle ? RECTANGLE : system ? SYSTEM : LINEAR;
}
