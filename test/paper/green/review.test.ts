import { describe, expect, it } from 'vitest';
import { checkTypedConstants } from '../../../src-core/paper/green/kernel-check.ts';
import { exampleProblem, solve } from '../../../src-core/index.ts';

describe('the examples with typed constants', () => {
  it.each(['review', 'review-tables', 'review-as-printed', 'smooth-pulse'])(
    'get no warning: %s',
    (name) => {
      expect(exampleProblem(name).green).toBeDefined();
      expect(checkTypedConstants(exampleProblem(name))).toEqual([]);
    },
  );
});

describe.each([256, 1024])('derived constants on the review problem, with %d steps', (steps) => {
  it.each([
    ['5', 'euler'],
    ['9', 'crank-nicolson'],
    ['11', 'extrapolated-euler'],
    ['12', 'dg1'],
    ['13', 'bdf2'],
  ] as const)("cost Theorem %s at most 1.5 times the paper's", async (theorem, method) => {
    const typed = exampleProblem('review');
    const options = { method, steps, degree: 31, quadrature: 'simpson', bound: 'theorem' } as const;
    const assumed = await solve(typed, options);
    const derived = await solve({ ...typed, green: undefined }, options);
    const ratio = Number(derived.theorems[theorem]) / Number(assumed.theorems[theorem]);
    expect(ratio).toBeGreaterThan(0);
    expect(ratio).toBeLessThanOrEqual(1.5);
  });
});
