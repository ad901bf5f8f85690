import { describe, expect, test } from 'vitest';
import { bdf2 } from '../../../src-core/methods/bdf2.ts';
import { crankNicolson } from '../../../src-core/methods/crank-nicolson.ts';
import { euler } from '../../../src-core/methods/euler.ts';
import { extrapolatedEuler } from '../../../src-core/methods/extrapolated-euler.ts';
import { dg1, radau } from '../../../src-core/methods/radau.ts';
import { surfaceValue } from '../../../src-core/numerics/surface.ts';
import { combine, largestMagnitude } from '../../../src-core/numerics/vector.ts';
import { NORM_SLACK, type Space } from '../../../src-core/space/space.ts';
import { discretised, distance, everySide, type Exact, INSULATED, partition } from './support.ts';

const { cos, exp, PI, sin } = Math;
const UNEVEN = partition([0, 0.4, 1], 8, 10);
const SMALL = partition([0, 0.5, 1], 3, 4);

const scattered = (space: Space, seed: number) =>
  space.homogenize(space.vector().map((_, i) => sin(seed * (i + 1) ** 2)));

describe('Radau reaches a closed form', () => {
  const cases: [string, object, Exact][] = [
    [
      'with drift, a mixed derivative, and each kind of side',
      {
        equation: 'u_t + u_x - 2*u_y = laplacian(u) + u_xy - 3*u',
        initial: 'exp(x + y)',
        boundary: {
          left: 'u = exp(y + t)',
          right: 'u_x = u',
          bottom: 'u_y = exp(x + t)',
          top: 'u_y + u = 2*exp(x + 1 + t)',
        },
      },
      (x, y) => exp(x + y + 0.1),
    ],
    [
      'in layers',
      {
        equation: 'u_t = div(if(y < 0.4, 1, 50)*grad(u)) + if(y < 0.4, y - 0.4, (y - 0.4)/50)',
        boundary: everySide('u = t*if(y < 0.4, y - 0.4, (y - 0.4)/50)'),
      },
      (_, y) => (0.1 * (y - 0.4)) / (y < 0.4 ? 1 : 50),
    ],
    [
      'with coefficients in x, y and t',
      {
        equation: '(1 + x*t)*u_t = div((1 + x*y*t)*grad(u)) + (1 + x*t)*(x + y) - t^2*(x + y)',
        boundary: everySide('u = t*(x + y)'),
      },
      (x, y) => 0.1 * (x + y),
    ],
    [
      'with a capacity, a diffusion and a side that hold u',
      {
        equation: 'u*u_t = div(u*grad(u)) + u - 2',
        initial: '1 + x + y',
        boundary: { ...everySide('u = 1 + x + y + t'), right: 'u_x = (u/(2 + y + t))^4' },
      },
      (x, y) => 1.1 + x + y,
    ],
    [
      'on a torus, beside an unknown that does not diffuse',
      {
        equation: ['u_t = laplacian(u)/(8*pi^2) + u + v', 'v_t = -u'],
        initial: { u: 'sin(2*pi*x)*cos(2*pi*y)', v: 0 },
        boundary: 'periodic',
      },
      (x, y) => sin(2 * PI * x) * cos(2 * PI * y) * cos(0.1),
    ],
  ];
  test.each(cases)('%s', (_, file, exact) => {
    const [u] = discretised({ ...file, finalTime: 0.1 }, UNEVEN).march(radau(5), 2);
    expect(distance(u, exact)).toBeLessThan(2e-7);
  });
});

test.each([euler, crankNicolson, extrapolatedEuler, bdf2, dg1])(
  '$label keeps its order',
  (method) => {
    for (const reaction of ['-u*(1 + x*y)', '-u^2']) {
      const file = {
        equation: `u_t = laplacian(u)/20 + ${reaction}`,
        initial: '1 + x^2*(3 - 2*x)',
        boundary: INSULATED,
      };
      const { march } = discretised(file, partition([0, 1], 4));
      const [coarse, middle, fine] = [8, 16, 32].map((steps) =>
        surfaceValue(march(method, steps)[0], 0.3, 0.6),
      );
      expect(Math.log2((coarse - middle) / (middle - fine))).toBeGreaterThan(method.order - 0.3);
    }
  },
);

