import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run, scratchFolder } from './run.ts';

const path = scratchFolder();
const SOLVE = 'solve review --method euler';
const ADAPT = 'adapt review --method euler';

async function expectRefusal(message: RegExp, ...command: Parameters<typeof run>) {
  const { code, out, err } = await run(...command);
  expect(err).toMatch(message);
  expect(err).toMatch(/^taubound: .*\n$/);
  expect([code, out]).toEqual([2, '']);
}

it.each([
  ['adpat review --method euler', /"adpat".*did you mean "adapt"/],
  ['--tol 1', /"--tol".*needs a command/],
  ['serve --port 1e6', /--port/],
  ['examples quensh', /did you mean "quench"/],
  ['solve', /problem/],
  ['solve reveiw --method euler --steps 4', /did you mean the example "review"/],
  ['solve review --method bdf --steps 4', /--method.*did you mean "bdf2"/],
  [SOLVE, /--steps.*--mesh/],
  [`${SOLVE} --steps`, /--steps/],
  [`${SOLVE} --stpes 4`, /--stpes.*--steps/],
  [`${SOLVE} --steps many`, /--steps: "many" is not a number/],
  [`${SOLVE} --steps 256,512`, /--steps.*one number/],
  [`${SOLVE} --steps 0`, /--steps/],
  [`${SOLVE} --steps 2.5`, /--steps/],
  [`${SOLVE} --steps 1e12`, /--steps/],
  [`${SOLVE} --steps 4 --mesh m.csv`, /--mesh.*--steps/],
  [`${SOLVE} --steps 4 --degree 1`, /--degree/],
  [`${SOLVE} --steps 4 --samples 0`, /--samples/],
  [`${SOLVE} --steps 4 --split-step -1`, /--split-step/],
  [`${SOLVE} --steps 4 --set k`, /--set.*name=value/],
  [`${SOLVE} --steps 4 --set k=1`, /--set: "k" is not a parameter/],
  [`${SOLVE} --steps 4 --out m.xlsx`, /--out.*--format/],
  [`${SOLVE} --steps 4 --format csv --json`, /--out.*--json/],
  [`${SOLVE} --mesh no-such.csv`, /no-such.csv: there is no such file/],
  [`${ADAPT} --rtol -1`, /--rtol: must be a positive number/],
  [`${ADAPT} --rtol 0 --tol 0`, /--tol: must be a positive number/],
  [`${ADAPT} --times 0.5,2`, /--times: 2 is past the final time, 1/],
  [`${ADAPT} --throughout --settle 2`, /--settle: 2 must be shorter/],
  [`${ADAPT} --settle 0.1`, /--settle: needs --throughout/],
  [`${ADAPT} --output u(2)`, /--output "u\(2\)": .*outside the domain \[-1, 1\]/],
  [`${ADAPT} --output k*u(0)`, /--output "k\*u\(0\)": "k" .*not a known name/],
  [`${ADAPT} --output a=u(0) --output a=u(1)`, /--output: "a" names two formulas/],
  [
    `${ADAPT} --values u.xlsx`,
    /--values: ".xlsx" is not one of .csv .json .npz .zip .pvd .vtr .vti .vtk/,
  ],
  [`${ADAPT} --values - --json`, /--values.*--json/],
  [`${ADAPT} --values - --out -`, /--values.*--out/],
  [`${ADAPT} --values u.csv --out ./u.csv`, /--values.*would overwrite the export/],
  [`${ADAPT} --tol -1`, /--tol/],
  [`${ADAPT} --tol 0,001`, /--tol.*point/],
  [`${ADAPT} --tol 1e-3 --max-steps 0`, /--max-steps/],
  [`${ADAPT} --tol 1e-3 --spacing paired`, /--spacing: needs --steps/],
  ['adapt review --method dg1 --tol 1e-3 --bound remark5', /--bound/],
  ['study review --method euler', /--steps/],
  ['study review --method euler --steps 8,x', /--steps: "x"/],
  ['solve - --method euler --mesh -', /--mesh: standard input is taken/],
])('refuses "%s" in one line', (words, message) => expectRefusal(message, words));

it('names the file and the field of a bad problem', async () => {
  writeFileSync(path('bad.json'), '{ "domain": [0, 1], "finalTime": 1, "source": "sin(y)" }');
  await expectRefusal(/bad\.json: source: /, 'solve --method euler --steps 4', [path('bad.json')]);
});

it('names the row of a bad mesh', () =>
  expectRefusal(/standard input: mesh: row 3/, `${SOLVE} --mesh -`, [], {
    stdin: '0\n0.5\n0.2\n1',
  }));

it('refuses a folder as a problem', () =>
  expectRefusal(/folder/, 'solve --method euler --steps 4', [path()]));

it.each([
  ['--out', 'missing/mesh.csv', /--out: cannot write.*no such/],
  ['--out', '', /--out: cannot write.*folder/],
  ['--values', 'missing/u.npz', /--values: cannot write.*no such/],
  ['--save', 'missing/s.taubound', /--save: cannot write/],
])('refuses %s to "%s" before the run', (flag, name, message) =>
  // After a run, standard output would hold its report.
  expectRefusal(message, `${SOLVE} --steps 4`, [flag, path(name)]),
);

it.each(['--out', '--save', '--values'])('does not let %s overwrite the problem', async (flag) => {
  const file = path('mine.json');
  writeFileSync(file, '{ "domain": [0, 1], "finalTime": 1 }');
  await expectRefusal(/would overwrite the problem/, 'solve --method euler --steps 4', [
    file,
    flag,
    file,
  ]);
});
