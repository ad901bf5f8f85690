import { Encloser } from '../../formula/enclosure/encloser.ts';
import { Input } from '../../formula/enclosure/tape.ts';
import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression } from '../../formula/expression.ts';
import { formulaOf } from '../../formula/inputs.ts';
import { type Direction, DIRECTIONS } from '../../formula/plane.ts';
import { gaussRule } from '../../numerics/legendre.ts';
import type { Extent, Pair } from '../../problem/rectangle/rectangle.ts';

// Empirical: they decide how well data are integrated, and never whether a bound holds.
/** A box is quartered at most this often, while no direction crosses its curves once. */
const MOST_DEPTH = 6;
/** Along that direction, a level's least rise is at least this share of its largest in any. */
const STEADY_RISE = 0.35;
/** A curve that only touches a box does not cut it, so this share is left off each side. */
const MARGIN = 1e-9;
const ROOT_ITERATIONS = 40;
const ROOT_ACCURACY = 1e-13;
const LEAST_POINTS = 5;

export type Box = Pair<Extent>;

/** Gauss points along a direction, on a line across it that has a weight of its own. */
export interface QuadratureLine {
  readonly direction: Direction;
  readonly across: number;
  readonly weight: number;
  readonly places: number[];
  readonly weights: number[];
}

/** A level function on a line along some direction. */
type Level = (along: number, across: number) => number;

/**
 * Quadrature of high order for data that are smooth between curves. Where each curve is a graph over
 * one direction, Gauss's rule is used between its crossings on each line, and across the lines
 * between the places where it leaves the box (Saye, 2015).
 */
export class CutQuadrature {
  private readonly y = new Input();
  private readonly enclosers: readonly Encloser[];

  constructor(private readonly curves: readonly Expression[]) {
    this.enclosers = curves.map((curve) => new Encloser(formulaOf(curve), [this.y]));
  }

  /** The curves that may pass through a box. */
  cutting(box: Box, t: number): Expression[] {
    const [[x0, x1], [y0, y1]] = box.map(([from, to]) => {
      const margin = MARGIN * (to - from);
      return [from + margin, to - margin];
    });
    [this.y.lower, this.y.upper] = [y0, y1];
    return this.curves.filter((_, k) => {
      const { lower, upper } = this.enclosers[k].range({ x0, x1, t0: t, t1: t });
      return lower <= 0 && upper > 0;
    });
  }

  /** A rule for smooth data times polynomials of this degree. */
  *lines(box: Box, t: number, degree: number, depth = 0): Generator<QuadratureLine> {
    const curves = this.cutting(box, t);
    const levelsAlong = (direction: Direction): Level[] =>
      curves.map(
        (curve) => (along, across) =>
          direction === 0
            ? evaluateExpression(curve, along, t, [across])
            : evaluateExpression(curve, across, t, [along]),
      );
    const [first, second] = DIRECTIONS.map((d) =>
      Math.min(1, ...levelsAlong(d).map((level) => steadiness(level, box[d], box[1 - d]))),
    );
    if (Math.max(first, second) < STEADY_RISE && depth < MOST_DEPTH) {
      for (const x of halves(box[0]))
        for (const y of halves(box[1])) yield* this.lines([x, y], t, degree, depth + 1);
      return;
    }
    const direction = first >= second ? 0 : 1;
    const [along, across, levels] = [box[direction], box[1 - direction], levelsAlong(direction)];
    const count = LEAST_POINTS + Math.ceil(degree / 2 ** (depth / 2));
    const exits = along.flatMap((end) => levels.map((level) => (at: number) => level(end, at)));
    const outer = ruleBetween(crossings(exits, across, 4), count);
    for (const [k, at] of outer.places.entries()) {
      const onLine = levels.map((level) => (place: number) => level(place, at));
      const inner = ruleBetween(crossings(onLine, along, 1), Math.ceil(count / 2) + 2);
      yield { direction, across: at, weight: outer.weights[k], ...inner };
    }
  }
}

/** A level's least rise along a direction over its largest in any, on a grid of 5 by 5 points. */
function steadiness(level: Level, along: Extent, across: Extent): number {
  const [places, lines] = [along, across].map((extent) => evenly(extent, 4));
  const values = lines.map((line) => places.map((place) => level(place, line)));
  const rises = values.flatMap((row) => row.slice(1).map((value, i) => value - row[i]));
  const others = values.slice(1).flatMap((row, j) => row.map((value, i) => value - values[j][i]));
  const least = Math.max(Math.min(...rises), -Math.max(...rises));
  // Each is relative to its own side, and a curve may well be steep in a narrow box.
  const aspect = Math.min(1, (along[1] - along[0]) / (across[1] - across[0]));
  return (
    least / Math.max(...rises.map(Math.abs), ...others.map((rise) => aspect * Math.abs(rise))) || 0
  );
}

/** The ends of an extent, with the places between at which any function changes its sign. */
function crossings(
  functions: readonly ((at: number) => number)[],
  extent: Extent,
  samples: number,
): number[] {
  const places = evenly(extent, samples);
  const roots = functions.flatMap((f) => {
    const values = places.map(f);
    return places.flatMap((place, k) =>
      k > 0 && values[k - 1] > 0 !== values[k] > 0
        ? [root(f, [places[k - 1], place], [values[k - 1], values[k]])]
        : [],
    );
  });
  return [...extent, ...roots].sort((a, b) => a - b);
}

/** By the Illinois variant of regula falsi. */
function root(f: (at: number) => number, [a, b]: Extent, [atA, atB]: Extent): number {
  const accuracy = ROOT_ACCURACY * (b - a);
  for (let k = 0; k < ROOT_ITERATIONS && Math.abs(b - a) > accuracy && atB !== 0; k++) {
    const share = atB / (atB - atA);
    const next = b + (share >= 0 && share <= 1 ? share : 1 / 2) * (a - b);
    const value = f(next);
    if (value > 0 === atB > 0) atA /= 2;
    else [a, atA] = [b, atB];
    [b, atB] = [next, value];
  }
  return b;
}

function ruleBetween(
  edges: readonly number[],
  count: number,
): Pick<QuadratureLine, 'places' | 'weights'> {
  const rule = gaussRule(count);
  const [places, weights]: number[][] = [[], []];
  for (let e = 1; e < edges.length; e++) {
    const half = (edges[e] - edges[e - 1]) / 2;
    for (let k = 0; k < count && half > 0; k++) {
      places.push(edges[e - 1] + half * (rule.nodes[k] + 1));
      weights.push(half * rule.weights[k]);
    }
  }
  return { places, weights };
}

function evenly([from, to]: Extent, pieces: number): number[] {
  return Array.from({ length: pieces + 1 }, (_, k) => from + ((to - from) * k) / pieces);
}

function halves([from, to]: Extent): Extent[] {
  const middle = (from + to) / 2;
  return [
    [from, middle],
    [middle, to],
  ];
}
