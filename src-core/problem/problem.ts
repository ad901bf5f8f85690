import type { Formula } from '../formula/expression.ts';
import type { GreenBound } from './green-bound.ts';

export type BoundaryType = 'dirichlet' | 'neumann' | 'robin';

/** u = value at a Dirichlet end, and a ∂ₙu + alpha·u = value at the others, with n outward. */
export interface BoundaryCondition {
  readonly type: BoundaryType;
  readonly value: Formula;
  /** 0 unless the type is `robin`. */
  readonly alpha: number;
}

/** u_t − (a u_x)_x + b u_x + c u = f on domain × (0, finalTime], checked and ready to solve. */
export interface Problem {
  readonly name: string;
  readonly description: string;
  readonly domain: readonly [left: number, right: number];
  readonly finalTime: number;
  readonly parameters: Readonly<Record<string, number>>;
  /** The formulas of the parameters whose values above were computed with round-off. */
  readonly parameterFormulas?: Readonly<Record<string, string>>;
  readonly diffusion: Formula;
  readonly convection: Formula;
  readonly reaction: Formula;
  readonly source: Formula;
  readonly initial: Formula;
  readonly boundary: { readonly left: BoundaryCondition; readonly right: BoundaryCondition };
  /** When to report and guarantee the solution, besides T: in [0, T], in increasing order. */
  readonly times?: readonly number[];
  /** The quantities to enclose at those times: their formulas, by name. */
  readonly outputs?: Readonly<Record<string, string>>;
  readonly exact?: Formula;
  /** Constants that the user typed. Only the theorems use them, and as an assumption. */
  readonly green?: GreenBound;
}
