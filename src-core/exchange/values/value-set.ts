import type { Problem } from '../../problem/problem.ts';
import type { Spot } from '../../problem/rectangle/data.ts';
import type { Grid, History, Result } from '../../result.ts';
import { isGuaranteed } from '../extent.ts';
import { coordinatesOf, type Origin } from '../result-format.ts';

export type Named<Value> = readonly (readonly [name: string, value: Value])[];

/** What every file of values holds, under names that all differ. */
export interface ValueSet {
  readonly t: readonly number[];
  /** The points along each coordinate. There are none if the run had no `samples`. */
  readonly axes: Named<readonly number[]>;
  /** Each unknown on the grid, by time, with x running fastest. */
  readonly unknowns: Named<readonly (readonly number[])[]>;
  /** What holds at each point of the grid for all times. */
  readonly masks: Named<readonly number[]>;
  /** The bound on the unknowns' error and the outputs' enclosures, each one number or one a time. */
  readonly bounds: Named<number | readonly number[]>;
}

/** `reserved` are the names that a format needs for itself. */
export function valueSet(
  result: Result,
  problem: Origin,
  reserved: readonly string[] = [],
): ValueSet {
  const { t, x = [], y, values = {}, spots } = historyOf(result, problem);
  const bounds = boundsOf(result, problem);
  const masks: ValueSet['masks'] = spots && y ? [['covered', outside(spots, { x, y })]] : [];
  const taken = new Set([...reserved, ...[...bounds, ...masks].map(([name]) => name)]);
  // The user's name for an unknown or a coordinate gives way if it is taken, as "bound" is.
  const free = (name: string): string => (taken.has(name) ? `${name}_` : name);
  return {
    t,
    axes: coordinatesOf(problem).map((name, axis) => [free(name), [x, y][axis] ?? []]),
    unknowns: Object.entries(values).map(([name, levels]) => [free(name), levels]),
    masks,
    bounds,
  };
}

/** The coordinates of every point of a grid, by axis, with x running fastest. */
export function gridPoints({ x, y }: Grid): number[][] {
  return y ? [y.flatMap(() => x), y.flatMap((at) => x.map(() => at))] : [x];
}

export function atTime(value: ValueSet['bounds'][number][1], k: number): number {
  return typeof value === 'number' ? value : value[k];
}

/** 1 where the bound holds, and 0 in a spot. */
function outside(spots: readonly Spot[], grid: Grid): number[] {
  const [xs, ys] = gridPoints(grid);
  const within = ([from, to]: Spot['x'], at: number): boolean => from <= at && at <= to;
  return xs.map((_, i) => Number(!spots.some(({ x, y }) => within(x, xs[i]) && within(y, ys[i]))));
}

/** An output's names have an ending that no other name has, so none can take another's place. */
function boundsOf(result: Result, problem: Origin): ValueSet['bounds'] {
  const { bound, breakdown, unknowns = {} } = result;
  const ifKnown = (name: string, t?: number): Named<number> => (t === undefined ? [] : [[name, t]]);
  return [
    ['bound', historyOf(result, problem).upper],
    ['guaranteed', Number(isGuaranteed(bound))],
    ...ifKnown('guaranteed_until', bound.guaranteedUntil),
    ...ifKnown('breakdown', breakdown?.t),
    ...Object.entries(unknowns).map(([name, { upper }]) => [`${name}_bound`, upper] as const),
    ...Object.entries(result.outputs ?? {}).flatMap(([name, { lower, upper, guaranteed }]) => [
      [`${name}_lower`, lower] as const,
      [`${name}_upper`, upper] as const,
      [`${name}_guaranteed`, Number(guaranteed)] as const,
    ]),
  ];
}

export function namesOf({ names = { unknown: 'u', coordinate: 'x' } }: Origin): Problem['names'] {
  return names;
}

/** A result that was stored without a history knows the final time only. */
export function historyOf(
  { history, mesh, steps, bound, solution }: Result,
  problem: Origin,
): History {
  return (
    history ?? {
      t: [mesh[steps]],
      lower: [bound.lower],
      upper: [bound.upper],
      ...(solution && { x: solution.x, values: { [namesOf(problem).unknown]: [solution.u] } }),
      uncovered: [],
      throughout: false,
    }
  );
}

/** Escapes characters as in a URL, so that distinct names stay distinct. */
export function percentEscaped(name: string, unfit: RegExp): string {
  const escaped = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return name.replace(unfit, (character) =>
    Array.from(new TextEncoder().encode(character), escaped).join(''),
  );
}
