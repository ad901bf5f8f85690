import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { writeComparison, writeCsv, writeStudy } from '../../src-core/exchange/index.ts';
import type { Study } from '../../src-core/result.ts';
import { problem, sampleResult } from './sample-result.ts';

const row = (steps: number, order: number | null) => ({
  steps,
  order,
  timeError: 1 / (3 * steps),
  bound: sampleResult().bound,
  theorems: { 2: null, 5: 0.123401 },
  efficiency: { 2: null, 5: 1 / 62 },
});
const study: Study = {
  format: 1,
  status: 'completed',
  method: 'euler',
  spacing: 'paired',
  rows: [row(256, null), row(512, 1)],
};
const records = (csv: string) =>
  Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

describe('CSV', () => {
  it('keeps numbers as numbers and pads short columns', () => {
    const columns = [
      { name: 'x', values: Float64Array.of(-0.1, 1e-300) },
      { name: 'a, b', values: [true] },
    ];
    expect(writeCsv(columns)).toBe('x,"a, b"\n-0.1,true\n1e-300,\n');
  });

  it.each(['=1+1', '+1', '-x', '@a', ' =1', '=1\n2'])(
    'keeps %j from running as a formula',
    (text) => {
      expect(records(writeCsv([{ name: 'run', values: [text] }]))).toEqual([{ run: `'${text}` }]);
    },
  );

  it('holds a study in full precision', () => {
    expect(records(writeStudy(study, problem, 'csv'))[1]).toMatchObject({
      ...{ steps: 512, time_error: 1 / 1536, order: 1, guaranteed: true },
      ...{ theorem_2: null, theorem_5: 0.123401, efficiency_5: 1 / 62 },
    });
  });

  it('holds a comparison, a run a row', () => {
    const comparison = { adaptive: sampleResult(), uniform: sampleResult({ mesh: [0, 0.5, 1] }) };
    expect(records(writeComparison(comparison, problem, 'csv'))).toMatchObject([
      { mesh: 'adaptive', steps: 3, shortest_step: 0.1, upper: 9.51e-7 },
      { mesh: 'uniform', steps: 2, longest_step: 0.5 },
    ]);
  });
});

describe('LaTeX', () => {
  it('sets numbers as mathematics, with bounds rounded up', () => {
    expect(writeStudy(study, problem, 'latex')).toContain(
      String.raw`$256$ & -- & -- & $1.235\cdot10^{-1}$ & $1/62$ \\`,
    );
  });

  it("prints a problem's name as it stands", () => {
    const name = '50% of $a_1^2 & \\input{x} #τ\n\n~';
    expect(writeStudy(study, { name }, 'latex')).toContain(
      String.raw`\caption{50\% of \$a\_1\textasciicircum{}2 \& \textbackslash{}input\{x\} \#$\tau$ \textasciitilde{}, euler`,
    );
  });
});

it('says in every table what the errors leave out', () => {
  const spots = [{ at: [0, 1], x: [0, 0.01], y: [0.99, 1] } as const];
  const history = { t: [1], lower: [0], upper: [1], throughout: false, uncovered: [], spots };
  const run = { ...sampleResult(), history };
  const partial: Study = { ...study, spots, uncovered: [[0, 0.25]] };
  expect(records(writeStudy(partial, problem, 'csv'))[1]).toMatchObject({
    left_out: expect.stringMatching(/^a spot at \(0, 1\) and .*0\.25/),
  });
  const captions = [
    writeStudy(partial, problem, 'latex'),
    writeComparison({ adaptive: run, uniform: run }, problem, 'latex'),
  ].flatMap((text) => text.match(/caption.*leaving out a spot at \(0, 1\)/g) ?? []);
  expect(captions).toHaveLength(3);
  expect(writeStudy(study, problem, 'csv')).not.toContain('left_out');
});
