import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MESH_FORMATS, readSession } from '../../src-core/exchange/index.ts';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import { QUICK, run, runJson, scratchFolder } from './run.ts';

const path = scratchFolder();
const ADAPT = 'adapt review --method dg1 --tol 1e-2';

it.each([...new Set(MESH_FORMATS.map(({ extension }) => extension))])(
  'solves again on a mesh written to .%s',
  async (extension) => {
    const file = path(`mesh.${extension}`);
    const adapted = await runJson(ADAPT, [...QUICK, '--out', file]);
    const solved = await runJson('solve review --method dg1', [...QUICK, '--mesh', file]);
    expect(solved.mesh).toEqual(adapted.mesh);
    expect(solved.bound).toEqual(adapted.bound);
  },
);

it('lets --format overrule the extension, or print the export', async () => {
  await run(ADAPT, [...QUICK, '--out', path('steps.py'), '--format', 'diffrax']);
  expect(readFileSync(path('steps.py'), 'utf8')).toContain('StepTo');
  expect((await run('solve review --method dg1 --steps 2 --format nodes', QUICK)).out).toBe(
    '0\n0.5\n1\n',
  );
});

it('writes a study as LaTeX and a comparison as CSV', async () => {
  await run('study review --method dg1 --steps 4,8', [...QUICK, '--out', path('study.TEX')]);
  expect(readFileSync(path('study.TEX'), 'utf8')).toContain('\\begin{tabular}');
  const { out } = await run('compare review --method dg1 --tol 1e-2 --out -', QUICK);
  expect(out).toMatch(/^mesh,status,steps,.*\nadaptive,reached,.*\nuniform,reached,.*\n$/);
});

it.each(Object.keys(EXAMPLES).filter((name) => !EXAMPLES[name].equation))(
  'gives the same result for %s from its saved session',
  async (name) => {
    const file = path(`${name}.taubound`);
    const first = await runJson(
      `solve ${name} --method euler --steps 4 --bound theorem --quadrature simpson`,
      ['--save', file],
    );
    expect(await runJson('solve', [file])).toEqual(first);
    expect(JSON.parse(JSON.stringify(readSession(readFileSync(file)).runs[0].result))).toEqual(
      first,
    );
  },
);

it('adds to a session that is saved over itself, with flags before its settings', async () => {
  const file = path('growing.taubound');
  await run(ADAPT, [...QUICK, '--save', file]);
  await run('compare --method bdf2 --tol 0.1', [file, '--save', file]);
  const { settings, runs } = readSession(readFileSync(file));
  expect(settings).toMatchObject({ method: 'bdf2', tolerance: 0.1, degree: 12 });
  expect(runs.map(({ result }) => result.method)).toEqual(['dg1', 'bdf2', 'bdf2']);
});

it('reads a problem in UTF-16, and names it after its file', async () => {
  const text = '\uFEFF{\r\n"domain": [0, "π"], "finalTime": 1, "initial": "sin(x)"\r\n}';
  writeFileSync(path('my rod.json'), Buffer.from(text, 'utf16le'));
  const { code, out } = await run('solve --method euler --steps 4', [
    path('my rod.json'),
    ...QUICK,
  ]);
  expect([code, out.split(':')[0]]).toEqual([0, 'my rod']);
});

it('leaves a file alone when the run is cancelled before it has a result', async () => {
  writeFileSync(path('kept.csv'), 'precious');
  await run(ADAPT, ['--out', path('kept.csv')], { signal: AbortSignal.abort() });
  expect(readFileSync(path('kept.csv'), 'utf8')).toBe('precious');
});
