import { expect, test } from 'vitest';
import { erfc } from '../../../src-core/formula/erf.ts';
import { buildProblem } from '../../../src-core/index.ts';
import { LocalBound } from '../../../src-core/outputs/rectangle/local-bound.ts';
import { boxOf, planeEncloser } from '../../../src-core/outputs/rectangle/tile-formula.ts';
import { rectangleData } from '../../../src-core/problem/rectangle/data.ts';
import { expectEnclosed } from '../support.ts';

const { exp, PI, sqrt } = Math;
const AGE = 1e-4;
const INSULATED = { left: 'u_x = 0', right: 'u_x = 0', bottom: 'u_y = 0', top: 'u_y = 0' };

function boundOf(equation: string, initial: string | number, sides: object = {}) {
  const boundary = { ...INSULATED, ...sides };
  const domain = { x: [0, 1], y: [0, 1] } as const;
  const data = rectangleData(buildProblem({ equation, initial, boundary, domain, finalTime: 1 }));
  const start = planeEncloser(data.rectangle.equations[0].initial.expression);
  const bound = new LocalBound(data, 0);
  return (x: number, y: number) =>
    bound.on({ x: [x, x], y: [y, y] }, [0, AGE], [{ lower: 0, upper: 1 }], (area) => ({
      ...start.range(boxOf(area)),
    }));
}

const step = (distance: number) => erfc(distance / (2 * sqrt(AGE))) / 2;
/** After a unit flux into a half space with a unit diffusivity. */
const heated = (depth: number) =>
  2 * sqrt(AGE / PI) * exp(-(depth ** 2) / (4 * AGE)) - 2 * depth * step(depth);

test.each<[string, Parameters<typeof boundOf>, (y: number) => number]>([
  ['a step', ['u_t = laplacian(u)', 'y < 0.3'], (y) => step(y - 0.3)],
  ['a small capacity', ['0.01*u_t = 0.01*laplacian(u)', 'y < 0.3'], (y) => step(y - 0.3)],
  ['a drift', ['u_t + 2000*u_y = laplacian(u)', 'y < 0.3'], (y) => step(y - 0.5)],
  [
    'a drift in the flux',
    ['u_t = u_xx + (u_y - 2000*u)_y', 'y < 0.3', { bottom: 'u = 1' }],
    (y) => step(y - 0.5),
  ],
  ['a source', ['u_t = laplacian(u) + 0.005', 0], () => 0.005 * AGE],
  ['a hot wall', ['u_t = laplacian(u)', 0, { bottom: 'u = 1' }], (y) => 2 * step(y)],
  ['a flux', ['3*u_t = 3*laplacian(u)', 0, { bottom: 'u_y = -1' }], heated],
])('after %s it holds the solution, and is narrow far away', (_, problem, exact) => {
  const bound = boundOf(...problem);
  for (let i = 0; i <= 200; i++) expectEnclosed(bound(0, i / 200), exact(i / 200), Infinity);
  expectEnclosed(bound(0.5, 0.7), exact(0.7), 1e-5);
});

test('it claims nothing near an interface, a seam or a spot', () => {
  const bounds = [
    boundOf('u_t = div((1 + (x > 0.5))*grad(u))', 0)(0.49, 0.5),
    boundOf('u_t = laplacian(u)', 0, { left: 'periodic', right: 'periodic' })(0.01, 0.5),
    boundOf('u_t = laplacian(u)', 0, { left: 'u = 0', top: 'u = 1' })(0.05, 0.95),
  ];
  for (const { upper } of bounds) expect(upper).toBeGreaterThan(1);
});
