import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readSession } from '../../src-core/index.ts';
import { run, scratchFolder } from './run.ts';

const scratch = scratchFolder();

/** With k = 1, u = v = 1/(1 − t). With k = 0, u = 1 and v = eᵗ. */
const stdin = JSON.stringify({
  equation: ['u_t = u_xx + k*u*v', 'v_t = u*v'],
  domain: [0, 1],
  finalTime: 2,
  initial: { u: 1, v: 1 },
  boundary: { left: 'u_x = 0', right: 'u_x = 0' },
  parameters: { k: 1 },
});

it('reports the error and the values of each unknown', async () => {
  const words = 'adapt - --set k=0 --rtol 1e-3 --samples 2 --times 1 --output v(0.5)';
  const { code, out } = await run(words, [], { stdin });
  expect(code).toBe(0);
  expect(out).toMatch(/The error in each unknown\n.*\n +u .* 1(\.01)?e-3\n +v .* 7.39e-3\n/);
  expect(out).toMatch(/x +u +v\n +0 +\S+ +7.38\d+e0\n/);
  expect(out).toMatch(/\n +1 +2.71\d+ +± /);
  expect(out).toMatch(/The error in u and v at 2 listed times .*: guaranteed, /);
});

it('tells of a blow-up, and writes the history so far', async () => {
  const [values, session] = [scratch('values.csv'), scratch('run.taubound')];
  const files = ['--values', values, '--save', session];
  const { code, out } = await run('adapt - --rtol 1e-2 --times 0.5,1.5', files, { stdin });
  expect(code).toBe(1);
  expect(out).toMatch(/Breakdown +[uv] blows up near t = 1, x = .*; the history ends at t = 0.99/);

  const [header, first] = readFileSync(values, 'utf8').split('\n');
  expect(header).toMatch(/^t,x,u,v,bound,guaranteed,.*breakdown,u_bound,v_bound$/);
  expect(first.split(',', 4).map(Number)).toEqual([0.5, 0, expect.closeTo(2), expect.closeTo(2)]);
  const [{ result }] = readSession(readFileSync(session)).runs;
  expect(result.history?.t).toEqual([0.5, expect.closeTo(0.995, 3)]);
});
