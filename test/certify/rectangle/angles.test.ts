import { describe, expect, test } from 'vitest';
import { restoreAngles } from '../../../src-core/certify/rectangle/angles/restoration.ts';
import { subtractAngles } from '../../../src-core/certify/rectangle/angles/subtraction.ts';
import { coordinatePatch } from '../../../src-core/certify/rectangle/models/cell-fields.ts';
import { inFields } from '../../../src-core/certify/rectangle/models/modelled-rectangle.ts';
import { PatchFormula } from '../../../src-core/certify/rectangle/models/patch-formula.ts';
import { evaluateExpression, evaluateInPlane } from '../../../src-core/formula/evaluate.ts';
import { chebyshevValues } from '../../../src-core/numerics/chebyshev.ts';
import { surfaceValue } from '../../../src-core/numerics/surface.ts';
import { Pacer } from '../../../src-core/pacer.ts';
import { COLD, dataOf, interpolated, meshOf } from './harness.ts';

const totalOf = (angles) => (x, y, t) =>
  angles.reduce(
    (all, each) =>
      all +
      evaluateExpression(each.amplitude, x, t) * evaluateExpression(each.expression, x, t, [y]),
    0,
  );

const equation = '(1.6 + x)*u_t = 3*u_xx + 0.5*u_yy - u^2';
const FILES = [
  { equation, boundary: { ...COLD, top: 'u = 1 + t' } },
  { equation, boundary: { ...COLD, right: 'u = cos(t + y)', left: 'u_x = u' } },
  { equation, boundary: { left: 'u = y', bottom: 'u = 2', right: 'u_x = 1', top: 'u_y = -u' } },
  {
    equation,
    boundary: { ...COLD, top: 'u = (1 + t)*(x > 0.3)', right: 'u_x = 0', bottom: 'u_y = 0' },
  },
];

describe.each(FILES)('with the sides $boundary', (file) => {
  const data = dataOf({ ...file, initial: 'x*y' });
  const { angles, rest } = subtractAngles(data);
  const total = totalOf(angles[0]);
  const [typed, derived] = [data, rest].map(({ rectangle }) => rectangle.equations[0]);
  const [t, v, h] = [0.4, 0.7, 1e-4];
  const at = (formula, x, y, value) => evaluateExpression(formula.expression, x, t, [y, value]);

  test('the rest has continuous Dirichlet values', () => {
    for (const {
      at: [x, y],
    } of data.spots) {
      const near = [
        ...[-1e-9, 1e-9].map((step) => [['left', 'right'][x], x, y + step]),
        ...[-1e-9, 1e-9].map((step) => [['bottom', 'top'][y], x + step, y]),
      ].filter(([side, ...place]) => side && place.every((each) => each >= 0 && each <= 1));
      const [first, second] = near.map(([side, ...place]) =>
        evaluateInPlane(derived.sides[side].value, place[0], place[1], t),
      );
      expect(first).toBeCloseTo(second, 6);
    }
  });

  test('the angles make up the difference of the two problems', () => {
    const [x, y] = [0.4, 0.6];
    const step = (dx, dy, dt) => total(x + dx, y + dy, t + dt);
    const bend = (dx, dy) => (step(dx, dy, 0) - 2 * step(0, 0, 0) + step(-dx, -dy, 0)) / h ** 2;
    const made =
      (2 * (step(0, 0, h) - step(0, 0, -h))) / (2 * h) - 3 * bend(h, 0) - 0.5 * bend(0, h);
    expect(at(derived.source, x, y, v) + made).toBeCloseTo(
      at(typed.source, x, y, v + total(x, y, t)),
      5,
    );
    expect(evaluateInPlane(derived.initial, x, y, 0) + total(x, y, 0)).toBeCloseTo(x * y, 12);

    const sides = {
      left: [0, y, -h, 0],
      right: [1, y, h, 0],
      bottom: [x, 0, 0, -h],
      top: [x, 1, 0, h],
    };
    for (const [name, [px, py, dx, dy]] of Object.entries(sides)) {
      const slope = (total(px + dx, py + dy, t) - total(px - dx, py - dy, t)) / (2 * h);
      const supplied =
        typed.sides[name].type === 'dirichlet' ? total(px, py, t) : (dx ? 3 : 0.5) * slope;
      const whole = at(typed.sides[name].value, px, py, v + total(px, py, t));
      expect(at(derived.sides[name].value, px, py, v) + supplied).toBeCloseTo(whole, 6);
    }
  });
});

test('restored angles are within their radius outside the spots', async () => {
  const data = dataOf(FILES[1]);
  const { angles } = subtractAngles(data);
  const unknowns = [interpolated(data, meshOf(data, { x: [0.4] }), (x, y) => x * y, 0, 1, 3)];
  const slab = { start: 0, end: 1, unknowns, radii: [0], finalRadii: [0], parts: undefined };
  const [restored] = await restoreAngles(data, angles, [slab], [1e-3], new Pacer({}));
  const places = [0, 0.004, 0.01, 0.013, 0.05, 0.5, 0.98, 0.99, 0.997, 1];
  const errors = places.flatMap((x) =>
    places.flatMap((y) => {
      if (x > 0.99 && (y < 0.01 || y > 0.99)) return [];
      const value = restored.unknowns[0].reduce(
        (all, each, k) => all + chebyshevValues(3, 1)[k] * surfaceValue(each, x, y),
        0,
      );
      return Math.abs(value - x * y - totalOf(angles[0])(x, y, 1));
    }),
  );
  expect(Math.max(...errors)).toBeLessThan(restored.finalRadii[0]);
  expect(restored.finalRadii[0]).toBeLessThan(2e-3);
});

test('an angle is bounded at a corner whose coordinates are no short binary fractions', () => {
  const data = dataOf({
    domain: { x: [0.1, 0.3], y: [0, 0.7] },
    boundary: { ...COLD, top: 'u = 1' },
  });
  const { rectangle, breaks } = data;
  const patches = rectangle.extent.map(([from, to], d) =>
    coordinatePatch(d, from, to, breaks['xy'[d]]),
  );
  const ranges = subtractAngles(data).angles[0].map((angle) =>
    new PatchFormula(inFields(angle)).rangeOn(patches),
  );
  expect(ranges.map(({ lower, upper }) => upper - lower < 7)).toEqual([true, true]);
});

test.each([
  { equation: 'u_t = div((1 + x)*grad(u))' },
  { equation: 'u_t + u_x = laplacian(u)' },
  { boundary: { ...COLD, top: 'u = (t > 0.5)' } },
  { boundary: { ...COLD, top: 'u = min(1, max(0, (t - 0.5)*1e17))' } },
])('no angle is taken out of %j', (file) => {
  expect(subtractAngles(dataOf({ boundary: { ...COLD, top: 'u = 1' }, ...file }))).toBeUndefined();
});
