import type { Span } from '../../certify/history.ts';
import { SUM_ROUNDING } from '../../certify/models/rounding.ts';
import {
  add,
  hull,
  type Interval,
  isBounded,
  magnitude,
  multiply,
  subtract,
  UNKNOWN,
} from '../../formula/enclosure/interval.ts';
import { sum, times } from '../../numerics/vector.ts';
import type { DataRanges, End } from './data-ranges.ts';
import type { Neighbourhood } from './neighbourhood.ts';
import { around, intersection, type Intersection, midpointAndRadius } from '../piece.ts';

/**
 * Encloses u_x shortly after the start, by comparing u with a tangent to the initial data on each
 * neighbourhood of the place: §5.4 of docs/outputs.md.
 *
 * @param neighbourhoods Their windows reach from the start to the end of the span, as does `sizeOn`.
 * @param sizeOn Bounds |u| on an interval.
 */
export function earlySlope(
  data: DataRanges,
  place: Interval,
  neighbourhoods: readonly Neighbourhood[],
  span: Span,
  sizeOn: (interval: Span) => number,
): Intersection {
  const [, to] = span;
  const wall = data.endAt(place);
  const start = wall
    ? data.initial.limit(wall.x, wall.inward)
    : data.initial.range(place.lower, place.upper);
  const wallRate = wall ? magnitude(wall.value.slope(0, to)) : 0;
  const step = wall && initialStep(data, wall);

  const enclosures = neighbourhoods.map((neighbourhood) => {
    const { interval, coefficients, reaction, pointReaction } = neighbourhood;
    const [slope, doubt] = midpointAndRadius(initialSlope(data, interval));
    const width = interval[1] - interval[0];
    const line = magnitude(start) + Math.abs(slope) * width;
    const size =
      data.source.size(interval, [0, to]) +
      coefficients.drift * Math.abs(slope) +
      times(reaction, line);
    const points =
      sum(neighbourhood.points.map(({ value }) => value.size(0, to))) + times(pointReaction, line);
    const stage = {
      start: 0,
      end: to,
      size: sizeOn(interval) + line,
      wall: { size: wallRate * to, rates: [{ start: 0, end: to, size: wallRate }] },
      forcings: [{ start: 0, end: to, size, mass: Infinity, points }],
      changes: [{ at: 0, size: doubt * width, slope: doubt }],
    };
    const total = { ...around(slope, neighbourhood.slopeBound([stage], span, true).bound) };
    if (step) {
      const { lower, upper } = neighbourhood.ofStep(span);
      const ofStep = { lower: (1 - SUM_ROUNDING) * lower, upper: (1 + SUM_ROUNDING) * upper };
      multiply(ofStep, ofStep, step);
      add(total, total, ofStep);
    }
    return total;
  });
  return intersection([UNKNOWN, ...enclosures]);
}

function initialSlope({ region, initial }: DataRanges, interval: Span): Interval {
  const joins = (): boolean =>
    region.joins((x, inward) => {
      const { lower, upper, noise } = initial.limit(x, inward);
      return { lower, upper, rounding: noise };
    });
  if (region.crossesSeam(interval) && !joins()) return UNKNOWN;
  return hull(region.parts(interval).map((part) => initial.slope(...part)));
}

/** The step in u from left to right between a wall and the initial data, if it exceeds rounding. */
function initialStep({ initial }: DataRanges, { x, inward, value }: End): Interval | undefined {
  const [inside, given] = [initial.limit(x, inward), value.limit(0, 1)];
  const step = { lower: NaN, upper: NaN };
  if (inward > 0) subtract(step, inside, given);
  else subtract(step, given, inside);
  return magnitude(step) <= inside.noise + given.noise && isBounded(step) ? undefined : step;
}
