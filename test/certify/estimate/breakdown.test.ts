import { expect, test } from 'vitest';
import { breakdownOf, COLD } from './estimated.ts';

test('ignition blows up at the centre, near t = 3.5447', async () => {
  const file = { equation: 'u_t = u_xx + exp(u)', domain: [-1, 1], initial: 0, boundary: COLD };
  const { t, ...rest } = await breakdownOf({ ...file, finalTime: 4 });
  expect(t).toBeCloseTo(3.54466, 3);
  expect(rest).toEqual({
    kind: 'blow-up',
    x: 0,
    unknown: 'u',
    message: 'u blows up near t = 3.545, at x = 0.',
  });
});

// With level data and insulated ends, each is an ordinary differential equation with a closed form.
test.each([
  ['u_t = u_xx + 1/(1 - u)', 0, 'blow-up', 1 / 2, '"1/(1 - u)" has a pole'],
  ['u_t = u_xx - 1 - sqrt(u)', 1, 'undefined', 2 - 2 * Math.LN2, '"sqrt(u)" leaves its domain'],
  ['u_t = (k(u)*u_x)_x + 2', 0, 'undefined', 3 / 2, '"k(u)" runs past the rows of its table'],
  ['u_t = ((1 - u)*u_x)_x + 1 + u', 0, 'not-parabolic', Math.LN2, '"1 - u", turns negative'],
  ['(1 - u)*u_t = u_xx + 1', 0, 'not-parabolic', 1 / 2, 'The capacity of u, "1 - u", falls to 0'],
  ['u_t = u_xx + 1000*abs(u)', 1, 'blow-up', 0.14 * Math.LN10, 'would soon overflow'],
])('%s ends when its closed form does', async (equation, initial, kind, t, words) => {
  const tables = equation.includes('k(')
    ? {
        k: [
          [-1, 1],
          [3, 2],
        ],
      }
    : undefined;
  const found = await breakdownOf({ equation, initial, finalTime: 2, tables });
  expect(found.kind).toBe(kind);
  expect(found.t).toBeCloseTo(t, 3);
  expect(found.message).toContain(words);
});

test('a breakdown names the unknown and the place as the user does', async () => {
  const found = await breakdownOf({
    equation: ['c_t = -1', 'T_t = T_zz + sqrt(c)'],
    domain: { z: [0, 1] },
    finalTime: 2,
    initial: { c: '0.7 + (z - 0.4)^2', T: 0 },
    boundary: { left: 'T = 0', right: 'T = 0' },
  });
  expect(found).toMatchObject({ kind: 'undefined', unknown: 'T' });
  expect(found.t).toBeCloseTo(0.7, 4);
  expect(found.x).toBeCloseTo(0.4, 2);
  expect(found.message).toMatch(/^"sqrt\(c\)" leaves its domain near t = 0.7, at z = 0\.[34]/);
});

test('two unknowns that diffuse along each other end where the determinant changes its sign', async () => {
  const sides = ['u_x = 0', 'v_x = 0'];
  const found = await breakdownOf({
    equation: ['u_t = u_xx + (u*v_x)_x + 1', 'v_t = v_xx + 2*u_xx'],
    finalTime: 2,
    initial: { u: 0, v: 0 },
    boundary: { left: sides, right: sides },
  });
  expect(found.kind).toBe('not-parabolic');
  expect(found.t).toBeCloseTo(1 / 2, 4);
});
