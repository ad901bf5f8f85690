import type { Span } from '../../certify/history.ts';
import { times } from '../../numerics/vector.ts';
import type { DataRanges } from './data-ranges.ts';

// How far a cause is felt in a short span of time: §4.1 of docs/outputs.md.

/** What lies beyond the reach of diffusion is damped by e to minus this power. */
export const DAMPING = 30;

/** A coordinate s in which cosh(λs) e^((Kλ² + Bλ)t) is a supersolution for every λ. */
interface Coordinate {
  /** K and B. */
  readonly diffusivity: number;
  readonly speed: number;
  /** Bounds dx/ds from above, and the flux of s from below. */
  readonly stretch: number;
  readonly flux: number;
}

/** x serves where a is Lipschitz, and the resistance ∫ dx/a where a does not depend on t. */
function coordinates(data: DataRanges, interval: Span, span: Span): Coordinate[] {
  const { capacity, diffusion, diffusivity, convection, slabDrift } = data.coefficients(
    interval,
    span,
  );
  const x = {
    diffusivity: (1 + data.power) * diffusivity.upper,
    speed: slabDrift / capacity.lower,
    stretch: 1,
    flux: diffusion.lower,
  };
  if (data.diffusion.datum.formula.uses.t) return [x];
  const perCapacity = 1 / (diffusion.lower * capacity.lower);
  const resistance = {
    diffusivity: (1 + data.power) * perCapacity,
    speed: convection * perCapacity,
    stretch: diffusion.upper,
    flux: 1,
  };
  return [x, resistance];
}

/** The least of some bounds, of which those that are NaN say nothing. */
function least(bounds: readonly number[]): number {
  return Math.min(...bounds.filter((bound) => bound >= 0));
}

/** The distance in which this diffusivity and speed damp a cause for the whole span. */
export function dampingDistance(
  diffusivity: number,
  speed: number,
  [from, to]: Span,
  damping = DAMPING,
): number {
  return 2 * Math.sqrt(damping * diffusivity * (to - from)) + speed * (to - from);
}

/** A distance from the interval that is at least what is `needed` with it, or Infinity. */
export function enoughDistance(
  { region }: DataRanges,
  [left, right]: Span,
  needed: (distance: number) => number,
): number {
  const rounding = 4 * Number.EPSILON * Math.max(-left, right);
  for (let distance = 0; ;) {
    const enough = needed(distance) + rounding;
    if (enough <= distance) return distance;
    if (!(enough < Infinity) || distance > region.length) return Infinity;
    distance = distance === 0 ? enough : 2 * distance;
  }
}

/** A distance beyond which nothing but a damped share is felt on the interval. */
export function reach(data: DataRanges, interval: Span, span: Span): number {
  return enoughDistance(data, interval, (distance) =>
    least(
      coordinates(data, data.region.around(interval, distance), span).map(
        ({ diffusivity, speed, stretch }) => stretch * dampingDistance(diffusivity, speed, span),
      ),
    ),
  );
}

/** The most that a flux of size one, at any fixed point of the interval, adds to u in the span. */
export function perFlux(data: DataRanges, interval: Span, span: Span): number {
  const duration = span[1] - span[0];
  const distance = Math.min(reach(data, interval, span), data.region.length / 2);
  return least(
    coordinates(data, data.region.around(interval, distance), span).map(
      ({ diffusivity, speed, stretch, flux }) => {
        const depth = Math.sqrt(diffusivity * duration);
        const growth = Math.exp(1 + times(speed, duration / depth));
        return (growth * depth) / (flux * Math.tanh(distance / stretch / depth));
      },
    ),
  );
}
