// The equally spaced points at which a rectangle is sampled.
import { clamp } from '../../src-core/numerics/vector.ts';
import { nearestIndex } from './sequences.ts';
import type { Box, Grid, Numbers, Place } from './spec.ts';

/** A point of a grid, by its column and its row. */
export type GridPoint = readonly [i: number, j: number];

export function nearestPoint({ x, y }: Grid, place: Place): GridPoint {
  return [nearestIndex(x, place[0]), nearestIndex(y, place[1])];
}

/** A point past a side stands for the one on that side. */
export function placeOf({ x, y }: Grid, [i, j]: GridPoint): Place {
  return [x[clamp(i, 0, x.length - 1)], y[clamp(j, 0, y.length - 1)]];
}

export function snapped(grid: Grid, place: Place): Place {
  return placeOf(grid, nearestPoint(grid, place));
}

/** Where the value nearest to a place lies in a flat list, in which x runs fastest. */
export function flatIndex(grid: Grid, place: Place): number {
  const [i, j] = nearestPoint(grid, place);
  return j * grid.x.length + i;
}

export function boxOf({ x, y }: Grid): Box {
  return { x: [x[0], x[x.length - 1]], y: [y[0], y[y.length - 1]] };
}

export function holds({ x, y }: Box, place: Place): boolean {
  return place[0] >= x[0] && place[0] <= x[1] && place[1] >= y[0] && place[1] <= y[1];
}

/** The bilinear interpolant, at a column and a row that need not be whole. */
export function interpolate({ x, y }: Grid, values: Numbers, column: number, row: number): number {
  const i = Math.min(Math.floor(column), x.length - 2);
  const j = Math.min(Math.floor(row), y.length - 2);
  const below = j * x.length + i;
  const above = below + x.length;
  return mix(
    mix(values[below], values[below + 1], column - i),
    mix(values[above], values[above + 1], column - i),
    row - j,
  );
}

/** It is exact at either end, whatever the value at the other. */
function mix(from: number, to: number, share: number): number {
  return share === 0 ? from : share === 1 ? to : from + share * (to - from);
}
