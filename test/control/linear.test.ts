import { describe, test } from 'vitest';
import { readData } from '../support/reference-data.ts';
import { type Expected, expectToMeet } from './expected.ts';
import { storedProblem } from './support.ts';

/** The stored density of the double well is off by up to 9e-8 at t = 0.5, so a recomputed one stands in. */
function readExpected(name: string): Expected {
  const expected: Expected = readData(`linear/expected/${name}`);
  if (name === 'double-well') expected.values.p[0] = readData('figures/double-well-early').p;
  return expected;
}

describe.each([
  'battery-particle',
  'carbon-grain',
  'double-well',
  'measured-face',
  'point-heater',
  'put-from-zero',
  'ring-density',
  'sphere-mode',
  'two-metal-rod',
  'voltage-sweep',
])('%s', (name) => {
  test.each([
    ['radau', 1],
    ['bdf2', 100],
  ] as const)('meets its expected values with %s at %i times the tolerance', (method, factor) =>
    expectToMeet(storedProblem(`linear/${name}`), readExpected(name), method, factor),
  );
});
