import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { commandLine, readSession } from '../../src-core/exchange/index.ts';
import { adapt, buildProblem } from '../../src-core/index.ts';
import { run, runJson, scratchFolder } from './run.ts';

const path = scratchFolder();
/** u = e^(−t) sin x, which is halved at t = ln 2. */
const file = {
  ...{ domain: [0, 'pi'], finalTime: 1, initial: 'sin(x)', times: '0:0.5:1' },
  outputs: { middle: 'u(pi/2)', halved: 'when(u(pi/2) < 0.5)' },
};
const rod = path('rod.json');
writeFileSync(rod, JSON.stringify(file));

it('prints the outputs of a problem without any flag', async () => {
  const { code, out } = await run('adapt', [rod]);
  expect(code).toBe(0);
  for (const [row, value] of [
    [/^ +0\.5 +(\S+) +± (\S+)/m, Math.exp(-0.5)],
    [/^ +halved +at t = (\S+) ± (\S+)/m, Math.LN2],
  ] as const) {
    const [, middle, radius] = row.exec(out).map(Number);
    expect(Math.abs(middle - value)).toBeLessThanOrEqual(radius);
    expect(radius).toBeLessThan(1e-5);
  }
  expect(out).toMatch(/^rod: Radau/);
  expect(out).toMatch(/\nThe error at 3 listed times up to T = 1 is .*: guaranteed/);
});

it('repeats a run of the library from its command line', async () => {
  const outputs = { '-u_x(0)': '-u_x(0)', heat: 'integral(u)' };
  const options = {
    method: 'dg1',
    rtol: 1e-2,
    times: [0.1, 1 / 3],
    throughout: true,
    outputs,
  } as const;
  const [, ...words] = commandLine('-', options).replaceAll("'", '').split(' ');
  words[1] = rod;
  const result = await adapt(buildProblem(file), options);
  expect(await runJson('', words)).toEqual(JSON.parse(JSON.stringify(result)));
});

it('writes values within their bound, and keeps them out of the report', async () => {
  const { out } = await run('solve --method bdf2 --steps 7 --times 0.3 --times 0.6', [
    rod,
    '--values',
    path('u.csv'),
  ]);
  expect(out).not.toContain('Solution at');
  const [, ...lines] = readFileSync(path('u.csv'), 'utf8').trim().split('\n');
  const rows = lines.map((line) => line.split(',').map(Number));
  expect(rows).toHaveLength(3 * 101);
  expect([...new Set(rows.map(([t]) => t))]).toEqual([0.3, 0.6, 1]);
  expect(
    rows.filter(([t, x, u, bound]) => !(Math.abs(u - Math.exp(-t) * Math.sin(x)) <= bound)),
  ).toEqual([]);
});

it('prints values in place of the report', async () => {
  const { out } = await run('solve review --method dg1 --steps 2 --samples 2 --values -');
  expect(out).toMatch(/^t,x,u,bound,guaranteed\n1,-1,.*\n1,1,.*\n$/);
});

it('names the span that it leaves out', async () => {
  const { out } = await run('adapt quench --throughout --settle 0.01 --tol 1e-2 --rtol 0');
  expect(out).toMatch(/Not covered +t = 0 to 0\.01,/);
  expect(out).toContain('at all times up to T = 0.1 (apart from t = 0 to 0.01)');
});

it('keeps the options in a session, until flags replace them', async () => {
  const session = path('rod.taubound');
  const first = await runJson('adapt --times 0.25 --throughout --output u(1)', [
    rod,
    '--save',
    session,
  ]);
  expect(await runJson('adapt', [session])).toEqual(first);
  await run('adapt --tol 0.1 --no-throughout --output u(2)', [session, '--save', session]);
  const { runs, settings } = readSession(readFileSync(session));
  expect(runs[0].settings.rtol).toBe(1e-6);
  expect(settings).toEqual({
    ...{ method: 'radau', tolerance: 0.1, times: '0.25', throughout: false },
    outputs: { 'u(1)': 'u(1)', 'u(2)': 'u(2)' },
  });
});
