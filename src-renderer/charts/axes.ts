import type { Scale, ScaleOptions } from 'chart.js';
import { count, decimal, powerOfTen } from '../format.ts';
import { FONT_FAMILY, type Palette } from './palette.ts';
import { extent } from './sequences.ts';
import type { Axis, ChartSpec, Numbers, Range } from './spec.ts';

/** Values further below the greatest are round-off, and would flatten the rest of a chart. */
const MOST_DECADES = 16;
const TICK_DIGITS = 13;
const PIXELS_PER_TICK = { x: 64, y: 24 };
/** Every y axis is as wide, so that the time axes of stacked charts line up. */
const Y_AXIS_WIDTH = 70;
/** The labels of a rectangle's axes stand clear of the marks on its sides. */
const MARK_ROOM = 7;

/** The range of an axis: its own, or one that holds the values with a margin. */
export function rangeOf(axis: Axis, values: readonly Numbers[]): Range {
  if (axis.range) return axis.range;
  if (axis.categories) return [-0.5, axis.categories.length - 0.5];
  const [least, greatest] = extent(values, axis.log ? 0 : -Infinity);
  if (least > greatest) return axis.log ? [0.1, 10] : [0, 1];
  if (axis.log) {
    const floor = Math.max(least, greatest / 10 ** (axis.decades ?? MOST_DECADES));
    const margin = Math.max((greatest / floor) ** 0.07, Math.sqrt((6 * floor) / greatest), 1.2);
    return [floor / margin, greatest * margin];
  }
  const margin = 0.07 * (greatest - least || Math.abs(greatest) || 1);
  return [least - margin, greatest + margin];
}

export function wholeRange({ x, series }: ChartSpec): Range {
  return rangeOf(x, [...new Set(series.map((one) => one.x))]);
}

function mantissasFor(decades: number, room: number): number[] {
  if (decades < Math.min(room / 7, 1.3)) return [1, 2, 3, 5, 7];
  return decades < Math.min(Math.max(room / 3, 2), 3) ? [1, 2, 5] : [1];
}

/** About `room` round values at most: powers of ten, and values between them if they fit. */
export function logTicks([from, to]: Range, room: number): number[] {
  const decades = Math.log10(to / from);
  const mantissas = mantissasFor(decades, room);
  const stride = Math.max(1, Math.min(Math.ceil(decades / room), Math.floor(decades / 2)));
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(from)); power <= Math.log10(to); power++) {
    if (power % stride === 0) ticks.push(...mantissas.map((m) => Number(`${m}e${power}`)));
  }
  return ticks.filter((tick) => tick >= from && tick <= to);
}

/** If one tick of an axis needs a power of ten, all of them get one. */
export function tickLabel(axis: Axis, value: number, ticks: readonly { value: number }[]): string {
  if (axis.categories) return axis.categories[value];
  if (axis.whole) return Number.isInteger(value) ? count(value) : '';
  const sign = value < 0 ? '−' : '';
  const isPlain = ticks.every((tick) => !decimal(tick.value).includes('e'));
  if (isPlain || value === 0) return sign + decimal(Math.abs(value), TICK_DIGITS);
  const [mantissa, power] = Math.abs(value)
    .toExponential(TICK_DIGITS - 1)
    .split('e')
    .map(Number);
  return sign + (mantissa === 1 ? '' : `${mantissa}·`) + powerOfTen(power);
}

function chooseTicks(axis: Axis, scale: Scale): void {
  const room = scale.isHorizontal()
    ? scale.width / PIXELS_PER_TICK.x
    : scale.height / PIXELS_PER_TICK.y;
  const range = [scale.min, scale.max] as const;
  const values = axis.categories?.map((_, k) => k) ?? (axis.log ? logTicks(range, room) : []);
  if (axis.categories || values.length > 1) scale.ticks = values.map((value) => ({ value }));
}

export function scaleOptions(
  axis: Axis,
  [min, max]: Range,
  palette: Palette,
  isOfPlane: boolean,
): ScaleOptions {
  const text = { color: palette.text, font: { family: FONT_FAMILY, size: 11 } };
  const options: ScaleOptions<'linear'> = {
    min,
    max,
    title: { ...text, display: true, text: axis.label, padding: 2 },
    grid: { color: palette.grid, tickLength: 5 },
    border: { color: palette.grey },
    ticks: {
      ...text,
      callback: (value, _, ticks) => tickLabel(axis, Number(value), ticks),
      autoSkip: !axis.categories,
      includeBounds: false,
      maxRotation: 0,
      ...(isOfPlane && { padding: MARK_ROOM }),
      precision: axis.whole ? 0 : undefined,
    },
    afterBuildTicks: (scale) => chooseTicks(axis, scale),
    afterFit: (scale) => {
      if (!isOfPlane && !scale.isHorizontal()) scale.width = Math.max(scale.width, Y_AXIS_WIDTH);
    },
  };
  return { ...options, type: axis.log ? 'logarithmic' : 'linear' } as ScaleOptions;
}
