import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src-core/methods.ts';
import { radau } from '../../src-core/methods/radau.ts';
import { StepFailure } from '../../src-core/methods/step-failure.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { gradedMesh } from './support.ts';
import { discretisedSystem, insulated } from './system-support.ts';

const ALL = Object.entries({ ...METHODS, radau: radau(3) });

// Elements of degree 3 hold both solutions exactly, so all of the error is that of the steps.
const CLOSED_FORMS = {
  'a capacity, a diffusion and a radiating end in u': {
    file: {
      equation: '(1 + u)*u_t = 0.01*(u*u_x)_x - (2 + w*x^2)*w*x^2 - 0.06*w^2*x^2 - 0.02*w',
      parameters: { w: 'exp(-t)' },
      initial: '1 + x^2',
      boundary: { left: 'u_x = 0', right: 'u*u_x = 2*w*(1 + w) + (1 + w)^4 - u^4' },
    },
    exact: ['1 + exp(-t)*x^2'],
  },
  'cross-diffusion, an unknown that does not diffuse, and an end that holds another': {
    file: {
      equation: [
        'u_t = 0.01*(u_x - u*v_x)_x - u*g + 0.01*w^3',
        'v_t = 0.02*v_xx - 2*v*g^2/w',
        'g_t = -g^2 + u - w*(1 + x)',
      ],
      parameters: { w: '1/(1 + t)' },
      initial: { u: '1 + x', v: 'x', g: 1 },
      boundary: { left: ['u = g + v^2', 'v = 0'], right: ['u_x = g', 'v_x = u^2/4'] },
    },
    exact: ['(1 + x)/(1 + t)', 'x/(1 + t)^2', '1/(1 + t)'],
  },
};

describe.each(Object.entries(CLOSED_FORMS))('with %s', (_, { file, exact }) => {
  const { march, errors } = discretisedSystem(file, 1, 3);
  const error = (method, steps) => Math.max(...errors(march(method, gradedMesh(steps)), ...exact));

  test.each(ALL)('%s keeps its order', (_, method) => {
    const steps = method.order > 3 ? 16 : 64;
    const order = Math.log2(error(method, steps) / error(method, 2 * steps));
    expect(Math.abs(order - method.order)).toBeLessThan(0.2);
  });

  test('eight stages reach round-off', () => {
    expect(error(METHODS.radau, 6)).toBeLessThan(1e-12);
  });
});

test.each(ALL)('%s solves for a tiny unknown as closely as for a large one', (_, method) => {
  const solve = (scale: number) => {
    const equation = [`u_t = u_xx - u*v/${scale}`, `v_t = 0.1*v_xx + ${scale}*u - v^2/${scale}`];
    const boundary = {
      left: ['u_x = 0', `v = ${scale}*u^2`],
      right: [`u = 2*v/${scale}`, 'v_x = 0'],
    };
    const initial = { u: '1 + x^2', v: `${scale}*x` };
    const { space, march } = discretisedSystem({ equation, boundary, initial }, 2, 5);
    return valueAt(space.toFunction(march(method, gradedMesh(8, 2)))[1], 0.3) / scale;
  };
  for (const scale of [1e-10, 1e10]) expect(solve(scale)).toBeCloseTo(solve(1), 11);
});

test('an unknown that holds nothing but round-off does not stop the iteration', () => {
  const { march, errors } = discretisedSystem(
    {
      equation: ['u_t = u_xx - u^2', 'v_t = v_xx - u*v', 'w_t = w_xx + 1000*(u - v)'],
      initial: { u: '1 + cos(pi*x)', v: '2*cos(pi*x/2)^2', w: 0 },
      boundary: insulated('u', 'v', 'w'),
    },
    2,
    6,
  );
  for (const [, method] of ALL) {
    expect(errors(march(method, gradedMesh(5)), '0', '0', '0')[2]).toBeLessThan(1e-11);
  }
});

test.each([1, 2, 4])("Barenblatt's front moves into dry ground at degree %d", (degree) => {
  const exact = '(1 + t)^(-0.4)*max(1 - x^2/(10*(1 + t)^0.8), 0)^2';
  const { march, errors } = discretisedSystem(
    {
      equation: 'u_t = (sqrt(u)*u_x)_x',
      domain: [0, 6],
      initial: 'max(1 - x^2/10, 0)^2',
      boundary: insulated('u'),
    },
    120 / degree,
    degree,
  );
  expect(errors(march(METHODS.bdf2, gradedMesh(20)), exact)[0]).toBeLessThan(1e-3);
});

test('a solution may overshoot the last row of a table', () => {
  const file = { initial: 'x < 0.5', boundary: { left: 'u = 1', right: 'u = 0' }, finalTime: 4 };
  const { march, errors } = discretisedSystem(
    { ...file, equation: 'u_t = (interp(u, [0, 1], [1, 3])*u_x)_x' },
    4,
    8,
  );
  const level = march(METHODS.dg1, gradedMesh(12, 4, 4));
  expect(errors(level, 'sqrt(2.25 - 2*x) - 0.5')[0]).toBeLessThan(1e-6);
});

test.each(ALL.filter(([name]) => name !== 'crank-nicolson'))(
  "%s takes Robertson's kinetics from rest in steps of 500",
  (_, method) => {
    const { march, errors } = discretisedSystem(
      {
        equation: [
          'a_t = a_xx - 0.04*a + 1e4*b*c',
          'b_t = b_xx + 0.04*a - 1e4*b*c - 3e7*b^2',
          'c_t = c_xx + 3e7*b^2',
        ],
        finalTime: 1e4,
        initial: { a: 1, b: 0, c: 0 },
        boundary: insulated('a', 'b', 'c'),
      },
      1,
      2,
    );
    const [a, b] = errors(march(method, gradedMesh(20, 1, 1e4)), '0.1073', '4.8e-7', '0');
    expect(a).toBeLessThan(0.015);
    expect(b).toBeLessThan(1e-7);
  },
);

test('a step finds its solution beyond a fold', () => {
  const file = { equation: 'u_t = u_xx + 100*u*(u - 0.1)*(1 - u)', initial: 0.3 };
  const { space, march } = discretisedSystem({ ...file, boundary: insulated('u') }, 1, 2);
  const u = valueAt(space.toFunction(march(METHODS.euler, [0, 0.1]))[0], 0.5);
  expect(u - 0.3).toBeCloseTo(10 * u * (u - 0.1) * (1 - u), 13);
});

describe.each(ALL)('a step of %s past a blow-up', (_, method) => {
  const file = { equation: 'u_t = u_xx + exp(u)', initial: 0, boundary: insulated('u') };
  const { space, cursor, march } = discretisedSystem(file, 1, 2);

  test('is named, and can be taken again shorter', () => {
    const stepper = method.start(space);
    const [long, short] = [cursor([0, 0.1, 0.2, 9]), cursor([0, 0.1, 0.2, 0.3])];
    for (let j = 0; j < 2 && long.next() && short.next(); j++) stepper.advance(long);
    long.next();
    short.next();
    expect(() => stepper.advance(long)).toThrow(StepFailure);
    expect(() => stepper.advance(long)).toThrow(/^mesh: step 3, from t = 0.2 to 9, fails: /);
    stepper.advance(short);
    expect(stepper.solution[0]).toBeCloseTo(march(method, [0, 0.1, 0.2, 0.3])[0], 13);
  });
});
