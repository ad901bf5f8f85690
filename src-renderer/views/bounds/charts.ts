import { METHODS } from '../../../src-core/methods.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { targetRules } from '../estimator/charts.ts';
import { BOUND_LABELS, certainty } from '../wording.ts';

export function passChart(result: PackedResult): ChartSpec {
  const passes = result.passes.length > 0 ? result.passes : [result.bound];
  const line = { shape: 'points', x: passes.map((_, k) => k + 1) } as const;
  return {
    title: 'Bound after each pass',
    x: { label: 'pass', whole: true, range: [0.5, passes.length + 0.5] },
    y: { label: 'error at T', log: true },
    series: [
      { label: 'upper', colour: 'blue', ...line, y: passes.map(({ upper }) => upper) },
      {
        label: 'lower',
        colour: 'orange',
        dashed: true,
        ...line,
        y: passes.map(({ lower }) => lower),
      },
    ],
    rules: targetRules(result),
  };
}

export function theoremChart({ method, theorems, bound, timeError }: PackedResult): ChartSpec {
  const listed = METHODS[method].theorems;
  const across = [-0.5, listed.length - 0.5];
  const level = (value: number): number[] => [value, value];
  const series: Series[] = [
    {
      label: 'bound on the time error',
      colour: 'vermilion',
      shape: 'dots',
      x: listed.map((_, k) => k),
      y: listed.map(({ id }) => theorems[id] ?? NaN),
    },
    {
      label: `${bound.kind === 'estimated' ? 'Unproved certificate' : BOUND_LABELS[bound.kind]}: ${certainty(bound)} range`,
      colour: 'blue',
      shape: 'band',
      x: across,
      y: level(bound.upper),
      low: level(bound.lower),
    },
  ];
  if (timeError !== undefined) {
    series.push({
      label: 'time error',
      colour: 'plain',
      shape: 'line',
      dashed: true,
      x: across,
      y: level(timeError),
    });
  }
  const x = { label: '', categories: listed.map(({ label }) => label) };
  return { title: 'Theorems', x, y: { label: 'error at T', log: true }, series };
}
