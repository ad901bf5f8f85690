import type { Span } from '../certify/history.ts';
import { TERM_ROUNDING } from '../certify/models/rounding.ts';
import {
  add,
  type Interval,
  isBounded,
  magnitude,
  multiply,
  subtract,
} from '../formula/enclosure/interval.ts';
import type { DataRanges, EndCondition } from './data-ranges.ts';
import { type Neighbourhood, ofStart } from './neighbourhood.ts';
import { around, type Intersection, intersection, midpointAndRadius, UNKNOWN } from './piece.ts';

/** What is known of u, without its slope. */
export interface EarlyValues {
  /** Encloses u at the place over the span. */
  readonly atPlace: Interval;
  /** Bounds |u| everywhere, from the start to the end of the span. */
  readonly size: number;
}

/**
 * Encloses u_x shortly after the start, by comparing u with a tangent to the initial data on each
 * neighbourhood of the place: §5.4 of docs/outputs.md.
 */
export function earlySlope(
  data: DataRanges,
  place: Interval,
  neighbourhoods: readonly Neighbourhood[],
  span: Span,
  u: EarlyValues,
): Intersection {
  const [from, to] = span;
  const wall = data.endAt(place);
  const start = wall
    ? data.initial.limit(wall.x, wall.inward)
    : data.initial.range(place.lower, place.upper);
  const moved = { lower: NaN, upper: NaN };
  subtract(moved, u.atPlace, start);
  const wallRate = wall ? magnitude(wall.value.slope(0, to)) : 0;
  const step = wall && initialStep(data, wall);

  const enclosures = neighbourhoods.map((neighbourhood) => {
    const { interval, firstOrder, reaction, reach, rootAtPlace } = neighbourhood;
    const [slope, doubt] = midpointAndRadius(data.initial.slope(...interval));
    const width = interval[1] - interval[0];
    const line = magnitude(start) + Math.abs(slope) * width;
    const size =
      data.sourceSize(interval, [0, to]) + firstOrder * Math.abs(slope) + reaction * line;
    const stage = {
      start: 0,
      end: to,
      size: u.size + line,
      atWall: wallRate * to,
      forcings: [{ start: 0, end: to, size: size + wallRate, mass: Infinity, points: 0 }],
      change: { size: doubt * width, slope: doubt },
    };
    const total = around(
      slope,
      neighbourhood.slopeBound([stage], span, magnitude(moved), true).bound,
    );
    if (step) {
      const ofStep = {
        lower: ((1 - 2 * TERM_ROUNDING) * ofStart(to)) / rootAtPlace.upper,
        upper: ((1 + 2 * TERM_ROUNDING) * (ofStart(from) + 1 / reach)) / rootAtPlace.lower,
      };
      multiply(ofStep, ofStep, step);
      add(total, total, ofStep);
    }
    return total;
  });
  return intersection([UNKNOWN, ...enclosures]);
}

/** The step in u from left to right between a wall and the initial data, if it exceeds rounding. */
function initialStep(
  { initial }: DataRanges,
  { x, inward, value }: EndCondition,
): Interval | undefined {
  const [inside, given] = [initial.limit(x, inward), value.limit(0, 1)];
  const step = { lower: NaN, upper: NaN };
  if (inward > 0) subtract(step, inside, given);
  else subtract(step, given, inside);
  return magnitude(step) <= inside.noise + given.noise && isBounded(step) ? undefined : step;
}
