import { expect, test } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { adapt, buildProblem } from '../../src-core/index.ts';
import { readData } from '../support/reference-data.ts';

test('an interface far from the origin, under a long drift, gets a true bound', async () => {
  const problem = buildProblem(readData('faults/far-interface'));
  const { bound, solution } = await adapt(problem, {
    method: 'bdf2',
    tolerance: 1e-5,
    samples: 101,
  });
  // The solution stays at its initial value.
  const errors = solution?.x.map((x, i) =>
    Math.abs(evaluate(problem.initial, x, 0) - solution.u[i]),
  );
  const error = Math.max(...(errors ?? [NaN]));
  expect(bound.guaranteed).toBe(true);
  expect(bound.upper).toBeGreaterThanOrEqual(error);
  expect(bound.lower).toBeLessThanOrEqual(error);
});

test('a needle that grows by e^375 while it drifts out gets a true bound', async () => {
  const problem = buildProblem(readData('faults/huge-growth'));
  const { bound, solution } = await adapt(problem, {
    method: 'radau',
    tolerance: 1e-2,
    samples: 101,
  });
  // The sine series of a point mass at 0.05, with the first correction for the needle's width.
  const exact = (x: number) => {
    let sum = 0;
    for (let k = Math.PI; k < 60; k += Math.PI) {
      const shift =
        (1e-8 / 4) * ((1600 - k * k) * Math.sin(0.05 * k) - 80 * k * Math.cos(0.05 * k));
      sum += 2 * Math.exp(-0.05 * k * k) * Math.sin(k * x) * (Math.sin(0.05 * k) + shift);
    }
    return 1e-139 * Math.sqrt(Math.PI) * Math.exp(0.05 * 5900 + 40 * (x - 0.05)) * sum;
  };
  const errors = solution?.x.map((x, i) => Math.abs(exact(x) - solution.u[i]));
  expect(bound.guaranteed).toBe(true);
  expect(bound.upper).toBeGreaterThanOrEqual(Math.max(...(errors ?? [NaN])));
});
