import { expect } from 'vitest';
import { adapt, type MethodName, type Problem } from '../../src-core/index.ts';

export interface Expected {
  tolerance: number;
  /** True unless it is stated. */
  mustBeGuaranteed?: boolean;
  uncertainty: number;
  /** At the listed times and on even points, or an even grid, under the unknown's name. */
  values: Record<string, number[][]>;
  outputs: Record<string, { values: number[]; uncertainty: number; widest: number }>;
  events?: Record<string, { time: number; uncertainty: number; widest: number }>;
}

export const largestGap = (u: number[], v: number[]) =>
  Math.max(...u.map((value, i) => Math.abs(value - v[i])));

/** Adapts to `factor` times the expected tolerance, and checks every value and output of the result. */
export async function expectToMeet(
  problem: Problem,
  expected: Expected,
  method: MethodName,
  factor: number,
) {
  const tolerance = factor * expected.tolerance;
  const points = Object.values(expected.values)[0]?.[0].length;
  const samples = problem.rectangle ? Math.sqrt(points) : points;
  const result = await adapt(problem, { method, tolerance, samples });
  expect(result.status).toBe('reached');
  if (expected.mustBeGuaranteed ?? true)
    expect(result.bound).toMatchObject({ kind: 'certified', guaranteed: true });
  expect(result.mesh).toEqual(expect.arrayContaining([...(problem.times ?? [])]));
  expect(result.history?.t).toEqual(problem.times);

  const { upper = [], values = {} } = result.history ?? {};
  expect(Math.max(...upper)).toBe(result.bound.upper);
  expect(result.bound.upper).toBeLessThanOrEqual(tolerance);
  for (const [unknown, rows] of Object.entries(expected.values)) {
    rows.forEach((u, k) => {
      const allowed = result.bound.guaranteed ? upper[k] + expected.uncertainty : 2 * tolerance;
      expect(largestGap(u, values[unknown][k])).toBeLessThanOrEqual(allowed);
    });
  }

  for (const [key, truth] of Object.entries({ ...expected.outputs, ...expected.events })) {
    const output = result.outputs?.[key];
    const [lower, upper] = [output?.lower, output?.upper].map((side) => [side ?? NaN].flat());
    expect(output?.guaranteed).toBe(true);
    ('time' in truth ? [truth.time] : truth.values).forEach((value, k) => {
      expect(lower[k]).toBeLessThanOrEqual(value + truth.uncertainty);
      expect(upper[k]).toBeGreaterThanOrEqual(value - truth.uncertainty);
      expect(upper[k] - lower[k]).toBeLessThanOrEqual(truth.widest);
    });
  }
}
