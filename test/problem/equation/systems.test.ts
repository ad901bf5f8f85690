import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { evaluate, evaluateExpression } from '../../../src-core/formula/evaluate.ts';
import { buildProblem } from '../../../src-core/problem/build.ts';
import { toKeyedForm } from '../../../src-core/problem/convert.ts';
import { typesetEntries, typesetEquation, unknownNames } from '../../../src-core/problem/draft.ts';
import { writeProblemFile } from '../../../src-core/problem/format.ts';
import { problemNotes } from '../../../src-core/problem/notes.ts';
import { parseProblem } from '../../../src-core/problem/parse.ts';
import { unknownsOf } from '../../../src-core/problem/problem.ts';
import { problemToFile } from '../../../src-core/problem/to-file.ts';
import { typesetEquations, typesetProblem } from '../../../src-core/problem/typeset.ts';
import { endsOf, formsOf, sides, SOLID_BODY, systemFile } from './system-support.ts';

const read = (equation: string | string[], keys: object = {}) =>
  buildProblem(systemFile(equation, keys));

const PAIR = ['u_t = u_xx', 'v_t = 3*v_xx'];

it.each([
  ['u_t + u*u_x = D*u_xx', '1; D; 0; -u*u_x'],
  ['u_t + (u^2)_x = u_xx', '1; 1; -u^2; 0'],
  ['-u_t = -u_xx + u^2', '1; 1; 0; -u^2'],
  ['u_t = (k(u)*u_x)_x', '1; k(u); 0; 0'],
  ['u_t = K*u_xx', '1/(1 + u^2); 1; 0; 0'],
  ['u_t = u*u_xx', '1; u; 0; -u_x^2'],
  ['u_t = laplacian(u^m)', '1; m*sqrt(u); 0; 0'],
  ['(u^3 + u)_t = u_xx', '3*u^2 + 1; 1; 0; 0'],
  ['K_t = (K(u)*(u_x + 1))_x', '2*u; 1 + u^2; 1 + u^2; 0'],
  ['(where(u < 1.5, u, 2*u - 1.5))_t = u_xx', '(u < 1.5) + 2*(u >= 1.5); 1; 0; 0'],
  ['u_t = (u_x/sqrt(1 + u_x^2))_x', '1; 1/sqrt(1 + u_x^2); 0; 0'],
  ['u_t = (abs(u_x)^m*u_x)_x', '1; abs(u_x)^1.5; 0; 0'],
  ['u_t = u_xx/(1 + u_x^2)', '1 + u_x^2; 1; 0; 0'],
  ['u_t = (u_x + (x > 0.5)*u^2)_x', '1; 1; (x > 0.5)*u^2; 0'],
  [['u_t = v*u_xx', 'v_t = v_xx + u_xx'], '1/v; 1; 0; 0', '1; 1; u_x; 0'],
  [['u_t = u_xx - 2*v_t', 'v_t = u - v'], '1; 1; 0; 2*(v - u)', '1; 0; 0; u - v'],
  [['v_t + u_t = u_xx', 'v_t = v_xx'], '1; 1; -v_x; 0', '1; 1; 0; 0'],
  [['u_t = u*v', 'v_t = -(u^2)_x'], '1; 0; 0; u*v', '1; 0; 0; -2*u*u_x'],
])('reads %s', (equation, ...forms) => {
  const keys = equation[0] === 'u_t = u*v' ? { boundary: {} } : {};
  expect(formsOf(read(equation, keys))).toEqual(forms);
});

it('leaves a linear equation without a system, with its conditions in lists too', () => {
  expect(
    read(['u_t = u_xx - loss'], {
      parameters: { loss: '2*(u - 1)' },
      initial: 0,
      ...sides(['u = 0']),
    }),
  ).toMatchObject({ reaction: { text: '2' } });
  expect(formsOf(read('u_t = -u', { boundary: {} }))).toEqual(['1; 0; 0; -u']);
  expect(read('u_t = u_xx').system).toBeUndefined();
  expect(read('u_t = u_xx', sides('u_x = u^4')).system).toHaveLength(1);
});

it('keeps a factor in the diffusion if the data make it vanish', () => {
  const equations = ['u_t = v*u_xx', 'v_t = v_xx'];
  const held = read(equations, sides(['u_x = 0', 'v = 0']));
  expect(formsOf(held)[0]).toBe('1; v; 0; -v_x*u_x');
});

