import { evaluate } from '../formula/evaluate.ts';
import { variablesIn } from '../formula/plane.ts';
import { type BoundaryCondition, isSteady, type Problem } from '../problem/problem.ts';
import { linearForm, operatorFormulas } from '../problem/rectangle/linear.ts';
import type { Rectangle } from '../problem/rectangle/rectangle.ts';

const UNSTEADY =
  'they need an operator that is the same at all times, and here a coefficient depends on t';
const WEIGHTED = 'they need the capacity 1, and here it varies in space';

/**
 * The paper treats u_t − (a u_x)_x + b u_x + c u = f with a > 0, coefficients in x alone, bounded
 * data and a condition at each end, and the like on a rectangle. This says what else a problem has,
 * in a clause for each thing.
 */
export function unmetHypotheses(problem: Problem): string[] {
  if (problem.rectangle) return unmetOnRectangle(problem, problem.rectangle);
  if (problem.system) return [notOneLinear(problem.system.length)];
  const { symmetry, capacity, boundary, points, masses } = problem;
  const hasEnd = (type: BoundaryCondition['type']): boolean =>
    boundary.left.type === type || boundary.right.type === type;
  return [
    symmetry !== 'slab' && `they are stated for a slab, and this is a ${symmetry}`,
    (capacity.uses.x || evaluate(capacity, 0, 0) !== 1) && WEIGHTED,
    !isSteady(problem) && UNSTEADY,
    hasEnd('periodic') && 'they need a condition at each end, and here the ends are joined',
    hasEnd('degenerate') && 'they need a positive diffusion, and here it vanishes at an end',
    points.length > 0 && 'they need a bounded source and reaction, and here one acts at a point',
    masses.length > 0 && 'they need bounded initial data, and here those hold a point mass',
  ].filter((clause) => clause !== false);
}

/** Periodic sides are allowed, since the constants are proved for them. */
function unmetOnRectangle(problem: Problem, { equations }: Rectangle): string[] {
  if (equations.length > 1) return [notOneLinear(equations.length)];
  const form = linearForm(problem);
  if (!form) {
    return [
      'they need one linear equation that diffuses, with no mixed derivative and no jump in a carried flux, and this is not one',
    ];
  }
  const { capacity } = form;
  return [
    (variablesIn(capacity.expression).length > 0 || evaluate(capacity, 0, 0) !== 1) && WEIGHTED,
    operatorFormulas(form).some(({ uses }) => uses.t) && UNSTEADY,
  ].filter((clause) => clause !== false);
}

function notOneLinear(count: number): string {
  const what = count > 1 ? `a system of ${count}` : 'not linear';
  return `they are stated for one linear equation, and this is ${what}`;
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
