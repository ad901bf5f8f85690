import { describe, expect, test } from 'vitest';
import { intervalSchedule } from '../../src-core/certify/interval-schedule.ts';
import { erfc } from '../../src-core/formula/erf.ts';
import type { ProblemFile } from '../../src-core/index.ts';
import { valueAt } from '../../src-core/numerics/piecewise-polynomial.ts';
import { Random } from '../support/random.ts';
import { readData } from '../support/reference-data.ts';
import { historyOf, INSULATED, setUp } from './support.ts';
import { largest, spaced } from '../support/sampling.ts';

describe('a wall that is switched on at t = 0.5 and off at 0.51', () => {
  const file = {
    domain: [0, 20],
    boundary: { left: { value: '0.5 < t < 0.51' } },
  } as Partial<ProblemFile>;
  const step = (x: number, age: number) => (age > 0 ? erfc(x / Math.sqrt(4 * age)) : 0);
  const exact = (x: number, t: number) => step(x, t - 0.5) - step(x, t - 0.51);
  const points = [0, ...spaced(80, -9, 1).map((power) => 10 ** power)];

  test.each([undefined, 1e-3])(
    'has a true radius at every time, with settle = %s',
    async (settle) => {
      const times = [0.5, 0.5001, 0.51, 1];
      const history = await historyOf(file, { target: 1e-5, coverage: { times, settle } });
      const after = spaced(25, -13, -2.1).flatMap((power) => [
        0.5 + 10 ** power,
        0.51 + 10 ** power,
      ]);
      for (const t of [...times, ...after, ...spaced(30)]) {
        const profile = history.at(t);
        const error = largest(points.map((x) => valueAt(profile, x) - exact(x, t)));
        expect(error).toBeLessThanOrEqual(history.radius(t));
        expect(error).toBeLessThanOrEqual(
          history.radius(Math.max(0, t - 1e-3), Math.min(1, t + 1e-3)),
        );
      }
      expect(history.mesh).toEqual(expect.arrayContaining(times));
      expect(history.error).toBeLessThanOrEqual(1e-5);
      for (const t of times) expect(history.radius(t)).toBeLessThanOrEqual(history.error);
      if (settle) expect(history.radius(0.5111, 1)).toBeLessThanOrEqual(history.error);
    },
  );
});

describe('what is left uncovered', () => {
  const dirichlet = (value: string) => ({ boundary: { ...INSULATED, left: { value } } });

  test.each([
    ['a smooth start', { initial: 'sin(pi*x)', boundary: {} }, []],
    ['a kink in the initial data', { initial: '(x > 0.5)*(x - 0.5)' }, []],
    ['a kink far from the origin', { domain: [1e6, 1e6 + 1], initial: 'abs(x - 1e6 - 0.3)' }, []],
    [
      'a jump in the source or the flux',
      {
        source: 't > 0.3',
        boundary: { ...INSULATED, left: { type: 'neumann', value: 't > 0.6' } },
      },
      [],
    ],
    ['a kink at a wall', dirichlet('max(0, t - 0.5)'), []],
    ['a jump in the initial data', { initial: 'x > 0.5' }, [[0, 0.125]]],
    [
      'initial data that miss a wall',
      { initial: '1e-6 + x', boundary: { right: INSULATED.right } },
      [[0, 0.125]],
    ],
    [
      'jumps at a wall, which may overlap',
      dirichlet('(t > 0.25) + (t > 0.3125) + (t > 0.9375)'),
      [
        [0.25, 0.4375],
        [0.9375, 1],
      ],
    ],
  ] as [string, Partial<ProblemFile>, number[][]][])('by %s', (_, file, uncovered) => {
    const { problem, data } = setUp(file);
    expect(intervalSchedule(problem, data, { times: [1], settle: 0.125 }).uncovered).toEqual(
      uncovered,
    );
  });

  test('never includes a listed time', () => {
    const { problem, data } = setUp(dirichlet('t > 0.25'));
    const schedule = intervalSchedule(problem, data, { times: [0.3, 1], settle: 0.25 });
    expect(schedule.within(0.125, 0.75)).toEqual([
      [0.125, 0.25],
      [0.3, 0.3],
      [0.5, 0.75],
    ]);
    expect(schedule.within(0.3, 0.4)).toEqual([]);
  });
});

test('a kink at a wall is certified through the kink', async () => {
  const boundary = { left: { value: 'max(0, t - 0.3)' } };
  const history = await historyOf(
    { boundary },
    { target: 1e-8, coverage: { times: [1], settle: 0 } },
  );
  expect(history.error).toBeLessThanOrEqual(1e-8);
});

