import type { ChartDataset } from 'chart.js';
import { onScale } from '../format.ts';
import type { Palette } from './palette.ts';
import { typedArray } from './sequences.ts';
import { holdsOverSteps, type Numbers, type Range, type Series } from './spec.ts';
import { thin } from './thin.ts';

export interface Point {
  x: number;
  y: number;
}
export type Dataset = ChartDataset<'line', Point[]>;

/** The part of a chart that is in view, and how finely it can be drawn. */
export interface Frame {
  range: Range;
  columns: number;
  log: boolean;
}

const SHAPES: Record<Series['shape'], Partial<Dataset>> = {
  steps: { stepped: true },
  bars: { stepped: true, fill: 'origin', borderWidth: 1 },
  lane: { stepped: true, borderWidth: 9 },
  line: {},
  points: { pointRadius: 2.5 },
  dots: { pointRadius: 4.5, showLine: false },
  band: { borderWidth: 0.75 },
};
/** More dots than this are drawn smaller. */
const FEW_DOTS = 8;
const SHADING_OPACITY = '30';

/** A logarithmic axis has no place for 0: such a value is drawn far below the chart. */
const BELOW_THE_AXIS = 1e-300;

function pointsOf(series: Series, y: Numbers, { range, columns, log }: Frame): Point[] {
  const { x, shape, scale } = series;
  const heightOf = (value: number): number => {
    if (!Number.isFinite(value)) return NaN;
    if (scale) return (value - scale[0]) / (scale[1] - scale[0]);
    if (!log || value > 0) return value;
    return shape === 'band' ? BELOW_THE_AXIS : NaN;
  };
  const kept = y.length > columns ? thin(x, y, range, columns) : Array.from(y, (_, j) => j);
  const points: Point[] = [];
  for (const [k, j] of kept.entries()) {
    points.push({ x: x[j], y: heightOf(y[j]) });
    const endsStretch = k + 1 === kept.length || Number.isNaN(heightOf(y[kept[k + 1]]));
    if (endsStretch && holdsOverSteps(series)) points.push({ x: x[j + 1], y: heightOf(y[j]) });
  }
  return points;
}

/** A picture that stands alone has no readout, so its legend gives each scale. */
function captionOf({ label, scale }: Series): string {
  return scale ? `${label}, ${scale.map((level) => onScale(level, scale)).join(' to ')}` : label;
}

/** One dataset for a series, one more for its lower ends, and two for its radius. */
export function datasetsOf(series: Series, frame: Frame, palette: Palette): Dataset[] {
  const colour = palette[series.colour];
  const dataset: Dataset = {
    label: captionOf(series),
    data: pointsOf(series, series.y, frame),
    borderColor: colour,
    backgroundColor: colour + (series.low ? SHADING_OPACITY : '70'),
    pointBackgroundColor: colour,
    borderWidth: 1.5,
    borderDash: series.dashed ? [5, 3] : [],
    borderJoinStyle: 'bevel',
    pointRadius: 0,
    clip: 0,
    ...SHAPES[series.shape],
    ...(series.shape === 'dots' && series.y.length > FEW_DOTS && { pointRadius: 2 }),
  };
  const { y, low, radius } = series;
  const edge = (values: Numbers, style: Partial<Dataset>): Dataset => ({
    ...dataset,
    label: '',
    data: pointsOf(series, values, frame),
    ...style,
  });
  if (low)
    return [{ ...dataset, fill: series.shape !== 'dots' && '+1' }, edge(low, { fill: false })];
  if (!radius) return [dataset];
  const shifted = (sign: 1 | -1): Numbers => typedArray(y.length, (j) => y[j] + sign * radius[j]);
  const shading = { borderWidth: 0, backgroundColor: colour + SHADING_OPACITY };
  return [dataset, edge(shifted(1), { ...shading, fill: '+1' }), edge(shifted(-1), shading)];
}

/** The heights that the y axis should make room for. */
export function heightsInView({ data, stepped, fill }: Dataset, [from, to]: Range): number[] {
  const reach = (k: number): number => (stepped ? (data[k + 1] ?? data[k]) : data[k]).x;
  const heights = data
    .filter(({ x, y }, k) => x <= to && reach(k) >= from && y !== BELOW_THE_AXIS)
    .map(({ y }) => y);
  return fill === 'origin' ? [0, ...heights] : heights;
}
