import type { Quadrature } from '../options.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { GreenConstants } from '../problem/green-bound.ts';
import type { OperatorBounds } from '../problem/operator-bounds.ts';
import type { Problem } from '../problem/problem.ts';

/** What the theorems need to know of a problem, whatever the method, the space and the mesh. */
export interface TheoremInputs {
  readonly problem: Problem;
  readonly data: ProblemData;
  readonly operator: OperatorBounds;
  readonly green: GreenConstants;
  /** Bounds the effect at T of a unit defect in the condition of the left (0) or right (1) end. */
  endInfluence(side: 0 | 1, start: number, end: number): number;
  readonly quadrature: Quadrature;
  /** J in Theorems 6 and 10. */
  readonly splitStep: number;
}
