import type { Complex } from '../../numerics/complex.ts';
import { type Skyline, SkylineFactors } from '../../numerics/skyline.ts';

/** Shifts whose arguments are this close belong to the same mode of a method, and share storage. */
const SAME_ARGUMENT = 1e-6;
const MOST_SHIFTS = 8;

/** The factors of a number of banded systems, for each of the latest shifts. */
export class ShiftedFactors {
  private kept: { shift: Complex; factors: SkylineFactors }[] = [];

  constructor(
    private readonly outline: Skyline,
    private readonly count: number,
    private readonly factor: (factors: SkylineFactors, shift: Complex) => void,
  ) {}

  at(shift: Complex): SkylineFactors {
    const argument = Math.atan2(shift.im, shift.re);
    const old = this.kept.find(
      ({ shift: { re, im } }) => Math.abs(Math.atan2(im, re) - argument) < SAME_ARGUMENT,
    );
    if (old?.shift.re === shift.re && old.shift.im === shift.im) return old.factors;
    const factors = old?.factors ?? new SkylineFactors(this.outline, this.count);
    this.factor(factors, shift);
    const others = this.kept.filter((each) => each !== old);
    this.kept = [{ shift, factors }, ...others].slice(0, MOST_SHIFTS);
    return factors;
  }
}
