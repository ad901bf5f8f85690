import type { Span } from '../../certify/history.ts';
import { quotientDown, sumDown, sumUp } from '../../formula/enclosure/directed.ts';
import { add, hull, type Interval, multiply } from '../../formula/enclosure/interval.ts';
import type { DataRanges } from './data-ranges.ts';
import { cut, negated, type Piece, rangeOf } from '../piece.ts';
import { areaAt, integral, maximum, valueAt } from './reductions.ts';
import type { Region } from './region.ts';

// Reductions of a function that has parts with an integral but no bound: §2 of docs/outputs.md.

/**
 * A part of a function that vanishes outside an interval. For any bounded ω, the integral of ω
 * times the part lies in the range of ω times `weight`. So it has the weight's sign, if that has one.
 */
export interface Spike {
  readonly interval: Span;
  readonly weight: Interval;
}

/** A function that is the sum of what its pieces enclose and of its spikes. */
export interface Piecewise {
  readonly pieces: readonly Piece[];
  readonly spikes: readonly Spike[];
}

/** The values that a function in this range can take, once the spikes are added. */
export function raised({ lower, upper }: Interval, spikes: readonly Spike[]): Interval {
  return {
    lower: spikes.some(({ weight }) => weight.lower < 0) ? -Infinity : lower,
    upper: spikes.some(({ weight }) => weight.upper > 0) ? Infinity : upper,
  };
}

/** The range of the pieces, in any order, that meet an interval. */
export function rangeOn(region: Region, pieces: readonly Piece[], interval: Span): Interval {
  const parts = cut(pieces, region.parts(interval).flat());
  return hull(parts.filter((part) => overlaps(region, part, interval)).map(rangeOf));
}

export function valueOf(
  { region }: DataRanges,
  { pieces, spikes }: Piecewise,
  place: Interval,
): Interval {
  const near = spikes.filter(({ interval }) => region.meets(interval, [place.lower, place.upper]));
  return raised(valueAt(pieces, place), near);
}

export function integralOf({ power }: DataRanges, { pieces, spikes }: Piecewise): Interval {
  const total = integral(pieces, power);
  for (const { interval, weight } of spikes) {
    const part = hull(interval.map((x) => areaAt(x, power)));
    multiply(part, part, weight);
    add(total, total, part);
  }
  return total;
}

export function maximumOf({ region }: DataRanges, { pieces, spikes }: Piecewise): Interval {
  const regular = maximum(pieces);
  const { lower, upper } = raised(regular, spikes);
  if (lower > -Infinity) {
    // No spike is negative, and each is somewhere as high as its mean.
    const means = spikes.map(({ interval, weight }) => {
      const mean = quotientDown(weight.lower, sumUp(interval[1], -interval[0]));
      return sumDown(rangeOn(region, pieces, interval).lower, mean);
    });
    return { lower: Math.max(lower, ...means), upper };
  }
  const edges = spikes.flatMap(({ interval }) => region.parts(interval).flat());
  const clear = cut(pieces, edges).filter(
    (piece) => !spikes.some(({ interval }) => overlaps(region, piece, interval)),
  );
  return { lower: maximum(clear).lower, upper };
}

export function minimumOf(data: DataRanges, { pieces, spikes }: Piecewise): Interval {
  return negated(
    maximumOf(data, {
      pieces: pieces.map((piece) => ({
        ...piece,
        rows: piece.rows.map((row) => row.map((term) => -term)),
      })),
      spikes: spikes.map((spike) => ({ ...spike, weight: negated(spike.weight) })),
    }),
  );
}

function overlaps(region: Region, { left, right }: Piece, interval: Span): boolean {
  return region.parts(interval).some(([from, to]) => from < right && left < to);
}
