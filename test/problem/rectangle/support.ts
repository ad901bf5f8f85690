import { evaluateExpression } from '../../../src-core/formula/evaluate.ts';
import type { Formula } from '../../../src-core/formula/expression.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';
import type { ProblemFile } from '../../../src-core/problem/file.ts';
import type { Problem } from '../../../src-core/problem/problem.ts';
import type { PlaneEquation } from '../../../src-core/problem/rectangle/rectangle.ts';

export const HEAT = 'u_t = laplacian(u)';

/** On the unit square, with u = 0 all round unless the keys say otherwise. */
export function planeFile(equation: string | string[], keys: object = {}): ProblemFile {
  const square = { domain: { x: [0, 1], y: [0, 1] }, finalTime: 1, boundary: 'u = 0' };
  return { equation, ...square, ...keys } as unknown as ProblemFile;
}

export function plane(equation: string | string[], keys: object = {}): Problem {
  return buildProblem(planeFile(equation, keys));
}

export function equationsOf({ rectangle }: Problem): readonly PlaneEquation[] {
  return rectangle?.equations ?? [];
}

/** `unknowns` has the value and the two slopes of each in turn. */
export function valueOf(
  formula: Formula,
  x: number,
  y: number,
  t = 0,
  unknowns: readonly number[] = [],
): number {
  return evaluateExpression(formula.expression, x, t, [y, ...unknowns]);
}
