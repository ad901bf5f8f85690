import type { Problem } from '../../../src-core/problem/problem.ts';
import { colourScale } from '../../charts/colour-scale.ts';
import { nearestIndex, typedArray } from '../../charts/sequences.ts';
import {
  spaceAxis,
  timeAxis,
  type Axis,
  type ChartSpec,
  type Field,
  type Marker,
  type Numbers,
  type Series,
} from '../../charts/spec.ts';
import { decimal } from '../../format.ts';
import { notationOf, USUAL_NOTATION, type Notation } from '../../notation.ts';
import type { Slice } from '../../state/slices.svelte.ts';
import type { PackedResult } from '../../worker/packed.ts';

/**
 * The share of a colour scale past which a radius is hatched. The history need only be several
 * times as accurate as the run that it measures, so the error's map is allowed more.
 */
const RESOLUTION = { solution: 0.01, error: 0.1 };
/** The room above and below the curves, as a share of their range. */
const MARGIN = 0.05;

/** A run's solution in space and time. */
export interface SampledHistory {
  /** `levels` are the method's own, which is all that a run of an earlier release has. */
  source: 'certified' | 'estimated' | 'levels';
  solution: Field;
  /** Left out too if it nowhere exceeds the solution's radius. */
  error?: Field;
  mesh: Numbers;
  notation: Notation;
}

export interface ChosenSlices {
  profiles: readonly Slice[];
  probes: readonly Slice[];
}

const NO_SLICES: ChosenSlices = { profiles: [], probes: [] };

const TITLES: Record<SampledHistory['source'], string> = {
  certified: 'Certified solution',
  estimated: 'Estimated solution',
  levels: 'The method’s own time levels',
};

export function sampledHistory(
  { field, snapshots, mesh }: PackedResult,
  problem?: Pick<Problem, 'names' | 'masses'>,
): SampledHistory | undefined {
  const notation = problem ? notationOf(problem.names) : USUAL_NOTATION;
  const { unknown, computed } = notation;
  if (field) {
    const unboundedStart = Boolean(problem?.masses.length);
    const grid = { x: field.t, y: field.x, radius: field.radius, unboundedStart };
    const solution = { ...grid, label: unknown, values: field.u, resolution: RESOLUTION.solution };
    const error = {
      ...grid,
      label: `${unknown} − ${computed}`,
      values: field.error,
      resolution: RESOLUTION.error,
      diverging: true,
    };
    const source = field.guaranteed ? 'certified' : 'estimated';
    return { source, solution, mesh, notation, ...(colourScale(error).levels[1] > 0 && { error }) };
  }
  if (!snapshots) return undefined;
  const { t, x, u } = snapshots;
  return { source: 'levels', solution: { label: computed, x: t, y: x, values: u }, mesh, notation };
}

function mapOf(
  field: Field,
  { mesh, notation }: SampledHistory,
  { profiles, probes }: ChosenSlices,
): Omit<ChartSpec, 'title'> {
  const markers = (axis: Marker['axis'], slices: readonly Slice[]): Marker[] =>
    slices.map(({ at, style }) => ({ axis, at, ...style }));
  return {
    x: timeAxis(mesh),
    y: spaceAxis(field.y, notation.coordinate),
    series: [],
    field,
    markers: [...markers('x', profiles), ...markers('y', probes)],
  };
}

export function solutionMap(history: SampledHistory, slices = NO_SLICES): ChartSpec {
  const { source, solution, error, mesh } = history;
  const map = { title: TITLES[source], ...mapOf(solution, history, slices), otherField: error };
  return source === 'levels' ? { ...map, nodes: mesh } : map;
}

export function errorMap(history: SampledHistory, slices = NO_SLICES): ChartSpec | undefined {
  const { source, solution, error, mesh } = history;
  const title = source === 'certified' ? 'This run’s error' : 'This run’s estimated error';
  return error && { title, ...mapOf(error, history, slices), otherField: solution, nodes: mesh };
}

/** The profile at `t`, which follows the cursor, and the held ones. */
export function profileChart(
  { solution, notation }: SampledHistory,
  y: Axis,
  t: number,
  held: readonly Slice[],
): ChartSpec {
  const { x: times, y: x, values, radius } = solution;
  const profile = (at: number, style: Pick<Series, 'colour' | 'dashed'>): Series => {
    const k = nearestIndex(times, at);
    return {
      label: sliceLabel('t', times, at),
      ...style,
      shape: 'line',
      x,
      y: values[k],
      radius: radius && new Float64Array(x.length).fill(radius[k]),
    };
  };
  const series = held.map(({ at, style }) => profile(at, style));
  const current = profile(t, { colour: 'plain' });
  if (!series.some(({ label }) => label === current.label)) series.push(current);
  return { title: 'Profiles', x: spaceAxis(x, notation.coordinate), y, series };
}

export function probeChart(
  { solution, mesh, notation }: SampledHistory,
  probes: readonly Slice[],
): ChartSpec {
  const { x: t, y: x, values, radius } = solution;
  const series = probes.map(({ at, style }): Series => {
    const i = nearestIndex(x, at);
    const y = typedArray(t.length, (k) => values[k][i]);
    return {
      label: sliceLabel(notation.coordinate, x, at),
      ...style,
      shape: 'line',
      x: t,
      y,
      radius,
    };
  });
  return { title: 'Probes', x: timeAxis(mesh), y: valueAxis(solution), series, underField: true };
}

/** Names the point of the grid that is shown for `at`. */
export function sliceLabel(variable: string, grid: Numbers, at: number): string {
  return `${variable} = ${decimal(grid[nearestIndex(grid, at)], 6)}`;
}

/**
 * The scale of the whole solution, so that a profile keeps its axis as the cursor moves. No one
 * scale suits a solution that starts unbounded.
 */
export function valueAxis(solution: Field): Axis {
  if (solution.unboundedStart) return { label: solution.label };
  const [least, greatest] = colourScale(solution).levels;
  const margin = MARGIN * (greatest - least);
  return { label: solution.label, range: [least - margin, greatest + margin] };
}
