import { METHODS } from '../../../src-core/methods.ts';
import type { Tolerances } from '../../../src-core/options.ts';
import { nthStyle } from '../../charts/palette.ts';
import { typedArray } from '../../charts/sequences.ts';
import { timeAxis, type ChartSpec, type Series } from '../../charts/spec.ts';
import { titleOf, USUAL_NOTATION } from '../../notation.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { coverageOf, errorLabel, finalBound, largestByTime, toleranceFor } from '../coverage.ts';
import { targetRules } from '../estimator/charts.ts';
import { separateResults } from '../unknowns.ts';
import { BOUND_LABELS, certainty } from '../wording.ts';

const ERROR_DECADES = 9;
/** The history's radius is drawn if it is anywhere more than this share of the sampled error. */
const NOTABLE_RADIUS = 0.1;

export function passChart(result: PackedResult, notation = USUAL_NOTATION): ChartSpec {
  const passes = result.passes.length > 0 ? result.passes : [result.bound];
  const line = { shape: 'points', x: passes.map((_, k) => k + 1) } as const;
  return {
    title: `${result.bound.kind === 'estimated' ? 'Estimate' : 'Bound'} after each pass`,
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

type History = NonNullable<PackedResult['history']>;

/** The brackets at the listed times. Those that a proof reached stand apart from the estimates. */
function bracketSeries({ bound }: PackedResult, { t, lower, upper }: History): Series[] {
  const { guaranteedUntil = -Infinity } = bound;
  const proved = Array.from(t).filter((time) => time <= guaranteedUntil).length;
  const part = (word: string, colour: Series['colour'], from: number, to: number): Series[] => {
    const [x, y, low] = [t, upper, lower].map((all) => typedArray(to - from, (k) => all[from + k]));
    return to > from ? [{ label: `${word} range`, colour, shape: 'dots', x, y, low }] : [];
  };
  return [
    ...part('guaranteed', 'green', 0, proved),
    ...part(certainty(bound), 'blue', proved, t.length),
  ];
}

/** Each unknown's distance from the history, and that history's own radius where it matters. */
function sampledSeries(result: PackedResult): Series[] {
  const names = Object.keys(result.unknowns ?? {});
  const fields = separateResults(result).flatMap(({ field }) => field ?? []);
  if (fields.length === 0) return [];
  const line = { shape: 'line', x: fields[0].t } as const;
  const sizes = fields.map(({ error }) => largestByTime(error));
  const series = sizes.flatMap((y, n): Series[] => {
    const style = names[n]
      ? { label: `${names[n]}, sampled`, ...nthStyle(n) }
      : { label: 'sampled', colour: 'vermilion' as const };
    return y.some((size) => size > 0) ? [{ ...style, ...line, y }] : [];
  });
  const radius = largestByTime(Array.from(line.x, (_, k) => fields.map(({ radius }) => radius[k])));
  if (radius.some((size, k) => sizes.every((y) => size > NOTABLE_RADIUS * y[k]))) {
    const label = `history’s ${fields[0].guaranteed ? '' : 'estimated '}radius`;
    series.push({ label, colour: 'grey', ...line, y: radius });
  }
  return series;
}

/** The method's error: bracketed at the listed times, and sampled from the history in between. */
export function errorHistoryChart(
  result: PackedResult,
  history: History,
  tolerances: Tolerances,
  notation = USUAL_NOTATION,
): ChartSpec {
  const { mesh, steps, unknowns } = result;
  const { uncovered } = history;
  const series = [...bracketSeries(result, history), ...sampledSeries(result)];
  const tolerance = toleranceFor(result, tolerances);
  if (tolerance > 0) {
    const label = unknowns && (result.rtol ?? tolerances.rtol) ? 'largest tolerance' : 'tolerance';
    const level = { x: [0, mesh[steps]], y: [tolerance, tolerance] };
    series.push({ label, colour: 'plain', dashed: true, shape: 'line', ...level });
  }
  const title = 'Error against time';
  const label = unknowns ? 'error' : `‖${notation.unknown} − ${notation.computed}‖`;
  return {
    title: unknowns ? title : titleOf(notation, title),
    x: timeAxis(mesh),
    y: { label, log: true, decades: ERROR_DECADES },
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

/** Each unknown's bracket beside its own tolerance, for a result that has several. */
export function unknownsChart(
  result: PackedResult,
  tolerances: Tolerances,
  notation = USUAL_NOTATION,
): ChartSpec {
  const each = separateResults(result);
  const dots = { shape: 'dots', x: each.map((_, k) => k) } as const;
  return {
    title: 'Error of each unknown',
    x: { label: '', categories: notation.unknowns },
    y: { label: errorLabel(coverageOf(result), notation), log: true },
    series: [
      {
        label: `${certainty(result.bound)} range`,
        colour: 'blue',
        ...dots,
        y: each.map(({ bound }) => bound.upper),
        low: each.map(({ bound }) => bound.lower),
      },
      {
        label: 'tolerance',
        colour: 'grey',
        ...dots,
        y: each.map((one) => toleranceFor(one, tolerances)),
      },
    ],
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
      label: `${bound.kind === 'estimated' ? '' : `${BOUND_LABELS[bound.kind]}: `}${certainty(bound)} range`,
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
