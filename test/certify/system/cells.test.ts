import { describe, expect, test } from 'vitest';
import { valueSeries } from '../../../src-core/certify/models/basis.ts';
import { compose } from '../../../src-core/certify/system/models/composition.ts';
import { CELL_GRID, Patch } from '../../../src-core/certify/system/models/patch.ts';
import { changesOf } from '../../../src-core/certify/system/proof/evidence.ts';
import { SystemLevel } from '../../../src-core/certify/system/proof/level.ts';
import { outsideScope } from '../../../src-core/certify/system/proof/scope.ts';
import { binary, literal, unary } from '../../../src-core/formula/build.ts';
import { Composite } from '../../../src-core/formula/composite/composite.ts';
import { inputNode } from '../../../src-core/formula/inputs.ts';
import { legendreValues } from '../../../src-core/numerics/legendre.ts';
import { dot } from '../../../src-core/numerics/vector.ts';
import { Random } from '../../support/random.ts';
import { evidenceFor, INSULATED, systemOf } from './harness.ts';

const POINTS = Array.from({ length: 61 }, (_, k) => Math.cos((Math.PI * k) / 60));
const u = inputNode(0);

function valueOf({ series, columns, rows }, x, t) {
  const [inSpace, inTime] = [legendreValues(columns - 1, x), legendreValues(rows - 1, t)];
  return dot(
    inTime,
    inTime.map((_, i) => dot(inSpace, series.subarray(i * columns, (i + 1) * columns))),
  );
}

function largestOver(f) {
  return Math.max(...POINTS.flatMap((x) => POINTS.map((t) => f(x, t))));
}

test('the range of a patch holds its values between the samples', () => {
  const random = new Random(2);
  for (const [rows, columns] of [
    [9, 1],
    [1, 18],
    [9, 18],
    [3, 3],
  ]) {
    const series = Float64Array.from({ length: rows * columns }, () => random.between(-1, 1));
    const patch = new Patch(series, columns, { inSpace: 0.25, inTime: 0, rounding: 0 });
    expect(largestOver((x, t) => valueOf(patch, x, t)) + 0.25).toBeLessThan(patch.range.upper);
    expect(-largestOver((x, t) => -valueOf(patch, x, t)) - 0.25).toBeGreaterThan(patch.range.lower);
  }
});

describe('a formula of patches', () => {
  const inX = (size, error) => new Patch(Float64Array.of(0, size), 2, error);
  const inT = (size) => new Patch(Float64Array.of(0, size), 1);
  const wave = unary('cos', u);

  test.each([
    { name: 'too wavy in x', node: wave, f: Math.cos, input: inX(10), slack: 1e6 },
    { name: 'too wavy in t', node: wave, f: Math.cos, input: inT(3), slack: 1e4 },
    { name: 'with a kink', node: unary('abs', u), f: Math.abs, input: inX(1), slack: 500 },
    {
      name: 'near a pole',
      node: binary('/', literal(1), binary('+', u, literal(1.5))),
      f: (v) => 1 / (v + 1.5),
      input: inX(0.5),
      slack: Infinity,
    },
    {
      name: 'of an input with an error',
      node: unary('exp', u),
      f: (v) => Math.exp(v + 1e-3),
      input: inX(1, { inSpace: 1e-3, inTime: 0, rounding: 0 }),
      slack: 1.01,
    },
  ])('is within its gap when $name', ({ node, f, input, slack }) => {
    const [patch] = compose(new Composite([node], 1), [input], CELL_GRID, [[0]]);
    const error = largestOver((x, t) => Math.abs(valueOf(patch, x, t) - f(valueOf(input, x, t))));
    expect(patch.gap).toBeGreaterThanOrEqual(error);
    expect(patch.gap).toBeLessThan(slack * error);
  });
});

