import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { afterEach, beforeAll, expect, it, vi } from 'vitest';
import { readSession } from '../../src-core/index.ts';
import { QUICK, run, runJson, scratchFolder } from './run.ts';

const path = scratchFolder();
const SOLVE = `solve --method euler --steps 4 ${QUICK.join(' ')}`;
const ROWS = [
  [0, 20],
  [0.5, 90.5],
  [1, 16],
];
const WALL = {
  equation: 'T_t = k*T_zz',
  domain: { z: [0, 1] },
  finalTime: 1,
  initial: 20,
  boundary: { left: 'T_z = 0', right: 'T = air(t)' },
  parameters: { k: 0.5 },
};

function wall(air: unknown, more = {}) {
  writeFileSync(path('oven/wall.json'), JSON.stringify({ ...WALL, tables: { air }, ...more }));
  return path('oven/wall.json');
}

beforeAll(() => {
  mkdirSync(path('oven/data'), { recursive: true });
  writeFileSync(path('oven/air.csv'), 't;T\r\n0;20\r\n0,5;90,5\r\n1;16\r\n');
  writeFileSync(path('oven/data/log.csv'), 't,core,air\n0,1,20\n0.5,2,90.5\n1,3,16\n');
  writeFileSync(path('oven/gap.csv'), '0,20\n0.5,\n1,16\n');
  writeFileSync(path('private.csv'), '0,1\n1,2\n');
  symlinkSync(path('private.csv'), path('oven/link.csv'));
});
afterEach(() => vi.restoreAllMocks());

it('solves the same problem from rows, a file beside it, or chosen columns', async () => {
  const inline = await runJson(SOLVE, [wall(ROWS)]);
  for (const air of ['air.csv', { file: 'data\\log.csv', columns: ['t', 'air'] }]) {
    expect(await runJson(SOLVE, [wall(air)])).toEqual(inline);
  }
});

it('looks in the working folder for the table of standard input', async () => {
  vi.spyOn(process, 'cwd').mockReturnValue(path('oven'));
  const { code, err } = await run(SOLVE, ['-'], { stdin: readFileSync(wall('air.csv'), 'utf8') });
  expect([code, err]).toEqual([0, '']);
});

it("prints the notes on a table, and uses the problem's names", async () => {
  const flags = ['--samples', '3', '--times', '0.5', '--values', path('values.csv')];
  const { out } = await run(SOLVE, [wall('data/log.csv'), ...flags]);
  expect(out).toContain('Note: data/log.csv: The table gives "core" as a function of "t"');
  expect(out).toMatch(/^ +z +T$/m);
  expect(out).toContain('Error in T');
  expect(out).toContain('The error at t = 1 ');
  expect(readFileSync(path('values.csv'), 'utf8')).toMatch(/^t,z,T,bound,/);
});

it.each([
  ['lost.csv', 'there is no such file in'],
  ['gap.csv', 'line 2 has an empty cell'],
  ['data', 'this is a folder'],
  ['../private.csv', 'lies outside'],
  ['../lost.csv', 'lies outside'],
  ['link.csv', 'lies outside'],
])('refuses the table %s in one line', async (name, reason) => {
  const { code, err } = await run(SOLVE, [wall(name)]);
  expect([code, err.split('\n')]).toEqual([
    2,
    [expect.stringContaining(`tables.air: ${name}: ${reason}`), ''],
  ]);
});

it.each([
  [{ initial: 'sin(', finalTime: -1 }, ['tables.air', 'finalTime', 'initial']],
  [{ symmetry: 'ball?', times: {} }, ['tables.air', 'symmetry', 'times']],
])('lists every error of %j', async (faults, fields) => {
  const { code, err } = await run(SOLVE, [wall('lost.csv', faults)]);
  const named = err
    .trimEnd()
    .split('\n')
    .map((line) => line.split(': ')[2]);
  expect([code, named.sort()]).toEqual([2, fields.sort()]);
});

it.each(['--out', '--values', '--save'])('does not let %s overwrite a table', async (flag) => {
  const { code, err } = await run(SOLVE, [wall('air.csv'), flag, path('oven/air.csv')]);
  expect([code, err]).toEqual([2, expect.stringContaining('would overwrite the table')]);
});

it('saves a session that needs no other file', async () => {
  writeFileSync(path('oven/once.csv'), ROWS.join('\n'));
  const session = path('wall.taubound');
  const first = await runJson(SOLVE, [wall('once.csv'), '--set', 'k=2', '--save', session]);
  rmSync(path('oven/once.csv'));
  const { problem, runs } = readSession(readFileSync(session));
  expect(problem).toMatchObject({ ...WALL, parameters: { k: 2 }, tables: { air: ROWS } });
  expect(runs[0].problem).toEqual(problem);
  expect(await runJson('solve', [session])).toEqual(first);
});

it.each([
  ['slab', true],
  ['sphere', false],
])('shows the theorems of a study on a %s: %s', async (symmetry, isShown) => {
  const file = wall(ROWS, { equation: 'T_t = laplacian(T)', symmetry });
  const { code, out } = await run('study --method euler --steps 2 --degree 6', [file]);
  expect([code, out.includes('Theorem 1'), out.includes('do not apply')]).toEqual([
    0,
    isShown,
    !isShown,
  ]);
});
