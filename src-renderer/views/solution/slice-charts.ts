// A history along lines: profiles at one time, and probes at one place.
import { colourScale } from '../../charts/colour-scale.ts';
import { nthStyle } from '../../charts/palette.ts';
import { extent, nearestIndex, typedArray } from '../../charts/sequences.ts';
import {
  spaceAxis,
  timeAxis,
  type Axis,
  type ChartSpec,
  type Field,
  type Numbers,
  type Range,
  type Series,
} from '../../charts/spec.ts';
import { decimal } from '../../format.ts';
import { titleOf } from '../../notation.ts';
import type { Slice } from '../../state/slices.svelte.ts';
import { placeMarkers } from '../milestones.ts';
import type { SampledHistory } from './history-charts.ts';

type Line = Pick<Series, 'shape' | 'x' | 'y' | 'radius'>;
type Frame = Omit<ChartSpec, 'y' | 'series'>;

/** The room above and below the curves, as a share of their range. */
const MARGIN = 0.05;
/** Unknowns share an axis if each would take up at least this much of it. */
const LEGIBLE_SHARE = 0.2;

function profileAt({ x: times, y: x, values, radius }: Field, t: number): Line {
  const k = nearestIndex(times, t);
  return {
    shape: 'line',
    x,
    y: values[k],
    radius: radius && new Float64Array(x.length).fill(radius[k]),
  };
}

function probeAt({ x: t, y: x, values, radius }: Field, place: number): Line {
  const i = nearestIndex(x, place);
  return { shape: 'line', x: t, y: typedArray(t.length, (k) => values[k][i]), radius };
}

function frameOf({ source }: SampledHistory, title: string, x: Axis): Frame {
  const estimated = source === 'estimated';
  return { title: estimated ? `Estimated ${title.toLowerCase()}` : title, x, estimated };
}

function profileFrame(history: SampledHistory): Frame {
  const { solution, result, notation } = history;
  const x = spaceAxis(solution.y, notation.coordinate);
  return { ...frameOf(history, 'Profiles', x), markers: placeMarkers(result) };
}

function probeFrame(history: SampledHistory): Frame {
  return { ...frameOf(history, 'Probes', timeAxis(history.result.mesh)), underField: true };
}

/** The profile at `t`, which follows the cursor, and the held ones. */
export function profileChart(
  history: SampledHistory,
  y: Axis,
  t: number,
  held: readonly Slice[],
): ChartSpec {
  const { solution, notation } = history;
  const profile = (at: number, style: Pick<Series, 'colour' | 'dashed'>): Series => ({
    label: sliceLabel('t', solution.x, at),
    ...style,
    ...profileAt(solution, at),
  });
  const series = held.map(({ at, style }) => profile(at, style));
  const current = profile(t, { colour: 'plain' });
  if (!series.some(({ label }) => label === current.label)) series.push(current);
  const frame = profileFrame(history);
  return { ...frame, title: titleOf(notation, frame.title), y, series };
}

export function probeChart(history: SampledHistory, probes: readonly Slice[]): ChartSpec {
  const { solution, notation } = history;
  const series = probes.map(({ at, style }) => ({
    label: sliceLabel(notation.coordinate, solution.y, at),
    ...style,
    ...probeAt(solution, at),
  }));
  const frame = probeFrame(history);
  return { ...frame, title: titleOf(notation, frame.title), y: valueAxis(solution), series };
}

/** Names the point of the grid that is shown for `at`. */
export function sliceLabel(variable: string, grid: Numbers, at: number): string {
  return `${variable} = ${decimal(grid[nearestIndex(grid, at)], 6)}`;
}

/** No one scale suits a solution that is unbounded at either end of its time. */
function isUnbounded({ unboundedStart, unboundedEnd }: Field): boolean {
  return Boolean(unboundedStart || unboundedEnd);
}

export function withMargin([least, greatest]: Range): Range {
  const margin = MARGIN * (greatest - least);
  return [least - margin, greatest + margin];
}

/** The scale of the whole solution, so that a profile keeps its axis as the cursor moves. */
export function valueAxis(solution: Field): Axis {
  const { label } = solution;
  return isUnbounded(solution)
    ? { label }
    : { label, range: withMargin(colourScale(solution).levels) };
}

/** Slices with a line for each unknown. If their sizes differ, each is drawn on its own scale. */
export class JointSlices {
  readonly #y: Axis;
  readonly #scales?: Range[];

  constructor(private readonly histories: readonly SampledHistory[]) {
    const ranges = histories.map(
      ({ solution }) => colourScale({ ...solution, unboundedEnd: false }).levels,
    );
    const whole = extent(ranges);
    const isShared = ranges.every(
      ([from, to]) => to - from >= LEGIBLE_SHARE * (whole[1] - whole[0]),
    );
    const isFixed = !histories.some(({ solution }) => isUnbounded(solution));
    this.#scales = isShared ? undefined : ranges;
    this.#y = {
      label: isShared ? 'value' : 'share of its own range',
      ...(isFixed && { range: withMargin(isShared ? whole : [0, 1]) }),
    };
  }

  profiles(t: number): ChartSpec {
    const [first] = this.histories;
    const where = sliceLabel('t', first.solution.x, t);
    return this.#chart(profileFrame(first), where, (field) => profileAt(field, t));
  }

  probes(place: number): ChartSpec {
    const [first] = this.histories;
    const where = sliceLabel(first.notation.coordinate, first.solution.y, place);
    return this.#chart(probeFrame(first), where, (field) => probeAt(field, place));
  }

  #chart(frame: Frame, where: string, lineOf: (field: Field) => Line): ChartSpec {
    const series = this.histories.map(({ solution }, k) => ({
      label: solution.label,
      ...nthStyle(k),
      ...lineOf(solution),
      scale: this.#scales?.[k],
    }));
    return { ...frame, title: `${frame.title} at ${where}`, y: this.#y, series };
  }
}