describe('the error of a step between its nodes', () => {
  const exact = (x: number, t: number) => Math.cos(Math.PI * x) * Math.sin(9 * t);
  const source = 'cos(pi*x)*(9*cos(9*t) + pi^2*sin(9*t))';
  const certified = (target: number) =>
    historyOf({ source }, { target, coverage: { times: [1], settle: 0 } });

  test.each(Array.from({ length: 24 }, (_, seed) => seed))(
    'is bracketed for random step %i',
    async (seed) => {
      const random = new Random(seed);
      const history = await certified(1e-9);
      const start = random.between(0, 0.5);
      const end = start + random.logBetween(1e-3, 0.5);
      const degree = random.pick([1, 2, 5]);
      // It interpolates the history at equally spaced times, where its error is then least.
      const nodes = spaced(degree + 1);
      const levels = nodes.map((s) => history.at(start + s * (end - start)));
      const edges = [0, random.between(0.2, 0.8), 1];
      const chebyshev = spaced(15, Math.PI, 0);
      const series = levels.map((level) =>
        [0, 1].map((e) => {
          const values = chebyshev.map((angle) =>
            valueAt(level, edges[e] + ((edges[e + 1] - edges[e]) * (1 + Math.cos(angle))) / 2),
          );
          const halved = (i: number) => (i % 14 === 0 ? 0.5 : 1);
          return chebyshev.map((_, k) =>
            values.reduce(
              (sum, value, i) =>
                sum + (halved(k) * halved(i) * value * Math.cos(k * chebyshev[i])) / 7,
              0,
            ),
          );
        }),
      );
      const at = (s: number) => {
        const weights = nodes.map((node) =>
          nodes.reduce(
            (all, other) => (other === node ? all : (all * (s - other)) / (node - other)),
            1,
          ),
        );
        const pieces = [0, 1].map((e) =>
          Float64Array.from(chebyshev, (_, k) =>
            weights.reduce((sum, weight, i) => sum + weight * series[i][e][k], 0),
          ),
        );
        return { edges, pieces };
      };

      const sampled = largest(
        spaced(401).map((s) => {
          const profile = at(s);
          return largest(
            spaced(11).map((x) => valueAt(profile, x) - exact(x, start + s * (end - start))),
          );
        }),
      );
      const { lower, upper } = history.errorOver({ start, end, degree, at });
      expect(upper).toBeGreaterThanOrEqual(sampled);
      expect(lower).toBeLessThanOrEqual(1.001 * sampled);
      expect(upper - lower).toBeLessThanOrEqual(0.01 * sampled + 3e-9);
      expect(history.errorOver({ start, end, degree, at }, 1e3).upper).toBeGreaterThanOrEqual(
        sampled,
      );
    },
  );
});

test('past its memory limit a history says so, and loses nothing', async () => {
  const file = { initial: 'x < 0.3', source: 'sin(9*t)*x', diffusion: '1 + x' };
  const options = { target: 1e-4, coverage: { times: [0.1, 1] } };
  const [kept, limited] = [
    await historyOf(file, options),
    await historyOf(file, { ...options, memoryLimit: 2 ** 17 }),
  ];
  expect(kept.notes).toEqual([]);
  expect(limited.notes.join()).toMatch(/memory limit/);
  expect(limited.error).toBe(kept.error);
  for (const t of [0.7, 1e-4, 1, 0.1, 0.05]) {
    expect(limited.at(t)).toEqual(kept.at(t));
    expect(limited.radius(t)).toBe(kept.radius(t));
  }
});

test.each([
  ['put-near-zero', 1e-4, 100, 5.573526, 1e-6],
  ['settled-density', 1e-4, 1, 1, 1e-12],
  ['constant-in-a-drift', 1e-3, 0.5, 300, 0],
  ['peclet-million', 1e-4, 0.5, 0.5, 1e-12],
])(
  '%s, where the largest drift and the least diffusion are far apart, reaches %f',
  async (name, target, x, value, uncertainty) => {
    const file = { boundary: {}, ...readData(`faults/${name}`) };
    const history = await historyOf(file, { target });
    expect(history.assumptions).toEqual([]);
    expect(history.error).toBeLessThanOrEqual(target);
    expect(Math.abs(valueAt(history.at(file.finalTime), x) - value)).toBeLessThanOrEqual(
      history.error + uncertainty,
    );
  },
);

test('elements merge across the many kinks of a measured start', async () => {
  // Its interpolant has the mean of the trapezoidal rule, which insulated ends keep.
  const rows = spaced(101).map((x, i): [number, number] => [x, i % 2]);
  const history = await historyOf(
    { finalTime: 3, tables: { p: rows }, initial: 'p(x)' },
    { target: 1e-2 },
  );
  expect(Math.abs(valueAt(history.at(3), 0.3) - 0.5)).toBeLessThan(history.error);
  expect(history.error).toBeLessThan(1e-2);
  expect(history.at(3).pieces.length).toBeLessThan(4);
});
