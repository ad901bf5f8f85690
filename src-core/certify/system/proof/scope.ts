import { degreeIn } from '../../../formula/algebra/degree.ts';
import type { Formula } from '../../../formula/expression.ts';
import { inputsOf, slopeInput, valueInput } from '../../../formula/inputs.ts';
import type { ProblemData } from '../../../problem/breaks.ts';
import { diffuses, type Equation, type Problem } from '../../../problem/problem.ts';
import { unclearBreak } from './slivers.ts';

// Which systems the proof covers: §1 of docs/nonlinear.md.

/** A sentence on why the proof does not apply, if it does not. */
export function outsideScope(problem: Problem, data: ProblemData): string | undefined {
  const reasons = (problem.system ?? []).map((equation, i) => faultOf(equation, i));
  return reasons.find(Boolean) ?? unclearBreak(problem, data);
}

/** Whether a tall and narrow error of this unknown is proved to flatten: §4.2. */
export function flattens(equation: Equation, i: number): boolean {
  const { capacity, diffusion, source } = equation;
  const isSemilinear = [capacity, diffusion].every(
    ({ expression }) => !inputsOf(expression).length,
  );
  return diffuses(equation) && isSemilinear && degreeIn(source.expression, [slopeInput(i)]) <= 1;
}

function faultOf(equation: Equation, i: number): string | undefined {
  const { unknown, capacity, diffusion, flux, source, boundary, points, masses } = equation;
  const holds = (formulas: Formula[], test: (input: number) => boolean): boolean =>
    formulas.some(({ expression }) => inputsOf(expression).some(test));
  const isSlope = (input: number): boolean => input % 2 === 1;
  const isForeignSlope = (input: number): boolean => isSlope(input) && input !== slopeInput(i);
  const ends = [boundary.left, boundary.right];
  const walls = ends.filter(({ type }) => type === 'dirichlet').map(({ value }) => value);
  const conditions = [...ends, ...points].map(({ value }) => value);

  if (holds([diffusion, flux], (input) => input !== valueInput(i) && input !== slopeInput(i)))
    return `The flux of ${unknown} depends on another unknown, so no comparison principle holds.`;
  if (holds([source, capacity, ...conditions], isForeignSlope))
    return `${unknown} is driven by the slope of another unknown, so no comparison principle holds.`;
  if (holds([diffusion, flux, capacity, ...conditions], isSlope))
    return `The flux, the capacity or a condition of ${unknown} is not linear in its slope.`;
  if (degreeIn(source.expression, [slopeInput(i)]) > (diffuses(equation) ? 2 : 0))
    return `The equation of ${unknown} is no polynomial of degree 2 in its slope.`;
  if (holds(walls, () => true)) return `The value of ${unknown} at an end depends on the unknowns.`;
  if (diffuses(equation) && ends.some(({ type }) => type === 'degenerate'))
    return `The diffusion of ${unknown} vanishes at an end.`;
  if (masses.length > 0) return `${unknown} starts as a point mass.`;
  return undefined;
}
