import { describe, expect, it } from 'vitest';
import { adapt, solve } from '../../src-core/index.ts';
import { METHODS } from '../../src-core/methods.ts';
import { EXAMPLES, exampleProblem } from '../../src-core/problem/examples.ts';
import { readout } from '../../src-renderer/charts/readout.ts';
import { chartColumns } from '../../src-renderer/export/chart-columns.ts';
import { reproductionOf } from '../../src-renderer/export/reproduce.ts';
import { theoremChart } from '../../src-renderer/views/bounds/charts.ts';
import { savingInWords } from '../../src-renderer/views/compare/saving.ts';
import {
  branchChart,
  runningSumChart,
  termsChart,
} from '../../src-renderer/views/estimator/charts.ts';
import { halvings, stepSizeChart } from '../../src-renderer/views/mesh/charts.ts';
import { solutionChart } from '../../src-renderer/views/solution/final-charts.ts';

const review = exampleProblem('review');

describe.each(Object.values(METHODS))('the estimator of $label', ({ name: method }) => {
  const solved = solve(review, { method, steps: 12, bound: 'theorem', degree: 12, samples: 5 });

  it('runs up to its theorem', async () => {
    const result = await solved;
    const sum = runningSumChart(result).series[0].y[result.steps];
    expect(sum / result.theorems[result.contributions.theorem]).toBeCloseTo(1, 10);
  });

  it('weights each term, and has one active branch for each minimum', async () => {
    const result = await solved;
    const [plain, weighted] = [false, true].map((w) => termsChart(result, w).series[0].y[0]);
    expect(weighted).toBe(plain * result.contributions.weight[0]);
    const branches = branchChart(result);
    expect(branches ? readout(branches, 0.5).lines.length : 0).toBe(METHODS[method].minima.length);
  });

  it('is never called guaranteed', async () => {
    const result = await solved;
    const charts = [theoremChart(result), solutionChart(result.solution, result.bound)];
    expect(JSON.stringify(charts)).not.toContain('guaranteed');
  });
});

describe('the mesh', () => {
  it('counts a halved step as 1 and a doubled one as −1', () => {
    expect([...halvings([0, 0.5, 1, 2, 4], [0, 1, 2, 3, 4])]).toEqual([1, 1, 0, -1]);
  });

  it('reads out the step under the cursor, and exports every step', () => {
    const chart = stepSizeChart([0, 0.25, 1], undefined, []);
    expect(readout(chart, 1)).toMatchObject({
      heading: 'time t = 1, step 2',
      lines: [{ value: '0.75' }],
    });
    expect(chartColumns(chart).map(({ values }) => Array.from(values))).toEqual([
      [0, 0.25],
      [0.25, 1],
      [0.25, 0.75],
    ]);
  });
});

describe('the saving', () => {
  const words = (steps, seconds, status = 'reached') => {
    const timings = { given: { seconds: 1 }, equalBound: { seconds } };
    return savingInWords(100, { uniform: { steps, status } } as never, timings as never, 3);
  };

  it('is rounded down', () => {
    expect(words(419, 4)).toBe(
      'This mesh has 4.1× fewer steps than uniform. One solve on it is 4× as fast. Finding it took 3 s.',
    );
  });

  it('is not claimed where there is little or none', () => {
    expect(words(110, 1.1)).toMatch(/gains little.*about as long.*more than the uniform solve/);
    expect(words(80, 0.5)).toMatch(/worse than uniform.*2× as long/);
    expect(words(6400, 9, 'step-limit')).toBe(
      '6,400 uniform steps still fall short of this mesh’s bound.',
    );
  });
});

describe('the command line of a run', () => {
  const settings = { method: 'dg1', tolerance: 0.01 } as const;
  const run = (result, more = {}) => ({
    problem: EXAMPLES.review,
    settings,
    result,
    frames: [],
    ...more,
  });

  it('names an example only while it is unchanged', async () => {
    const result = await adapt(review, settings);
    expect(reproductionOf(run(result))).toEqual({
      command: expect.stringMatching(/^taubound adapt review --method dg1 --tol/),
    });
    const problem = { ...EXAMPLES.review, reaction: '1' };
    expect(reproductionOf(run(result, { problem })).command).toContain('adapt review.json');
  });

  it('solves on the steps or the mesh that the user gave', async () => {
    const result = await solve(review, { method: 'dg1', steps: 4, spacing: 'paired' });
    expect(reproductionOf(run(result, { spacing: 'paired' })).command).toBe(
      'taubound solve review --method dg1 --steps 4 --spacing paired',
    );
    expect(reproductionOf(run(result))).toEqual({
      command: 'taubound solve review --method dg1 --mesh review-nodes.csv',
      meshFile: { name: 'review-nodes.csv', nodes: result.mesh },
    });
  });
});
