// A history on a rectangle: its map at one time, along a cut, and at the probes.
import { roundedUp } from '../../../src-core/exchange/index.ts';
import { colourScale } from '../../charts/colour-scale.ts';
import { crossings, END_NAMES } from '../../charts/cuts.ts';
import { flatIndex, holds, interpolate, placeOf } from '../../charts/grid.ts';
import { extent, typedArray } from '../../charts/sequences.ts';
import {
  spaceAxis,
  timeAxis,
  type Axis,
  type ChartSpec,
  type ColourScale,
  type Cut,
  type Dot,
  type Layer,
  type Place,
  type Range,
  type Sequence,
  type Series,
} from '../../charts/spec.ts';
import { decimal } from '../../format.ts';
import { titleOf } from '../../notation.ts';
import type { PlaneProbe } from '../../state/plane-marks.svelte.ts';
import { withMargin } from '../solution/slice-charts.ts';
import { certainty } from '../wording.ts';
import type { PlaneHistory, Quantity } from './plane-history.ts';

/** One quantity of a history at one of its times, with the colours for it. */
export interface Still {
  history: PlaneHistory;
  quantity: Quantity;
  sequence: Sequence;
  frame: number;
  scale: ColourScale;
}

export interface Marks {
  probes?: readonly PlaneProbe[];
  cut?: Cut;
  withEdges?: boolean;
}

const wholeScales = new WeakMap<Sequence, ColourScale>();

/** The colours span all times, so that they keep their meaning in play, or else this one alone. */
export function stillOf(
  history: PlaneHistory,
  quantity: Quantity,
  frame: number,
  colours: 'fixed' | 'own' = 'fixed',
): Still | undefined {
  const sequence = history[quantity];
  if (!sequence) return undefined;
  const t = sequence.x[frame];
  const whole = wholeScales.get(sequence) ?? colourScale(sequence);
  wholeScales.set(sequence, whole);
  const scale = colours === 'fixed' ? whole : colourScale(sequence, [t, t]);
  const unresolved = scale.unresolved.filter(([from, to]) => from <= t && t <= to);
  return { history, quantity, sequence, frame, scale: { ...scale, unresolved } };
}

export function timeLabel({ x: times }: Sequence, frame: number): string {
  return `t = ${decimal(times[frame], 6)}`;
}

function layerOf({ label, values, radius }: Sequence, frame: number): Layer {
  return { label, values: values[frame], radius: radius?.[frame] };
}

/** The readout gives the `others` too; by default, the history's other quantity. */
export function planeMap(
  { history, quantity, sequence, frame, scale }: Still,
  { probes = [], cut, withEdges }: Marks = {},
  others = [history.solution, history.error],
): ChartSpec {
  const { grid, spots, titles, guaranteed, result, notation } = history;
  const dots = probes.map(({ id, at, style }): Dot => ({ at, ...style, label: `${id + 1}` }));
  const { x, y } = result.breakdown ?? {};
  if (x !== undefined && y !== undefined)
    dots.push({ at: [x, y], colour: 'vermilion', label: '!' });
  return {
    title: titleOf(notation, titles[quantity]),
    x: spaceAxis(grid.x, notation.coordinates[0]),
    y: spaceAxis(grid.y, notation.coordinates[1]),
    series: [],
    estimated: !guaranteed,
    plane: {
      ...grid,
      ...layerOf(sequence, frame),
      ...{ scale, spots, cut, dots },
      when: timeLabel(sequence, frame),
      diverging: sequence.diverging,
      others: others.flatMap((other) => (other && other !== sequence ? layerOf(other, frame) : [])),
      edges: withEdges ? result.space?.edges : undefined,
    },
  };
}

