import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { erfc } from '../../../src-core/formula/erf.ts';
import { Cancelled, Pacer } from '../../../src-core/pacer.ts';
import { COLD, errorOf, estimated, valueOf } from './estimated.ts';

const WAVE = {
  equation: 'u_t = u_xx + u*(1 - u)',
  domain: [-20, 30],
  finalTime: 5,
  times: [0.7, 2],
  initial: '1/(1 + exp(x/sqrt(6)))^2',
  boundary: {
    left: 'u = 1/(1 + exp(-20/sqrt(6) - 5*t/6))^2',
    right: 'u = 1/(1 + exp(30/sqrt(6) - 5*t/6))^2',
  },
};

test('the slabs run through every stop, and their radii cover a travelling wave', async () => {
  const exact = (x: number, t: number) => (1 + Math.exp(x / Math.sqrt(6) - (5 * t) / 6)) ** -2;
  const slabs = await estimated(WAVE, 1e-7);
  const ends = slabs.map(({ end }) => end);
  expect(slabs.map(({ start }) => start)).toEqual([0, ...ends.slice(0, -1)]);
  expect(ends).toEqual(expect.arrayContaining([0.7, 2, 5]));
  for (const slab of slabs) {
    const [{ radius, finalRadius }] = slab.unknowns;
    expect(errorOf(slab, exact, 0.8 * slab.start + 0.2 * slab.end)).toBeLessThan(radius);
    if (![0.7, 2, 5].includes(slab.end)) continue;
    expect(errorOf(slab, exact)).toBeLessThan(finalRadius);
    expect(finalRadius).toBeLessThan(1e-7);
  }
});

test.each([
  {
    name: 'a Dirichlet value that jumps',
    target: 1e-4,
    file: {
      equation: 'u_t = u_xx + u_x^2',
      domain: [0, 10],
      finalTime: 1,
      initial: 0,
      boundary: { left: 'u = log(4)*(t > 0.5)', right: 'u = 0' },
    },
    exact: (x: number, t: number) => Math.log(1 + 3 * erfc(x / (2 * Math.sqrt(t - 0.5)))),
  },
  {
    name: "Barenblatt's front, whose undershoots are no breakdown",
    target: 2e-2,
    file: {
      equation: 'u_t = (u^2)_xx',
      domain: [0, 6],
      finalTime: 1,
      initial: 'max(0, 1 - x^2/12)',
    },
    exact: (x: number, t: number) => Math.max(0, (t + 1) ** (-1 / 3) - x ** 2 / 12 / (t + 1)),
  },
  {
    name: 'a dead core under a root',
    target: 1e-3,
    file: {
      equation: 'u_t = u_xx - 48*sqrt(u)',
      finalTime: 1,
      initial: 1,
      boundary: { left: 'u_x = 0', right: 'u = 1' },
    },
    exact: (x: number) => Math.max(0, 2 * x - 1) ** 4,
  },
  {
    name: 'a dead core that rests on the threshold of a switch',
    target: 1e-2,
    file: {
      equation: 'u_t = u_xx - 8*(u > 0)',
      finalTime: 1,
      initial: 1,
      boundary: { left: 'u_x = 0', right: 'u = 1' },
    },
    exact: (x: number) => Math.max(0, 2 * x - 1) ** 2,
  },
  {
    name: 'an instability that starts far below the tolerance',
    target: 1e-4,
    file: { equation: 'u_t = u_xx + (u - 1) - (u - 1)^3', finalTime: 200, initial: '1 + 1e-9' },
    exact: () => 2,
  },
  {
    name: 'growth like exp(40t), which is no blow-up',
    target: 1e12,
    file: { equation: 'u_t = u_xx + 40*abs(u)', finalTime: 1, initial: 1 },
    exact: (_: number, t: number) => Math.exp(40 * t),
  },
  {
    name: 'a pulse that is far shorter than the steps',
    target: 1e-6,
    file: {
      equation: 'u_t = u_xx - u^2*exp(-((t - 6.3)/0.01)^2)/(0.01*sqrt(pi))',
      finalTime: 10,
      initial: 1,
    },
    exact: () => 1 / 2,
  },
])(
  'the estimate covers the error and meets its target for $name',
  async ({ file, target, exact }) => {
    const [last] = (await estimated(file, target)).slice(-1);
    const [{ finalRadius }] = last.unknowns;
    expect(errorOf(last, exact)).toBeLessThanOrEqual(finalRadius);
    expect(finalRadius).toBeLessThan(target);
  },
);

test('chemotaxis is within its estimate of the known answer', async () => {
  const read = (path: string): unknown =>
    JSON.parse(readFileSync(new URL(`../../data/nonlinear/${path}`, import.meta.url), 'utf8'));
  const { tolerance, values } = read('expected/chemotaxis.json') as {
    tolerance: number;
    values: Record<string, number[][]>;
  };
  const slabs = await estimated(read('chemotaxis.json') as object, tolerance);
  const listed = slabs.filter(({ end }) => end === 1 || end === 5);
  expect(listed).toHaveLength(2);
  listed.forEach((slab, j) =>
    [values.n[j], values.c[j]].forEach((profile, i) => {
      const errors = profile.map((value, k) =>
        Math.abs(valueOf(slab, k / 40, slab.end, i) - value),
      );
      expect(Math.max(...errors)).toBeLessThan(slab.unknowns[i].finalRadius);
      expect(slab.unknowns[i].finalRadius).toBeLessThan(tolerance);
    }),
  );
});

test('an undershoot past the pole of a Michaelis–Menten rate is not driven on', async () => {
  const equation = 'u_t = u_xx - 8*u/(1e-6 + u)';
  const boundary = { left: 'u_x = 0', right: 'u = 1' };
  const [last] = (await estimated({ equation, finalTime: 2, initial: 1, boundary }, 1e-2)).slice(
    -1,
  );
  // As the constant tends to 0, the steady state has a dead core.
  expect(errorOf(last, (x) => Math.max(0, 2 * x - 1) ** 2)).toBeLessThan(1e-4);
});

test('a thermal runaway that saturates is followed to the end', async () => {
  const equation = 'u_t = u_xx + exp(u/(1 + 0.05*u))';
  const [last] = (await estimated({ equation, finalTime: 2, initial: 0 }, 1e7)).slice(-1);
  // It ignites near t = 1.1, and then heats at nearly e²⁰.
  expect(valueOf(last, 0.5) / Math.exp(20)).toBeCloseTo(0.87, 1);
});

test('it gives way to the pacer, and can be cancelled there', async () => {
  const pacer = new Pacer({ signal: { aborted: true } });
  Object.defineProperty(pacer, 'due', { value: true });
  await expect(estimated({ ...WAVE, boundary: COLD }, 1e-4, pacer)).rejects.toThrow(Cancelled);
});
