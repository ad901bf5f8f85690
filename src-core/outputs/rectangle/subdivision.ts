import { type Interval, isBounded, magnitude, UNKNOWN } from '../../formula/enclosure/interval.ts';
import { type Definedness, worse } from '../../formula/enclosure/tape.ts';
import type { Expression } from '../../formula/expression.ts';
import { COORDINATES, type Direction, DIRECTIONS } from '../../formula/plane.ts';
import type { Bracket } from '../../numerics/piecewise-polynomial.ts';
import { type Area, type Point, shortened, type Tile, within } from '../../numerics/tile.ts';
import { type Extreme, highest } from '../../numerics/tile-search.ts';
import { sum } from '../../numerics/vector.ts';
import { midpointAndRadius } from '../piece.ts';
import type { PartialRange } from '../reader.ts';
import { integralOf } from './surface-reader.ts';
import { Threshold } from './threshold.ts';
import { type Part, TileFormula } from './tile-formula.ts';
import { flatTile, tileMean, tileRange } from './tiles.ts';

// Empirical limits on halving. They affect the width and the work, never the bound.
const MOST_HALVINGS = 2000;
const NARROWEST_SHARE = 2 ** -60;
const FEWEST_ULPS = 32;
/** A part's radius may be this many times that of a single point, or of its rounding. */
const POINT_FACTOR = 2;
/**
 * As shares of a part. The first is off the middle, where a formula is likely to have an exceptional
 * point. The others show whether the first has met a jump by chance.
 */
const PROBES: readonly Point[] = [
  [0.4931, 0.4931],
  [0.13, 0.81],
  [0.87, 0.23],
];
/** What halving could still remove, as shares of an integral's width, an extreme's, and the size. */
const WIDTH_SHARE = 1 / 16;
const EXTREME_SHARE = 1 / 64;
const SIZE_SHARE = 1e-13;
/** An unknown's highest degrees may add this share to its radius. */
const DROPPED_SHARE = 1 / 1024;
/** A round halves the parts that matter this share as much as the worst, or the highest so many. */
const WORST_SHARE = 1 / 3;
const HIGHEST_PARTS = 8;

/** The formula on one part. */
interface Model extends Part {
  readonly tile: Tile;
  readonly range: PartialRange;
  readonly probe: PartialRange;
  /** The radius that halving would not remove. */
  readonly floor: number;
  /** Where halving gains most, if that is known. */
  readonly direction?: Direction;
}

/** A part of an integral, with the shares of its radius that halving could remove, and that may stay. */
interface Summand extends Model {
  readonly mean: Interval;
  readonly excess: number;
  readonly allowed: number;
}

/** The search for an extreme goes on until it adds no more than this. */
export function extremeSlack({ lower, upper }: Bracket): number {
  return EXTREME_SHARE * (upper - lower) + SIZE_SHARE * Math.abs(upper);
}

/** A formula's integral and maximum, over parts that are halved as needed: §8.3 of docs/outputs.md. */
export class Subdivision {
  private readonly formula: TileFormula;
  private thresholds?: readonly Threshold[];

  /** @param whole The rectangle. */
  constructor(
    expression: Expression,
    private readonly whole: Area,
  ) {
    this.formula = new TileFormula(expression);
  }

