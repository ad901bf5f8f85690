import { describe, expect, it } from 'vitest';
import { buildProblem } from '../../src-core/index.ts';
import { colourScale } from '../../src-renderer/charts/colour-scale.ts';
import { readout } from '../../src-renderer/charts/readout.ts';
import { chartColumns } from '../../src-renderer/export/chart-columns.ts';
import { badgeOf } from '../../src-renderer/frame/badge.ts';
import { givenMesh, reachedPart } from '../../src-renderer/state/run.ts';
import {
  errorHistoryChart,
  passChart,
  unknownsChart,
} from '../../src-renderer/views/bounds/charts.ts';
import { partsTable, unknownsTable } from '../../src-renderer/views/bounds/tables.ts';
import { withMilestones } from '../../src-renderer/views/milestones.ts';
import { accuracyInWords } from '../../src-renderer/views/solution/accuracy.ts';
import { finalCharts } from '../../src-renderer/views/solution/final-charts.ts';
import {
  errorMap,
  sampledHistory,
  solutionMaps,
} from '../../src-renderer/views/solution/history-charts.ts';
import { JointSlices } from '../../src-renderer/views/solution/slice-charts.ts';
import { unknownsIn } from '../../src-renderer/views/unknowns.ts';
import { TASKS } from '../../src-renderer/worker/tasks.ts';

const FILE = {
  equation: ['c_t = c_xx', 'T_t = 1e-4*c'],
  domain: [0, 'pi'],
  finalTime: 1,
  initial: { c: 'sin(x)', T: 0 },
  boundary: { left: 'c = 0', right: 'c = 0' },
  exact: { c: 'exp(-t)*sin(x)', T: '1e-4*(1 - exp(-t))*sin(x)' },
  times: [0.5],
};
const problem = buildProblem(FILE);
const { value: result } = await TASKS.solve(problem, { method: 'euler', steps: 2 }, {}).next();
const historiesOf = (shown) => unknownsIn(shown, problem).map(sampledHistory);

describe('a system whose unknowns differ in size', () => {
  const histories = historiesOf(result);

  it('has a map for each, which reads out all of them', () => {
    const maps = solutionMaps(histories);
    expect(maps.map(({ title }) => title)).toEqual([
      'c: certified solution',
      'T: certified solution',
    ]);
    const { lines } = readout(maps[1], 1, Math.PI / 2);
    const [T, c] = lines.map(({ value }) => value.split(' ± ').map(Number));
    expect(Math.abs(T[0] - 1e-4 * (1 - Math.exp(-1)))).toBeLessThanOrEqual(T[1]);
    expect(Math.abs(c[0] - Math.exp(-1))).toBeLessThanOrEqual(c[1]);
  });

  it('has a band for each that holds its error, and not much more', () => {
    for (const unknown of unknownsIn(result, problem)) {
      const [, { series, rules }] = finalCharts(unknown);
      const ratio = Math.max(...series[0].y.map(Math.abs)) / rules[0].y;
      expect([ratio <= 1, ratio > 0.5]).toEqual([true, true]);
    }
  });

  it('is drawn together on the scale of each, and exported as it is', () => {
    const chart = new JointSlices(histories).profiles(1);
    const { scale } = chart.series[1];
    expect(scale[1] / (1e-4 * (1 - Math.exp(-1)))).toBeCloseTo(1, 2);
    const { values } = chartColumns(chart).find(({ name }) => name === 'T');
    expect(Math.max(...values) / scale[1]).toBeCloseTo(1, 2);
    expect(new JointSlices([histories[0], histories[0]]).probes(1).series[0].scale).toBeUndefined();
  });

  it('is green only if each is within its own relative tolerance', () => {
    const [near, far] = [0.1, 0.2].map((rtol) => badgeOf(result, { rtol }));
    expect([near.reason, far.text]).toEqual([expect.stringContaining('for T'), 'Certified']);
  });
});

describe('an estimate', () => {
  const bound = { ...result.bound, kind: 'estimated', guaranteed: false };
  const estimate = { ...result, bound, field: { ...result.field, guaranteed: false } };

  it('is nowhere called guaranteed or certified', () => {
    const histories = historiesOf(estimate);
    const joint = new JointSlices(histories);
    const sampled = [...solutionMaps(histories), ...histories.map((each) => errorMap(each))];
    sampled.push(joint.profiles(1), joint.probes(1));
    const shown = [
      ...sampled,
      ...unknownsIn(estimate, problem).flatMap(finalCharts),
      withMilestones(errorHistoryChart(estimate, estimate.history, {}), estimate),
      unknownsChart(estimate, {}),
      passChart(estimate),
      unknownsTable(estimate),
      partsTable(bound.parts, bound),
      accuracyInWords(histories),
      badgeOf(estimate, { tolerance: 1 }),
    ];
    const words = JSON.stringify(shown, (key, value) => (key === 'values' ? undefined : value));
    expect(words.match(/guarantee|certif/gi)).toBeNull();
    for (const spec of sampled) expect(readout(spec, 1).heading).toContain('estimated');
  });

  it('is told from the part that is proved, whose end is rounded down', () => {
    const partial = { ...estimate, bound: { ...bound, guaranteedUntil: 0.79999999 } };
    const chart = withMilestones(errorHistoryChart(partial, partial.history, {}), partial);
    expect(chart.series.slice(0, 2).map(({ label, x }) => [label, ...x])).toEqual([
      ['guaranteed range', 0.5],
      ['estimated range', 1],
    ]);
    expect(chart.markers.map(({ label }) => label)).toEqual(['guaranteed until t = 0.799999']);
  });
});

describe('a run that ends before a blow-up', () => {
  const file = { ...FILE, finalTime: 2 };
  const breakdown = { kind: 'blow-up', t: 1.005, x: 1.5, unknown: 'c' };
  const ended = { ...result, status: 'breakdown', reason: 'c blows up.', breakdown };
  const [, unknown] = unknownsIn(ended, buildProblem(file));

  it('names its last time, marks the place, and leaves the last times out of the colours', () => {
    const [chart] = finalCharts(unknown);
    expect([chart.title, chart.markers[0].at]).toEqual(['T: solution at t = 1', 1.5]);
    const { levels, exceeded } = colourScale(sampledHistory(unknown).solution);
    expect([levels[1] < 1e-4 * (1 - Math.exp(-0.95)), exceeded[1]]).toEqual([true, true]);
    expect(badgeOf(ended, {})).toEqual({ text: 'Blow-up', tone: 'neutral' });
  });

  it('is compared with others on the part that it reached', () => {
    const part = buildProblem(
      reachedPart({ problem: { ...file, times: '0.5:1:T' }, result: ended }),
    );
    expect([part.finalTime, part.times]).toEqual([1, [0.5]]);
  });

  it('has a mesh that can be solved on again', () => {
    const run = { problem: file, result: ended };
    expect(Array.from(givenMesh(run))).toEqual([0, 0.5, 1, 2]);
    expect(givenMesh({ ...run })).toBe(givenMesh(run));
  });
});
