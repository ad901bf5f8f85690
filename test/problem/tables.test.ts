import { expect, it } from 'vitest';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { buildProblem, problemErrors } from '../../src-core/problem/build.ts';
import { readProblemFile, writeProblemFile } from '../../src-core/problem/format.ts';
import { problemToFile } from '../../src-core/problem/to-file.ts';
import { unitFile, unitProblem } from './support.ts';

const rows = (xs: number[], ys: number[]) => xs.map((x, i) => [x, ys[i]]);
const sourceAt = (keys: object, ts: number[]) =>
  ts.map((t) => evaluate(unitProblem(keys).source, 0, t));

it.each([
  { source: 'air(t)', tables: { air: rows([0, 0.5, 1], [2, -2, 0]) } },
  { source: 'air(t)', tables: { air: rows([1, 0.5, 0.5, 0], [0, -2, -2, 2]) } },
  { source: 'interp1([0 .5 1], [2 -2 0], t)' },
  { source: 'np.interp(t, np.array([0, 0.5, 1]), [top, -top, 0])', parameters: { top: 2 } },
  { source: 'interp1(xs, ys, t)', parameters: { xs: [0, 0.5, 1], ys: '[2 -2 0]' } },
])('interpolates %j, and saves it', (keys) => {
  expect(sourceAt(keys, [0.125, 0.75, 1])).toEqual([1, -1, 0]);
  expect(buildProblem(problemToFile(unitProblem(keys)))).toEqual(unitProblem(keys));
});

it('takes an argument that stands twice for a jump', () => {
  const tables = { power: rows([0, 0.25, 0.25, 0.5, 0.5, 1], [0, 1, 5, 5, 2, 0]) };
  expect(sourceAt({ source: 'power(t)', tables }, [0.125, 0.25, 0.4, 0.5, 0.75])).toEqual([
    0.5, 5, 5, 2, 1,
  ]);
});

it.each([
  [
    { tables: { air: rows([0, 2, 1, 3], [0, 0, 0, 0]) } },
    'tables.air: must be in order of its first column, but row 3 has 1 after 2',
  ],
  [{ tables: { air: rows([0, 1, 1], [0, 1, 2]) } }, 'has too many values at 1, in row 3'],
  [{ tables: { air: [[0, 1]] } }, 'needs two rows or more'],
  [
    {
      tables: {
        air: [
          [0, 1],
          [1, null],
        ],
      },
    },
    'row 2 must be two numbers, [x, y], but has null',
  ],
  [
    { tables: { air: { file: 'air.csv', columns: ['t', 2] } } },
    'names the file "air.csv", which has not been read',
  ],
  [
    { tables: { air: rows([0, 0.999999999], [0, 1]) }, source: 'air(t)' },
    'source: asks the table "air" for 1, outside its range, which ends at 0.999999999',
  ],
  [
    { tables: { air: rows([0, 1], [0, 1]) }, source: '2*air' },
    '"air" at position 3 is a table, and needs its argument',
  ],
  [{ source: 'interp1([0 1], [0 1 2], t)' }, 'needs two lists of one length'],
  [{ source: 'interp1([0 2 - 1], [0 1], t)' }, '"- 1" at position 14 cannot stand in a list'],
  [{ source: 'interp1(t, [0 1], [0 1])' }, 'interp1(xs, ys, t)'],
])('refuses %j', (keys, message) => {
  expect(problemErrors(unitFile(keys)).map((error) => error.message)).toEqual([
    expect.stringContaining(message),
  ]);
});

it('writes a row on one line', () => {
  const file = unitFile({ tables: { air: rows([0, 1e-7], [-2.5, 3]) } });
  expect(writeProblemFile(file)).toContain('      [0, -2.5],\n      [1e-7, 3]\n');
  expect(readProblemFile(writeProblemFile(file))).toMatchObject(file);
});