  integral(parts: readonly Part[], values: readonly PartialRange[]): PartialRange {
    const weigh = (part: Part): Summand => {
      const model = this.withMean(this.model(part, values), values);
      const [[x0, x1], [y0, y1]] = [part.area.x, part.area.y];
      const [[midpoint, radius], size] = [midpointAndRadius(model.mean), (x1 - x0) * (y1 - y0)];
      const excess = radius === Infinity ? radius : size * Math.max(0, radius - model.floor);
      const allowed = WIDTH_SHARE * Math.min(radius, model.floor) + SIZE_SHARE * Math.abs(midpoint);
      return { ...model, excess, allowed: size * allowed };
    };
    let models = parts.map(weigh);
    for (let spare = MOST_HALVINGS; spare > 0 && !models.some(isHopeless);) {
      const open = models.filter((model) => this.directionsOf(model).length > 0);
      if (models.some((each) => each.excess === Infinity && this.directionsOf(each).length === 0))
        break;
      const excesses = open.map(({ excess }) => excess);
      if (!(sum(excesses) > sum(models.map(({ allowed }) => allowed)))) break;
      const least = WORST_SHARE * excesses.reduce((a, b) => Math.max(a, b));
      const worst = open.filter(({ excess }) => excess >= least);
      // One pole leaves no bound, so unbounded parts are followed down one at a time.
      const chosen = new Set(worst.slice(0, least < Infinity ? spare : 1));
      spare -= chosen.size;
      models = models.flatMap((each) =>
        chosen.has(each) ? this.halves(each, values).map(weigh) : each,
      );
    }
    return { ...integralOf(models), definedness: definednessOf(models) };
  }

  maximum(parts: readonly Part[], values: readonly PartialRange[]): PartialRange {
    let best: Extreme | undefined;
    let definedness: Definedness = 'defined';
    let ceiling = -Infinity;
    let open: Model[] = [];
    for (let spare = MOST_HALVINGS, fresh = parts; ;) {
      const models = fresh.map((part) => this.model(part, values));
      if (models.some(isHopeless)) return { ...UNKNOWN, definedness: definednessOf(models) };
      const isFinal = (model: Model): boolean =>
        model.tile.radius <= model.floor + SIZE_SHARE * magnitude(model.probe);
      const final = models.filter(isFinal);
      best = highest(
        final.map(({ tile }) => tile),
        extremeSlack,
        best,
      );
      definedness = worse(definedness, definednessOf(final));

      const enough = best.upper > -Infinity ? best.upper + extremeSlack(best) : -Infinity;
      // Among equals the newest come first, so that the search goes down and not across.
      const rest = [...models.filter((model) => !isFinal(model)), ...open];
      const mayGain = (model: Model): boolean =>
        spare > 0 && topOf(model) > enough && this.directionsOf(model).length > 0;
      for (const model of rest.filter((each) => !mayGain(each))) {
        ceiling = Math.max(ceiling, topOf(model));
        best = { ...best, lower: Math.max(best.lower, leastTopOf(model)) };
        definedness = worse(definedness, definednessOf([model]));
      }
      open = rest
        .filter(mayGain)
        .sort((a, b) => topOf(b) - topOf(a) || b.probe.upper - a.probe.upper);
      if (ceiling === Infinity) return { lower: best.lower, upper: ceiling, definedness };
      if (open.length === 0)
        return { lower: best.lower, upper: Math.max(best.upper, ceiling), definedness };
      const chosen = open.splice(0, topOf(open[0]) < Infinity ? HIGHEST_PARTS : 1);
      spare -= chosen.length;
      fresh = chosen.flatMap((model) => this.halves(model, values));
    }
  }

  /** The better of a polynomial and a constant. */
  private model({ area, us }: Part, values: readonly PartialRange[]): Model {
    const { formula } = this;
    const part = { area, us: us.map((u) => u && shortened(u, DROPPED_SHARE * u.radius)) };
    const probeAt = (point: Point): PartialRange =>
      formula.range(partOn(part, throughProbe(area, DIRECTIONS, point)), values);
    const probe = probeAt(PROBES[0]);
    const range = formula.range(part, values);
    const [flat, [, atPoint]] = [flatTile(area, range), midpointAndRadius(probe)];
    const smooth = flat.radius > atPoint ? formula.polynomial(part, values) : undefined;
    if (!smooth || smooth.tile.radius >= flat.radius) {
      const further = flat.radius < 2 * POINT_FACTOR * atPoint ? PROBES.slice(1).map(probeAt) : [];
      const least = Math.min(atPoint, ...further.map((each) => midpointAndRadius(each)[1]));
      return { ...part, tile: flat, range, probe, floor: POINT_FACTOR * least };
    }
    const { tile, rounding, remainders } = smooth;
    const [alongX, alongY] = remainders;
    const isUnresolved = alongX + alongY > tile.radius / 2;
    const direction = isUnresolved ? (alongX >= alongY ? 0 : 1) : undefined;
    return { ...part, tile, range, probe, floor: POINT_FACTOR * (atPoint + rounding), direction };
  }

