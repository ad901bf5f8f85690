import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, runJson, scratchFolder } from './run.ts';

const inFolder = scratchFolder();
const PLATE = inFolder('plate.json');
const QUICK = '--method euler --steps 4 --degree 4 --bound theorem';

writeFileSync(
  PLATE,
  JSON.stringify({
    ...{ equation: 'T_t = laplacian(T)', domain: { r: [0, 2], z: [0, 1] }, finalTime: 0.2 },
    ...{ initial: 0, times: [0.1] },
    boundary: { left: 'T = 0', right: 'T_r = 0', bottom: 'T = 0', top: 'T = 1' },
  }),
);

test('the report names the rectangle, its spot, and both coordinates of each sample', async () => {
  const { code, out } = await run(`solve ${QUICK} --samples 2`, [PLATE]);
  expect(code).toBe(0);
  expect(out).toMatch(/Geometry +rectangle, r from 0 to 2, z from 0 to 1/);
  expect(out).toMatch(/Left out +a spot at \(0, 1\)/);
  expect(out).toMatch(/r +z +T\n +0 +0 +0\n +2 +0 +0\n +0 +1 .*\n +2 +1 +1\.0+e0\n/);
  expect(out).toContain('The error at t = 0.2 outside a spot at (0, 1) is');
});

test('--values has 101 by 101 points at each time', async () => {
  const lines = (await run(`solve ${QUICK} --values -`, [PLATE])).out.trimEnd().split('\n');
  expect(lines[0]).toBe('t,r,z,T,covered,bound,guaranteed');
  expect(lines).toHaveLength(1 + 2 * 101 * 101);
});

test('a .pvd file lists the grids that are written beside it', async () => {
  await run(`solve ${QUICK} --samples 3`, [PLATE, '--values', inFolder('a b.v2.PVD')]);
  const listed = [...readFileSync(inFolder('a b.v2.PVD'), 'utf8').matchAll(/file="(.*?)"/g)];
  expect(listed.map(([, name]) => name)).toEqual(['a b.v2_0.vtr', 'a b.v2_1.vtr']);
  expect(readdirSync(inFolder())).toEqual(expect.arrayContaining(['a b.v2_0.vtr', 'a b.v2_1.vtr']));
});

test('a saved session gives the same run again', async () => {
  const session = inFolder('plate.taubound');
  const first = await runJson(`solve ${QUICK} --samples 3`, [PLATE, '--save', session]);
  expect(await runJson('solve --samples 3', [session])).toEqual(first);
});
