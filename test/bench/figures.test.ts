import { expect, it } from 'vitest';
import { bestGridRun } from '../../bench/peers/grid-hindsight.ts';
import { cheapestRun } from '../../bench/peers/hindsight.ts';
import { showError, trueError } from '../../bench/support/cases.ts';
import { fittedExponent, median } from '../../bench/support/timing.ts';

it('takes the median in numerical order', () => {
  expect(median([100, 9, 20])).toBe(20);
  expect(median([100, 9, 20, 10])).toBe(15);
});

it('never takes a broken solution for an accurate one', () => {
  expect(trueError({ u: [1, 2] }, [1.5, 1])).toBe(1);
  expect(trueError({ u: [1, 2] }, [1, NaN])).toBe(Infinity);
  expect(trueError({ u: [1, 2] }, [1])).toBe(Infinity);
});

it('only bounds an error that is below the uncertainty', () => {
  expect(showError({ uncertainty: 4 }, 1, String)).toBe('< 5');
  expect(showError({ uncertainty: 4 }, 9, String)).toBe('9');
});

it('gives a peer the loosest tolerance at its fastest degree', async () => {
  const run = async ({ degree, tolerance }) => ({
    degree,
    tolerance,
    milliseconds: 1 + Math.abs(degree - 32),
    error: degree < 30 ? Infinity : tolerance / 11,
  });
  expect(await cheapestRun({ run }, 1, 0)).toMatchObject({ degree: 32, tolerance: 10 });
});

it('fits the exponent of a power law', () => {
  expect(fittedExponent([10, 40, 900].map((n) => [n, 7 * n ** 1.5]))).toBeCloseTo(1.5, 12);
});

it('gives a grid the coarsest cells that reach the target, or the finest that fit the time', async () => {
  const solver = async ({ cells, tolerance }) => {
    const milliseconds = cells ** 2.5 / tolerance ** 0.1;
    return { cells, tolerance, milliseconds, error: 1 / cells ** 2 + tolerance };
  };
  const search = { target: 1e-4, cells: 10, mostMilliseconds: Infinity };
  const reached = await bestGridRun(solver, search);
  expect(reached.cells).toBe(110);
  expect(reached.error).toBeLessThanOrEqual(1e-4);
  expect((await solver({ ...reached, tolerance: 4 * reached.tolerance })).error).toBeGreaterThan(
    1e-4,
  );

  const stopped = await bestGridRun(solver, { ...search, target: 1e-8, mostMilliseconds: 1e7 });
  expect(stopped.milliseconds / 1e7).toSatisfy((share: number) => share > 0.7 && share <= 1);
});
