import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { buildProblem, problemErrors } from '../../src-core/problem/build.ts';
import { toEquationForm } from '../../src-core/problem/convert.ts';
import { typesetEquation, unknownNames } from '../../src-core/problem/draft.ts';
import { parseOutput } from '../../src-core/problem/output.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { expectSameForm, typed, typedFile } from './equation/support.ts';
import { unitFile, unitProblem } from './support.ts';

const [K, AIR] = ['(0.7*(x < 0.2) + 0.04*(x >= 0.2))', '(10 + a*sin(t))'];
const tables = {
  wind: [
    [0, 1],
    [1, 3],
  ],
};
const named = { parameters: { q: 'k*air(t)*wind(t)', k: K, air: AIR, a: 'wind(1)' }, tables };

describe('a parameter that is a formula in x or t', () => {
  it.each(['u_t = (k*u_x)_x + q', 'u_t = (k(x)*u_x)_x + q(x, t)', 'u_t = (k u_x)_x + q(t, x)'])(
    'is written out in %s',
    (equation) => {
      const sides = (k: string, air: string) => ({
        left: `${k}*u_x = u - ${air}`,
        right: { value: air },
      });
      expectSameForm(
        typed(equation, { ...named, boundary: sides('k', 'air') }),
        typed(`u_t = (${K}*u_x)_x + ${K}*${AIR}*wind(t)`, {
          parameters: { a: 3 },
          tables,
          boundary: sides(K, AIR),
        }),
      );
    },
  );

  it('is no derivative when it is called D', () => {
    const { reaction } = typed('u_t = u_xx - D(x, t)*u', { parameters: { D: 'x + t' } });
    expect(evaluate(reaction, 0.5, 0.25)).toBe(0.75);
  });

  it('serves a keyed file, is left out of the numbers, and is saved', () => {
    const problem = unitProblem({ ...named, diffusion: 'k', initial: 'air(0) + k(0.5)' });
    expect(evaluate(problem.initial, 0, 0)).toBe(10.04);
    expect(problem.parameters).toEqual({ a: 3 });
    expect(buildProblem(problemToFile(problem))).toEqual(problem);
    expect(toEquationForm(unitFile({ ...named, diffusion: 'k' })).equation).toBe('u_t = (k*u_x)_x');
  });

  it('serves outputs', () => {
    const problem = unitProblem(named);
    const read = (text: string) => {
      const { formula, quantities } = parseOutput('heat', text, problem);
      return JSON.stringify([formula.expression, quantities], (key, value) =>
        key === 'text' ? '' : value,
      );
    };
    expect(read('integral(k*u) + air - air(t)')).toBe(read(`integral(${K}*u) + ${AIR} - ${AIR}`));
  });

  it('keeps its name in a note and in the typeset equation', () => {
    const file = typedFile('u_t = lam*u_xx', { parameters: { lam: K } });
    expect(buildProblem(file).notes?.[0]).toContain('write (lam*u_x)_x');
    expect(typesetEquation(file).equation).toContain('\\text{lam}');
    expect(unknownNames(file)).toEqual([]);
  });

  it.each([
    [{ source: 'k(1 - x)' }, 'or "k*(…)" for a product'],
    [{ source: 'air(x)' }, 'write "air" or "air(t)"'],
    [{ initial: 'air' }, 'as in "air(0)"'],
    [{ finalTime: 'k' }, 'depends on x'],
    [{ parameters: { k: 'x*q', q: 'k(x)' } }, 'in terms of itself'],
    [{ parameters: { step: 'x > 0.5' } }, 'the name of a function'],
  ])('is refused in %j', (keys, cause) => {
    const errors = problemErrors(unitFile({ ...named, ...keys }));
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
  });

  it('is refused when it doubles past the limit', () => {
    const doublings = Array.from({ length: 60 }, (_, i) => [`k${i + 1}`, `k${i} + k${i}`]);
    const parameters = { k0: 'x', ...Object.fromEntries(doublings) };
    expect(problemErrors(unitFile({ parameters, source: 'k60' }))).toHaveLength(1);
  });
});
