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
    'a flux with a pole',
    { domain: [0, 20], boundary: { left: { type: 'neumann', value: '1/sqrt(pi*t)' } } },
    1e-4,
    (x) => erfc(x / 2),
  ],
  [
    'the heat kernel, from its values at the ends',
    {
      domain: [1, 2],
      boundary: { left: { value: 'exp(-1/(4*t))/sqrt(t)' }, right: { value: 'exp(-1/t)/sqrt(t)' } },
    },
    1e-6,
    (x) => Math.exp(-(x ** 2) / 4),
  ],
  [
    'a sphere whose diffusion jumps in time',
    {
      equation: 'u_t = (0.1 + 0.2*(t > 0.3))*laplacian(u)',
      symmetry: 'sphere',
      initial: 'sin(pi*x)/x',
      boundary: { right: 'u = 0' },
    },
    1e-9,
    (x) => Math.exp(-0.24 * Math.PI ** 2) * (x === 0 ? Math.PI : Math.sin(Math.PI * x) / x),
  ],
  [
    'a diffusion that vanishes at both ends',
    { equation: 'u_t = ((1 - x^2)*u_x)_x', domain: [-1, 1], initial: 'x^2' },
    1e-9,
    (x) => 1 / 3 + (x ** 2 - 1 / 3) * Math.exp(-6),
  ],
  [
    'genetic drift, with a value at each end where the diffusion vanishes',
    {
      equation: 'u_t = 0.1*x*(1 - x)*u_xx',
      initial: 'x^2',
      boundary: { left: 'u = 0', right: 'u = 1' },
    },
    1e-9,
    (x) => x - x * (1 - x) * Math.exp(-0.2),
  ],
  [
    'a square-root process that reaches its end and is reflected',
    {
      equation: 'u_t = x*u_xx + 0.3*u_x',
      initial: 'exp(-x)',
      boundary: { left: 'x*u_x = 0', right: 'u = exp(-1/(1 + t))/(1 + t)^0.3' },
    },
    1e-9,
    (x) => Math.exp(-x / 2) / 2 ** 0.3,
  ],
  [
    'a diffusion that vanishes at a decimal',
    { equation: 'u_t = (x*(L - x)*u_x)_x', domain: [0, 'L'], parameters: { L: 0.3 }, initial: 'x' },
    1e-9,
    (x) => 0.15 + (x - 0.15) * Math.exp(-2),
  ],
  [
    'a diffusion that is switched off at the very ends alone',
    { diffusion: '0 < x < 1', initial: 'sin(pi*x)' },
    1e-9,
    (x) => Math.exp(-(Math.PI ** 2)) * Math.sin(Math.PI * x),
  ],
  [
    'a source that switches a thousand times',
    { source: 'mod(floor(1000*t), 2)' },
    1e-6,
    (x) => {
      let sum = 0;
      for (let n = 1; n < 4000; n += 2) {
        const rate = (n * Math.PI) ** 2;
        const level = -Math.expm1(-rate) / (rate * (1 + Math.exp(-rate / 1000)));
        sum += (4 / (n * Math.PI)) * level * Math.sin(n * Math.PI * x);
      }
      return sum;
    },
  ],
  [
    'a cylinder whose source has terms over r, one of them switched off at the centre',
    {
      equation: 'u_t = laplacian(u) + 9*cos(3*x) + 3*sin(3*x)/x - 2*(x > 0.4)*(2*x - 0.4)/x',
      symmetry: 'cylinder',
      initial: 'cos(3*x) + max(x - 0.4, 0)^2',
      boundary: { right: 'u = cos(3) + 0.36' },
    },
    1e-8,
    (x) => Math.cos(3 * x) + Math.max(x - 0.4, 0) ** 2,
  ],
  [
    'a removable singularity times a table that ends early',
    {
      equation: 'u_t = laplacian(u) + (1 + pi^2*ramp(t))*sin(pi*x)/x',
      symmetry: 'sphere',
      finalTime: 0.5,
      tables: {
        ramp: [
          [0, 0],
          [0.5, 0.5],
        ],
      },
      boundary: { right: 'u = 0' },
    },
    1e-9,
    (x) => 0.5 * (x === 0 ? Math.PI : Math.sin(Math.PI * x) / x),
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

test('a moving kink ends the run early, and is named', async () => {
  const problem = buildProblem({
    domain: [0, 1],
    finalTime: 1,
    diffusion: 0.01,
    source: 'max(0, 1 - abs(x - 0.2 - 0.5*t)/0.05)',
  });
  const { status, reason, bound, mesh } = await adapt(problem, {
    method: 'radau',
    tolerance: 1e-4,
  });
  expect([status, bound.guaranteed]).toEqual(['stalled', true]);
  expect(reason).toMatch(/source has a moving kink, near x = 0\.\d+ at t = /);
  expect(mesh.length).toBeLessThan(1000);
});
