/** Reduces 𝓛 to the heat operator in y = ∫ dx/√a, in the two ways of docs/green.md. */

import { Encloser } from '../../formula/enclosure/encloser.ts';
import { type Interval, magnitude, mignitude } from '../../formula/enclosure/interval.ts';
import { sum } from '../../numerics/vector.ts';
import type { Problem } from '../../problem/problem.ts';
import type { OperatorBounds } from '../../problem/operator-bounds.ts';
import { partition, quotient, type CoefficientPiece } from './pieces.ts';
import { heatSmoothing, withReaction, type Smoothing } from './smoothing.ts';

/** `source` completes the sentence "κ₁ and κ₂ come …". */
export type ProvedSmoothing = Smoothing & { readonly source: string };

interface SmoothPiece extends CoefficientPiece {
  /** b − a′/2, which is √a times the drift in y. */
  readonly p: Interval;
  /** The potential of Liouville's normal form. */
  readonly potential: Interval;
}

const PIECES = 12;
/** Derivatives are enclosed on pieces that overlap by this share, so no jump hides between two. */
const OVERLAP = 1e-3;

/** Bounds on ∂ₜG. One whose conditions fail is left out or has an infinite constant. */
export function provedSmoothings(problem: Problem, bounds: OperatorBounds): ProvedSmoothing[] {
  if (!(bounds.diffusion.lower > 0)) return [];
  const pieces = smoothPieces(problem, bounds);
  const length = sum(pieces.map(({ from, to, a }) => (to - from) / Math.sqrt(a.upper)));
  const direct = keepingDrift(problem, pieces, length, bounds.reaction);
  const hasDrift = pieces.some(({ p }) => magnitude(p) !== 0);
  return hasDrift ? [...direct, ...removingDrift(problem, pieces, length)] : direct;
}

/** Needs a Lipschitz a, and only bounded b and c. */
function keepingDrift(
  { boundary }: Problem,
  pieces: readonly SmoothPiece[],
  length: number,
  reaction: Interval,
): ProvedSmoothing[] {
  const alphas = [boundary.left.alpha, boundary.right.alpha];
  if (Math.min(...alphas) < 0) return [];
  const driftSquared = Math.max(...pieces.map(({ p, a }) => magnitude(p) ** 2 / a.lower));
  const heat = heatSmoothing(length, driftSquared, Math.max(...alphas) > 0);
  const series = driftSquared === 0 ? 'c' : 'the drift and c';
  const source = `from the reflected heat kernel, by a Dyson series in ${series}`;
  return [{ ...withReaction(heat, reaction.lower, reaction.upper), source }];
}

/** Substitutes u = a^(−1/4) exp(∫ b/2a) v, which needs bounded a″ and b′. */
function removingDrift(
  { boundary }: Problem,
  pieces: readonly SmoothPiece[],
  length: number,
): ProvedSmoothing[] {
  const { left, right } = boundary;
  // The substitution shifts α by p/2 along the outward normal.
  const alphas = [
    ...(left.type === 'dirichlet' ? [] : [left.alpha - pieces[0].p.upper / 2]),
    ...(right.type === 'dirichlet' ? [] : [right.alpha + pieces[pieces.length - 1].p.lower / 2]),
  ];
  if (!alphas.every((alpha) => alpha >= 0)) return [];
  const { kappa1, kappa1Prime, gamma } = withReaction(
    heatSmoothing(length, 0, alphas.length > 0),
    Math.min(...pieces.map(({ potential }) => potential.lower)),
    Math.max(...pieces.map(({ potential }) => potential.upper)),
  );
  const logRatio = sum(pieces.map(({ from, to, p, a }) => ((to - from) * magnitude(p)) / a.lower));
  const ratio = Math.exp(logRatio / 2);
  const source = "from the reflected heat kernel, by Liouville's transformation";
  return [{ kappa1: ratio * kappa1, kappa1Prime: ratio * kappa1Prime, gamma, source }];
}

function smoothPieces(problem: Problem, bounds: OperatorBounds): SmoothPiece[] {
  const [left, right] = problem.domain;
  const diffusion = new Encloser(problem.diffusion);
  const convection = new Encloser(problem.convection);
  const taylor = new Float64Array(3);
  const varies = problem.diffusion.uses.x || problem.convection.uses.x;
  return partition(problem, bounds, varies ? PIECES : 0).map((piece) => {
    const { from, to, a, b, c } = piece;
    const margin = OVERLAP * (to - from) + Number.EPSILON * Math.max(-from, to);
    const box = {
      x0: Math.max(left, from - margin),
      x1: Math.min(right, to + margin),
      t0: 0,
      t1: 0,
    };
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
