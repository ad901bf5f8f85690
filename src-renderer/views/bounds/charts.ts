import { METHODS } from '../../../src-core/methods.ts';
import type { Tolerances } from '../../../src-core/options.ts';
import { timeAxis, type ChartSpec, type Series } from '../../charts/spec.ts';
import { USUAL_NOTATION } from '../../notation.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { coverageOf, errorLabel, finalBound, largestByTime, toleranceFor } from '../coverage.ts';
import { targetRules } from '../estimator/charts.ts';
import { BOUND_LABELS, certainty } from '../wording.ts';

const ERROR_DECADES = 9;
/** The history's radius is drawn if it is anywhere more than this share of the sampled error. */
const NOTABLE_RADIUS = 0.1;

export function passChart(result: PackedResult, notation = USUAL_NOTATION): ChartSpec {
  const passes = result.passes.length > 0 ? result.passes : [result.bound];
  const line = { shape: 'points', x: passes.map((_, k) => k + 1) } as const;
  return {
    title: 'Bound after each pass',
    x: { label: 'pass', whole: true, range: [0.5, passes.length + 0.5] },
    y: { label: errorLabel(coverageOf(result), notation), log: true },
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

/** The method's error: bounded at the listed times, and sampled from the history in between. */
export function errorHistoryChart(
  result: PackedResult,
  { t, lower, upper, uncovered }: NonNullable<PackedResult['history']>,
  tolerances: Tolerances,
  { unknown, computed } = USUAL_NOTATION,
): ChartSpec {
  const { field, mesh, steps, bound } = result;
  const series: Series[] = [
    {
      label: `${certainty(bound)} range`,
      colour: 'blue',
      shape: 'dots',
      x: t,
      y: upper,
      low: lower,
    },
  ];
  if (field) {
    const sampled = largestByTime(field.error);
    const line = { shape: 'line', x: field.t } as const;
    if (sampled.some((size) => size > 0)) {
      series.push({ label: 'sampled', colour: 'vermilion', ...line, y: sampled });
    }
    if (sampled.some((size, k) => field.radius[k] > NOTABLE_RADIUS * size)) {
      series.push({ label: 'history’s radius', colour: 'grey', ...line, y: field.radius });
    }
  }
  const tolerance = toleranceFor(result, tolerances);
  if (tolerance > 0) {
    const level = { x: [0, mesh[steps]], y: [tolerance, tolerance] };
    series.push({ label: 'tolerance', colour: 'plain', dashed: true, shape: 'line', ...level });
  }
  return {
    title: 'Error against time',
    x: timeAxis(mesh),
    y: { label: `‖${unknown} − ${computed}‖`, log: true, decades: ERROR_DECADES },
    series,
    spans: uncovered.map((span, k) => ({
      label: k === 0 ? 'left out' : undefined,
      from: span[0],
      to: span[1],
      colour: 'grey',
    })),
    nodes: mesh,
  };
}

export function theoremChart(result: PackedResult, notation = USUAL_NOTATION): ChartSpec {
  const { method, theorems, timeError } = result;
  const bound = finalBound(result);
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
      label: `${BOUND_LABELS[bound.kind === 'estimated' ? 'certified' : bound.kind]}: ${certainty(bound)} range`,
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
  const y = { label: errorLabel('final', notation), log: true };
  return { title: `Theorems at ${notation.finalTime}`, x, y, series };
}
