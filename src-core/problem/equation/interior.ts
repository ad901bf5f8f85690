import type { Expression, Formula } from '../../formula/expression.ts';
import type { Symmetry } from '../problem.ts';
import type { Region } from '../setting.ts';
import type { Coefficients } from './operator.ts';
import type { PointLoad } from './points.ts';
import { followsSymmetry } from './tree.ts';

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

export function symmetryNotes(
  trees: readonly Expression[],
  given: Symmetry | undefined,
  radialPower: number,
  { coordinate }: Region,
): string[] {
  const isInDoubt = !given && radialPower === 0 && coordinate === 'r';
  if (!isInDoubt || !trees.some(followsSymmetry)) return [];
  return [
    'No symmetry is given, so div and laplacian are those of a slab. If r is a radius, give "symmetry".',
  ];
}
