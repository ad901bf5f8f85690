import { chebyshevValue } from './chebyshev.ts';
import { type Matrix, matrix } from './matrix.ts';
import { memoize } from './memoize.ts';
import { contract } from './tensor.ts';
import { clamp, sumOfMagnitudes, type Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** A rectangle with sides along the axes. */
export interface Area {
  readonly x: readonly [from: number, to: number];
  readonly y: readonly [from: number, to: number];
}

export type Point = readonly [x: number, y: number];

/** A Chebyshev series in two variables from −1 to 1, with the degree in x running fastest. */
export interface PlaneSeries {
  /** The number of terms along x. */
  readonly columns: number;
  readonly terms: Vector;
}

/** A function that is within `radius` of a polynomial on an area. */
export interface Tile extends Area, PlaneSeries {
  readonly radius: number;
}

/** The coefficient of Tᵢ(x)Tⱼ(y). */
export function termOf({ columns, terms }: PlaneSeries, i: number, j: number): number {
  return i < columns && j * columns < terms.length ? terms[j * columns + i] : 0;
}

export function planeValue({ columns, terms }: PlaneSeries, x: number, y: number): number {
  const alongY = zeros(terms.length / columns);
  for (let j = 0; j < alongY.length; j++) {
    let [next, later] = [0, 0];
    for (let i = columns - 1; i > 0; i--) {
      const current = terms[j * columns + i] - later + 2 * x * next;
      later = next;
      next = current;
    }
    alongY[j] = terms[j * columns] - later + x * next;
  }
  return chebyshevValue(alongY, y);
}

/**
 * The allowance for rounding in `planeValue` or in a restriction to a part, and in the positions
 * that either is given: §7 of docs/certificate.md.
 */
export function planeRounding({ columns, terms }: PlaneSeries): number {
  const rows = terms.length / columns;
  let total = 0;
  for (let j = 0, at = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++)
      total += (columns + rows + 2 * (i * i + j * j)) * Math.abs(terms[at++]);
  }
  return 4 * Number.EPSILON * total;
}

/**
 * Column k is the series of Tₖ on the part [from, to] of [−1, 1], by the recurrence of the Tₖ. For
 * the whole, a half or an end, every entry is a short binary fraction, and so exact.
 */
export function restriction(size: number, from: number, to: number): Matrix {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const result = matrix(size, size);
  const { entries } = result;
  entries[0] = 1;
  for (let k = 1; k < size; k++) {
    const factor = k === 1 ? 1 : 2;
    for (let j = 0; j < k; j++) {
      const term = factor * entries[j * size + k - 1];
      entries[j * size + k] += middle * term - (k > 1 ? entries[j * size + k - 2] : 0);
      entries[(j + 1) * size + k] += (half / 2) * term;
      entries[Math.abs(j - 1) * size + k] += (half / 2) * term;
    }
  }
  return result;
}

const toUpperHalf = memoize((size) => restriction(size, 0, 1));

/** The same function on the lower and the upper half, along x (0) or y (1). */
export function halves(tile: Tile, direction: 0 | 1): [Tile, Tile] {
  const { columns, terms } = tile;
  const rows = terms.length / columns;
  const [size, stride, lines, gap] =
    direction === 0 ? [columns, 1, rows, columns] : [rows, columns, columns, 1];
  const { entries } = toUpperHalf(size);
  const [lower, upper] = [zeros(terms.length), zeros(terms.length)];
  // The lower half is the mirror image of the upper, which turns the sign where j + k is odd.
  for (let line = 0; line < lines; line++) {
    const first = line * gap;
    for (let j = 0; j < size; j++) {
      let [even, odd] = [0, 0];
      for (let k = j; k < size; k += 2) even += entries[j * size + k] * terms[first + k * stride];
      for (let k = j + 1; k < size; k += 2)
        odd += entries[j * size + k] * terms[first + k * stride];
      lower[first + j * stride] = even - odd;
      upper[first + j * stride] = even + odd;
    }
  }
  const radius = tile.radius + Number.EPSILON * size * Math.sqrt(size) * sumOfMagnitudes(terms);
  const [from, to] = direction === 0 ? tile.x : tile.y;
  const middle = from + (to - from) / 2;
  const half = (extent: Area['x'], series: Vector): Tile => ({
    x: direction === 0 ? extent : tile.x,
    y: direction === 0 ? tile.y : extent,
    columns,
    terms: series,
    radius,
  });
  return [half([from, middle], lower), half([middle, to], upper)];
}

/** The same function on its lower (−1) or upper (1) side, across x (0) or y (1). */
export function sideOf(tile: Tile, direction: 0 | 1, side: -1 | 1): Tile {
  const { columns, terms } = tile;
  const rows = terms.length / columns;
  const along = zeros(direction === 0 ? rows : columns);
  for (let j = 0, at = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++, at++)
      along[direction === 0 ? j : i] +=
        (direction === 0 ? i : j) % 2 ? side * terms[at] : terms[at];
  }
  const place = (direction === 0 ? tile.x : tile.y)[(side + 1) / 2];
  return {
    x: direction === 0 ? [place, place] : tile.x,
    y: direction === 0 ? tile.y : [place, place],
    columns: direction === 0 ? 1 : columns,
    terms: along,
    radius: tile.radius + (Number.EPSILON * terms.length * sumOfMagnitudes(terms)) / along.length,
  };
}

/** The same function where the tile meets an area, which may be a line or a point. */
export function within(tile: Tile, area: Area): Tile {
  const [x, y] = (['x', 'y'] as const).map((axis): Area['x'] => [
    clamp(area[axis][0], tile[axis][0], tile[axis][1]),
    clamp(area[axis][1], tile[axis][0], tile[axis][1]),
  ]);
  const isWhole = (part: Area['x'], whole: Area['x']): boolean =>
    part[0] === whole[0] && part[1] === whole[1];
  if (isWhole(x, tile.x) && isWhole(y, tile.y)) return tile;
  const toPart = (size: number, part: Area['x'], [from, to]: Area['x']): Matrix => {
    const [first, last] = part.map((place) => (place - from - (to - place)) / (to - from) || 0);
    return restriction(size, first, last);
  };
  const { columns, terms } = tile;
  const alongY = contract(toPart(terms.length / columns, y, tile.y), terms);
  const series = contract(toPart(columns, x, tile.x), alongY);
  return shortened({ x, y, columns, terms: series, radius: tile.radius + planeRounding(tile) }, 0);
}

/** Moves the highest degrees into the radius, as far as they add at most `allowed` to it. */
export function shortened(tile: Tile, allowed: number): Tile {
  const { columns: stride, terms } = tile;
  let [columns, rows, dropped] = [stride, terms.length / stride, 0];
  for (;;) {
    const last = (rows - 1) * stride;
    const inRow = rows > 1 ? sumOfMagnitudes(terms, last, last + columns) : Infinity;
    let inColumn = columns > 1 ? 0 : Infinity;
    for (let j = 0; j < rows; j++) inColumn += Math.abs(terms[j * stride + columns - 1]);
    if (!(dropped + Math.min(inRow, inColumn) <= allowed) || columns * rows === 1) break;
    dropped += Math.min(inRow, inColumn);
    if (inRow < inColumn) rows--;
    else columns--;
  }
  if (columns * rows === terms.length) return tile;
  const kept = zeros(columns * rows);
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) kept[j * columns + i] = terms[j * stride + i];
  }
  return { x: tile.x, y: tile.y, columns, terms: kept, radius: tile.radius + dropped };
}