/** A cut that follows an axis is charted against that coordinate, and any other against distance. */
function courseOf(
  { grid, notation: { coordinates } }: PlaneHistory,
  [from, to]: Cut,
): { axis: Axis; points: ReturnType<typeof crossings>; where: string } {
  const along = [0, 1].find((direction) => from[1 - direction] === to[1 - direction]);
  if (along === undefined) {
    const range = [0, Math.hypot(to[0] - from[0], to[1] - from[1])] as const;
    const axis = { label: `distance from ${END_NAMES[0]}`, range };
    return { axis, points: crossings(grid, [from, to]), where: '' };
  }
  const ends: Cut = from[along] < to[along] ? [from, to] : [to, from];
  return {
    axis: { label: coordinates[along], range: [ends[0][along], ends[1][along]] },
    points: crossings(grid, ends),
    where: ` at ${coordinates[1 - along]} = ${decimal(from[1 - along], 6)}`,
  };
}

/** A radius holds at the grid's points, so an oblique cut has its bounds only where it meets one. */
export function cutChart({ history, sequence, frame, scale }: Still, cut: Cut): ChartSpec {
  const { grid, spots, guaranteed, notation } = history;
  const { label, values, radius = Infinity } = layerOf(sequence, frame);
  const { axis, points, where } = courseOf(history, cut);
  const [start, end] = axis.range ?? [0, 1];
  const x = typedArray(points.length, (k) => start + ((end - start) * k) / (points.length - 1));
  const y = typedArray(points.length, (k) => interpolate(grid, values, ...points[k]));
  const met = points.flatMap((point, k) => (point.every(Number.isInteger) ? k : []));
  const isExact = met.length === points.length;
  const series: Series[] = [
    {
      label: isExact ? label + where : `${label}, interpolated`,
      colour: 'plain',
      shape: 'line',
      x,
      y,
    },
  ];
  if (radius < Infinity) {
    const inSpot = (k: number): boolean =>
      spots.some((spot) => holds(spot, placeOf(grid, points[k])));
    const shifted = (by: number): number[] => met.map((k) => (inSpot(k) ? NaN : y[k] + by));
    series.push({
      label: `${certainty({ guaranteed })} ± ${roundedUp(radius, 2)}`,
      colour: 'blue',
      shape: isExact ? 'band' : 'dots',
      x: isExact ? x : met.map((k) => x[k]),
      y: shifted(radius),
      low: shifted(-radius),
    });
  }
  const title = titleOf(notation, 'Along the cut');
  return { title, x: axis, y: axisOver(label, scale.levels), series, estimated: !guaranteed };
}

/** "(0.5, 0.2)". */
export function pairLabel([x, y]: Place): string {
  return `(${decimal(x, 6)}, ${decimal(y, 6)})`;
}

/** The solution at a point of the grid, at each time. In a spot it has no bound. */
export function valuesAt(
  { grid, spots, solution: { x: t, values, radius } }: PlaneHistory,
  place: Place,
): Required<Pick<Series, 'x' | 'y' | 'radius'>> {
  const n = flatIndex(grid, place);
  const isBounded = radius && !spots.some((spot) => holds(spot, place));
  return {
    x: t,
    y: typedArray(t.length, (k) => values[k][n]),
    radius: isBounded ? radius : typedArray(t.length, () => Infinity),
  };
}

/** The axis fits the values and not their radii, which may be large just after a rough start. */
export function probeChart(history: PlaneHistory, probes: readonly PlaneProbe[]): ChartSpec {
  const { solution, guaranteed, result, notation } = history;
  const series = probes.map(({ at, style }): Series => ({
    label: pairLabel(at),
    shape: 'line',
    ...style,
    ...valuesAt(history, at),
  }));
  return {
    title: titleOf(notation, guaranteed ? 'Probes' : 'Estimated probes'),
    x: timeAxis(result.mesh),
    y: axisOver(solution.label, extent(series.map(({ y }) => y))),
    estimated: !guaranteed,
    series,
  };
}

function axisOver(label: string, levels: Range): Axis {
  return { label, range: levels[0] < levels[1] ? withMargin(levels) : undefined };
}

/** The output that encloses an unknown at a probe. Rounding must not take it past a side. */
export function probeOutput({ grid, notation }: PlaneHistory, place: Place): string {
  const texts = [grid.x, grid.y].map((points, k) => {
    const rounded = Number(place[k].toPrecision(6));
    return String(
      rounded >= points[0] && rounded <= points[points.length - 1] ? rounded : place[k],
    );
  });
  return `${notation.unknown}(${texts.join(', ')})`;
}
