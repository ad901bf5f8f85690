import { legendreValues } from '../../numerics/legendre.ts';
import { type CommonGrid, distance, maximum, Overlay } from '../../numerics/overlay.ts';
import {
  type Bracket,
  evaluationRounding,
  magnitude,
  type PiecewisePolynomial,
} from '../../numerics/piecewise-polynomial.ts';
import { mix, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';

/** How a history writes Ũ, and how its profiles are measured: all that depends on the dimension. */
export interface Representation<Profile> {
  /** The polynomials that a slab's coefficients multiply, at a position from −1 to 1. None exceeds 1. */
  inTime(degree: number, position: number): Vector;
  /** The largest mth derivative of the kth of them, over m!. */
  taylor(k: number, m: number): number;
  /** Σ weights[k]·profiles[k], for profiles on one mesh. */
  mix(weights: Vector, profiles: readonly Profile[]): Profile;
  edges(p: Profile, direction: 0 | 1): readonly number[];
  /** An upper bound on |p|, within a small factor. */
  magnitude(p: Profile): number;
  /** max |p|, from below and closely. */
  maximum(p: Profile): number;
  /** The allowance for evaluating p, which `distance` and `overlay` leave out. */
  rounding(p: Profile): number;
  /** Brackets max |p − q|. */
  distance(p: Profile, q: Profile): Bracket;
  overlay(p: Profile, q: Profile): CommonGrid<Profile>;
}

/** Piecewise polynomials in x, with Legendre polynomials in time. */
export const ON_INTERVAL: Representation<PiecewisePolynomial> = {
  inTime: legendreValues,
  taylor(k, m) {
    let value = 1;
    for (let j = 1; j <= m; j++) value *= ((k + j) * (k - j + 1)) / (2 * j * j);
    return Math.abs(value);
  },
  mix(weights, profiles) {
    const [{ edges, pieces }] = profiles;
    const seriesOn = (e: number): Vector[] => profiles.map((each) => each.pieces[e]);
    return {
      edges,
      pieces: pieces.map(({ length }, e) => mix(zeros(length), weights, seriesOn(e))),
    };
  },
  edges: ({ edges }) => edges,
  magnitude,
  maximum,
  rounding: evaluationRounding,
  distance,
  overlay: (p, q) => new Overlay(p, q),
};
