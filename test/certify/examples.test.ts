import { describe, expect, test } from 'vitest';
import { adapt, exampleProblem, EXAMPLES, solve } from '../../src-core/index.ts';
import { sum } from '../../src-core/numerics/vector.ts';
import { expectedSolution, PAPER_METHODS } from '../support/reference-data.ts';

describe.each(Object.keys(EXAMPLES).filter((name) => !EXAMPLES[name].equation))('%s', (name) => {
  const { tolerance, uncertainty, samples, size, errorOf } = expectedSolution(name);

  test('is certified by radau at its tolerance', async () => {
    const result = await adapt(exampleProblem(name), { method: 'radau', tolerance, samples });
    expect(result).toMatchObject({
      status: 'reached',
      bound: { guaranteed: true, assumptions: [] },
    });
    expect(result.bound.upper).toBeLessThanOrEqual(tolerance);
    expect(errorOf(result)).toBeLessThanOrEqual(
      Math.min(tolerance, result.bound.upper + uncertainty),
    );
  });

  test.each(PAPER_METHODS)(
    'is certified by %s to within a tenth of the tolerance',
    async (method) => {
      const result = await adapt(exampleProblem(name), { method, tolerance: 1e-3 * size, samples });
      const { lower, upper, parts } = result.bound;
      expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
      expect(upper).toBeLessThanOrEqual(1e-3 * size);
      expect(upper - lower).toBeLessThanOrEqual(1e-4 * size);
      expect(errorOf(result)).toBeLessThanOrEqual(upper + uncertainty);
      expect(sum(Object.values(parts ?? {})) / upper).toBeCloseTo(1, 12);
    },
  );
});

test.each(PAPER_METHODS)(
  'on 256 paired steps, the bound for %s is within 10% of the error',
  async (method) => {
    const { samples, errorOf } = expectedSolution('review');
    const result = await solve(exampleProblem('review'), {
      method,
      steps: 256,
      spacing: 'paired',
      samples,
    });
    expect(result.bound.guaranteed).toBe(true);
    expect(result.bound.lower).toBeLessThanOrEqual(errorOf(result));
    expect(result.bound.upper).toBeGreaterThanOrEqual(errorOf(result));
    expect(result.bound.upper).toBeLessThanOrEqual(1.1 * errorOf(result));
  },
);
