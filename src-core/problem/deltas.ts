import { isLiteral } from '../formula/algebra/arithmetic.ts';
import type { Formula } from '../formula/expression.ts';
import type { Problem } from './problem.ts';

/** The term weight · δ(x − at). */
export interface Delta {
  readonly at: number;
  readonly weight: Formula;
}

/** The deltas that belong to each formula of a problem, with the one at a ring's seam. None is 0. */
export function deltasOf({
  domain,
  boundary,
  points,
  masses,
}: Problem): Record<'reaction' | 'source' | 'initial', Delta[]> {
  const { type, value, alphaFormula } = boundary.left;
  const all =
    type === 'periodic' ? [{ at: domain[0], value, alpha: alphaFormula }, ...points] : points;
  const present = (deltas: readonly { at: number; weight?: Formula }[]): Delta[] =>
    deltas.flatMap(({ at, weight }) =>
      weight && !isLiteral(weight.expression, 0) ? { at, weight } : [],
    );
  return {
    reaction: present(all.map(({ at, alpha }) => ({ at, weight: alpha }))),
    source: present(all.map(({ at, value }) => ({ at, weight: value }))),
    initial: present(masses),
  };
}
