// Lines from one point of a grid to another: how the user lays them, and what lies along them.
import { clamp } from '../../src-core/numerics/vector.ts';
import { boxOf, nearestPoint, placeOf, type GridPoint } from './grid.ts';
import type { Cut, Grid, Place } from './spec.ts';

/** A drag that strays from a row, a column or a diagonal by less than this share follows it. */
const SNAP_SHARE = 0.08;

export const END_NAMES = ['A', 'B'] as const;

/** From side to side in one direction, through a place or else through the middle. */
export function straightCut(grid: Grid, direction: 0 | 1, through?: Place): Cut {
  const { x, y } = boxOf(grid);
  const [a, b] = through ?? placeOf(grid, [grid.x.length >> 1, grid.y.length >> 1]);
  const end = (k: number): Place => (direction === 0 ? [x[k], b] : [a, y[k]]);
  return [end(0), end(1)];
}

export function diagonalCut(grid: Grid): Cut {
  const { x, y } = boxOf(grid);
  return [
    [x[0], y[0]],
    [x[1], y[1]],
  ];
}

/** Where a drag from `start` to `pointer` ends. Rows, columns and diagonals meet the most points. */
export function draggedEnd(grid: Grid, start: Place, pointer: Place): Place {
  const [[i, j], to] = [start, pointer].map((place) => nearestPoint(grid, place));
  const spans = [to[0] - i, to[1] - j];
  const [short, long] = spans.map(Math.abs).sort((a, b) => a - b);
  const [di, dj] = spans.map((span) => {
    if (short <= SNAP_SHARE * long) return Math.abs(span) === long ? span : 0;
    return long - short <= SNAP_SHARE * long ? Math.sign(span) * short : span;
  });
  return placeOf(grid, [i + di, j + dj]);
}

/** Moves some of the ends by whole points, as far as the sides allow them all. */
export function movedCut(grid: Grid, cut: Cut, ends: readonly number[], by: GridPoint): Cut {
  const points = cut.map((place) => nearestPoint(grid, place));
  const [di, dj] = [grid.x, grid.y].map(({ length }, axis) => {
    const indices = ends.map((end) => points[end][axis]);
    return clamp(by[axis], -Math.min(...indices), length - 1 - Math.max(...indices));
  });
  const moved = (end: number): Place => {
    const [i, j] = points[end];
    return placeOf(grid, ends.includes(end) ? [i + di, j + dj] : [i, j]);
  };
  return [moved(0), moved(1)];
}

/** Where a cut crosses each column, or each row if it is steep. One index may be a fraction. */
export function crossings(grid: Grid, cut: Cut): [column: number, row: number][] {
  const [[i, j], to] = cut.map((place) => nearestPoint(grid, place));
  const [di, dj] = [to[0] - i, to[1] - j];
  const count = Math.max(Math.abs(di), Math.abs(dj));
  if (count === 0) return [[i, j]];
  return Array.from({ length: count + 1 }, (_, k) => [i + (k * di) / count, j + (k * dj) / count]);
}
