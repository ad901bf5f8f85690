import { type Matrix, matrix } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { mix, type Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import { Profile } from '../companion/profile.ts';
import type { Slab } from '../companion/slab.ts';
import { DEGREE } from '../models/basis.ts';
import { sizesOn } from '../models/local-operator.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import { sampleSeries } from './shape.ts';

/** Bounds over a slab's span, at the places of `sampleSeries` on one element. */
export interface SlabRange {
  readonly lows: Vector;
  readonly most: number;
  /** How far the values between those places may lie beyond these. */
  readonly sag: number;
}

/** Bounds the entries of `toBernstein`, the largest of which is 8 choose 4. */
const LARGEST_ENTRY = 128;
/** The span is halved this often, which brings the Bernstein coefficients close to the values. */
const HALVINGS = 3;

/** In t, a polynomial lies between the least and the largest of its Bernstein coefficients. */
export function slabRanges({ elements, levels }: Slab): SlabRange[] {
  const { entries } = toBernstein(levels.length - 1);
  const hull = levels.map((_, k) => {
    const values = mix(zeros(levels[0].length), entries, levels, k * levels.length);
    return new Profile(elements, values).toFunction().pieces;
  });
  return elements.map((_, e) => {
    const samples = hull.map((pieces) => sampleSeries(pieces[e]));
    const rounding = LARGEST_ENTRY * SUM_ROUNDING * sizesOn(levels, e * DEGREE).value;
    return {
      lows: mapped(samples[0].values, (_, i) =>
        leastValue(
          samples.map(({ values }) => values[i]),
          HALVINGS,
        ),
      ),
      most: Math.max(...samples.map(({ values }) => Math.max(...values))),
      sag: Math.max(...samples.map(({ sag }) => sag)) + rounding,
    };
  });
}

/** A lower bound from Bernstein coefficients, by de Casteljau's halving. It overwrites them. */
function leastValue(coefficients: number[], halvings: number): number {
  const last = coefficients.length - 1;
  const least = Math.min(...coefficients);
  if (halvings === 0 || least === coefficients[0] || least === coefficients[last]) return least;
  const firstHalf = [coefficients[0]];
  for (let round = last; round > 0; round--) {
    for (let k = 0; k < round; k++) coefficients[k] = (coefficients[k] + coefficients[k + 1]) / 2;
    firstHalf.push(coefficients[0]);
  }
  return Math.min(leastValue(firstHalf, halvings - 1), leastValue(coefficients, halvings - 1));
}

/** From a Legendre series to its Bernstein coefficients, by raising the degree of each Pᵢ to n. */
const toBernstein = memoize((n): Matrix => {
  const choose = (m: number, k: number): number =>
    k < 0 || k > m ? 0 : k === 0 ? 1 : (choose(m - 1, k - 1) * m) / k;
  return matrix(n + 1, n + 1, (k, i) => {
    let sum = 0;
    for (let j = 0; j <= i; j++) sum += (-1) ** (i + j) * choose(i, j) ** 2 * choose(n - i, k - j);
    return sum / choose(n, k);
  });
});