describe('a level counts its changes', () => {
  const equation = 'u_t = u_xx + u^2';
  const sizeOf = ({ change, rounding }) => change + rounding;
  const valueAt = ({ values }, x) => dot(valueSeries(values), legendreValues(17, x));

  test.each([
    ['cos(30*x)', (x) => Math.cos(30 * x), INSULATED],
    ['1 + exp(-1e8*(x - 0.4)^2)', (x) => (x === 0.4 ? 2 : 1), INSULATED],
    ['0.5', () => 0.5, { left: 'u = 0', right: 'u = 2' }],
  ])('from the initial data %s', (initial, exact, boundary) => {
    const system = systemOf({ equation, initial, boundary });
    const [local] = SystemLevel.initial(system, system.roots(), [1]).pieces[0].locals;
    for (const x of [0, 0.2, 0.4, 0.7, 1])
      expect(Math.abs(valueAt(local, 2 * x - 1) - exact(x))).toBeLessThanOrEqual(sizeOf(local));
  });

  test('from where the solver really started, and has none for a function that is torn', () => {
    const system = systemOf({ equation, initial: 1 });
    const level = SystemLevel.initial(system, system.roots(), [1]).halved([true]);
    const options = { edges: [0, 0.5, 1], companion: [(_, t) => 1.25 + t] };
    const { solution } = evidenceFor(system, 0, 1, options);
    expect(changesOf(level, 'solution', solution)[0][0]).toBeCloseTo(0.25, 12);
    solution.levels[1][17] += 1e-15;
    expect(changesOf(level, 'solution', solution)[0][0]).toBe(Infinity);
  });

  test('from a merge, and keeps them when it is halved again', () => {
    const system = systemOf({ equation, initial: 'cos(40*x)' });
    const fine = SystemLevel.initial(system, system.roots(), [1]).halved([true]);
    const later = fine.after(0.5, [fine.vector('solution')], [fine.vector('shape')]);
    const again = later.merged(() => true).halved([true]);
    const [before, after] = [later, again].map(({ pieces }) => pieces[1].locals[0]);
    const moved = Math.max(...POINTS.map((x) => Math.abs(valueAt(after, x) - valueAt(before, x))));
    expect(moved).toBeGreaterThan(1e-3);
    expect(moved).toBeLessThanOrEqual(sizeOf(after));
  });
});

describe('the scope of the proof', () => {
  const sides = ['u_x = 0', 'v_x = 0'];
  const pair = (first, left = sides) => ({
    equation: [first, 'v_t = v_xx - u*v'],
    initial: { u: 1, v: 1 },
    boundary: { left, right: sides },
  });
  const reasonFor = (file) => {
    const { problem, data } = systemOf(file);
    return outsideScope(problem, data);
  };

  test.each([
    pair('(1 + v^2)*u_t = ((1 + u^2)*u_x + u^2)_x + v*u_x^2', ['u_x = u*v', 'v = sin(t)']),
    { equation: 'u_t = (where(x < 0.3, 400, 1 + u^2)*u_x)_x + (t > 0.7)*u^2', initial: 'x > 0.1' },
    { equation: 'u_t = u_xx + where(mod(t, 0.2) < 0.1, u^2, -u) + sqrt(t)*abs(x - 0.3)*u' },
    { equation: 'u_t = u_xx + u^2*sin(x)/x + (abs(x - 0.5) < 0.2)' },
  ])('takes $equation', (file) => expect(reasonFor(file)).toBeUndefined());

  test.each([
    [pair('u_t = (u_x - u*v_x)_x'), /flux of u depends on another/],
    [pair('u_t = (v*u_x)_x'), /flux of u depends on another/],
    [pair('u_t = u_xx + v_x'), /slope of another/],
    [pair('u_t = u_xx', ['u = 2*v - 1', 'v_x = 0']), /value of u at an end/],
    [{ equation: 'u_t = ((1 + u_x^2)*u_x)_x' }, /not linear in its slope/],
    [{ equation: 'u_t = u_xx + u_x^3' }, /degree 2/],
    [{ equation: 'u_t = u_xx + abs(u_x)' }, /degree 2/],
    [{ equation: 'u_t = u_xx + u^2 + 1e20*(x > 0.3)*(x < 0.3 + 1e-20)' }, /too sharp/],
    [{ equation: 'u_t = u_xx + exp(-20 + 90*(abs(t - 0.5) < 4e-16) - u)' }, /too sharp/],
    [{ equation: 'u_t = u_xx + (x > 0.3)*exp(u + 90*(x < 0.3 + 1e-20))' }, /too sharp/],
    [{ equation: 'u_t = u_xx + u^2*(x > 0.5)*1e-25/(x - 0.5)' }, /singular near x = 0.5/],
    [{ equation: 'u_t = u_xx + exp(90*(t > 1 - 4e-16) - u)' }, /too sharp/],
    [
      { equation: 'u_t = (where(x < 0.5, 1, where(x < 0.5 + 2e-16, 1e-30, 2000))*u_x)_x - u^3' },
      /too sharp/,
    ],
    [{ equation: 'u_t = (where(x > 1 - 2e-16, 1e-30, 1 + 2*x)*u_x)_x - u^3' }, /too sharp/],
    [{ equation: 'u_t = u_xx + u^2 + 1/sqrt(t)' }, /singular near t = 0/],
  ])('leaves out %j', (file, reason) => expect(reasonFor(file)).toMatch(reason));
});
