import type { Span } from '../../certify/history.ts';
import { SUM_ROUNDING } from '../../certify/models/rounding.ts';
import { magnitude, mignitude, UNKNOWN } from '../../formula/enclosure/interval.ts';
import { times } from '../../numerics/vector.ts';
import { type DataRanges, isWall } from './data-ranges.ts';
import { around, negated } from '../piece.ts';
import { DAMPING, dampingDistance, enoughDistance } from './reach.ts';
import type { Spike } from './spikes.ts';

// Data that have an integral but no bound: §4.3 of docs/outputs.md.

/** What a release does to u in a span: a spike, and at most `size` outside that. */
export interface Plume extends Spike {
  readonly size: number;
}

/** The proof needs the reaction and the αs to add no more than this share of sup |u|. */
const MOST_FEEDBACK = 1 / 2;
/** 2 for the mirror image, √e for the reaction and 2 for the feedback, rounded up. */
const LOSSES = 7;

/**
 * Follows a spike that enters u at the start of the span or, if its weight has no sign, at any of
 * its instants.
 *
 * @param feedback The share of sup |u| that the reaction and the αs add over the whole domain.
 */
export function plumeOf(
  data: DataRanges,
  { interval, weight }: Spike,
  span: Span,
  feedback: number,
): Plume {
  const { region } = data;
  const duration = span[1] - span[0];
  // The younger a release, the higher it is, and the more it must be damped.
  const damping = DAMPING + Math.log(data.finalTime / duration) / 2;
  const distance = enoughDistance(data, interval, (tried) => {
    const { fastest, drift } = inDiffusionLengths(data, region.around(interval, 2 * tried), span);
    return dampingDistance((1 + data.power) * fastest ** 2, fastest * drift, span, damping);
  });
  const outer = region.around(interval, 2 * distance);
  const ends = data.within(data.ends, outer);
  const alphas = [...ends, ...data.within(data.points, outer)].map(({ alpha }) =>
    alpha.range(...span),
  );
  const growth =
    (data.reaction.size(outer, span) * duration) / data.capacity.positiveRange(outer, span).lower;
  const isProved =
    distance < Infinity &&
    Math.max(feedback, growth) <= MOST_FEEDBACK &&
    ends.filter((end) => !isWall(end)).length <= 1 &&
    (!region.isRing || outer[1] - outer[0] < region.length) &&
    alphas.every(({ lower }) => lower >= 0);
  if (!isProved) return { interval: region.ends, weight: UNKNOWN, size: Infinity };

  const { slowest, fastest, drift } = inDiffusionLengths(data, outer, span);
  const height = 1 / Math.sqrt(4 * Math.PI * duration) + drift / 4;
  const size = times(magnitude(weight), (LOSSES * Math.exp(-damping) * height) / slowest);

  const zone = region.around(interval, distance);
  const tails = size * (zone[1] - zone[0]);
  const beta = (drift * Math.sqrt(duration)) / 2;
  const change = ((1 + SUM_ROUNDING) * Math.exp(growth) * fastest) / slowest;
  const most = magnitude(weight) * change * (1 + 3 * beta + 4 * beta ** 2) + tails;
  const isAbsorbed = ends.some(isWall) || alphas.some(({ upper }) => upper > 0);
  const least = isAbsorbed ? 0 : (mignitude(weight) / change) * (1 - 3 * beta) - 2 * tails;
  const kept = { lower: Math.max(0, least), upper: most };
  const signed = weight.lower >= 0 ? kept : weight.upper <= 0 ? negated(kept) : around(0, most);
  return { interval: zone, weight: signed, size };
}

/** Bounds on √κ, and on the drift B in the coordinate y = ∫ dx/√κ, which may move with t. */
function inDiffusionLengths(
  data: DataRanges,
  interval: Span,
  span: Span,
): { slowest: number; fastest: number; drift: number } {
  const { capacity, diffusivity, drift } = data.coefficients(interval, span);
  const [slowest, fastest] = [Math.sqrt(diffusivity.lower), Math.sqrt(diffusivity.upper)];
  const motion = 2 * (interval[1] - interval[0]) * data.unevenness(interval, span, 't');
  const bending = fastest * data.unevenness(interval, span, 'x');
  return { slowest, fastest, drift: (drift / capacity.lower + motion) / slowest + bending };
}
