import type { Problem } from '../../problem/problem.ts';
import type { ProvedDecay } from './decay.ts';
import type { GreenConstants } from '../../problem/green-bound.ts';
import { type ProvedSmoothing, reductions, smoothingOf } from './liouville.ts';
import type { OperatorBounds } from '../../problem/operator-bounds.ts';
import { withDecay } from './smoothing.ts';

type ProvedSet = GreenConstants['sets'][number];

const UNKNOWN = { kappa1: Infinity, kappa2: Infinity, kappa1Prime: 0, kappa2Prime: 0 };

const NOTHING_PROVED: ProvedSet = {
  ...UNKNOWN,
  kappa0: Infinity,
  gamma: 0,
  basis: "No bound on the Green's function could be proved for these coefficients.",
};

/** Empirical: rival bounds on ∂ₜG are compared at this share of the final time. */
const TYPICAL_TIME = 1 / 8;

/** The constants of a problem on an interval. */
export function greenConstants(
  problem: Problem,
  bounds: OperatorBounds,
  decay: readonly ProvedDecay[],
): GreenConstants {
  const smoothings = (): ProvedSmoothing[] => reductions(problem, bounds).map(smoothingOf);
  return chooseConstants(problem, decay, smoothings, 'a smooth diffusion and no α below 0');
}

/**
 * The problem's typed constants if it has any, and else one proved set for each decay bound.
 * `needs` says what the smoothings need, for a set that none of them serves.
 */
export function chooseConstants(
  problem: Pick<Problem, 'green' | 'finalTime'>,
  decay: readonly ProvedDecay[],
  provedSmoothings: () => ProvedSmoothing[],
  needs: string,
): GreenConstants {
  if (problem.green) {
    const basis = 'These constants are typed in the problem, and are assumed without proof.';
    return { origin: 'typed', sets: [{ ...problem.green, basis }] };
  }
  if (decay.length === 0) return { origin: 'derived', sets: [NOTHING_PROVED] };
  const smoothings = provedSmoothings();
  const time = TYPICAL_TIME * problem.finalTime;
  return { origin: 'derived', sets: decay.map((pair) => bestSet(pair, smoothings, time, needs)) };
}

function bestSet(
  pair: ProvedDecay,
  smoothings: readonly ProvedSmoothing[],
  time: number,
  needs: string,
): ProvedSet {
  const explain = (clause: string): string => `${pair.basis.replace(/\.$/, '')}; ${clause}.`;
  const size = (set: ProvedSet): number => set.kappa1 / time + set.kappa1Prime;
  return smoothings
    .map((each) => ({ ...withDecay(each, pair), basis: explain(`κ₁ and κ₂ come ${each.source}`) }))
    .filter((set) => Number.isFinite(set.kappa2 + set.kappa2Prime))
    .reduce((best, set) => (size(set) < size(best) ? set : best), {
      ...pair,
      ...UNKNOWN,
      basis: explain(`no κ₁ or κ₂ is proved, as that needs ${needs}`),
    });
}
