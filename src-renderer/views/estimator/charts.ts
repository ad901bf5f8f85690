import { METHODS } from '../../../src-core/methods.ts';
import type { Term } from '../../../src-core/paper/description.ts';
import { nthStyle } from '../../charts/palette.ts';
import { extent, products, runningSum, typedArray } from '../../charts/sequences.ts';
import { timeAxis, type ChartSpec, type Numbers, type Series } from '../../charts/spec.ts';
import { decimal } from '../../format.ts';
import { USUAL_NOTATION } from '../../notation.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { termsConcernFinalTime } from '../coverage.ts';
import { theoremLabel } from '../wording.ts';

export interface ShownTerm extends Term {
  style: Pick<Series, 'colour' | 'dashed' | 'tex'>;
  values: Numbers;
}

/** A term's formula starts with its symbol. */
function symbolTex({ formula }: Term): string {
  return formula.split('=')[0];
}

/** A branch in TeX, if it is a sum of the method's terms. */
function branchTex(branch: string, terms: readonly Term[]): string | undefined {
  const summands = branch.split(' + ').map((part) => terms.find(({ symbol }) => symbol === part));
  return summands.every((term) => term !== undefined)
    ? summands.map(symbolTex).join('+')
    : undefined;
}

export function termsOf({ method, contributions }: PackedResult): ShownTerm[] {
  return METHODS[method].terms.map((term, k) => {
    const values = contributions.terms[term.name] ?? [];
    const style = { ...nthStyle(k), tex: symbolTex(term) };
    return { ...term, style, values };
  });
}

function drivingLabel({ method, contributions }: PackedResult): string {
  return theoremLabel(method, contributions.theorem);
}

export function termsChart(result: PackedResult, weighted: boolean): ChartSpec {
  const { mesh, contributions } = result;
  const weigh = (values: Numbers): Numbers =>
    weighted ? products(values, contributions.weight) : values;
  return {
    title: weighted ? 'Weighted terms' : 'Terms',
    x: timeAxis(mesh),
    y: { label: weighted ? 'η × weight' : 'η', log: true, decades: 7 },
    series: termsOf(result)
      .filter(({ values }) => extent([values], 0)[1] > 0)
      .map(({ symbol, style, values }) => ({
        label: symbol,
        ...style,
        shape: 'steps',
        x: mesh,
        y: weigh(values),
      })),
    nodes: mesh,
  };
}

/** A lane for each minimum, in the colour of its active branch. */
export function branchChart({ method, mesh, contributions }: PackedResult): ChartSpec | undefined {
  const { minima, terms } = METHODS[method];
  if (minima.length === 0) return undefined;
  const series = minima.flatMap(({ name, branches }, lane) => {
    const active = contributions.branches[name] ?? [];
    return branches.map((label, branch): Series => ({
      label,
      tex: branchTex(label, terms),
      colour: nthStyle(2 * lane + branch).colour,
      shape: 'lane',
      x: mesh,
      y: typedArray(active.length, (j) => (active[j] === branch ? lane : NaN)),
    }));
  });
  const categories = minima.map((_, lane) => (minima.length > 1 ? `min ${lane + 1}` : 'min'));
  return { title: 'Active branch', x: timeAxis(mesh), y: { label: '', categories }, series };
}

export function targetRules({ tolerance }: PackedResult): NonNullable<ChartSpec['rules']> {
  return tolerance === undefined ? [] : [{ label: `target ${decimal(tolerance)}`, y: tolerance }];
}

export function runningSumChart(result: PackedResult): ChartSpec {
  const { mesh, contributions } = result;
  const line = { shape: 'line', x: mesh } as const;
  const series: Series[] = [
    { label: drivingLabel(result), colour: 'blue', ...line, y: runningSum(contributions.total) },
  ];
  if (contributions.signed) {
    const y = runningSum(contributions.signed.errors).map(Math.abs);
    series.push({ label: '|sum of signed errors|', colour: 'vermilion', ...line, y });
  }
  const y = { label: 'sum up to t', log: true, decades: 10 };
  return { title: 'Running sum', x: timeAxis(mesh), y, series, rules: targetRules(result) };
}

/** What each step adds to the error at T: with its sign if that is known, or else as a bound. */
export function shareChart(
  result: PackedResult,
  { coordinates, finalTime } = USUAL_NOTATION,
): ChartSpec {
  const { mesh, contributions } = result;
  const { signed, total } = contributions;
  const place = [signed?.x, signed?.y].flatMap((value, k) =>
    value === undefined ? [] : `${coordinates[k]} = ${decimal(value, 3)}`,
  );
  const label = signed
    ? `signed, ${signed.unknown ? `in ${signed.unknown} ` : ''}at ${place.join(', ')}`
    : drivingLabel(result);
  return {
    title: termsConcernFinalTime(result)
      ? `Each step’s share of the error at ${finalTime}`
      : 'Each step’s share of the bound at the next covered time',
    x: timeAxis(mesh),
    y: { label: 'share' },
    series: [{ label, colour: 'vermilion', shape: 'bars', x: mesh, y: signed?.errors ?? total }],
  };
}

export function signedSumChart(result: PackedResult): ChartSpec {
  const { mesh, contributions } = result;
  const y = runningSum(contributions.signed?.errors ?? []);
  return {
    title: 'Running sum',
    x: timeAxis(mesh),
    y: { label: 'sum up to t' },
    series: [{ label: 'signed errors', colour: 'vermilion', shape: 'line', x: mesh, y }],
    rules: targetRules(result).flatMap((rule) => [rule, { label: '−target', y: -rule.y }]),
  };
}
