import { evaluate } from '../formula/evaluate.ts';
import { type BoundaryCondition, isSteady, type Problem } from '../problem/problem.ts';

/**
 * The paper treats u_t − (a u_x)_x + b u_x + c u = f with a > 0, coefficients in x alone, bounded
 * data and a condition at each end. This says what else a problem has, in a clause for each thing.
 */
export function unmetHypotheses(problem: Problem): string[] {
  if (problem.system) {
    const count = problem.system.length;
    const what = count > 1 ? `a system of ${count}` : 'not linear';
    return [`they are stated for one linear equation, and this is ${what}`];
  }
  const { symmetry, capacity, boundary, points, masses } = problem;
  const hasEnd = (type: BoundaryCondition['type']): boolean =>
    boundary.left.type === type || boundary.right.type === type;
  return [
    symmetry !== 'slab' && `they are stated for a slab, and this is a ${symmetry}`,
    (capacity.uses.x || evaluate(capacity, 0, 0) !== 1) &&
      'they need the capacity 1, and here it varies in space',
    !isSteady(problem) &&
      'they need an operator that is the same at all times, and here a coefficient depends on t',
    hasEnd('periodic') && 'they need a condition at each end, and here the ends are joined',
    hasEnd('degenerate') && 'they need a positive diffusion, and here it vanishes at an end',
    points.length > 0 && 'they need a bounded source and reaction, and here one acts at a point',
    masses.length > 0 && 'they need bounded initial data, and here those hold a point mass',
  ].filter((clause) => clause !== false);
}

export function hypothesisNote(clause: string): string {
  return `The paper's theorems, Remark 5 and Green's constants do not apply: ${clause}.`;
}

/** A problem that meets the hypotheses, with each α as the number that the paper takes it for. */
export function withConstantAlphas(problem: Problem): Problem {
  const fold = ({ alphaFormula, ...end }: BoundaryCondition): BoundaryCondition =>
    alphaFormula ? { ...end, alpha: evaluate(alphaFormula, 0, 0) } : end;
  const { left, right } = problem.boundary;
  return { ...problem, boundary: { left: fold(left), right: fold(right) } };
}
