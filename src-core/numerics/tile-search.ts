import type { Bracket } from './piecewise-polynomial.ts';
import {
  halves,
  planeRounding,
  type PlaneSeries,
  planeValue,
  type Point,
  shortened,
  sideOf,
  termOf,
  type Tile,
} from './tile.ts';
import { clamp, lastAtMost } from './vector.ts';

/** A bracket of an extreme, with a place at which its inner end is reached. */
export interface Extreme extends Bracket {
  readonly place: Point;
}

/** Covers the rounding of the sums that make up a radius. */
const SAFETY = 1 + 1e-12;

// Empirical. They affect the width and the work, never the bound.
/** The share of the slack that one step may spend on dropping the highest degrees. */
const DROPPED_SHARE = 1 / 128;
/** The search ends after this many steps, and so many more for each tile. */
const MOST_STEPS = 20_000;
const STEPS_PER_TILE = 64;

/** A tile with what its terms show. Each pair is for x and y. */
interface Candidate {
  readonly tile: Tile;
  /** Where the terms up to degree 2 are largest. */
  readonly summit: Point;
  /** How much of the higher terms is down to each direction. */
  readonly roughness: Point;
  /** The side that holds the maximum if the polynomial is monotone, and else 0. */
  readonly trend: readonly [x: -1 | 0 | 1, y: -1 | 0 | 1];
}

/**
 * Brackets the maximum over some tiles by branch and bound: §1 of docs/certificate.md. The tile with
 * the highest ceiling is halved, until that is within `slack` of a value at a point, radius included.
 *
 * A ceiling is the exact maximum of the terms up to degree 2 plus the sizes of the others. It errs
 * by the cube of the width and is local, so ridges and plateaus take few tiles.
 *
 * @param slack Is given the bracket of the highest value so far.
 * @param known What is known already. No tile below its upper end is looked into.
 */
export function highest(
  tiles: readonly Tile[],
  slack: (seen: Bracket) => number,
  known: Extreme = { lower: -Infinity, upper: -Infinity, place: [NaN, NaN] },
): Extreme {
  const seen = { ...known };
  const all = tiles.map(examine).sort((a, b) => a.ceiling - b.ceiling);
  if (!all.every(({ ceiling }) => ceiling < Infinity)) return { ...seen, upper: Infinity };
  // A tile with a small radius may give the best lower end, though its ceiling is not the highest.
  for (const { tile, summit, floor } of all)
    if (floor > seen.lower) [seen.lower, seen.place] = [floor, placeIn(tile, summit)];
  const [waiting, ceilings]: [Candidate[], number[]] = [all, all.map(({ ceiling }) => ceiling)];

  for (let steps = MOST_STEPS + STEPS_PER_TILE * tiles.length; ; steps--) {
    const [candidate, ceiling] = [waiting.pop(), ceilings.pop() ?? -Infinity];
    if (!candidate) return seen;
    const { tile, summit } = candidate;
    const [value, rounding] = [planeValue(tile, ...summit), planeRounding(tile)];
    const margin = SAFETY * tile.radius + rounding;
    seen.upper = Math.max(seen.upper, value + margin);
    if (value - margin > seen.lower)
      [seen.lower, seen.place] = [value - margin, placeIn(tile, summit)];
    const allowed = Math.max(slack(seen), rounding);
    if (ceiling <= seen.upper + allowed || steps === 0)
      return { ...seen, upper: Math.max(seen.upper, ceiling) };

    for (const part of narrowed(candidate)) {
      const next = examine(shortened(part, DROPPED_SHARE * allowed));
      if (!(next.ceiling < Infinity)) return { ...seen, upper: Infinity };
      if (next.ceiling <= seen.upper) continue;
      const at = lastAtMost(ceilings, next.ceiling) + 1;
      waiting.splice(at, 0, next);
      ceilings.splice(at, 0, next.ceiling);
    }
  }
}

/** Smaller tiles, one of which holds the maximum of the polynomial. */
function narrowed({ tile, roughness, trend }: Candidate): Tile[] {
  if (trend[0] !== 0) return [sideOf(tile, 0, trend[0])];
  if (trend[1] !== 0) return [sideOf(tile, 1, trend[1])];
  return halves(tile, roughness[0] >= roughness[1] ? 0 : 1);
}

function examine(tile: Tile): Candidate & { floor: number; ceiling: number } {
  const { columns, terms } = tile;
  const rows = terms.length / columns;
  let [all, higher, roughX, roughY, steepX, steepY] = [0, 0, 0, 0, 0, 0];
  for (let j = 0, at = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const size = Math.abs(terms[at++]);
      all += size;
      steepX += i * i * size;
      steepY += j * j * size;
      if (i + j <= 2) continue;
      higher += size;
      roughX += i * size;
      roughY += j * size;
    }
  }
  // As |Tₖ′| ≤ k², a linear term that outweighs all others by these factors sets the slope's sign.
  const trendOf = (linear: number, steepness: number): -1 | 0 | 1 =>
    Math.abs(linear) > 0.501 * steepness ? (linear > 0 ? 1 : -1) : 0;
  const { value, summit } = quadraticMaximum(tile);
  const rounding = Number.EPSILON * (16 * all + terms.length * higher);
  const margin = higher + SAFETY * tile.radius + rounding;
  return {
    tile,
    summit,
    floor: value - margin,
    ceiling: value + margin,
    roughness: [roughX, roughY],
    trend: [trendOf(termOf(tile, 1, 0), steepX), trendOf(termOf(tile, 0, 1), steepY)],
  };
}

/** Of the terms up to degree 2, which are ax² + bxy + cy² + dx + ey + f. */
function quadraticMaximum(series: PlaneSeries): { value: number; summit: Point } {
  const [a, b, c] = [2 * termOf(series, 2, 0), termOf(series, 1, 1), 2 * termOf(series, 0, 2)];
  const [d, e, f] = [termOf(series, 1, 0), termOf(series, 0, 1), series.terms[0] - (a + c) / 2];
  let [value, bestX, bestY] = [-Infinity, 0, 0];
  const look = (x: number, y: number): void => {
    const here = (a * x + b * y + d) * x + (c * y + e) * y + f;
    if (!(here <= value)) [value, bestX, bestY] = [here, x, y];
  };
  for (let side = -1; side <= 1; side += 2) {
    look(side, vertex(c, e + b * side));
    look(vertex(a, d + b * side), side);
  }
  if (a < 0) {
    // Along the crest x = −(by + d)/2a it is a parabola in y.
    const lean = b / (2 * a);
    const y = vertex(c - (lean * b) / 2, e - lean * d) || 0;
    look(vertex(a, d + b * y), y);
  }
  return { value, summit: [bestX, bestY] };
}

/** Where as² + bs is largest on [−1, 1]. */
function vertex(a: number, b: number): number {
  return a < 0 ? clamp(-b / (2 * a), -1, 1) : b < 0 ? -1 : 1;
}

function placeIn({ x, y }: Tile, summit: Point): Point {
  const along = ([from, to]: Tile['x'], position: number): number =>
    position === 1 ? to : from + ((to - from) * (position + 1)) / 2;
  return [along(x, summit[0]), along(y, summit[1])];
}
