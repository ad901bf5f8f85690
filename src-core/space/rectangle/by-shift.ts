import type { Complex } from '../../numerics/complex.ts';

/** Shifts whose arguments are this close belong to the same mode of a method, and replace each other. */
const SAME_ARGUMENT = 1e-6;
const MOST_SHIFTS = 8;

/** The factors for each of the latest shifts. */
export class ByShift<Factors> {
  private kept: { shift: Complex; factors: Factors }[] = [];

  /** `factor` may use the storage of the factors that it replaces. */
  constructor(private readonly factor: (shift: Complex, replaced?: Factors) => Factors) {}

  at(shift: Complex): Factors {
    const argument = Math.atan2(shift.im, shift.re);
    const old = this.kept.find(
      ({ shift: { re, im } }) => Math.abs(Math.atan2(im, re) - argument) < SAME_ARGUMENT,
    );
    if (old?.shift.re === shift.re && old.shift.im === shift.im) return old.factors;
    const factors = this.factor(shift, old?.factors);
    const others = this.kept.filter((each) => each !== old);
    this.kept = [{ shift, factors }, ...others].slice(0, MOST_SHIFTS);
    return factors;
  }
}