it('finds the diffusion of a signed porous medium where it is empty', () => {
  const { diffusion } = read('u_t = (abs(u)^(m - 1)*u)_xx', { initial: 'max(x - 0.5, 0)' });
  expect([-4, 0].map((u) => evaluateExpression(diffusion.expression, 0, 0, [u]))).toEqual([3, 0]);
});

it.each([
  ['u_t = u_rr + 2/r*u_r - u/(1 + u)', 'sphere', '1; 1; 0; -u/(1 + u)'],
  ['u_t = (r*u)_rr/r + u^2', 'sphere', '1; 1; 0; u^2'],
  ['r*u_t = (r*u*u_r)_r', 'cylinder', '1; u; 0; 0'],
  ['u_t = K*(u_rr + u_r/r)', 'cylinder', '1/(1 + u^2); 1; 0; 0'],
])('finds the symmetry of %s', (equation, symmetry, form) => {
  const problem = read(equation, SOLID_BODY);
  expect([problem.symmetry, ...formsOf(problem), ...endsOf(problem)[0]]).toEqual([
    symmetry,
    form,
    'centre 0',
  ]);
});

it.each([
  ['u1', 'c_A'],
  ['S', 'I'],
  ['N', 'E'],
  ['theta', 'T_r'],
  ['n', 'c_n'],
  ['D', 'R'],
  ['X', 'e'],
])('takes the names %s and %s, in any order', (a, b) => {
  const problem = read([`d${b}/dt = (${a}*${b}_x)_x`, `${a}_t = ${a}_xx - ${b}`], {
    parameters: {},
    initial: { [a]: 1, [b]: 2 },
    ...sides([`${a}_x = 1`, `${b} = 2`]),
  });
  expect(unknownsOf(problem)).toEqual([b, a]);
  expect(formsOf(problem)).toEqual([`1; ${a}; 0; 0`, `1; 1; 0; -${b}`]);
  expect(endsOf(problem)[1]).toEqual(['dirichlet 2', 'neumann 1']);
});

describe('conditions', () => {
  it.each([
    ['u_t = (K*u_x)_x', '-K*u_x = u^4', 'neumann -u^4'],
    ['u_t = ((1 + u)*u_x)_x', '(2 + 2*u)*u_x = x', 'neumann 0.5'],
    ['u_t = (u^2)_xx', 'u*u_n = 1', 'neumann 2'],
    ['u_t = (u_x - u^2)_x', 'u_x = 0', 'neumann -u^2'],
    ['u_t = (abs(u_x)*u_x)_x', 'abs(u_x)*u_x = 3', 'neumann 3'],
    ['u_t = (tanh(u_x))_x', 'tanh(u_x) = 0.5', 'neumann 0.5'],
    ['u_t = (K*u_x)_x', { type: 'robin', alpha: 2, value: 't' }, 'neumann t - 2*u'],
    ['u_t = u_xx + u^2', '(D - 0.3)*u_x + 2*u = 1', 'dirichlet 0.5'],
    ['u_t = u_xx - u^2*delta(x - 1)', 'u_x = 1', 'neumann 1 - u^2'],
    ['u_t = ((1 - x)*u_x)_x + u^2', '', 'degenerate 0'],
    [PAIR, 'u_x = v_x = 2', 'neumann 2', 'neumann 6'],
    [PAIR, 'v = max(1, 2) and u_x = (t >= 1);', 'neumann t >= 1', 'dirichlet max(1, 2)'],
    [PAIR, ['u = v', 'u_x = 0'], 'neumann 0', 'dirichlet u'],
    [PAIR, ['u + v = 1', 'u - v = 0'], 'dirichlet 0.5', 'dirichlet 0.5'],
    [PAIR, ['u_x + v_x = 3', 'u_x - v_x = 1'], 'neumann 2', 'neumann 3'],
    [PAIR, ['u = v', 'u_x + 3*v_x = 0'], 'dirichlet v', 'neumann -u_x'],
    [
      ['u_t = (u*u_x - u*v_x)_x', 'v_t = v_xx'],
      ['u*v_x = u*u_x', 'v = 1'],
      'neumann 0',
      'dirichlet 1',
    ],
    [['u_t = u_xx', 'v_t = u - v'], 'u = v', 'dirichlet v', 'degenerate 0'],
  ])('of %s give the flux or the value for %j', (equation, right, ...expected) => {
    const { left } = systemFile(equation).boundary as { left: unknown };
    expect(endsOf(read(equation, sides(left, right)))[1]).toEqual(expected);
  });

  it('may repeat what the equation gives where the diffusion vanishes', () => {
    const problem = read('u_t = x^2*u_xx + x*u_x - u^2', sides('u = 1/(1 + t)', 'u = 2'));
    expect(endsOf(problem)[0]).toEqual(['degenerate 0']);
    expect(problem.notes).toEqual([expect.stringContaining('is not needed')]);
  });

  it('make a ring, with a point term at its seam', () => {
    const joined = sides(['u(0) = u(1)', 'v(0) = v(1)'], []);
    const problem = read(['u_t = u_xx + u*v*(delta(x) - delta(x - 0.5))', 'v_t = v_xx'], joined);
    expect(endsOf(problem)[0]).toEqual(['periodic u*v', 'periodic 0']);
    expect(problem.system[0].points).toMatchObject([{ at: 0.5, value: { text: '-u*v' } }]);
  });

  it('are noted where they are not imposed, or not met at the start', () => {
    expect(
      problemNotes(read(['u_t = u_xx', 'v_t = u - v'], sides(['u = v - 1', 'v_x = 0'], 'u_x = v'))),
    ).toEqual([
      expect.stringContaining('The left condition on v is not imposed'),
      expect.stringMatching(/^For u: .* has u_x = 1 at x = 1, where the right .* asks for 2\./),
    ]);
  });
});

