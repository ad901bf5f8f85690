import { expect, it } from 'vitest';
import { problemErrors } from '../../../src-core/problem/build.ts';
import { SOLID, typedFile } from './support.ts';

it.each([
  ['u_t = -k*u_xx', '-k*u_xx', 'backward diffusion'],
  ['u_t = (x - 0.5)*u_xx', '(x - 0.5)*u_xx', 'backward diffusion at x ='],
  ['(x - 0.5)^2*u_t = u_xx', '(x - 0.5)^2*u_t', 'capacity that must be positive'],
  ['u_tt = u_xx', 'u_tt', 'second order in time'],
  ['u_t = u_xx + u_xxt', 'u_xxt', 'both space and time'],
  ['u_t + ∂⁴u/∂x⁴ = u_xx', '∂⁴u/∂x⁴', 'third order or higher'],
  ['u_t = (k - k)*u_xx', '(k - k)*u_xx', 'diffusion of 0'],
  ['u_t = u_rr + 2/r*u_r', 'u_rr', '"domain": { "r": [left, right] }'],
  ['u_t = u_xx + u_yy', 'u_yy', 'for a rectangle, write'],
  ['u_tau = u_xx', 'u_tau', 'the time is called t'],
  ['u_t = Du_xx', 'Du_xx', 'did you mean "D*u_xx"?'],
  ['u_t = (k(x)*u_x)_x', 'k', 'is a constant, and no function'],
  ['u_t = ∇·k∇u', '∇·k', 'needs brackets'],
  ['u_t = ∂u/∂x^2', '∂u/∂x^2', 'not a whole derivative'],
  ['u_t = u_xx - u(x, t - 1)', 'u(x, t - 1)', 'must be taken at (x, t)'],
  ['u_t = u_xx = 0', '=', 'has one "="'],
  ['u_t = (x > 0.5)*u_xx + ((1 + x)*u_x)_x', '(x > 0.5)*u_xx + ((1 + x)*u_x)_x', 'has no meaning'],
  ['u_t = ((1 + (x > 0.5))*u)_xx', '((1 + (x > 0.5))*u)_xx', 'differentiates a jump in x'],
  ['((1 + (t > 0.5))*u)_t = u_xx', '((1 + (t > 0.5))*u)_t', 'differentiates a jump in t'],
  ['u_t = (u_x + (x > t)*u)_x', '(u_x + (x > t)*u)_x', 'a jump that moves'],
  ['u_t = (1 + (x > 0.5))*u_xx + delta(x - 0.5)', 'delta(x - 0.5)', 'a factor of it jumps'],
  ['u_t = u_xx + delta(x - t)', 'delta(x - t)', 'a delta that moves'],
  ['u_t = u_xx + delta(t - 0.5)', 'delta(t - 0.5)', 'use a short pulse'],
  ['u_t = u_xx + 2*delta(x)', '2*delta(x)', 'the value is fixed'],
  ['u_t = u_xx + delta(x - 2)', 'delta(x - 2)', 'outside the domain'],
  ['u_t = u_xx + sqrt(0.5 - t)*u', 'sqrt(0.5 - t)*u', 'not finite'],
])('marks the term at fault in %s', (equation, term, cause) => {
  const errors = problemErrors(typedFile(equation));
  expect(errors.map(({ field, span }) => [field, equation.slice(span?.start, span?.end)])).toEqual([
    ['equation', term],
  ]);
  expect(errors[0].detail).toContain(cause);
});

const sides = (left: string, right = 'u = 0') => ({ boundary: { left, right } });

it.each([
  ['u_xx = 0', {}, 'equation: has no derivative in time'],
  ['u_t = u_x', {}, 'equation: has no term of second order'],
  ['u_t - u_xx', {}, 'equation: needs two sides'],
  ['u_t = u_xx - u/x', {}, 'equation: has the reaction "1/x", which is not finite'],
  ['u_t = u_xx', { diffusion: 2 }, 'diffusion: cannot be given beside "equation"'],
  ['u_t = u_xx', { domain: { x: [0, 1], y: [0, 1], z: [0, 1] } }, 'domain: has 3 coordinates'],
  ['u_t = u_xx', { initial: { w: 1 } }, 'initial: is given for "w", but the unknown is u'],
  ['u_t = u_xx', { parameters: { u: 1 } }, 'parameters: "u" is the unknown'],
  ['u_t = u_xx', sides(''), 'boundary.left: is missing; give a condition at x = 0'],
  ['u_t = u_xx', sides('insulated'), 'boundary.left: needs two sides'],
  ['u_t = u_xx', sides('u(1) = 0'), '"u(1)" at position 1 is not at the left end'],
  ['u_t = u_xx', sides('u_t = u_x'), '"u_t" at position 1 is a derivative in time'],
  ['u_t = u_xx', sides('u_xx = 0'), '"u_xx" at position 1 has a second derivative'],
  ['', sides('u_x = u^4'), '"u^4" at position 7 is not linear in the unknown; write'],
  [
    'u_t = u_xx',
    { boundary: { left: ['u = 0', 'u_x = 0'], right: ['u = 0'] } },
    'left.2: is a surplus',
  ],
  ['u_t = u_xx', sides('u + (t > 0.5)*u_x = 0'), 'fixes the value at some times'],
  ['u_t = u_xx', sides('k = 2'), 'says nothing about u'],
  ['u_t = x^2*u_xx', sides('u = 1'), 'is a surplus condition: the diffusion vanishes at x = 0'],
  ['u_t = x^2*u_xx', sides('u_x = 0'), 'is a surplus condition'],
  ['u_t + u_x = (x*u_x)_x', sides(''), 'while the convection enters there'],
  ['u_t = u_rr + u_r/r', { ...SOLID, ...sides('u = 1') }, 'r = 0 is the centre of the cylinder'],
  ['u_t = u_rr + u_r/r', { ...SOLID, initial: 'delta(r)' }, 'spread it over a small radius'],
  [
    'u_t = u_rr + u_r/r',
    { ...SOLID, symmetry: 'sphere' },
    'is written for a cylinder, but the symmetry is "sphere"',
  ],
  ['u_t = u_xx', { domain: [1, 2], symmetry: 'sphere' }, 'is written for a slab'],
  ['u_t = Δu', { domain: [-1, 1], symmetry: 'sphere' }, 'domain: is the radius of a sphere'],
  ['u_t = Δu', { symmetry: 'sphere', boundary: 'periodic' }, 'boundary: cannot be "periodic"'],
])('refuses %s with %j', (equation, keys, message) => {
  expect(problemErrors(typedFile(equation, keys)).map((error) => error.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

it('reports all of the faults of a file, and none that only follows from another', () => {
  const file = typedFile('T_t = a*T_xx + p*q + air(t)', {
    sorce: 1,
    parameters: { a: '1/0', b: true, c: 'a + b' },
    tables: { air: [[0, 'warm']], wind: 'wind.csv' },
    initial: 'c*sinn(x)',
    boundary: { left: 'T = b', right: 7 },
    times: [3],
  });
  expect(problemErrors(file).map(({ field }) => field)).toEqual([
    'problem',
    'parameters.b',
    'tables.air',
    'boundary.right',
    'tables.wind',
    'parameters.a',
    'equation',
    'equation',
    'initial',
    'times',
  ]);
});
