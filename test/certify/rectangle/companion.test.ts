import { expect, test } from 'vitest';
import { firstShape, solveShape } from '../../../src-core/certify/rectangle/companion/shape.ts';
import { solveSlab } from '../../../src-core/certify/rectangle/companion/slab.ts';
import { type SurfaceSlab, surfacesAt } from '../../../src-core/certify/rectangle/record.ts';
import { surfaceValue } from '../../../src-core/numerics/surface.ts';
import {
  dataOf,
  distance,
  everySide,
  INSULATED,
  partition,
} from '../../space/rectangle/support.ts';

const COARSE = { x: partition([0, 0.3, 1], 4, 6), y: partition([0, 1], 5) };

function solved(slab: SurfaceSlab | undefined) {
  if (!slab) throw new Error('The slab was not solved');
  return slab;
}

test('a polynomial comes out to round-off from another mesh, with nothing in its higher terms', () => {
  const data = dataOf({
    equation: 'u_t = laplacian(u)',
    initial: '1 + x^2 + y^2',
    boundary: everySide('u = 1 + x^2 + y^2 + 4*t'),
  });
  const first = solved(solveSlab(data, { mesh: COARSE, start: 0, end: 0.1, stages: 5 }));
  const mesh = { x: partition([0, 1e-7, 1e-3, 1], 6), y: partition([0, 0.9, 1], 7) };
  let iterations = 0;
  const task = { mesh, start: 0.1, end: 0.3, stages: 8, from: surfacesAt(first, 0.1) };
  const slab = solved(solveSlab(data, { ...task, onSolved: (count) => (iterations = count) }));
  expect(distance(surfacesAt(slab, 0.25)[0], (x, y) => 2 + x * x + y * y)).toBeLessThan(1e-14);
  const higher = slab.unknowns[0].slice(2).flatMap(({ coefficients }) => [...coefficients]);
  expect(higher.filter((each) => each !== 0).length).toBeLessThan(higher.length / 10);
  expect(iterations).toBeLessThanOrEqual(3);
});

test('a periodic slab repeats its first numbers exactly', () => {
  const data = dataOf({
    equation: 'u_t = laplacian(u) - u^3',
    initial: 'sin(2*pi*(x + y) + 1)',
    boundary: 'periodic',
  });
  const { unknowns } = solved(solveSlab(data, { mesh: COARSE, start: 0, end: 0.01, stages: 5 }));
  for (const { x, y, coefficients } of unknowns[0]) {
    expect(coefficients.slice(-x.size)).toEqual(coefficients.slice(0, x.size));
    for (let j = 0; j < y.size; j++)
      expect(coefficients[(j + 1) * x.size - 1]).toBe(coefficients[j * x.size]);
  }
});

test.each([
  [
    'an inclusion of high contrast',
    'div((1 + 9999*(x < 0.3)*(y < 0.5))*grad(u)) + y*u_x + x',
    0.01,
  ],
  ['a drift that turns', '0.001*laplacian(u) + (y - 0.5)*u_x - (x - 0.5)*u_y + x', 0.02],
])('%s takes little work', (_, right, end) => {
  const data = dataOf({
    equation: `u_t = ${right}`,
    boundary: { ...everySide('u = t'), top: 'u_y = -x*u' },
  });
  const mesh = { x: COARSE.x, y: partition([0, 0.5, 1], 5) };
  let work = 0;
  solved(
    solveSlab(data, {
      mesh,
      start: 0,
      end,
      stages: 5,
      accuracy: 1e-12,
      onSolved: (each) => (work = each),
    }),
  );
  expect(work).toBeLessThan(25);
});

test('what a fast exchange leaves alone still diffuses, at a loose accuracy too', () => {
  const data = dataOf({
    equation: ['u_t = 2*laplacian(u) + 1e8*(v - u)', 'v_t = 1e8*(u - v)'],
    initial: { u: 'cos(pi*x)', v: 'cos(pi*x)' },
    boundary: INSULATED,
  });
  const slab = solved(
    solveSlab(data, { mesh: COARSE, start: 0, end: 0.05, stages: 5, accuracy: 1e-5 }),
  );
  const exact = (x: number) => Math.cos(Math.PI * x) * Math.exp(-0.05 * Math.PI ** 2);
  expect(distance(surfacesAt(slab, 0.05)[1], exact)).toBeLessThan(1e-3);
});

test('a slab across a blow-up is not solved', () => {
  const data = dataOf({ equation: 'u_t = laplacian(u) + exp(u)', initial: 3, boundary: INSULATED });
  expect(solveSlab(data, { mesh: COARSE, start: 0, end: 1, stages: 5 })).toBeUndefined();
});

test('a shape solves the linearised equation with its source', () => {
  // Ũ = 1/(1 + t), so w′ = −2w/(1 + t) + κ.
  const data = dataOf({
    equation: '2*u_t = laplacian(u) - 2*u^2',
    initial: 1,
    boundary: INSULATED,
  });
  const slab = solved(solveSlab(data, { mesh: COARSE, start: 0, end: 0.2, stages: 8 }));
  const shape = solved(solveShape(data, { slab, from: firstShape(data, COARSE), kappa: 3 }));
  expect(distance(surfacesAt(shape, 0.2)[0], () => 1.2)).toBeLessThan(1e-10);
});

test('a first shape is positive, and meets the Robin condition on a Dirichlet side', () => {
  const fine = partition([0, 1], 16);
  const w = firstShape(dataOf({ equation: 'u_t = laplacian(u)' }), { x: fine, y: fine }, 10);
  const [onSide, beside] = [0, 1e-6].map((x) => surfaceValue(w, x, 0.4));
  expect(surfaceValue(w, 0, 0)).toBeGreaterThan(0.01);
  expect((beside - onSide) / 1e-6 / onSide).toBeCloseTo(10, 2);
});
