import type { Operand } from '../../../formula/composite/composite.ts';
import { sum } from '../../../numerics/vector.ts';
import type { PatchFormula } from './patch-formula.ts';
import { roots } from './roots.ts';
import { AXES, type Axis, byAxis, type TensorPatch, type Triple } from './tensor-patch.ts';

/** The sums of the half axes of the ellipses that are tried. Any above 1 gives a bound. */
const ELLIPSES = [1e7, 200, 30, 10, 5, 3, 2, 1.5];
/** Each axis gets this share of a remainder, before the Lebesgue constants. Empirical. */
const AXIS_SHARES = [1 / 4, 1 / 12, 1 / 32];

/**
 * What interpolation at Chebyshev roots leaves of each term of a formula. A function that stays
 * within M of a constant on the Bernstein ellipse μ has at most 4Mμ⁻ⁿ/(1 − 1/μ) at n roots.
 */
export class Remainders {
  /** Whether a switch is undecided, which no ellipse gets past however thin it is. */
  readonly isRough: boolean;
  /** By axis, term and ellipse: 4M/(1 − 1/μ). An axis that nothing depends on has no ellipses. */
  private readonly scales: number[][][];

  /** The formula must just have been enclosed on these patches, with `terms` as the result. */
  constructor(
    formula: PatchFormula,
    patches: readonly TensorPatch[],
    private readonly terms: readonly Operand[],
    private readonly lengths: Triple,
  ) {
    this.scales = AXES.map((axis) => {
      const scales = terms.map((): number[] => []);
      for (const mu of lengths[axis] > 1 ? ELLIPSES : []) {
        const sizes = formula.onEllipse(patches, axis, mu);
        scales.forEach((each, k) => each.push((4 * sizes[k]) / (1 - 1 / mu)));
        const isNegligible = (each: number[], k: number): boolean =>
          least(each, lengths[axis]) <= terms[k].error;
        if (scales.every(isNegligible)) break;
      }
      return scales;
    });
    const isUnbounded = (scales: number[]): boolean => scales.at(-1) === Infinity;
    this.isRough = this.scales.flat().some(isUnbounded) && !formula.hasBranch(patches);
  }

  /** The error along an axis is interpolated along the earlier ones, which may magnify it. */
  of(term: number, axis: Axis, counts: Triple): number {
    if (this.lengths[axis] === 1) return 0;
    let remainder = least(this.scales[axis][term], counts[axis]);
    for (let earlier = 0; earlier < axis; earlier++) remainder *= roots(counts[earlier]).lebesgue;
    return remainder;
  }

  /** Of the whole formula, if each term may go by its range instead. */
  total(counts: Triple): number {
    return sum(
      this.terms.map(({ lower, upper }, k) =>
        Math.min((upper - lower) / 2, sum(byAxis((axis) => this.of(k, axis, counts)))),
      ),
    );
  }

  /** The fewest roots within a range that leave about this remainder, or only rounding. */
  countFor(axis: Axis, remainder: number, fewest: number, most: number): number {
    const allowed = (AXIS_SHARES[axis] * remainder) / this.terms.length;
    let count = fewest;
    this.terms.forEach(({ lower, upper, error }, k) => {
      const scales = this.scales[axis][k];
      if (upper - lower <= allowed || least(scales, most) > upper - lower) return;
      while (count < most && least(scales, count) > Math.max(allowed, error / 8)) count++;
    });
    return count;
  }
}

const DECAYS = ELLIPSES.map((mu) => Float64Array.from({ length: 41 }, (_, count) => mu ** -count));

/** More roots than the table has leave no more than its last entry says. */
function least(scales: readonly number[], count: number): number {
  let remainder = Infinity;
  for (let e = 0; e < scales.length; e++) {
    const each = scales[e] * DECAYS[e][Math.min(count, DECAYS[e].length - 1)];
    if (each < remainder) remainder = each;
  }
  return remainder;
}