  private withMean(model: Model, values: readonly PartialRange[]): Model & { mean: Interval } {
    const { tile, range, floor } = model;
    const plain = { ...model, mean: tileMean(tile) };
    if (tile.terms.length > 1 || !(floor < tile.radius && isBounded(range))) return plain;
    this.thresholds ??= Threshold.allIn(this.formula.expression);
    const radiusOf = ({ mean }: { mean: Interval }): number => midpointAndRadius(mean)[1];
    return this.thresholds.reduce((best, threshold) => {
      const crossed = threshold.mean(model, values, range);
      if (!crossed || !(radiusOf(crossed) < radiusOf(best))) return best;
      const { mean, doubt, direction } = crossed;
      return {
        ...model,
        mean,
        direction,
        floor: Math.max(floor, POINT_FACTOR * doubt * tile.radius),
      };
    }, plain);
  }

  private halves(model: Model, values: readonly PartialRange[]): Part[] {
    const { area } = model;
    const shareOf = (direction: Direction): number =>
      lengthOf(area[COORDINATES[direction]]) / lengthOf(this.whole[COORDINATES[direction]]);
    const variationAlong = (direction: Direction): number => {
      if (model.direction !== undefined) return Number(direction === model.direction);
      const line = partOn(model, throughProbe(area, [direction === 0 ? 1 : 0]));
      return midpointAndRadius(this.formula.range(line, values))[1];
    };
    const [direction] = this.directionsOf(model).sort(
      (a, b) => variationAlong(b) - variationAlong(a) || shareOf(b) - shareOf(a),
    );
    const [from, to] = area[COORDINATES[direction]];
    const middle = from + (to - from) / 2;
    return [
      [from, middle],
      [middle, to],
    ].map((half) => partOn(model, { ...area, [COORDINATES[direction]]: half }));
  }

  /** Those along which a part is wide enough to halve. */
  private directionsOf({ area }: Part): Direction[] {
    return DIRECTIONS.filter((direction) => {
      const [from, to] = area[COORDINATES[direction]];
      const narrowest = NARROWEST_SHARE * lengthOf(this.whole[COORDINATES[direction]]);
      return to - from > Math.max(FEWEST_ULPS * Number.EPSILON * Math.max(-from, to), narrowest);
    });
  }
}

export function partOn({ us }: Part, area: Area): Part {
  return { area, us: us.map((u) => u && within(u, area)) };
}

/** The line or the point on which these coordinates are those of the probe. */
function throughProbe(area: Area, fixed: readonly Direction[], probe = PROBES[0]): Area {
  const [x, y] = DIRECTIONS.map((direction): Area['x'] => {
    const [from, to] = area[COORDINATES[direction]];
    const place = from + probe[direction] * (to - from);
    return fixed.includes(direction) ? [place, place] : [from, to];
  });
  return { x, y };
}

function lengthOf([from, to]: Area['x']): number {
  return to - from;
}

/** No halving gives a bound where a single point has none. */
function isHopeless({ probe, range }: Model): boolean {
  return !isBounded(probe) && !isBounded(range);
}

function definednessOf(models: readonly Model[]): Definedness {
  return models
    .flatMap(({ range, probe }) => [range.definedness, probe.definedness])
    .reduce(worse, 'defined');
}

/** The maximum on a part lies between these two. */
function topOf({ tile, range }: Model): number {
  return Math.min(range.upper, tileRange(tile).upper);
}

function leastTopOf({ tile, range }: Model): number {
  return Math.max(range.lower, tileMean(tile).lower);
}
