import { above, below } from '../formula/enclosure/directed.ts';
import { add, type Interval, multiply } from '../formula/enclosure/interval.ts';
import type { Quantity } from '../problem/output.ts';
import type { Problem } from '../problem/problem.ts';
import { Composition } from './composition.ts';
import type { DataRanges } from './data-ranges.ts';
import { flatPiece, type Piece } from './piece.ts';
import { areaAt } from './reductions.ts';

// The solution at t = 0: §1 and §2 of docs/outputs.md.

/** The initial formula from left to right, without the point masses. */
export function initialPieces(problem: Problem, { initial, region }: DataRanges): Piece[] {
  const anything = flatPiece(...region.ends, { lower: 0, upper: 0 });
  return new Composition(problem.initial, initial.breaks.list, region.length)
    .apply([anything], [])
    .pieces.sort((a, b) => a.left - b.left)
    .map((piece) =>
      piece.radius < Infinity
        ? piece
        : { ...piece, mass: initial.integral(piece.left, piece.right) },
    );
}

/** Bounds on a formula F in u, for x in an interval. */
export interface Integrand {
  range(x0: number, x1: number, u: Interval): Interval;
  /** Encloses ∂F/∂u. */
  rate(x0: number, x1: number, u: Interval): Interval;
}

export const SOLUTION: Integrand = {
  range: (_x0, _x1, u) => u,
  rate: () => ({ lower: 1, upper: 1 }),
};

/**
 * An integral or an extreme at t = 0, from that of the initial formula. At a mass,
 * u takes every value beyond the formula's, on the side of the weight's sign.
 */
export function withMasses(
  { masses, initial, region, power }: DataRanges,
  kind: Extract<Quantity, { of: unknown }>['kind'],
  integrand: Integrand,
  regular: Interval,
): Interval {
  const total = { ...regular };
  for (const { x, weight } of masses) {
    const [x0, x1] = [Math.max(region.ends[0], below(x)), Math.min(region.ends[1], above(x))];
    const { lower, upper } = initial.range(x0, x1);
    const u = {
      lower: weight.lower < 0 ? -Infinity : lower,
      upper: weight.upper > 0 ? Infinity : upper,
    };
    if (kind === 'integral') {
      const part = { lower: NaN, upper: NaN };
      multiply(part, integrand.rate(x0, x1, u), weight);
      multiply(part, part, areaAt(x, power));
      add(total, total, part);
    } else if (kind === 'max') {
      total.upper = Math.max(total.upper, integrand.range(x0, x1, u).upper);
    } else {
      total.lower = Math.min(total.lower, integrand.range(x0, x1, u).lower);
    }
  }
  return total;
}
