import type { CertifiedHistory } from '../certify/history.ts';
import type { Bracket } from '../numerics/piecewise-polynomial.ts';
import type { Bound } from '../result.ts';

export const EXACT: Bracket = { lower: 0, upper: 0 };

export function larger(first: Bracket, second: Bracket): Bracket {
  return { lower: Math.max(first.lower, second.lower), upper: Math.max(first.upper, second.upper) };
}

/**
 * The bound on another solution, whose error the history has bracketed. `radius` is the share of
 * the upper side that is the companion's own, and `spaceError` the most that can be put down to space.
 */
export function certifiedBound(
  history: CertifiedHistory<unknown>,
  error: Bracket,
  { radius, spaceError }: { radius: number; spaceError: number },
): Bound {
  const own = Math.min(radius, error.upper);
  const { roundOff } = partsOf(history, own);
  const gap = error.upper - own || 0;
  const space = Math.min(spaceError, gap);
  const parts = { time: gap - space, space, companion: own - roundOff || 0, roundOff };
  return { ...certificate(history, error), parts };
}

/** The bound on the companion's own error, for when it is the answer. */
export function companionBound(history: CertifiedHistory<unknown>, upper: number): Bound {
  return {
    ...certificate(history, { lower: 0, upper }),
    parts: { ...partsOf(history, upper), companion: 0 },
  };
}

/** The bound on the largest error of the unknowns, each times its weight if there are any. */
export function largestBound(bounds: readonly Bound[], weights?: readonly number[]): Bound {
  const weighted = weights ? bounds.map((bound, i) => scaled(bound, weights[i])) : bounds;
  const worst = weighted.reduce((most, bound) => (bound.upper > most.upper ? bound : most));
  return { ...worst, lower: Math.max(...weighted.map(({ lower }) => lower)) };
}

function scaled({ parts, ...bound }: Bound, factor: number): Bound {
  return {
    ...bound,
    lower: factor * bound.lower,
    upper: factor * bound.upper,
    ...(parts && {
      parts: {
        time: factor * parts.time,
        space: factor * parts.space,
        companion: factor * parts.companion,
        roundOff: factor * parts.roundOff,
      },
    }),
  };
}

/** Divides a radius in the proportions of the history's largest. */
function partsOf(
  { parts, error }: CertifiedHistory<unknown>,
  radius: number,
): CertifiedHistory['parts'] {
  const scale = radius / error || 1;
  return { time: scale * parts.time, space: scale * parts.space, roundOff: scale * parts.roundOff };
}

function certificate(history: CertifiedHistory<unknown>, { lower, upper }: Bracket): Bound {
  const assumptions = [...history.assumptions];
  if (!(upper < Infinity) && assumptions.length === 0)
    assumptions.push('No finite bound was found.');
  const guaranteed = assumptions.length === 0;
  return {
    kind: guaranteed ? 'certified' : 'estimated',
    lower,
    upper: upper < Infinity ? upper : Infinity,
    guaranteed,
    assumptions,
  };
}
