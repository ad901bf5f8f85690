import type { Span, UnknownHistory } from '../../certify/history.ts';
import { sumDown, sumUp } from '../../formula/enclosure/directed.ts';
import { add, type Interval, multiply, widened } from '../../formula/enclosure/interval.ts';
import type { Direction } from '../../formula/plane.ts';
import type { Partition, Surface } from '../../numerics/surface.ts';
import {
  cellTile,
  surfaceMagnitude,
  surfaceMaximum,
  surfaceMinimum,
} from '../../numerics/surface-extremes.ts';
import { type Area, restriction, type Tile, within } from '../../numerics/tile.ts';
import { mix, sum, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { scaled, sumRounding } from '../piece.ts';
import { recent } from '../recent.ts';
import { flatTile, tileMean, tileRange, tileSlope } from './tiles.ts';

/** Empirical: it affects the width and the work, never the bound. */
const RANGE_SLACK = 0.01;

/** Encloses something linear in a surface. Each surface of one mesh gives as many tiles, on the same areas. */
type LinearMap = (surface: Surface) => Tile[];

/** One unknown after t = 0 as tiles, from its history alone: §8.1 of docs/outputs.md. */
export class SurfaceReader {
  constructor(readonly history: UnknownHistory<Surface>) {}

  /** Encloses u on each cell that meets an area, as far as it does. */
  tiles(area: Area): (span: Span) => Tile[] {
    const companion = this.companion((surface) =>
      cellsMeeting(surface, area).map((tile) => within(tile, area)),
    );
    return (span) => {
      const radius = this.history.radius(...span);
      return companion(span).map((tile) => widenedTile(tile, radius));
    };
  }

  /** A quick enclosure of u on a whole slab, outside the spots. */
  rangeOn(slab: number): Interval {
    const { start, end, coefficients } = this.history.slab(slab);
    const [first, ...moving] = coefficients;
    const [{ lower }, { upper }] = [
      surfaceMinimum(first, RANGE_SLACK),
      surfaceMaximum(first, RANGE_SLACK),
    ];
    const variation = sum(moving.map((each) => surfaceMagnitude(each)));
    return widened({ lower, upper }, variation + this.history.radius(start, end));
  }

  /** Sums over the cells before it looks at time, so that a conserved integral is seen to stay still. */
  integral(whole: Area): (span: Span) => Interval {
    const companion = this.companion((surface) => {
      const means = cellsMeeting(surface, whole).map((tile) => ({
        area: tile,
        mean: tileMean(tile),
      }));
      return [flatTile(whole, integralOf(means))];
    });
    const area = areaOf(whole).upper;
    return (span) =>
      tileRange(widenedTile(companion(span)[0], area * this.history.radius(...span)));
  }

  /** What the slope would be if the error were a polynomial like Ũ. Nothing proves that it is. */
  estimatedSlope(place: Area, direction: Direction): (span: Span) => Tile[] {
    return (span) => {
      const slopes =
        (radius: number): LinearMap =>
        (surface) =>
          cellsMeeting(surface, place).map((tile) =>
            within(tileSlope({ ...tile, radius }, direction), place),
          );
      const errors = slopes(this.history.radius(...span))(this.history.at(span[1]));
      return this.companion(slopes(0))(span).map((tile, k) => widenedTile(tile, errors[k].radius));
    };
  }

  /** Ũ over a span, with its movement in time as a radius. */
  private companion(map: LinearMap): (span: Span) => Tile[] {
    const { history } = this;
    const onSlab = recent(1, (index) => history.slab(index).coefficients.map(map));
    return ([from, to]) => {
      if (from === to) return map(history.at(to));
      const index = history.slabAt(to);
      const [start, end] = [history.mesh[index], history.mesh[index + 1]];
      const levels = onSlab(index);
      const weights = restriction(levels.length, scaled(from, start, end), scaled(to, start, end));
      return levels[0].map((_, k) =>
        during(
          levels.map((tiles) => tiles[k]),
          weights.entries,
        ),
      );
    };
  }
}

/** Sums means over areas that do not overlap. */
export function integralOf(parts: readonly { area: Area; mean: Interval }[]): Interval {
  const total = { lower: 0, upper: 0 };
  for (const { area, mean } of parts) {
    const part = areaOf(area);
    multiply(part, part, mean);
    add(total, total, part);
  }
  return total;
}

function areaOf({ x, y }: Area): Interval {
  const [width, height] = [x, y].map(([from, to]) => ({
    lower: sumDown(to, -from),
    upper: sumUp(to, -from),
  }));
  multiply(width, width, height);
  return width;
}

function widenedTile({ x, y, columns, terms, radius }: Tile, margin: number): Tile {
  return { x, y, columns, terms, radius: radius + margin };
}

function cellsMeeting(surface: Surface, area: Area): Tile[] {
  const meeting = ({ edges, degrees }: Partition, [from, to]: Area['x']): number[] =>
    [...degrees.keys()].filter((e) => edges[e] <= to && from <= edges[e + 1]);
  const columns = meeting(surface.x, area.x);
  return meeting(surface.y, area.y).flatMap((row) =>
    columns.map((column) => cellTile(surface, column, row)),
  );
}

/** Σ Tₖ(s)·levels[k] on a part of the slab, where row i of the weights holds the shares in Tᵢ, from k = i on. */
function during(levels: readonly Tile[], weights: Vector): Tile {
  const count = levels.length;
  const columns = Math.max(...levels.map((tile) => tile.columns));
  const rows = Math.max(...levels.map((tile) => tile.terms.length / tile.columns));
  const series = levels.map((tile) => padded(tile, columns, rows));
  const terms = zeros(columns * rows);
  let radius = 0;
  for (let i = count - 1; i >= 0; i--) {
    radius += levels[i].radius + sumRounding(count) * (1 + i * i) * sumOfMagnitudes(series[i]);
    mix(terms, weights, series.slice(i), i * count + i);
    if (i > 0) radius += sumOfMagnitudes(terms);
  }
  return { x: levels[0].x, y: levels[0].y, columns, terms, radius };
}

function padded(tile: Tile, columns: number, rows: number): Vector {
  if (tile.terms.length === columns * rows) return tile.terms;
  const terms = zeros(columns * rows);
  tile.terms.forEach(
    (term, at) => (terms[Math.floor(at / tile.columns) * columns + (at % tile.columns)] = term),
  );
  return terms;
}
