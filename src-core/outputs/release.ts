import type { Span } from '../certify/history.ts';
import { times } from '../numerics/vector.ts';
import { type DataRanges, isWall } from './data-ranges.ts';
import { DAMPING, dampingDistance, enoughDistance } from './reach.ts';

// Data that have an integral but no bound: §4.3 of docs/outputs.md.

/** Point masses that enter u on an interval, at any instants of a span. */
export interface Release {
  readonly interval: Span;
  /** Bounds the total of their magnitudes. */
  readonly weight: number;
}

/** What a release does to u in the span: anything within `zone`, and at most `size` outside it. */
export interface Plume {
  readonly zone: Span;
  readonly size: number;
}

/** The proof needs the reaction and the αs to add no more than this share of sup |u|. */
const MOST_FEEDBACK = 1 / 2;
/** 2 for the mirror image, √e for the reaction and 2 for the feedback, rounded up. */
const LOSSES = 7;

/** @param feedback The share of sup |u| that the reaction and the αs add over the whole domain. */
export function plumeOf(
  data: DataRanges,
  { interval, weight }: Release,
  span: Span,
  feedback: number,
): Plume {
  const { region } = data;
  const distance = enoughDistance(data, interval, (tried) => {
    const { fastest, drift } = inDiffusionLengths(data, region.around(interval, 2 * tried), span);
    return dampingDistance((1 + data.power) * fastest ** 2, fastest * drift, span);
  });
  const outer = region.around(interval, 2 * distance);
  const fluxEnds = data.within(data.ends, outer).filter((end) => !isWall(end));
  const sites = [...fluxEnds, ...data.within(data.points, outer)];
  const isProved =
    distance < Infinity &&
    feedback <= MOST_FEEDBACK &&
    fluxEnds.length <= 1 &&
    (!region.isRing || outer[1] - outer[0] < region.length) &&
    sites.every(({ alpha }) => alpha.range(...span).lower >= 0);
  if (!isProved) return { zone: region.ends, size: Infinity };

  const { slowest, drift } = inDiffusionLengths(data, outer, span);
  const height = 1 / Math.sqrt(4 * Math.PI * (span[1] - span[0])) + drift / 4;
  return {
    zone: region.around(interval, distance),
    size: times(weight, (LOSSES * Math.exp(-DAMPING) * height) / slowest),
  };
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
