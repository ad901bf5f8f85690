import { expect, it } from 'vitest';
import { historyReport } from '../../src-cli/report/history-report.ts';
import { sampleBreakdown, sampleHistory } from '../exchange/sample-result.ts';

const ROD = { names: { unknown: 'u', coordinate: 'x' }, finalTime: 1 };

function listing(t: number[], outputs = {}) {
  const zeros = t.map(() => 0);
  const history = { t, lower: zeros, upper: zeros, uncovered: [], throughout: false };
  return sampleHistory({ history, outputs });
}

it('sets times down and outputs across, with events beneath and estimates marked', () => {
  expect(historyReport(sampleHistory(), ROD, 80).join('\n\n').split('\n')).toEqual([
    "Outputs of the true solution, and the method's error",
    '  t    middle          Error in u',
    '  0.1  2.00  ± 1.1e-1  8.9e-7 to 9.6e-7',
    '  1    0.350 ± 5.1e-2  at most 2.0e-8',
    '',
    'Events',
    '  cooled (estimate)  not before t = 0.75, if at all',
  ]);
});

it('has nothing to add to a run at the final time', () => {
  expect(historyReport(listing([1]), ROD, 80)).toEqual([]);
});

it('keeps both ends of a long table, and says where the rest is', () => {
  const [table] = historyReport(listing(Array.from({ length: 100 }, (_, k) => k)), ROD, 80);
  expect(table).toMatch(/\n +19 +0\n +…\n +80 +0\n/);
  expect(table).toMatch(/ 99 +0\n… stands for 60 times; --values FILE writes them all\.$/);
});

it('wraps a wide table, and keeps a name on its line', () => {
  const output = { lower: [1], upper: [1], guaranteed: true };
  const outputs = { 'first\n\x1boutput': output, 'second output': output };
  expect(
    historyReport(listing([1], outputs), ROD, 30)[0]
      .split('\n')
      .slice(1),
  ).toEqual([
    '  t  first output',
    '  1  1',
    '',
    '  t  second output  Error in u',
    '  1  1              0',
  ]);
});

it('marks the times after the proof ends, and says how far an event was sought', () => {
  const outputs = { cooled: { lower: 0.75, upper: Infinity, guaranteed: false } };
  expect(historyReport(sampleBreakdown({ outputs }), ROD, 80).join('\n').split('\n')).toEqual([
    "The method's error at the listed times",
    '  t    Error in any unknown',
    '  0.1  8.9e-7 to 9.6e-7',
    '  0.7  at most 2.0e-8 (estimate)',
    'Events',
    '  cooled (estimate)  not before t = 0.75, if at all',
  ]);
});
