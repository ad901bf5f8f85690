import { describe, expect, test } from 'vitest';
import { adapt, buildProblem } from '../../src-core/index.ts';
import { readData } from '../support/reference-data.ts';
import { expectToMeet } from './expected.ts';
import { storedProblem } from './support.ts';

/** With Crank–Nicolson, the others take too long for every run of the tests. */
const QUICK = ['burgers', 'chemotaxis', 'ignition', 'radiating-plate'];

describe.each([
  'allen-cahn',
  'burgers',
  'chemotaxis',
  'electrodynamics',
  'exchange',
  'fisher-front',
  'ignition',
  'layered-sphere',
  'radiating-plate',
  'three-chemicals',
])('%s', (name) => {
  const runs = [
    ['radau', 1],
    ['crank-nicolson', 100],
  ] as const;
  const isWanted = process.env.TAUBOUND_ALL_TESTS || QUICK.includes(name);
  test.each(isWanted ? runs : runs.slice(0, 1))(
    'meets its expected values with %s at %i times the tolerance',
    (method, factor) =>
      expectToMeet(
        storedProblem(`nonlinear/${name}`),
        readData(`nonlinear/expected/${name}`),
        method,
        factor,
      ),
  );
});

test('ignition blows up near t = 3.54, and is guaranteed until shortly before', async () => {
  const problem = buildProblem({ ...readData('nonlinear/ignition'), finalTime: 4 });
  const { status, reason, breakdown, bound, history, outputs } = await adapt(problem);
  expect(status).toBe('breakdown');
  expect(reason).toMatch(/blows up near t = 3\.54.*up to t = 3\.52\d, and is guaranteed that far/);
  expect(breakdown).toMatchObject({ kind: 'blow-up', unknown: 'u', x: expect.closeTo(0, 2) });
  expect(bound.guaranteed).toBe(true);
  expect(history?.t).toEqual([1, 2, 3, 3.4, expect.closeTo(3.527, 2)]);
  expect(outputs?.peak.guaranteed).toBe(true);
});
