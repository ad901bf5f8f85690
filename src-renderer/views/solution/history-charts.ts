import { colourScale } from '../../charts/colour-scale.ts';
import { spaceAxis, timeAxis, type ChartSpec, type Field, type Marker } from '../../charts/spec.ts';
import { titleOf, type Notation } from '../../notation.ts';
import type { Slice } from '../../state/slices.svelte.ts';
import type { PackedResult } from '../../worker/packed.ts';
import type { Unknown } from '../unknowns.ts';

/**
 * The share of a colour scale past which a radius is hatched. The history need only be several
 * times as accurate as the run that it measures, so the error's map is allowed more.
 */
const RESOLUTION = { solution: 0.01, error: 0.1 };

/** One unknown of a run, in space and time. */
export interface SampledHistory {
  /** `levels` are the method's own, which is all that a run of an earlier release has. */
  source: 'certified' | 'estimated' | 'levels';
  solution: Field;
  /** Left out too if it nowhere exceeds the solution's radius. */
  error?: Field;
  titles: Record<'solution' | 'error', string>;
  result: PackedResult;
  notation: Notation;
}

export interface ChosenSlices {
  profiles: readonly Slice[];
  probes: readonly Slice[];
}

const NO_SLICES: ChosenSlices = { profiles: [], probes: [] };

const TITLES: Record<SampledHistory['source'], SampledHistory['titles']> = {
  certified: { solution: 'Certified solution', error: 'This run’s error' },
  estimated: { solution: 'Estimated solution', error: 'This run’s estimated error' },
  levels: { solution: 'The method’s own time levels', error: '' },
};

export function sampledHistory({ result, problem, notation }: Unknown): SampledHistory | undefined {
  const { field, snapshots, breakdown } = result;
  const { unknown, computed } = notation;
  if (field) {
    const grid = {
      x: field.t,
      y: field.x,
      radius: field.radius,
      unboundedStart: problem.masses.length > 0,
      unboundedEnd: breakdown?.kind === 'blow-up',
    };
    const solution = { ...grid, label: unknown, values: field.u, resolution: RESOLUTION.solution };
    const error = {
      ...grid,
      label: `${unknown} − ${computed}`,
      values: field.error,
      resolution: RESOLUTION.error,
      diverging: true,
    };
    const source = field.guaranteed ? 'certified' : 'estimated';
    return {
      source,
      solution,
      titles: TITLES[source],
      result,
      notation,
      ...(colourScale(error).levels[1] > 0 && { error }),
    };
  }
  if (!snapshots) return undefined;
  const { t, x, u } = snapshots;
  return {
    source: 'levels',
    titles: TITLES.levels,
    solution: { label: computed, x: t, y: x, values: u },
    result,
    notation,
  };
}

function mapOf(
  field: Field,
  { source, result, notation }: SampledHistory,
  { profiles, probes }: ChosenSlices,
): Omit<ChartSpec, 'title'> {
  const markers = (axis: Marker['axis'], slices: readonly Slice[]): Marker[] =>
    slices.map(({ at, style }) => ({ axis, at, ...style }));
  return {
    x: timeAxis(result.mesh),
    y: spaceAxis(field.y, notation.coordinate),
    series: [],
    field,
    estimated: source === 'estimated',
    markers: [...markers('x', profiles), ...markers('y', probes)],
  };
}

export function solutionMap(history: SampledHistory, slices = NO_SLICES): ChartSpec {
  const { source, solution, error, titles, result, notation } = history;
  return {
    title: titleOf(notation, titles.solution),
    ...mapOf(solution, history, slices),
    otherFields: error && [error],
    ...(source === 'levels' && { nodes: result.mesh }),
  };
}

export function errorMap(history: SampledHistory, slices = NO_SLICES): ChartSpec | undefined {
  const { solution, error, titles, result, notation } = history;
  if (!error) return undefined;
  return {
    title: titleOf(notation, titles.error),
    ...mapOf(error, history, slices),
    otherFields: [solution],
    nodes: result.mesh,
  };
}

/** A map for each unknown, whose readout gives the others at the same point. */
export function solutionMaps(
  histories: readonly SampledHistory[],
  slices = NO_SLICES,
): ChartSpec[] {
  return histories.map((history) => ({
    ...solutionMap(history, slices),
    otherFields: histories.filter((other) => other !== history).map(({ solution }) => solution),
  }));
}
