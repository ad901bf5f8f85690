import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../src-core/formula/evaluate.ts';
import { buildProblem, problemErrors } from '../../../src-core/problem/build.ts';
import { expectSameForm, SOLID, typed, typedFile } from './support.ts';

const HEAT = 'u_t = u_xx';
const CIRCLE = { domain: ['-pi', 'pi'] };
const RING = { ...CIRCLE, boundary: 'periodic' };
const JOINED = {
  ...CIRCLE,
  boundary: { left: 'u(-pi) = u(pi)', right: 'u_x(pi, t) = u_x(-pi, t)' },
};

function expectRefusal(equation: string, keys: object, cause: string) {
  const errors = problemErrors(typedFile(equation, keys));
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
}

describe('what a newcomer types', () => {
  it.each([
    [
      { initial: 'if(x < 0.5, 1, 2) + IIF(x > 0.2, x, 0)' },
      { initial: '2 - (x < 0.5) + x*(x > 0.2)' },
    ],
    [{ initial: 'u = 4' }, { initial: 4 }],
    [{ initial: 'u(x, t = 0) = x + delta(x - 0.5)' }, { initial: 'x + delta(x - 0.5)' }],
    [
      {
        tables: {
          f: [
            ['0', ' 1.5'],
            [1, '2.5e0'],
          ],
        },
        initial: 'f(x)',
      },
      { initial: '1.5 + x' },
    ],
    [
      { symmetry: 'Spherical', boundary: SOLID.boundary },
      { symmetry: 'sphere', boundary: SOLID.boundary },
    ],
    [{ symmetry: 'cartesian' }, {}],
    [{ ...CIRCLE, boundary: { left: 'periodic', right: 'Periodic' } }, RING],
    [JOINED, RING],
  ])('reads %j', (keys, plain) => {
    const [found, expected] = [keys, plain].map((each) => typed('u_t = laplacian(u)', each));
    expectSameForm(found, expected);
    expect(evaluate(found.initial, 0.3, 0)).toBeCloseTo(evaluate(expected.initial, 0.3, 0), 14);
  });

  it.each([
    ['u_t = laplacian(u)', { ...SOLID, symmetry: 'shpere' }, 'symmetry: "shpere"'],
    [HEAT, { boundary: { top: 'u = 0', bottom: 'u = 1' } }, 'its ends are called "left"'],
    [
      HEAT,
      {
        tables: {
          air: [
            [0, 1],
            [1, 2],
          ],
        },
        boundary: { left: 'u = air', right: 'u = 0' },
      },
      '"air(t)"',
    ],
    [HEAT, { initial: 'Piecewise(x)' }, 'where(condition, a, b)'],
    ['du/dtau = u_xx', {}, 'write t for tau'],
    ['u_t + x^2*u_xx = 0', {}, 'the time to expiry'],
    ['u_t = ((4 + x)*u_x)_x', JOINED, 'asks for equal slopes'],
    [HEAT, { boundary: { left: 'u(0) = u(0.5)', right: 'u = 0' } }, 'is not at the left end'],
  ])('gives one hint for %s with %j', expectRefusal);
});

describe('what could be misread', () => {
  it.each([
    ['(1 + (x > 1/3))*u_t = u_xx', { initial: 'delta(3x - 1)' }, 'the capacity jumps'],
    ['(4 + x)*u_t = u_xx', { ...RING, initial: 'delta(x - pi)' }, 'the capacity jumps'],
    ['u_t = ((4 + x)*u)_xx', RING, 'where the ends of the ring meet'],
    ['u_t = u_xx + (atan(tan(2x))*u)_x', {}, 'cannot be located'],
    ['u_t = u_xx + (sqrt(1 - cos(x - 0.31)))_xx', {}, 'cannot be located'],
    ['u_t = u_xx + (sqrt(x^2 - 0.62x + 0.0961))_xx', {}, 'cannot be located'],
    [HEAT, { boundary: { left: 'u = x*(1 + 1/sin(x))', right: 'u = 0' } }, 'not finite'],
  ])('refuses %s with %j', expectRefusal);

  it.each([
    ['(1 + abs(x - 1/3))*u_t = u_xx', { initial: 'delta(3x - 1)' }],
    ['u_t = ((2 + sin(x))*u)_xx', { ...RING, domain: [0, 'L'], parameters: { L: '2pi' } }],
    ['u_t = u_xx + (u/(x^2 - x + 0.26) + tan(x)*u + x/(x + t))_x', {}],
    ['u_t = u_xx + (where(x > 0.5, 1/(x - 0.2), 0)*u + sinc(x - 0.4))_x', {}],
  ])('accepts %s with %j', (equation, keys) => {
    expect(problemErrors(typedFile(equation, keys))).toEqual([]);
  });

  it.each([
    'u_t = (r^2*(1 + r)*u_r)_r/r^2',
    'r^2*u_t = (r^2*(1 + r)*u_r)_r',
    'u_t = div((1 + r)*grad(u))',
  ])('leaves the area out of a keyed flux beside %s', (equation) => {
    const boundary = { right: { type: 'neumann', value: 5 } };
    const problem = typed(equation, { symmetry: 'sphere', domain: { r: [0, 2] }, boundary });
    expect(evaluate(problem.boundary.right.value, 0, 0)).toBe(5);
  });

  it('takes a total flux for a value where all of it is carried in', () => {
    // The flux is 2u − x u_x, and x u_x is 0 at the end for the steady solutions 1 and x².
    const boundary = { left: '3*u - (x*u)_x = 6', right: 'u = 0' };
    const { left } = typed('u_t = (x*u)_xx - (3*u)_x', { boundary }).boundary;
    expect([left.type, evaluate(left.value, 0, 0)]).toEqual(['dirichlet', 3]);
  });

  it('drops a slope whose weight is 0', () => {
    const boundary = { left: '(1 - w)*u_x + w*u = 2', right: 'u = 0' };
    const { left } = typed(HEAT, { parameters: { w: 1 }, boundary }).boundary;
    expect([left.type, evaluate(left.value, 0, 0)]).toEqual(['dirichlet', 2]);
  });
});

it.each([
  ['(u_rr + u_r/r)/(rho*(1 + r)) = u_t + 0.1*u_r/(rho*(1 + r))', 'centre'],
  ['u_t = (r*u_rr + u_r)/rho + u_r/(2*rho)', 'degenerate'],
])('%s keeps its left end when a capacity that jumps was divided out', (equation, type) => {
  const parameters = { rho: '8 - 4*(r > 0.5)' };
  const file = {
    equation,
    parameters,
    domain: { r: [0, 1] },
    finalTime: 1,
    boundary: { right: 'u = 0' },
  };
  expect(buildProblem(file).boundary.left.type).toBe(type);
});
