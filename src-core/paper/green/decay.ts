import type { BoundaryCondition, Problem } from '../../problem/problem.ts';
import { candidatePairs, worthKeeping } from './decay-search.ts';
import type { DecayBound } from '../../problem/green-bound.ts';
import type { OperatorBounds } from '../../problem/operator-bounds.ts';
import { partition, quotient, type CoefficientPiece } from './pieces.ts';
import type { Segment } from './riccati.ts';

/** `basis` says in one sentence why the pair holds. */
export type ProvedDecay = DecayBound & { readonly basis: string };

/** Empirical: pieces of the domain at least, and for each power of e that the solution may grow. */
const PIECES = { fewest: 12, perGrowth: 4 };

export const MAXIMUM_PRINCIPLE = 'The maximum principle gives κ₀ = 1 with γ = min c.';
const SUPERSOLUTION = 'A positive function w with 𝓛w ≥ γw gives κ₀ = max w / min w.';

/**
 * Proved bounds ‖G(t)‖₁ ≤ κ₀e^(−γt), in order of increasing γ. Each holds for all t, and together
 * they are chosen to be small on [0, T]. The list is empty if nothing can be proved.
 */
export function decayBounds(problem: Problem, bounds: OperatorBounds): ProvedDecay[] {
  const { left, right } = problem.boundary;
  const cMin = bounds.reaction.lower;
  if (!Number.isFinite(cMin)) return [];
  const isDissipative = left.alpha >= 0 && right.alpha >= 0;
  const basic = isDissipative ? [{ kappa0: 1, gamma: cMin, basis: MAXIMUM_PRINCIPLE }] : [];
  if (!(bounds.diffusion.lower > 0 && Number.isFinite(bounds.convection))) return basic;

  const domain = {
    segments: partition(problem, bounds, resolution(problem, bounds)).map(toSegment),
    alphaStart: alphaOf(left),
    alphaEnd: alphaOf(right),
  };
  const candidates = candidatePairs(domain, cMin, problem.finalTime);
  const faster = worthKeeping(candidates, basic, problem.finalTime);
  return [...basic, ...faster.map((pair) => ({ ...pair, basis: SUPERSOLUTION }))].sort(
    (x, y) => x.gamma - y.gamma,
  );
}

function alphaOf(end: BoundaryCondition): number {
  return end.type === 'dirichlet' ? Infinity : end.alpha;
}

/** Freezing the coefficients costs γ about (growth rate)/pieces, which should stay below 1/T. */
function resolution({ boundary, domain, finalTime }: Problem, bounds: OperatorBounds): number {
  const gain = Math.max(0, -boundary.left.alpha, -boundary.right.alpha);
  const endRate = gain * (gain / bounds.diffusion.lower + 1 / (domain[1] - domain[0]));
  const growth = (endRate - bounds.reaction.lower) * finalTime;
  return Math.max(PIECES.fewest, PIECES.perGrowth * growth);
}

function toSegment({ from, to, a, b, c }: CoefficientPiece): Segment {
  const { lower: driftMin, upper: driftMax } = quotient(b, a);
  return { length: to - from, aMin: a.lower, aMax: a.upper, driftMin, driftMax, cMin: c.lower };
}
