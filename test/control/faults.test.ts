import { expect, test } from 'vitest';
import { adapt, exampleProblem, type Result, solve } from '../../src-core/index.ts';
import { countSteps, stepsOf, storedProblem, worstGrowth } from './support.ts';

const method = 'crank-nicolson';
const mostSteps = ({ passes }: Result) => Math.max(...passes.map(({ steps }) => steps));

test('Crank–Nicolson damps the jumps of a cut-off cap with a few graded steps', async () => {
  const result = await adapt(storedProblem('history/cut-off-cap'), { method, tolerance: 1e-4 });
  expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
  expect(result.steps).toBeLessThanOrEqual(30);
  expect(result.passes.length).toBeLessThanOrEqual(5);
  expect(stepsOf(result.mesh)[0]).toBeLessThan(1e-3);
});

test('only BDF-2 pays for a limit on the ratio of its steps', async () => {
  const problem = exampleProblem('daily-dose');
  const oneStep = await adapt(problem, { method, tolerance: 1e-4 });
  expect(oneStep).toMatchObject({ status: 'reached', steps: 20 });
  const twoStep = await adapt(problem, { method: 'bdf2', tolerance: 1e-4 });
  expect(twoStep.status).toBe('reached');
  expect(worstGrowth(twoStep.mesh)).toBeLessThan(2.001);
});

test.each([1, 0.1])('a film heater reaches %d with no long detour', async (tolerance) => {
  const problem = storedProblem('faults/film-heater');
  const { value: result, steps } = await countSteps(() =>
    adapt(problem, { method, tolerance, samples: 2 }),
  );
  expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
  expect(Math.abs((result.solution?.u[1] ?? NaN) - 297499.38)).toBeLessThan(tolerance + 0.005);
  expect(result.steps).toBeLessThan(300);
  expect(mostSteps(result)).toBeLessThan(10 * result.steps);
  expect(steps).toBeLessThan(30_000);
});

test('an error at the level of round-off is not sharpened', async () => {
  const problem = storedProblem('faults/tiny-error');
  const { value: result, steps } = await countSteps(() =>
    solve(problem, { method: 'euler', steps: 2 }),
  );
  expect(result.bound.guaranteed).toBe(true);
  expect(result.bound.upper).toBeLessThan(1e-6 * 300);
  expect(result.space?.unknowns).toBeLessThan(200);
  expect(steps).toBeLessThan(500);
});

test('Euler at 1e-12 names the steps that it would need, and a method that would do', async () => {
  const result = await adapt(exampleProblem('smooth-pulse'), { method: 'euler', tolerance: 1e-12 });
  expect(result.status).toBe('step-limit');
  const [, needed] =
    /needs about (\S+) steps, and the limit is 1000000\./.exec(result.reason ?? '') ?? [];
  // The method has first order, so its last pass shows the need within a small factor.
  const extrapolated = (result.steps * result.bound.upper) / 1e-12;
  expect(Math.abs(Math.log10(Number(needed) / extrapolated))).toBeLessThan(1);
  expect(result.reason).toMatch(/The method radau .* \d+ steps/);
  expect(mostSteps(result)).toBeLessThan(20_000);
});

test('a flux that is singular at the start gets one very short step, not thousands', async () => {
  const result = await adapt(storedProblem('faults/root-flux'), {
    method: 'bdf2',
    tolerance: 1e-4,
  });
  expect(result.status).toBe('reached');
  expect(mostSteps(result)).toBeLessThan(1000);
});

test('a given mesh that jumps over a narrow pulse finds it at once', async () => {
  const options = { method: 'dg1', tolerance: 1e-6, steps: 3 } as const;
  const result = await adapt(exampleProblem('narrow-gaussian'), options);
  expect(result.status).toBe('reached');
  expect(mostSteps(result)).toBeLessThan(256);
});
