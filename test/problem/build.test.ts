import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { buildProblem, problemErrors } from '../../src-core/problem/build.ts';
import { writeProblemFile } from '../../src-core/problem/format.ts';
import { parseProblem } from '../../src-core/problem/parse.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { refusal } from '../formula/support.ts';
import { unitFile, unitProblem } from './support.ts';

describe('a problem', () => {
  it('is by default the heat equation with cold ends, and blank fields count as left out', () => {
    const zero = { text: '0' };
    const cold = { type: 'dirichlet', value: zero, alpha: 0 };
    const problem = unitProblem({ diffusion: ' ', exact: '', green: { kappa0: '' } });
    expect(problem).toEqual(unitProblem({}));
    expect(problem).toMatchObject({
      diffusion: { text: '1' },
      convection: zero,
      reaction: zero,
      source: zero,
      initial: zero,
      boundary: { left: cold, right: cold },
    });
  });

  it('takes constant formulas for numbers, with parameters in any order', () => {
    const problem = unitProblem({
      parameters: { period: '2*pi/omega', omega: '2', L: 3 },
      domain: ['-L', 'L'],
      finalTime: 'period',
      boundary: { left: { type: 'robin', alpha: '-1/omega' } },
    });
    expect(problem).toMatchObject({
      domain: [-3, 3],
      finalTime: Math.PI,
      boundary: { left: { alpha: -0.5 } },
    });
  });

  it('treats __proto__ and constructor as names like any other', () => {
    const problem =
      parseProblem(`{ "domain": [0, 1], "finalTime": 1, "source": "constructor + __proto__",
      "parameters": { "__proto__": 2, "constructor": "3*__proto__" } }`);
    const reloaded = parseProblem(writeProblemFile(problemToFile(problem)));
    expect(evaluate(reloaded.source, 0, 0)).toBe(8);
  });

  it("takes Green's constants that are left out as unknown, and saves them so", () => {
    const problem = unitProblem({ green: { kappa0: 1, gamma: -2, kappa2: 'Inf' } });
    expect(problem.green).toEqual({
      kappa0: 1,
      kappa1: Infinity,
      kappa2: Infinity,
      gamma: -2,
      kappa1Prime: 0,
      kappa2Prime: 0,
    });
    expect(parseProblem(writeProblemFile(problemToFile(problem)))).toEqual(problem);
  });

  it.each([
    { source: '1/sqrt(t)' },
    { source: '(t > 0.5)*sqrt(t - 0.5)' },
    { initial: 'sin(x)/x' },
    { initial: 'abs(x - 0.5)/(x - 0.5)' },
    { diffusion: '(x < 0.5) + 2*(x > 0.5)' },
    { diffusion: '1e-12 + x' },
    { diffusion: 'x' },
    { diffusion: 't', reaction: '1 + t' },
    { initial: 'log(x)' },
    { domain: [0, 1e-9], finalTime: 3.2e7, diffusion: 1e-20 },
  ])('may have %j', (keys) => {
    expect(problemErrors(unitFile(keys))).toEqual([]);
  });

  it.each([
    [{ domain: [1, 0] }, 'domain: must have left < right'],
    [{ domain: [1e12, 1e12 + 1] }, 'too narrow'],
    [{ domain: [-1e308, 1e308] }, 'too wide'],
    [{ finalTime: 0 }, 'finalTime: must be positive'],
    [{ finalTime: '1,5' }, 'finalTime: "1,5" at position 1 is ambiguous'],
    [{ finalTime: '1/0' }, 'finalTime: must be finite'],
    [{ diffusion: -1 }, 'diffusion: must be positive, but is -1'],
    [{ diffusion: '(x - 0.5)^2' }, 'is 0 at x = 0.5'],
    [{ diffusion: '1 - 2*(0.51 < x < 0.54)' }, 'is -1 at x = 0.52'],
    [{ initial: '1 + t' }, 'initial: "t" at position 5 is not allowed'],
    [{ reaction: 'u^2' }, 'reaction: "u" at position 1 is the solution'],
    [{ initial: '1/(x - 0.5)' }, 'initial: is not finite (Infinity) at x = 0.5'],
    [{ source: 'sqrt(0.5 - t)' }, 'source: is not finite (NaN) at t = 0.51'],
    [{ source: 'x*exp(720*t)' }, 'source: is not finite (Infinity) at x = 1e-6, t = 0.999999'],
    [
      { boundary: { right: { value: 'x' } } },
      'boundary.right.value: "x" at position 1 is not allowed',
    ],
    [{ boundary: { left: { type: 'robin' } } }, 'boundary.left.alpha: is required'],
    [
      { boundary: { left: { type: 'neumann', alpha: 2 } } },
      'boundary.left.alpha: belongs to the type "robin"',
    ],
    [{ parameters: { a: 'b', b: '2a' } }, 'parameters.a: is defined in terms of itself: a → b → a'],
    [{ green: { kappa0: 1 } }, 'green.gamma: is required'],
    [{ green: { kappa0: 1, gamma: 0, kappa1: -1 } }, 'green.kappa1: must not be negative'],
  ])('may not have %j', (keys, message) => {
    expect(refusal(() => buildProblem(unitFile(keys))).message).toContain(message);
  });

  it('has an error for each field at fault', () => {
    const file = unitFile({
      finalTime: -1,
      source: 'sin(',
      boundary: { left: { type: 'robin', value: 'y' } },
    });
    const fields = problemErrors(file).map(({ field }) => field);
    expect(fields).toEqual(['finalTime', 'source', 'boundary.left.value', 'boundary.left.alpha']);
  });
});
