import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  CellFields,
  coordinatePatch,
} from '../../../src-core/certify/rectangle/models/cell-fields.ts';
import { boundFormula } from '../../../src-core/certify/rectangle/models/formula-bounds.ts';
import { ModelledRectangle } from '../../../src-core/certify/rectangle/models/modelled-rectangle.ts';
import { roots } from '../../../src-core/certify/rectangle/models/roots.ts';
import { TensorPatch } from '../../../src-core/certify/rectangle/models/tensor-patch.ts';
import { hiddenData } from '../../../src-core/certify/rectangle/proof/hidden-data.ts';
import { outsideRectangleScope } from '../../../src-core/certify/rectangle/proof/scope.ts';
import { evaluateInPlane } from '../../../src-core/formula/evaluate.ts';
import { chebyshevValues } from '../../../src-core/numerics/chebyshev.ts';
import { matrix } from '../../../src-core/numerics/matrix.ts';
import { contract } from '../../../src-core/numerics/tensor.ts';
import { Breaks } from '../../../src-core/problem/breaks.ts';
import { dataOf, INSULATED, interpolated, meshOf } from './harness.ts';

const NONE = new Breaks([]);
const grid = (count) => Array.from({ length: count }, (_, k) => (k + 0.5) / count);
const position = fc.double({ min: -1, max: 1, noNaN: true });

function valueOf({ series, lengths }, place) {
  const rows = place.map((s, axis) => {
    const values = chebyshevValues(lengths[axis], s);
    return matrix(1, lengths[axis], (_, k) => values[k]);
  });
  return rows.reduceRight((rest, row) => contract(row, rest), series)[0];
}

const patches = fc
  .tuple(...[0, 1, 2].map(() => fc.integer({ min: 1, max: 7 })))
  .chain((lengths) => {
    const length = lengths[0] * lengths[1] * lengths[2];
    return fc
      .array(position, { minLength: length, maxLength: length })
      .map((series) => new TensorPatch(Float64Array.from(series), lengths));
  });

describe('a patch', () => {
  test('keeps its values on a part and on a face, within its range', () => {
    const axes = fc.constantFrom(0, 1, 2);
    const property = fc.property(
      patches,
      axes,
      fc.tuple(position, position, position),
      (patch, axis, place) => {
        const value = valueOf(patch, place);
        expect(value).toBeGreaterThanOrEqual(patch.range.lower);
        expect(value).toBeLessThanOrEqual(patch.range.upper);
        const within = place.with(axis, 0.25 * place[axis] + 0.55);
        expect(valueOf(patch.part(axis, 0.3, 0.8), place)).toBeCloseTo(valueOf(patch, within), 11);
        expect(valueOf(patch.face(axis, -1), place)).toBeCloseTo(
          valueOf(patch, place.with(axis, -1)),
          11,
        );
      },
    );
    fc.assert(property, { seed: 12, numRuns: 60 });
  });

  test('has the derivatives of a polynomial, to within their gaps', () => {
    const data = dataOf({});
    const f = (x, y, t) => x ** 4 * y ** 3 * t ** 2;
    const inTime = interpolated(data, meshOf(data, { x: [0.5], y: [0.25], degree: 4 }), f, 1, 3);
    const fields = new CellFields(inTime, 1, 1, [0.5, 0.75, 2]);
    const exact = [[4, 12], [3, 6], [2 / 3]];
    exact.forEach((orders, axis) =>
      orders.forEach((factor, k) => {
        const patch = fields.derivative(axis, k + 1);
        expect(valueOf(patch, [1, 1, 1])).toBeCloseTo(9 * factor, 9);
        expect(patch.gap).toBeLessThan(1e-9);
      }),
    );
  });
});

test('the means of the Lagrange polynomials bound their integrals closely', () => {
  const { means, transform } = roots(9);
  means.forEach((mean, i) => {
    const series = means.map((_, k) => transform.entries[k * 9 + i]);
    const values = grid(2000).map((s) =>
      Math.abs(valueOf({ series, lengths: [9, 1, 1] }, [2 * s - 1, 0, 0])),
    );
    expect(mean).toBeCloseTo(values.reduce((a, b) => a + b) / 2000, 5);
  });
});

