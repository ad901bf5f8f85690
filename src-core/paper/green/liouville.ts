/** Reduces 𝓛 to the heat operator in y = ∫ dx/√a, in the two ways of docs/green.md. */

import { Encloser } from '../../formula/enclosure/encloser.ts';
import { hull, type Interval, magnitude, mignitude } from '../../formula/enclosure/interval.ts';
import { sum } from '../../numerics/vector.ts';
import type { Problem } from '../../problem/problem.ts';
import type { OperatorBounds } from '../../problem/operator-bounds.ts';
import { overlapping, partition, quotient, type CoefficientPiece } from './pieces.ts';
import { heatSmoothing, withReaction, type Smoothing } from './smoothing.ts';

/** `source` completes the sentence "κ₁ and κ₂ come …". */
export type ProvedSmoothing = Smoothing & { readonly source: string };

/** 𝓛 is similar to an operator of `heatSmoothing` plus a potential, by a factor that varies by `ratio`. */
export interface Reduction {
  readonly heat: Smoothing;
  readonly potential: Interval;
  readonly ratio: number;
  readonly source: string;
}

interface SmoothPiece extends CoefficientPiece {
  /** b − a′/2, which is √a times the drift in y. */
  readonly p: Interval;
  /** The potential of Liouville's normal form. */
  readonly potential: Interval;
}

const PIECES = 12;

export function smoothingOf({ heat, potential, ratio, source }: Reduction): ProvedSmoothing {
  const { kappa1, kappa1Prime, gamma } = withReaction(heat, potential.lower, potential.upper);
  return { kappa1: ratio * kappa1, kappa1Prime: ratio * kappa1Prime, gamma, source };
}

/** One whose conditions fail is left out or has an infinite constant. */
export function reductions(
  problem: Problem,
  bounds: OperatorBounds,
  mayRemoveDrift = true,
): Reduction[] {
  if (!(bounds.diffusion.lower > 0)) return [];
  const pieces = smoothPieces(problem, bounds);
  const length = sum(pieces.map(({ from, to, a }) => (to - from) / Math.sqrt(a.upper)));
  const direct = keepingDrift(problem, pieces, length, bounds.reaction);
  const removes = mayRemoveDrift && pieces.some(({ p }) => magnitude(p) !== 0);
  return removes ? [...direct, ...removingDrift(problem, pieces, length)] : direct;
}

/** Needs a Lipschitz a, and only bounded b and c. */
function keepingDrift(
  { boundary }: Problem,
  pieces: readonly SmoothPiece[],
  length: number,
  reaction: Interval,
): Reduction[] {
  const alphas = [boundary.left.alpha, boundary.right.alpha];
  if (Math.min(...alphas) < 0) return [];
  const driftSquared = Math.max(...pieces.map(({ p, a }) => magnitude(p) ** 2 / a.lower));
  const heat = heatSmoothing(driftSquared, Math.max(...alphas) > 0 ? [length] : []);
  const series = driftSquared === 0 ? 'c' : 'the drift and c';
  const source = `from the reflected heat kernel, by a Dyson series in ${series}`;
  return [{ heat, potential: reaction, ratio: 1, source }];
}

/** Substitutes u = a^(−1/4) exp(∫ b/2a) v, which needs bounded a″ and b′. */
function removingDrift(
  { boundary }: Problem,
  pieces: readonly SmoothPiece[],
  length: number,
): Reduction[] {
  const { left, right } = boundary;
  // The substitution shifts α by p/2 along the outward normal.
  const alphas = [
    ...(left.type === 'dirichlet' ? [] : [left.alpha - pieces[0].p.upper / 2]),
    ...(right.type === 'dirichlet' ? [] : [right.alpha + pieces[pieces.length - 1].p.lower / 2]),
  ];
  if (!alphas.every((alpha) => alpha >= 0)) return [];
  const heat = heatSmoothing(0, alphas.length > 0 ? [length] : []);
  const potential = hull(pieces.map((piece) => piece.potential));
  const logRatio = sum(pieces.map(({ from, to, p, a }) => ((to - from) * magnitude(p)) / a.lower));
  const ratio = Math.exp(logRatio / 2);
  const source = "from the reflected heat kernel, by Liouville's transformation";
  return [{ heat, potential, ratio, source }];
}

function smoothPieces(problem: Problem, bounds: OperatorBounds): SmoothPiece[] {
  const diffusion = new Encloser(problem.diffusion);
  const convection = new Encloser(problem.convection);
  const taylor = new Float64Array(3);
  const varies = problem.diffusion.uses.x || problem.convection.uses.x;
  return partition(problem, bounds, varies ? PIECES : 0).map((piece) => {
    const { from, to, a, b, c } = piece;
    const box = { ...overlapping(from, to, problem.domain), t0: 0, t1: 0 };
    const aSlope = diffusion.slope(box, 'x');
    const bSlope = convection.slope(box, 'x');
    diffusion.taylor(box, 'x', 1, taylor);
    // V = c + (b² − a′²/4)/(4a) − b′/2 + a″/4, and taylor[2] bounds |a″|/2.
    const squares = {
      lower: (mignitude(b) ** 2 - magnitude(aSlope) ** 2 / 4) / 4,
      upper: (magnitude(b) ** 2 - mignitude(aSlope) ** 2 / 4) / 4,
    };
    const { lower, upper } = quotient(squares, a);
    return {
      ...piece,
      p: { lower: b.lower - aSlope.upper / 2, upper: b.upper - aSlope.lower / 2 },
      potential: {
        lower: c.lower + lower - (bSlope.upper + taylor[2]) / 2,
        upper: c.upper + upper - (bSlope.lower - taylor[2]) / 2,
      },
    };
  });
}
