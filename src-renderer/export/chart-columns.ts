import type { Column } from '../../src-core/exchange/index.ts';
import { holds } from '../charts/grid.ts';
import { typedArray } from '../charts/sequences.ts';
import {
  holdsOverSteps,
  type Axis,
  type ChartSpec,
  type Field,
  type Numbers,
  type Plane,
  type Series,
} from '../charts/spec.ts';

/** All of a chart's numbers, unthinned. Series that share their x values share its columns. */
export function chartColumns(spec: ChartSpec): Column[] {
  const { x, y, series, spans = [], field, plane, estimated } = spec;
  const radius = estimated ? 'estimated radius' : 'radius';
  if (plane) return planeColumns(plane, x, y, radius);
  if (field) return fieldColumns(field, x, y, radius);
  const labelled = spans.filter(({ label }) => label);
  const columns = series.flatMap((one, k): Column[] => [
    ...(one.x === series[k - 1]?.x ? [] : positionColumns(one, x)),
    ...(one.low ? [{ name: `${one.label}, low`, values: one.low }] : []),
    { name: one.low ? `${one.label}, high` : one.label, values: one.y },
    ...(one.radius ? [{ name: `${one.label}, ${radius}`, values: one.radius }] : []),
  ]);
  return columns.concat(
    labelled.flatMap(({ label, from, to }) => [
      { name: `${label}, from`, values: [from] },
      { name: `${label}, to`, values: [to] },
    ]),
  );
}

function positionColumns(series: Series, { label, categories }: Axis): Column[] {
  const { x } = series;
  if (categories) return [{ name: label, values: Array.from(x, (k) => categories[k]) }];
  if (!holdsOverSteps(series)) return [{ name: label, values: x }];
  const nodes = (offset: number): Numbers => typedArray(x.length - 1, (j) => x[j + offset]);
  return [
    { name: `${label}, from`, values: nodes(0) },
    { name: `${label}, to`, values: nodes(1) },
  ];
}

function fieldColumns(field: Field, x: Axis, y: Axis, radius: string): Column[] {
  const rows = field.y.length;
  const length = field.x.length * rows;
  const byColumn = (values: Numbers): Numbers =>
    typedArray(length, (n) => values[Math.floor(n / rows)]);
  return [
    { name: x.label, values: byColumn(field.x) },
    { name: y.label, values: typedArray(length, (n) => field.y[n % rows]) },
    {
      name: field.label,
      values: typedArray(length, (n) => field.values[Math.floor(n / rows)][n % rows]),
    },
    ...(field.radius ? [{ name: radius, values: byColumn(field.radius) }] : []),
  ];
}

function planeColumns(plane: Plane, x: Axis, y: Axis, radiusName: string): Column[] {
  const { label, values, radius, spots } = plane;
  const across = typedArray(values.length, (n) => plane.x[n % plane.x.length]);
  const up = typedArray(values.length, (n) => plane.y[Math.floor(n / plane.x.length)]);
  const columns = [
    { name: x.label, values: across },
    { name: y.label, values: up },
    { name: label, values },
  ];
  if (radius === undefined) return columns;
  const inSpot = (n: number): boolean => spots.some((spot) => holds(spot, [across[n], up[n]]));
  const radii = typedArray(values.length, (n) => (inSpot(n) ? Infinity : radius));
  return [...columns, { name: radiusName, values: radii }];
}