describe('the bounds on a formula hold its values and its mean', () => {
  test.each([
    ['x*y - t', 1.2],
    ['sin(9*x + t)*cos(7*y)', 2],
    ['1/(1 + exp(8*(x + y - 1 - t)))', 1.3],
    ['exp(x)*exp(y)*exp(t) - exp(x + y + t) + 1e-9*x', 1.6],
    ['abs(x - y) + sqrt(t)', 1.1],
    ['(x + y < 0.3) - 2*(x*y > 0.9*t + 0.05)', 1.1],
    ['x^40*y^40', 1.3],
    ['tanh(cos(3*x)*y) - sinh(cos(3*x)*y)/cosh(cos(3*x)*y) + 1e-4*x', 2],
    ['cos(32*(2*x - 1))*cos(20*t)', 1.6],
  ])('for %s', (text, slack) => {
    const data = dataOf({ equation: `u_t = laplacian(u) + (${text})` });
    const [{ cell, equation }] = new ModelledRectangle(data).equations;
    const zero = new TensorPatch(Float64Array.of(0), [1, 1, 1]);
    const patchOf = (input) => (input < 3 ? coordinatePatch(input, 0, 1, NONE) : zero);
    const { range, size, mean } = boundFormula(cell.defect, patchOf, 1e-10);

    const residual = (x, y, t) => -evaluateInPlane(equation.source, x, y, t);
    const points = [0, ...grid(24), 1];
    const values = [0, 0.3, 0.7, 1].flatMap((t) =>
      points.flatMap((y) => points.map((x) => residual(x, y, t))),
    );
    expect(range.lower).toBeLessThanOrEqual(Math.min(...values));
    expect(range.upper).toBeGreaterThanOrEqual(Math.max(...values));
    expect(size).toBeLessThan(slack * Math.max(...values.map(Math.abs)));
    for (const t of [0, 1]) {
      const sizes = grid(24).flatMap((y) => grid(24).map((x) => Math.abs(residual(x, y, t))));
      expect(mean).toBeGreaterThanOrEqual((0.99 * sizes.reduce((a, b) => a + b)) / sizes.length);
    }
  });
});

test('the interpolant shows a peak that the patches are too short for', () => {
  const data = dataOf({ equation: 'u_t = laplacian(u) + exp(-(8*(x - 0.5))^2)' });
  const [{ cell }] = new ModelledRectangle(data).equations;
  const zero = new TensorPatch(Float64Array.of(0), [1, 1, 1]);
  const patchOf = (input) => (input < 3 ? coordinatePatch(input, 0, 1, NONE) : zero);
  expect(valueOf(boundFormula(cell.defect, patchOf, 1e-6).interpolant, [0, 0, 0])).toBeCloseTo(
    -1,
    1,
  );
});

describe('the scope', () => {
  test.each([
    ['u_t = div((1 + u^2)*grad(u))', /depends on the solution/],
    ['u_t = laplacian(u) + u_xy', /mixed derivative/],
    ['u_t = laplacian(u) + u_x*u_y', /not linear in its slopes/],
    ['u_t = laplacian(u) + (x^2 + y^2 < 0.5)', /along a curve/],
    [['u_t = laplacian(u) + v_x', 'v_t = laplacian(v)'], /slope of another/],
    [['u_t = laplacian(u) + laplacian(v)', 'v_t = laplacian(v)'], /another unknown/],
  ])('leaves out %s', (equation, reason) => {
    const initial = Array.isArray(equation) ? { u: 0, v: 0 } : 0;
    expect(outsideRectangleScope(dataOf({ equation, initial, boundary: 'periodic' }))).toMatch(
      reason,
    );
  });

  test('has layers, drift, reactions and radiation', () => {
    const equation =
      '(1 + (y > 0.3))*u_t + u*u_x = div((2 + (x < 0.5)*y)*grad(u)) + exp(u)*(t < 0.5) + (1 + 16*(x > 0.6))*(1 - 0.9*(x > 0.6))*cos(x + y)';
    const boundary = { ...INSULATED, top: 'u_y = -u^4' };
    expect(outsideRectangleScope(dataOf({ equation, boundary }))).toBeUndefined();
  });

  test.each([
    '1e17*(abs(x - 0.5) < 1e-17)',
    '1e17*(abs(y - 0.5) < 1e-17)',
    '1e17*(abs(t - 0.5) < 1e-17)',
    '(t > 0.5) + 1e17*exp(-((t - 0.5 - 2.5e-16)*1e17)^2)',
    '(t + 1e3 > 1e3 + 0.5) + 1e14*exp(-((t - 0.5 - 1.5e-13)*1e14)^2)',
    '1e17*(abs(x - 0.5) < 1e-17*(1 + y))',
  ])('has no pulse within a sliver: %s', (pulse) => {
    expect(hiddenData(dataOf({ equation: `u_t = laplacian(u) + ${pulse}` }))).toMatch(/too sharp/);
  });
});
