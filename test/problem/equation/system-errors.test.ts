import { expect, it } from 'vitest';
import { problemErrors } from '../../../src-core/problem/build.ts';
import { sides, SOLID_BODY, systemFile } from './system-support.ts';

it.each([
  ['u_t = u_xx^2', 'u_xx^2', 'is not linear in a rate or a second derivative'],
  [
    'u_t = (1.5 - u)*u_xx',
    '(1.5 - u)*u_xx',
    'backward diffusion at the start at x = 0.505968, where u = 1.50597',
  ],
  ['u_t = (u_x/(0.5 + u_x^2))_x', '(u_x/(0.5 + u_x^2))_x', 'backward diffusion'],
  [
    '(1.7 - u)*u_t = u_xx',
    '(1.7 - u)*u_t',
    'capacity that changes its sign at the start at x = 0.7',
  ],
  [
    'u_t = u_xx + log(u - 1.5)',
    'log(u - 1.5)',
    'not finite (NaN) at the start at x = 1e-6, where u = 1',
  ],
  ['u_t = u_xx + u^2*sqrt(0.5 - t)', 'u^2*sqrt(0.5 - t)', 'not finite (NaN) at t = 0.5'],
  ['u_t = u_xx - k(2*u)', 'k(2*u)', 'outside its range, which ends at 3'],
  ['(u + (u > 1.5))_t = u_xx', '(u + (u > 1.5))_t', 'may jump as an unknown passes a threshold'],
  ['(u + u*abs(u)^(-1))_t = u_xx', '(u + u*abs(u)^(-1))_t', 'may jump as an unknown passes'],
  ['u_t = (u + u/abs(u))_xx', '(u + u/abs(u))_xx', 'may jump as an unknown passes'],
  ['u_t = (floor(u))_xx', '(floor(u))_xx', 'may jump as an unknown passes a threshold'],
  ['u_t = (u + (u^2 > 2))_xx', '(u + (u^2 > 2))_xx', 'may jump as an unknown passes a threshold'],
  ['u_t = ((1 + (x > 0.5))*u^2)_xx', '((1 + (x > 0.5))*u^2)_xx', 'differentiates a jump in x'],
  ['u_t + u*u_x = 0', 'u*u_x', 'carries u, which does not diffuse'],
  ['u_t = u^2*delta(x - 0.5)', 'u^2*delta(x - 0.5)', 'would never spread'],
  ['u_t = u_xx + delta(x - u)', 'delta(x - u)', 'with a constant a'],
  ['u_t = u_xx + delta(u - 1.5)', 'delta(u - 1.5)', 'with a constant a'],
  [
    'u_t = u_xx + u*u_x*delta(x - 0.5)',
    'u*u_x*delta(x - 0.5)',
    'multiplies a derivative by a delta',
  ],
  ['u_t = u_xx + u(1 - u)', 'u(1 - u)', 'for a product, write "*"'],
])('marks the term at fault in %s', (equation, term, cause) => {
  const errors = problemErrors(systemFile(equation));
  expect(errors.map(({ field, span }) => [field, equation.slice(span?.start, span?.end)])).toEqual([
    ['equation', term],
  ]);
  expect(errors[0].detail).toContain(cause);
});

const PAIR = ['u_t = u_xx', 'v_t = v_xx'];
const left = (...conditions: unknown[]) => sides(conditions, ['u = 0', 'v = 0']);

