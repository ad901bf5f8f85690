import type { CertifiedHistory } from '../certify/history.ts';
import type { Bracket } from '../numerics/piecewise-polynomial.ts';
import type { Bound } from '../result.ts';

/**
 * The bound on another solution, whose error the history has bracketed. `radius` is the share of
 * the upper side that is the companion's own, and `spaceError` the most that can be put down to space.
 */
export function certifiedBound(
  history: CertifiedHistory,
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
export function companionBound(history: CertifiedHistory, upper: number): Bound {
  return {
    ...certificate(history, { lower: 0, upper }),
    parts: { ...partsOf(history, upper), companion: 0 },
  };
}

/** Divides a radius in the proportions of the history's largest. */
function partsOf({ parts, error }: CertifiedHistory, radius: number): CertifiedHistory['parts'] {
  const scale = radius / error || 1;
  return { time: scale * parts.time, space: scale * parts.space, roundOff: scale * parts.roundOff };
}

function certificate(history: CertifiedHistory, { lower, upper }: Bracket): Bound {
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
