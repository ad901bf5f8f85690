import { expect, test } from 'vitest';
import { erfc } from '../../src-core/formula/erf.ts';
import { adapt, buildProblem, type ProblemFile } from '../../src-core/index.ts';

const INSULATED = { type: 'neumann' } as const;

/** Each `exact` is a closed form that holds to far below the tolerance at the final time. */
const CASES: [string, Partial<ProblemFile>, number, (x: number) => number][] = [
  [
    'a negative reaction that diffusion keeps stable, over a long time',
    { finalTime: 20, reaction: -5, source: 1 },
    1e-8,
    (x) => (Math.cos(Math.sqrt(5) * (x - 0.5)) / Math.cos(Math.sqrt(5) / 2) - 1) / 5,
  ],
  [
    'two materials brought into contact',
    {
      finalTime: 1e-3,
      diffusion: '(x < 0.5) + 0.01*(x >= 0.5)',
      initial: 'x < 0.5',
      boundary: { left: INSULATED, right: INSULATED },
    },
    1e-6,
    (x) =>
      x < 0.5
        ? 1 - erfc((0.5 - x) / Math.sqrt(4e-3)) / 11
        : (10 * erfc((x - 0.5) / Math.sqrt(4e-5))) / 11,
  ],
  [
    'a Robin end that is all but Dirichlet',
    { finalTime: 5, boundary: { left: { type: 'robin', alpha: 1e9, value: 1e9 } } },
    1e-6,
    (x) => (1 - x) / (1 + 1e-9),
  ],
  [
    'a Dirichlet value that jumps shortly before the end, and again at the end',
    { boundary: { left: { value: '0.999 < t < 1' } } },
    1e-6,
    (x) => erfc(x / Math.sqrt(4e-3)),
  ],
  [
    'a block carried along with almost no diffusion',
    { finalTime: 0.5, diffusion: 1e-4, convection: 1, initial: '0.1 < x < 0.3' },
    1e-5,
    (x) => (erfc((0.6 - x) / Math.sqrt(2e-4)) - erfc((0.8 - x) / Math.sqrt(2e-4))) / 2,
  ],
  [
    'soil in metres and seconds, over a year',
    {
      domain: [0, 10],
      finalTime: 3.15e7,
      diffusion: 1e-8,
      initial: 10,
      boundary: { left: { value: 25 }, right: INSULATED },
    },
    1e-6,
    (x) => 10 + 15 * erfc(x / Math.sqrt(4 * 0.315)),
  ],
];

test.each(CASES)('%s is certified', async (_, file, tolerance, exact) => {
  const problem = buildProblem({ domain: [0, 1], finalTime: 1, ...file });
  const { status, bound, solution } = await adapt(problem, {
    method: 'radau',
    tolerance,
    samples: 1001,
  });
  expect({ status, guaranteed: bound.guaranteed }).toEqual({ status: 'reached', guaranteed: true });
  const errors = solution?.x.map((x, i) => Math.abs(exact(x) - solution.u[i])) ?? [NaN];
  expect(Math.max(...errors)).toBeLessThanOrEqual(bound.upper);
});

test('a Dirichlet value that collapses within the last ulps is not taken for a jump', async () => {
  const boundary = { left: { value: '(t < 1)*(1 - t)^0.005' } };
  const problem = buildProblem({ domain: [0, 1], finalTime: 1, boundary });
  const { bound, solution } = await adapt(problem, { method: 'radau', tolerance: 0.1, samples: 2 });
  expect(bound.upper).toBeGreaterThanOrEqual(Math.abs(solution?.u[0] ?? NaN));
});
