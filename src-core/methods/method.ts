import type { StepIntegrals } from '../paper/green/step-integrals.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { Defect } from './defects.ts';
import type { MethodDescription } from './description.ts';

/** The step I_j = (t_{j−1}, t_j). */
export interface Step {
  readonly tau: number;
  /** True on the first step and after a jump of the data, where no history carries over. */
  readonly restarts: boolean;
  /** f and the boundary data at t_{j−1} + fraction·τ, as limits from inside the step. */
  data(fraction: number): Vector;
}

/** What a method needs to write down its theorems for one step. */
export interface StepBounds {
  readonly green: StepIntegrals;
  /** ‖a·x + b·y + c·z‖ */
  norm(a: number, x: Vector, b?: number, y?: Vector, c?: number, z?: Vector): number;
  /** κ₀ ∫ ‖f − its interpolant‖ over the step. */
  source(defect: Defect): number;
  /** The like for the boundary data, which the paper takes to be zero. */
  boundary(defect: Defect): number;
  /** For Theorems 6 and 10; absent until the last step is known. */
  readonly split?: Split;
}

/** Theorems 6 and 10 compare the steps J ≤ j < M with the last one. */
export interface Split {
  readonly part: 'before' | 'between' | 'last';
  /** What `Stepper.closing` gave after the last step. */
  readonly closing: Vector;
  /** φ₀(T − t_{M−1}) + φ₀(T − t_{J−1}), over the last step's weight. */
  readonly tail: number;
}

/** One step's numbers, without its weight. Infinity marks what is unavailable. */
export interface StepEstimate {
  readonly terms: Readonly<Record<string, number>>;
  readonly theorems: Readonly<Record<string, number>>;
  /** For each minimum, whether its second branch is the smaller. */
  readonly branches: Readonly<Record<string, boolean>>;
}

export interface Stepper {
  /** U^j once step j is done. */
  readonly solution: Vector;
  advance(step: Step): void;
  /** The estimator terms of the step just done. Call it after every step or after none. */
  estimate(step: Step, bounds: StepBounds): StepEstimate;
  /** The vector with which Theorems 6 and 10 compare earlier steps, were this one the last. */
  closing?(step: Step): Vector;
}

export interface Method extends MethodDescription {
  /** The order of the driving theorem's bound. */
  readonly boundOrder: number;
  /** The highest time derivative of the data that the terms involve. */
  readonly dataOrder: number;
  start(space: Space): Stepper;
}
