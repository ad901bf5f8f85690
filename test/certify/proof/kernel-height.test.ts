import { describe, expect, test } from 'vitest';
import { KernelHeight } from '../../../src-core/certify/proof/kernel-height.ts';
import { erfc } from '../../../src-core/formula/erf.ts';
import { INSULATED, setUp } from '../support.ts';
import { spaced } from '../../support/sampling.ts';

const points = spaced(201);

/** Constant coefficients and Dirichlet ends on [0, 1], for which the kernel is a sum of images. */
describe.each([
  [1, 0, 0],
  [0.01, 0, -3],
  [0.05, 1, 2],
  [0.05, -1, 0],
])('a = %f, b = %f, c = %f', (a, b, c) => {
  const { facts } = setUp({ diffusion: a, convection: b, reaction: c, boundary: {} }).barrier;
  const kernel = new KernelHeight(facts, c);
  const green = (x: number, xi: number, t: number) => {
    const image = (d: number) => Math.exp(-(d ** 2) / (4 * a * t));
    let images = 0;
    for (let n = -12; n <= 12; n++) images += image(x - xi + 2 * n) - image(x + xi + 2 * n);
    const drift = Math.exp((b * (x - xi)) / (2 * a) - (b ** 2 / (4 * a) + c) * t);
    return (drift * images) / Math.sqrt(4 * Math.PI * a * t);
  };

  test.each([1e-3, 0.03, 0.5, 2, 20])('the kernel at age %f lies below its bounds', (age) => {
    const highest = (xi: number) => Math.max(...points.map((x) => green(x, xi, age)));
    const { point, nearWall, outflow } = kernel.at(age);
    for (const xi of [1e-4, 0.1, 0.5, 0.9, 1 - 1e-4])
      expect(highest(xi)).toBeLessThan(Math.min(point, nearWall * Math.min(xi, 1 - xi)));
    expect((a * highest(1e-4)) / 1e-4).toBeLessThan(outflow);
  });

  test.each([
    [0, 2],
    [0, 0.5],
    [1.7, 0.1],
    [0.001, 0.009],
  ])('the bounds from the age %f over %f integrate those at an instant', (age, span) => {
    const over = kernel.over(age, span);
    for (const key of ['point', 'outflow', 'nearWall'] as const) {
      const instants = points.slice(1).map((s) => kernel.at(age + (s - 1 / 400) * span)[key]);
      const integral = (span * instants.reduce((total, value) => total + value)) / 200;
      expect(integral).toBeLessThanOrEqual(over[key] * 1.0001);
    }
  });
});

test.each([
  ['constant', 1, 1000, 1000],
  ['varying', 'exp(x)', '1000*exp(x)', 999],
])(
  'a %s drift away from an insulated end keeps the kernel b/a high there',
  (_, diffusion, convection, height) => {
    const { facts } = setUp({ diffusion, convection }).barrier;
    expect(new KernelHeight(facts, 0).at(1).point).toBeGreaterThan(height);
  },
);

test.each([0.001, 0.01, 0.1])('an end with α = −30 raises the kernel at age %f', (age) => {
  // On the half line, G(0, 0, t) = 1/√(πt) + g·e^(g²t)·erfc(−g√t).
  const left = { type: 'robin', alpha: -30 } as const;
  const { barrier } = setUp({ finalTime: 0.1, boundary: { ...INSULATED, left } });
  const height =
    1 / Math.sqrt(Math.PI * age) + 30 * Math.exp(900 * age) * erfc(-30 * Math.sqrt(age));
  const supports = [{ left: 0, right: 0 }];
  const load = { cause: 'space', start: 0, end: 0, supports, points: [1] } as const;
  expect(barrier.weigh(load, age)).toBeGreaterThan(height);
  expect(new KernelHeight(barrier.facts, barrier.gamma).at(1e-4).point).toBeGreaterThan(
    new KernelHeight({ ...barrier.facts, feeding: 0 }, 0).at(1e-4).point,
  );
});

test('the bounds are those of the proof, term by term', () => {
  // L = 4, a₀ = 4, B = 6, c₀ = −2, β = 9 and g = 2 give ω = (3 + 2)² + 1.
  const facts = {
    length: 4,
    minDiffusion: 4,
    maxConvection: 6,
    minReaction: -2,
    driftRate: 9,
    feeding: 2,
  };
  const [t, omega] = [0.01, 26];
  const k = 1 / 4 + 4.757 / Math.sqrt(4 * t);
  const K = Math.exp((omega + 2) * t) * k;
  const Q = Math.exp((omega + 2) * t) * 2 * Math.sqrt(4 * k) * ((2 * Math.SQRT2) / t + omega);
  const { point, outflow, nearWall } = new KernelHeight(facts, -5).at(t);
  expect([point / K, outflow / Q, (4 * nearWall) / (2 * Q + 6 * K)]).toEqual(
    Array(3).fill(expect.closeTo(1, 12)),
  );
});