it.each([
  [
    ['u_t = u_xx', '0 = v_xx + u'],
    {},
    'equation.2: has no derivative in time, and algebraic or elliptic',
  ],
  [['v = u^2', 'u_t = u_xx'], {}, 'equation.1: has no derivative in time'],
  [['u_t = u_xx', 'u_t = 1'], {}, 'equation.2: has no unknown of its own'],
  [['u_t + v_t = u_xx', 'u_t - v_t = v_xx'], {}, 'makes u_t and v_t depend on each other'],
  [['u_t = v', 'v_t = u_xx'], {}, 'is of second order, but v does not diffuse itself'],
  [
    ['u_t = u_xx', 'v_t = vxx'],
    {},
    'equation.2: "vxx" at position 7 is not a known name; did you mean "v_xx"?',
  ],
  [Array(17).fill('u_t = u_xx'), { initial: 0, ...sides('u = 0') }, 'the limit is 16 unknowns'],
  [['ut = uxx', 'v_t = v_xx'], {}, 'did you mean "u_t"?'],
  ['u_t = u_xx - v; v_t = u', {}, 'equation: holds 2 equations; write a system as a list'],
  [
    ['u_t = u_xx + 2*v_xx', 'v_t = v_xx + u_xx'],
    {},
    'cross-diffusion that makes it diffuse backward',
  ],
  [PAIR, sides('u = 0, v_x = w'), 'boundary.left: "w" at position 14 is not a known name'],
  ['u_t = u_xx + J(u)', { parameters: { J: 'u*u_x' } }, 'holds a slope, and takes no arguments'],
  ['u_t = u_xx + K', { initial: 'K' }, 'depends on u, which this field may not'],
  [PAIR, { initial: { u: 1 } }, 'initial: is missing for v'],
  [PAIR, { initial: 0 }, 'initial: is one formula, but there are 2 unknowns'],
  [PAIR, { initial: { u: 'v', v: 'u' } }, 'is defined in terms of itself: u → v → u'],
  [PAIR, { initial: { u: 'delta(x - 0.5)', v: 0 } }, 'is a point mass'],
  [PAIR, { exact: { w: 1 } }, 'exact: is given for "w", but the unknowns are u, v'],
  [PAIR, { parameters: { v: 1 } }, 'parameters: "v" is an unknown'],
  [PAIR, { initial: { u: '-v_x', v: 0 } }, '"v_x" at position 2 is a slope'],
  [PAIR, left('u = 0'), 'boundary.left: is missing for v'],
  [
    PAIR,
    left('u = 0', 'u_x = 0'),
    'boundary.left.2: "u_x = 0" at position 1 is a surplus condition',
  ],
  [PAIR, left('u^2 = 4', 'v = 0'), 'may hold for several values of u'],
  [PAIR, left('u_x^2 = 4', 'v = 0'), 'cannot be solved for the slope of u'],
  [PAIR, left('u_x + v_x = 0', '2*u_x + 2*v_x = 1'), 'repeats or contradicts'],
  [
    PAIR,
    left('u_x = log(v - 3)', 'v_x = 0'),
    'is not finite (NaN) at the start at x = 0, where v = 2',
  ],
  [PAIR, left('periodic', 'v = 0'), 'joins the ends, but other conditions do not'],
  [PAIR, sides('u(0) = u(1)', ''), 'does not join the ends for v'],
  [PAIR, sides({ value: 1 }, ['u = 0', 'v = 0']), 'must be a list of equations'],
  [
    ['u_t = u_xx', 'v_t = u'],
    sides('u = 0', ['u = 0', 'v = 0']),
    'v does not diffuse, and takes none',
  ],
  ['u_t = x^2*u_xx + u^2', sides('u = 1'), 'is a surplus condition: the diffusion of u vanishes'],
  ['u_t + u*u_x = (x*u_x)_x', sides('', 'u = 1'), 'boundary.left: is missing'],
  [
    'u_t = u_rr + u_r/r + u^2',
    { ...SOLID_BODY, ...sides('u = 1') },
    'is the centre of the cylinder',
  ],
  ['u_t = u_rr + u^2', { ...SOLID_BODY, symmetry: 'sphere' }, 'is written for a slab'],
  [
    ['u_t = u_rr + u_r/r', 'v_t = v_rr'],
    { ...SOLID_BODY, initial: { u: 1, v: 1 } },
    'but the equation of u for a cylinder',
  ],
])('refuses %j with %j', (equation, keys, message) => {
  expect(problemErrors(systemFile(equation, keys))[0]?.message).toContain(message);
});

it('reports the faults of every equation, initial value and condition at once', () => {
  const file = systemFile(['u_t = u_xx + a', 'v_t = v_xx + b'], {
    initial: { u: 'c', v: 'd' },
    ...sides(['u = f', 'v = 0'], ['u = 0', 'v = g']),
  });
  expect(problemErrors(file).map(({ field }) => field)).toEqual([
    'equation.1',
    'equation.2',
    'initial.u',
    'initial.v',
    'boundary.left.1',
    'boundary.right.2',
  ]);
});