it('takes a flux that is named under the parameters', () => {
  const file = systemFile(['u_t = -J_x', 'v_t = v_xx'], {
    parameters: { J: 'u*v_x - D*u_x', D: 2 },
    ...sides(['J = 0', 'v = 2']),
  });
  const problem = buildProblem(file);
  expect([formsOf(problem)[0], endsOf(problem)[0][0]]).toEqual(['1; D; -u*v_x; 0', 'neumann 0']);
  expect(unknownNames(file)).toEqual([]);
  expect(typesetEntries(file)['equation.1']).toBe('u_t = -\\left(J\\right)_x');
  const linear = read('u_t + div(J) = 0', { parameters: { J: '-3*u_x' }, ...sides('J = 1') });
  expect([linear.system, linear.diffusion.text]).toEqual([undefined, '3']);
});

it('starts a gate at its steady value, by name or by a call', () => {
  const { system } = read(['v_t = v_xx - u*v', 'u_t = open(v) - u', 'w_t = open - w'], {
    parameters: { open: '1/(1 + v^2)' },
    initial: { u: 'open', v: '2*x', w: 'open(3)' },
    ...sides('v = 0'),
  });
  expect(system.map(({ initial }) => evaluate(initial, 1, 0))).toEqual([2, 0.2, 0.1]);
});

describe('a system', () => {
  const file = systemFile(
    ['u_t = (K*u_x - u*v_x)_x + u^2*delta(x - 0.5)', '', '2*v_t = v_xx - v'],
    { exact: { v: '2*exp(-t/2)' } },
  );
  const problem = buildProblem(file);

  it('survives saving and loading, and has no keyed form', () => {
    expect(problem.system.map(({ exact }) => exact?.text)).toEqual([undefined, '2*exp(-t/2)']);
    expect(parseProblem(writeProblemFile(problemToFile(problem)))).toEqual(problem);
    expect(toKeyedForm(file)).toBeUndefined();
  });

  it('is typeset as it is read and as it is typed', () => {
    expect(typesetEquations(problem)[1]).toMatchObject({
      equation: '2\\,v_t = v_{xx} - v',
      initial: 'v(x, 0) = 2',
    });
    expect(typesetEntries(file)).toMatchObject({
      'equation.3': '2\\,v_t = v_{xx} - v',
      'boundary.left.2': 'v_x = 0',
    });
    for (const line of [typesetProblem(problem), typesetEquation(file)]
      .flatMap(Object.values)
      .flat()) {
      expect(katex.renderToString(line, { strict: 'error' })).toContain('<math');
    }
  });

  it('offers the names that are not defined, and no unknown among them', () => {
    const draft = systemFile(['u_t = a*u_xx - rate', 'v_t = b*v_xx'], {
      parameters: { rate: 'c*u*v' },
      ...sides(['u = d', 'v = u']),
    });
    expect(unknownNames(draft)).toEqual(['a', 'b', 'd', 'c']);
  });
});