describe.each([
  [
    'a linear problem',
    {
      equation: '(1 + x)*u_t + y*u_x = div((1 + x*y)*grad(u)) - (x*u)_y',
      boundary: { ...everySide('u = 0'), top: 'u_y = -x*u' },
    },
  ],
  [
    'a system',
    {
      equation: ['(1 + u^2)*u_t = div(grad(u) - u*grad(v))', 'v_t = laplacian(v) + u*v'],
      initial: { u: 'x*y', v: '1 + x' },
      boundary: everySide(['u = 0', 'v = 1']),
    },
  ],
])('the operator of %s', (_, file) => {
  const { space } = discretised(file, SMALL);
  const linear = space.nonlinear?.along(() => space.initial()) ?? space;
  const solved = (of: Space, seed: number) => {
    const [operator, v] = [of.linearise(), scattered(space, seed)];
    operator.moveTo(0);
    operator.solve(3, v);
    return { operator, v };
  };

  test('is inverted by its solves', () => {
    const { operator, v } = solved(linear, 1);
    const [re, im, image] = [scattered(space, 1), space.vector(), space.vector()];
    operator.solveComplex({ re: 3, im: 0 }, { re, im });
    expect(largestMagnitude(combine(re, 1, re, -1, v))).toBeLessThan(1e-12);
    operator.apply(v, image);
    const miss = combine(image, 1, image, 3, v, -1, scattered(space, 1));
    expect(Math.abs(space.inner(miss, solved(linear, 2).v))).toBeLessThan(1e-12);
  });

  test('has an adjoint', () => {
    const forward = space.inner(scattered(space, 2), solved(linear, 1).v);
    const backward = space.inner(solved(linear.adjoint(), 2).v, scattered(space, 1));
    expect(backward / forward).toBeCloseTo(1, 9);
  });
});

test('a solve keeps its digits beside elements of 1e-7', () => {
  const graded = partition([0, 1e-7, 1e-5, 1e-3, 0.05, 0.4, 1], 5, 5, 5, 8, 12, 14);
  const { space } = discretised(
    { equation: 'u_t = laplacian(u)', initial: 'cos(pi*x)*cos(pi*y)', boundary: INSULATED },
    graded,
  );
  for (const shift of [1, 1e14]) {
    const v = space.initial().map((value) => value * (shift + 2 * PI ** 2));
    space.linearise().solve(shift, v);
    expect(largestMagnitude(combine(v, 1, v, -1, space.initial()))).toBeLessThan(1e-11);
  }
});

test('swapping x and y transposes the answer, at a corner where the sides disagree too', () => {
  const plate = (side: string, drift: string) => ({
    equation: `u_t + ${drift} = laplacian(u)`,
    boundary: { ...everySide('u = 0'), [side]: 'u = 1' },
  });
  const [u] = discretised(plate('left', 'y*u_x'), SMALL, UNEVEN).march(crankNicolson, 3);
  const [v] = discretised(plate('bottom', 'x*u_y'), UNEVEN, SMALL).march(crankNicolson, 3);
  expect(distance(u, (x, y) => surfaceValue(v, y, x))).toBeLessThan(1e-12);
  expect(surfaceValue(u, 0, 0)).toBeCloseTo(0.5, 14);
});

test('an operator is invertible unless it lets constants through', () => {
  const isInvertible = (boundary: object) =>
    discretised({ equation: 'u_t = laplacian(u)', boundary }, SMALL).space.isInvertible();
  expect([everySide('u = 0'), INSULATED].map(isInvertible)).toEqual([true, false]);
});

test('the norm and the peaks find a maximum between the nodes', () => {
  const { space } = discretised(
    {
      equation: 'u_t = laplacian(u)',
      initial: '2 - (x - 0.3)^2 - 2*(y - 0.7)^2',
      boundary: INSULATED,
    },
    SMALL,
  );
  const u = space.initial();
  expect(space.nodalNorm(u)).toBeLessThan(1.999);
  expect(space.norm(u)).toBeGreaterThanOrEqual(2);
  expect(space.norm(u)).toBeLessThan(2 * (1 + NORM_SLACK));
  const [{ functional }] = space.peaks(u, 1);
  expect(space.inner(functional, u)).toBeCloseTo(space.nodalNorm(u), 13);
});

describe('a disc', () => {
  const file = {
    equation: 'u_t = laplacian(u)',
    initial: '((x - 0.5)^2 + (y - 0.45)^2 < 0.04)',
    boundary: INSULATED,
  };
  const { space } = discretised(file, UNEVEN);
  const area = (of: Space, u: Float64Array) => of.inner(u, of.vector().fill(1));

  test('keeps its area, on a mesh that does not resolve it', () => {
    expect(area(space, space.initial())).toBeCloseTo(0.04 * PI, 10);
  });

  test('keeps it on the way to another mesh, if it is asked to', () => {
    const other = discretised(file, SMALL).space;
    const moved = (keepsMoments: boolean) =>
      area(other, other.fromFunction(space.toFunction(space.initial()), keepsMoments));
    expect(moved(true)).toBeCloseTo(0.04 * PI, 10);
    expect(moved(false)).not.toBeCloseTo(0.04 * PI, 3);
  });
});

test('data take their limit at a removable singularity', () => {
  const { space } = discretised(
    { equation: 'u_t = laplacian(u)', initial: 'sin(x + y)/(x + y)', boundary: INSULATED },
    SMALL,
  );
  expect(space.initial()[0]).toBeCloseTo(1, 10);
});
