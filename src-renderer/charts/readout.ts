import { enclosureText, rangeText } from '../../src-core/exchange/index.ts';
import { decimal, withRadius } from '../format.ts';
import { flatIndex, holds, snapped } from './grid.ts';
import { indexAtOrBefore, nearestIndex, stepAt } from './sequences.ts';
import {
  holdsOverSteps,
  type Axis,
  type ChartSpec,
  type Field,
  type Place,
  type Plane,
  type Range,
  type Series,
} from './spec.ts';

export interface Readout {
  heading: string;
  lines: { name: Pick<Series, 'label'> & Partial<Series>; value: string }[];
}

/** The numbers under the cursor, from the whole data and not the thinned. */
export function readout(spec: ChartSpec, at: number, atY?: number): Readout {
  const { heading, lines } = numbersAt(spec, at, atY);
  return { heading: spec.estimated ? `${heading} (estimated)` : heading, lines };
}

function numbersAt(spec: ChartSpec, at: number, atY?: number): Readout {
  const { field, plane } = spec;
  if (plane) return planeReadout(spec, plane, [at, atY ?? plane.y[0]]);
  return field ? fieldReadout(spec, field, at, atY) : seriesReadout(spec, at);
}

/** "x = 0.5, y = 0.2". */
export function placeLabel(coordinates: readonly string[], place: Place): string {
  return place.map((value, k) => `${coordinates[k]} = ${decimal(value, 6)}`).join(', ');
}

function planeReadout(spec: ChartSpec, plane: Plane, cursor: Place): Readout {
  const place = snapped(plane, cursor);
  const n = flatIndex(plane, place);
  const inSpot = plane.spots.some((spot) => holds(spot, place));
  return {
    heading: `${placeLabel([spec.x.label, spec.y.label], place)}, ${plane.when}`,
    lines: [plane, ...plane.others].map(({ label, values, radius }) => ({
      name: { label },
      value:
        radius === undefined
          ? decimal(values[n])
          : withRadius(values[n], inSpot ? Infinity : radius),
    })),
  };
}

function seriesReadout(spec: ChartSpec, at: number): Readout {
  const { x, series, nodes } = spec;
  const mesh = nodes ?? series.find(holdsOverSteps)?.x;
  const leading = series.find((one) => one.shape !== 'band') ?? series[0];
  const place = mesh || !leading ? at : leading.x[nearestIndex(leading.x, at)];
  const position = x.categories?.[place] ?? `${x.label} = ${decimal(place, 6)}`;
  return {
    heading: mesh ? `${position}, step ${stepAt(mesh, at) + 1}` : position,
    lines: series.flatMap((one) => {
      const value = valueAt(one, place, spec.y);
      return value === undefined ? [] : [{ name: one, value }];
    }),
  };
}

/** The grid point of a field that is nearest to the cursor; halfway up if that has no height. */
export function gridPoint({ x, y }: Field, at: number, atY?: number): [k: number, i: number] {
  return [nearestIndex(x, at), atY === undefined ? y.length >> 1 : nearestIndex(y, atY)];
}

function fieldReadout(spec: ChartSpec, field: Field, at: number, atY?: number): Readout {
  const [k, i] = gridPoint(field, at, atY);
  const [across, up] = [field.x[k], field.y[i]].map((place) => decimal(place, 6));
  return {
    heading: `${spec.y.label} = ${up}, ${spec.x.label} = ${across}`,
    lines: [field, ...(spec.otherFields ?? [])].map(({ label, values, radius }) => ({
      name: { label },
      value: radius ? withRadius(values[k][i], radius[k]) : decimal(values[k][i]),
    })),
  };
}

function valueAt(series: Series, at: number, axis: Axis): string | undefined {
  const { x, y, low, radius, shape } = series;
  const isSparse = shape === 'points' || shape === 'dots';
  if (at < x[0] || at > x[x.length - 1]) return undefined;
  const j = holdsOverSteps(series) ? stepAt(x, at) : nearestIndex(x, at);
  if (y[j] === undefined || Number.isNaN(y[j])) return undefined;
  if (shape === 'lane') return 'active';
  const single = radius ? withRadius(y[j], radius[j]) : decimal(y[j]);
  // A logarithmic axis shows errors, whose two sides may be far apart.
  const between = (lower: number, upper: number): string =>
    axis.log ? rangeText({ lower, upper }, 3) : enclosureText(lower, upper);
  const value = low ? between(low[j], y[j]) : single;
  return isSparse && x[j] !== at ? `${value} at ${decimal(x[j], 6)}` : value;
}

/** Where an arrow key takes the cursor: `by` steps or points on, starting from the middle. */
export function moveCursor(
  spec: ChartSpec,
  from: number | undefined,
  by: number,
  view: Range,
): number {
  const mesh = spec.field ? undefined : (spec.nodes ?? spec.series.find(holdsOverSteps)?.x);
  const x = spec.field?.x ?? mesh ?? spec.series.find(({ shape }) => shape !== 'band')?.x ?? view;
  const start = indexAtOrBefore(x, from ?? (view[0] + view[1]) / 2);
  const move = from === undefined && Number.isFinite(by) ? 0 : by;
  const j = Math.min(Math.max(start + move, 0), x.length - (mesh ? 2 : 1));
  return mesh ? (x[j] + x[j + 1]) / 2 : x[j];
}
