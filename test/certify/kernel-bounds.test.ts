import { describe, expect, test } from 'vitest';
import { buildProblem } from '../../src-core/index.ts';
import { prepare } from '../../src-core/run/setup.ts';

/** Constant coefficients and Dirichlet ends on [0, 1], for which the kernel is a sum of images. */
describe.each([
  [1, 0, 0],
  [0.01, 0, -3],
  [0.05, 1, 2],
  [0.05, -1, 0],
])('a = %f, b = %f, c = %f', (a, b, c) => {
  const T = 2;
  const problem = buildProblem({
    domain: [0, 1],
    finalTime: T,
    diffusion: a,
    convection: b,
    reaction: c,
  });
  const { kernel } = prepare(problem, { method: 'radau' });
  const green = (x: number, xi: number, t: number) => {
    const image = (d: number) => Math.exp(-(d ** 2) / (4 * a * t));
    let images = 0;
    for (let n = -12; n <= 12; n++) images += image(x - xi + 2 * n) - image(x + xi + 2 * n);
    const drift = Math.exp((b * (x - xi)) / (2 * a) - (b ** 2 / (4 * a) + c) * t);
    return (drift * images) / Math.sqrt(4 * Math.PI * a * t);
  };
  const points = Array.from({ length: 201 }, (_, i) => i / 200);

  test.each([1e-3, 0.03, 0.5, 2])('the kernel at age %f lies below its bounds', (age) => {
    const highest = (xi: number) => Math.max(...points.map((x) => green(x, xi, age)));
    const { point, nearWall } = kernel.at(T - age);
    for (const xi of [1e-4, 0.1, 0.5, 0.9, 1 - 1e-4]) {
      expect(highest(xi)).toBeLessThan(Math.min(point, nearWall * Math.min(xi, 1 - xi)));
    }
    const span = 1e-6 * age;
    const flux = (a * highest(1e-4)) / 1e-4;
    expect(flux * span).toBeLessThan(kernel.atEnd(problem.boundary.left, T - age, T - age + span));
  });

  test.each([
    [0, 2],
    [1.5, 2],
    [0.2, 0.3],
    [1.99, 1.999],
  ])('the bounds from %f to %f integrate those at an instant', (start, end) => {
    const over = kernel.over(start, end);
    for (const key of ['uniform', 'point', 'nearWall'] as const) {
      const instants = points
        .slice(1)
        .map((s) => kernel.at(start + (s - 1 / 400) * (end - start))[key]);
      expect(
        ((end - start) * instants.reduce((total, value) => total + value)) / 200,
      ).toBeLessThanOrEqual(over[key] * 1.0001);
    }
  });
});
