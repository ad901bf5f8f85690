import type { StepCursor } from '../methods/step-cursor.ts';
import type { Quadrature } from '../options.ts';
import type { GreenConstants } from '../problem/green-bound.ts';
import type { DataGap } from './data-gaps.ts';
import type { Enclosable } from './data-variation.ts';
import type { StepIntegrals } from './green/step-integrals.ts';

export interface TheoremSettings {
  readonly quadrature: Quadrature;
  /** J in Theorems 6 and 10. */
  readonly splitStep: number;
}

/** What the theorems need to know of a problem, whatever its dimension, the method and the mesh. */
export interface TheoremInputs extends TheoremSettings {
  readonly finalTime: number;
  readonly green: GreenConstants;
  readonly source: Enclosable;
  /** A new meter for one march, which encloses time derivatives up to this order. */
  boundaryMeter(order: number): BoundaryMeter;
}

/** What the paper's theorems need, for a problem that meets their hypotheses. */
export interface Theory {
  readonly paper: TheoremInputs;
  readonly green: GreenConstants;
  /** What a bound from the theorems takes on trust, beyond what every such bound does. */
  readonly trusted: readonly string[];
  readonly warnings: readonly string[];
  /** Why some of the method's theorems give no bound. */
  readonly shortfalls: readonly string[];
}

/** Bounds the effect at T of what a method misses of the boundary data. */
export interface BoundaryMeter {
  /** What the gap adds on this step, without the step's weight. */
  measure(gap: DataGap, step: StepCursor, green: StepIntegrals): number;
  /** After the last step: an effect that is no sum over the steps, shared out among them. */
  shares?(): readonly number[];
}
