import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { commandLine } from '../../src-core/exchange/index.ts';

it('adapts with a tolerance, and solves without one', () => {
  expect(commandLine('review', { method: 'dg1', tolerance: 1e-7, reference: false })).toBe(
    'taubound adapt review --method dg1 --tol 1e-7',
  );
  expect(commandLine('-a.json', { method: 'euler', mesh: 'my mesh.csv', reference: true })).toBe(
    "taubound solve ./-a.json --method euler --mesh 'my mesh.csv' --reference",
  );
});

it('has the options of a history, and adapts by default', () => {
  const outputs = { 'u(0) >= 1': 'u(0) >= 1', mean: 'integral(u)', 'a<b': 'u(1)' };
  expect(commandLine('quench', { rtol: 1e-3, steps: 4, times: [0.01, 0.1], outputs })).toBe(
    "taubound adapt quench --rtol 0.001 --times 0.01,0.1 --output 'u(0) >= 1' --output 'mean=integral(u)' --output 'u(1)' --steps 4",
  );
  expect(commandLine('quench', { throughout: true, settle: 0.01 })).toBe(
    'taubound adapt quench --throughout --settle 0.01',
  );
});

it.skipIf(process.platform === 'win32')('gets a name through the shell unchanged', () => {
  const name = `it's "$HOME" \`echo x\` $(echo y); *\\\n~`;
  const script = `taubound() { printf %s "$2"; }; ${commandLine(name, { method: 'euler' })}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(name);
});
