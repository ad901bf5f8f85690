import { expect } from 'vitest';
import { evaluate } from '../../../src-core/formula/evaluate.ts';
import type { Formula } from '../../../src-core/formula/expression.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';
import { COEFFICIENT_KEYS, SIDES } from '../../../src-core/problem/file.ts';
import type { Problem } from '../../../src-core/problem/problem.ts';
import { unitFile } from '../support.ts';

/** An equation on the unit square with cold ends, unless the keys say otherwise. */
export const typedFile = (equation: string, keys: object = {}) =>
  unitFile({
    equation,
    parameters: { k: 2, D: 0.3, v: 1.5, m: 2 },
    boundary: { left: 'u = 0', right: 'u = 0' },
    ...keys,
  });

export const typed = (equation: string, keys: object = {}) =>
  buildProblem(typedFile(equation, keys));

export const SOLID = { domain: { r: [0, 1] }, boundary: { right: 'u = 0' } };

/** ρ, a, b, c and f, as their texts. */
export const texts = (problem: Problem) => COEFFICIENT_KEYS.map((key) => problem[key].text);

/** Compares two normal forms by their values, and by the variables that they use. */
export function expectSameForm(found: Problem, expected: Problem) {
  const samples = ({ domain: [left, right], finalTime }: Problem, formula: Formula) =>
    [0.13, 0.41, 0.77, 0.94].map((share) =>
      evaluate(formula, left + share * (right - left), (1 - share) * finalTime),
    );
  const summary = (problem: Problem, wrap: (value: number) => unknown) => {
    const of = (formula: Formula) => ({
      uses: formula.uses,
      values: samples(problem, formula).map(wrap),
    });
    return {
      symmetry: problem.symmetry,
      coefficients: COEFFICIENT_KEYS.map((key) => of(problem[key])),
      points: problem.points.map(({ at, value, alpha }) => [at, of(value), of(alpha)]),
      masses: problem.masses.map(({ at, weight }) => [at, of(weight)]),
      ends: SIDES.map((side) => {
        const { type, value, alpha, alphaFormula } = problem.boundary[side];
        return [
          type,
          of(value),
          wrap(alphaFormula?.uses.t ? samples(problem, alphaFormula)[0] : alpha),
        ];
      }),
    };
  };
  const near = (value: number) => expect.closeTo(value, 11 - Math.log10(Math.abs(value) || 1));
  expect(summary(found, Number)).toEqual(summary(expected, near));
}
