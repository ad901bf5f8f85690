import type { Step, Stepper } from '../methods/method.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { DataGap } from './data-gaps.ts';
import type { TheoremDescriptions } from './description.ts';
import type { StepIntegrals } from './green/step-integrals.ts';

/** What the theorems need for one step, beside the levels. */
export interface StepBounds {
  readonly green: StepIntegrals;
  /** ‖a·x + b·y + c·z‖ */
  norm(a: number, x: Vector, b?: number, y?: Vector, c?: number, z?: Vector): number;
  /** κ₀ ∫ ‖f − its interpolant‖ over the step. */
  source(gap: DataGap): number;
  /** The like for the boundary data, which the paper takes to be zero. */
  boundary(gap: DataGap): number;
  /** For Theorems 6 and 10; absent until the last step is known. */
  readonly split?: Split;
}

/** Theorems 6 and 10 compare the steps J ≤ j < M with the last one. */
export interface Split {
  readonly part: 'before' | 'between' | 'last';
  /** What `Estimator.closing` gave after the last step. */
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

/** A method's stepper, extended by its theorems. */
export interface Estimator extends Stepper {
  /** The terms of the step just done. Call it after every step or after none. */
  estimate(step: Step, bounds: StepBounds): StepEstimate;
  /** The vector with which Theorems 6 and 10 compare earlier steps, were this one the last. */
  closing?(step: Step): Vector;
}

/** All that the paper says of one method. */
export interface Theorems extends TheoremDescriptions {
  /** The order of the driving theorem's bound. */
  readonly boundOrder: number;
  /** The highest time derivative of the data that the terms involve. */
  readonly dataOrder: number;
  estimator(space: Space): Estimator;
}
