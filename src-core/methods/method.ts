import type { Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';

/** The step I_j = (t_{j−1}, t_j). */
export interface Step {
  /** j, if the step is one of a mesh. */
  readonly index?: number;
  readonly tau: number;
  /** True on the first step and after a jump of the data, where no history carries over. */
  readonly restarts: boolean;
  /** t_{j−1} + fraction·τ, kept off any break at the ends, so that limits come from inside. */
  time(fraction: number): number;
  /** f and the boundary data at that time. */
  data(fraction: number): Vector;
}

/** Takes a level and a step, and gives a polynomial in t over that step. */
export interface Stepper {
  /** U^j once step j is done. */
  readonly solution: Vector;
  /** The polynomial of each step has at most this degree. */
  readonly degree: number;
  /** A `StepFailure` leaves the stepper as it was, so that a shorter step can be tried. */
  advance(step: Step): void;
  /**
   * Dense output: writes U at a fraction of the step just done into `out`, and returns it. At 0
   * this is U^{j−1}, with the new boundary data imposed if the step restarted. At 1 it is U^j.
   */
  interpolate(fraction: number, out: Vector): Vector;
}

export interface Method {
  readonly label: string;
  /** The order of the error at the nodes. */
  readonly order: number;
  /** A step may be at most this many times as long as the one before. One-step methods have none. */
  readonly ratioLimit?: number;
  /** The stepper starts from a copy of `level`, or else from the initial data. */
  start(space: Space, level?: Vector): Stepper;
}

/** What picks one method out of a family. Each family reads its own, and has defaults. */
export interface MethodParameters {
  readonly stages?: number;
}
