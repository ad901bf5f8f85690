import type { Expression, Formula } from '../../formula/expression.ts';
import type { Symmetry } from '../problem.ts';
import type { Coefficients } from './operator.ts';
import type { PointLoad } from './points.ts';

/** Each symmetry, at the index of its radial power. */
export const SYMMETRIES: readonly Symmetry[] = ['slab', 'cylinder', 'sphere'];

/** What a typed or a keyed equation gives of the normal form: all but its ends and initial data. */
export interface Interior {
  readonly symmetry: Symmetry;
  readonly coefficients: Coefficients<Formula>;
  readonly loads: readonly PointLoad[];
  /** The diffusion as it was stated, over that of the normal form. Keyed conditions mean the first. */
  readonly unit: Expression;
  readonly notes: readonly string[];
}
