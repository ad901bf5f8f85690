import { describe, expect, test } from 'vitest';
import { adapt, compare, exampleProblem, solve } from '../../src-core/index.ts';
import { PAPER_METHODS, PAPER_SETTINGS, readData } from '../support/reference-data.ts';

const counts = readData('figures/step-counts');

describe.each(Object.keys(counts))('aiming at the theorems on %s', (name) => {
  test.each(PAPER_METHODS)(
    '%s needs the steps of an equidistributed mesh, from below and above',
    async (method) => {
      const { tolerance, adaptive: adaptiveSteps, uniform: uniformSteps } = counts[name][method];
      const options = { method, tolerance, ...PAPER_SETTINGS };
      const { adaptive, uniform } = await compare(exampleProblem(name), options);
      const coarsened = await adapt(exampleProblem(name), { ...options, steps: 20_000 });
      for (const result of [adaptive, coarsened]) {
        expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: false } });
        expect(result.bound.upper).toBeLessThanOrEqual(tolerance);
        expect(result.passes.length).toBeLessThanOrEqual(8);
        expect(result.steps).toBeLessThanOrEqual(1.05 * adaptiveSteps);
      }
      expect(Math.abs(uniform.steps / uniformSteps - 1)).toBeLessThan(0.03);
    },
  );
});

test('Remark 5 takes Euler to 1e-5 on review in a few thousand steps', async () => {
  const result = await adapt(exampleProblem('review'), {
    method: 'euler',
    bound: 'remark5',
    tolerance: 1e-5,
  });
  expect(result).toMatchObject({
    status: 'reached',
    bound: { kind: 'remark5', upper: result.remark5?.oneStep.upper },
  });
  expect(result.steps).toBeLessThanOrEqual(3500);
});

describe('aiming at the certified bound', () => {
  test('Crank–Nicolson saves at least three quarters of the steps on a narrow pulse', async () => {
    const options = { method: 'crank-nicolson', tolerance: 1e-5 } as const;
    const { adaptive, uniform } = await compare(exampleProblem('narrow-gaussian'), options);
    expect([adaptive.status, uniform.status]).toEqual(['reached', 'reached']);
    expect(4 * adaptive.steps).toBeLessThanOrEqual(uniform.steps);
  });

  test('uniform steps get the benefit of a count that meets every jump', async () => {
    const { uniform } = await compare(exampleProblem('short-pulse'), {
      method: 'dg1',
      tolerance: 1e-6,
    });
    expect(uniform).toMatchObject({ status: 'reached', steps: 700 });
  });

  test.each([
    ['smooth-pulse', 'euler', 1e-4],
    ['forced-oscillation', 'dg1', 1e-3],
    ['growth', 'bdf2', 1e-2],
    ['quench', 'crank-nicolson', 1e-3],
    ['review', 'radau', 1e-8],
    ['smooth-pulse', 'radau', 1e-6],
  ] as const)(
    'on %s, %s never needs more steps than the fewest uniform ones',
    async (name, method, tolerance) => {
      const problem = exampleProblem(name);
      const { adaptive, uniform } = await compare(problem, { method, tolerance });
      expect(uniform.status).toBe('reached');
      expect(adaptive.steps).toBeLessThanOrEqual(uniform.steps);
      // On its own, radau is content with the steps of its certificate.
      const alone = await adapt(problem, { method, tolerance });
      if (method === 'radau') expect(alone.passes).toEqual([adaptive.passes[0]]);
      else expect(adaptive.mesh).toEqual(alone.mesh);
      const fewer = await solve(problem, { method, steps: Math.floor(0.7 * uniform.steps) });
      expect(fewer.bound.lower).toBeGreaterThan(tolerance);
    },
  );
});
