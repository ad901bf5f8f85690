import { TERM_ROUNDING } from '../../certify/models/rounding.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import { COORDINATES, type Direction } from '../../formula/plane.ts';
import type { Area, Tile } from '../../numerics/tile.ts';
import { sumOfMagnitudes } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import type { Extent } from '../../problem/rectangle/rectangle.ts';
import { around, differentiate, midpointAndRadius, sumRounding } from '../piece.ts';

// What outputs need of a single tile: §8.1 of docs/outputs.md.

export function flatTile({ x, y }: Area, range: Interval): Tile {
  const [midpoint, radius] = midpointAndRadius(range);
  return { x, y, columns: 1, terms: zeros(1).fill(midpoint), radius };
}

/** The function x or y itself. */
export function coordinateTile({ x, y }: Area, direction: Direction): Tile {
  const [from, to] = direction === 0 ? x : y;
  const terms = zeros(2);
  [terms[0], terms[1]] = [from / 2 + to / 2, to / 2 - from / 2];
  const radius = Number.EPSILON * Math.max(-from, to) + Number.MIN_VALUE;
  return { x, y, columns: 2 - direction, terms, radius };
}

export function tileRange({ terms, radius }: Tile): Interval {
  return around(terms[0], sumOfMagnitudes(terms, 1) + radius);
}

/** The mean of Tₖ is 1/(1 − k²) for an even k, and zero for an odd one. */
export function tileMean({ columns, terms, radius }: Tile): Interval {
  let mean = 0;
  // The small terms come first, so that most of the sum's rounding is relative to them.
  for (let at = terms.length - 1; at >= 0; at--) {
    const [i, j] = [at % columns, Math.floor(at / columns)];
    if (i % 2 === 0 && j % 2 === 0) mean += terms[at] / ((1 - i * i) * (1 - j * j));
  }
  const rounding = sumRounding(terms.length) * sumOfMagnitudes(terms, 1);
  return around(mean, radius + rounding + TERM_ROUNDING * Math.abs(terms[0]));
}

export function negatedTile(tile: Tile): Tile {
  return { ...tile, terms: mapped(tile.terms, (term) => -term) };
}

/** The slope of a function that is itself a polynomial of the tile's degree. */
export function tileSlope(tile: Tile, direction: Direction): Tile {
  const { columns, terms } = tile;
  const rows = terms.length / columns;
  const [size, stride, count, gap] =
    direction === 0 ? [columns, 1, rows, columns] : [rows, columns, columns, 1];
  const lines = Array.from({ length: count }, (_, line) =>
    mapped(zeros(size), (_, k) => terms[line * gap + k * stride]),
  );
  const [left, right] = tile[COORDINATES[direction]];
  const slope = differentiate({ left, right, rows: lines, radius: tile.radius });
  const slopes = zeros(terms.length);
  slope.rows.forEach((each, line) =>
    each.forEach((term, k) => (slopes[line * gap + k * stride] = term)),
  );
  return { ...tile, terms: slopes, radius: slope.radius };
}

export function overlap(a: Area, b: Area): boolean {
  return COORDINATES.every((axis) => a[axis][0] <= b[axis][1] && b[axis][0] <= a[axis][1]);
}

export function contains(outer: Area, inner: Area): boolean {
  return COORDINATES.every(
    (axis) => outer[axis][0] <= inner[axis][0] && inner[axis][1] <= outer[axis][1],
  );
}

/** The stretches into which some places divide an extent. */
export function divided([from, to]: Extent, places: readonly number[]): Extent[] {
  const inner = new Set(places.filter((place) => from < place && place < to));
  const edges = [from, ...[...inner].sort((a, b) => a - b), to];
  return edges.slice(1).map((end, i) => [edges[i], end]);
}
