import { describe, expect, test } from 'vitest';
import { equallySpaced } from '../../src-core/control/spacing.ts';
import { adapt, type Field } from '../../src-core/index.ts';
import { PAPER_METHODS, readData } from '../support/reference-data.ts';
import { type Expected, expectToMeet, largestGap } from './expected.ts';
import { dailyWall, pulseHistory, quenchSlope } from './series.ts';
import { storedProblem } from './support.ts';

const NAMES = [
  'cut-off-cap',
  'daily-wall',
  'feeding-end',
  'pulse-history',
  'quench-history',
  'wide-call',
];

/** The stored slopes of the quench are off by up to 6e-6 at early times, so its series stands in. */
function readExpected(name: string): Expected {
  const expected: Expected = readData(`history/expected/${name}`);
  if (name === 'quench-history')
    expected.outputs.slope.values = readData(`history/${name}`).times.map(quenchSlope);
  return expected;
}

describe.each(NAMES)('%s', (name) => {
  test.each([
    ['radau', 1],
    ['dg1', 1],
    ['crank-nicolson', 10],
  ] as const)(
    'meets its expected values with %s at %i times the tolerance',
    async (method, factor) => {
      await expectToMeet(storedProblem(`history/${name}`), readExpected(name), method, factor);
    },
  );
});

describe.each([
  { name: 'pulse-history', series: pulseHistory, tolerance: 3e-3, samples: 41 },
  { name: 'daily-wall', series: dailyWall, tolerance: 0.1, samples: 121 },
])('throughout $name', ({ name, series, tolerance, samples }) => {
  const problem = storedProblem(`history/${name}`);
  const field = 2001;
  const truth = series(
    equallySpaced([0, problem.finalTime], field),
    equallySpaced(problem.domain, samples),
  );

  test.each(PAPER_METHODS)(
    'the bound of %s is within a tenth of its worst error',
    async (method) => {
      const options = { method, tolerance, throughout: true, field, samples };
      const result = await adapt({ ...problem, outputs: {} }, options);
      expect(result).toMatchObject({ status: 'reached', bound: { guaranteed: true } });
      const { t, u, error } = result.field as Field;
      const isCovered = (time: number) =>
        !result.history?.uncovered.some(([from, to]) => from <= time && time < to);
      const own = u.map((row, k) => row.map((value, i) => value - error[k][i]));
      const worst = Math.max(
        ...own.map((row, k) => (isCovered(t[k]) ? largestGap(row, truth[k]) : 0)),
      );
      expect(result.bound.upper / worst).toBeGreaterThanOrEqual(1);
      expect(result.bound.upper / worst).toBeLessThanOrEqual(1.1);
    },
  );
});
