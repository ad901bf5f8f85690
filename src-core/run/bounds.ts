import type { Companion } from './companion.ts';
import { distance } from '../numerics/overlay.ts';
import { evaluationRounding, type PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import type { Bound } from '../result.ts';

/** ‖U − Ũ‖ − η̃ ≤ ‖u(T) − U‖ ≤ ‖U − Ũ‖ + η̃. All of ‖U − Ũ‖ is put down to time at first. */
export function certifiedBound(
  solution: PiecewisePolynomial,
  companion: Companion,
): Required<Bound> {
  const gap = distance(solution, companion.solution);
  const rounding = evaluationRounding(solution) + evaluationRounding(companion.solution);
  const { time, space, roundOff } = companion.parts;
  return {
    ...certificate(companion, gap.upper + companion.error + rounding),
    lower: Math.max(0, gap.lower - companion.error - rounding) || 0,
    parts: { time: gap.upper, space: 0, companion: time + space, roundOff: roundOff + rounding },
  };
}

/** The bound on the companion's own error, for when it is the answer. */
export function selfCertifiedBound(companion: Companion): Required<Bound> {
  const rounding = evaluationRounding(companion.solution);
  const { time, space, roundOff } = companion.parts;
  return {
    ...certificate(companion, companion.error + rounding),
    parts: { time, space, companion: 0, roundOff: roundOff + rounding },
  };
}

function certificate(companion: Companion, upper: number): Bound {
  const assumptions = [...companion.assumptions];
  if (!(upper < Infinity) && assumptions.length === 0)
    assumptions.push('No finite bound was found.');
  return {
    kind: 'certified',
    lower: 0,
    upper: upper < Infinity ? upper : Infinity,
    guaranteed: assumptions.length === 0,
    assumptions,
  };
}
