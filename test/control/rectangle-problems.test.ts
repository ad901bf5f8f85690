import { describe, test } from 'vitest';
import { readData } from '../support/reference-data.ts';
import { expectToMeet } from './expected.ts';
import { storedProblem } from './support.ts';

describe.each([
  'drifting-hill',
  'growing-wave',
  'heated-plate',
  'oblique-front',
  'square-quench',
  'uneven-plate',
])('%s', (name) => {
  test.each([
    ['radau', 1],
    ['crank-nicolson', 100],
  ] as const)('meets its expected values with %s at %i times the tolerance', (method, factor) =>
    expectToMeet(
      storedProblem(`rectangle/${name}`),
      readData(`rectangle/expected/${name}`),
      method,
      factor,
    ),
  );
});
