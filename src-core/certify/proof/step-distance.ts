import { chebyshevExtrema, chebyshevTransform, chebyshevValues } from '../../numerics/chebyshev.ts';
import type { CommonGrid } from '../../numerics/overlay.ts';
import type { Bracket } from '../../numerics/piecewise-polynomial.ts';
import { combine, mix, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { DenseStep, SlabPolynomial, Span } from '../history.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import type { Representation } from './representation.ts';

/** A bracket is this narrow, relative to its size, in time and again in space. */
const SLACK = 2e-3;

/** The distance between Ũ and the steps of another solution, in space and time: §1 of the proof. */
export class StepDistance<Profile> {
  private readonly overlay: CommonGrid<Profile>;
  /** Ũ's coefficients at the overlay's points. */
  private readonly companion: readonly Vector[];
  /** Entry m bounds |∂ᵐŨ/∂θᵐ|/m! on the slab. */
  private readonly taylor: readonly number[];
  private readonly vectors: Vector[] = [];

  constructor(
    private readonly representation: Representation<Profile>,
    readonly slab: SlabPolynomial<Profile>,
    sample: Profile,
  ) {
    const { coefficients } = slab;
    const sizes = coefficients.map((each) => representation.magnitude(each));
    this.overlay = representation.overlay(coefficients[0], sample);
    this.companion = coefficients.map((each) => this.overlay.sample(each));
    this.taylor = sizes.map((_, m) =>
      sizes.reduce((total, size, k) => total + size * representation.taylor(k, m), 0),
    );
  }

  /** Whether profiles like this one are polynomials between the overlay's edges. */
  suits(profile: Profile): boolean {
    return this.overlay.suits(profile);
  }

  /**
   * Brackets the largest |Ũ − step| over a span that both cover. An error of `negligible` may be
   * added to save work, and a distance below `enough` need not be bracketed closely.
   */
  over(step: DenseStep<Profile>, span: Span, negligible: number, enough: number): Bracket {
    const { slab, overlay, representation } = this;
    const [from, to] = span;
    const { degree, remainder } = this.interpolant(step.degree, span, negligible);
    let rounding = 0;
    const differences = Array.from(chebyshevExtrema(degree), (node, i) => {
      const fractionOf = ({ start, end }: typeof slab | typeof step): number =>
        (from - start + ((to - from) * (node + 1)) / 2) / (end - start);
      const profile = step.at(Math.min(fractionOf(step), 1));
      if (!this.suits(profile)) throw new RangeError('A step must keep its elements');
      rounding = Math.max(
        rounding,
        representation.rounding(profile) + SUM_ROUNDING * representation.magnitude(profile),
      );
      const weights = representation.inTime(this.companion.length - 1, 2 * fractionOf(slab) - 1);
      const difference = mix(this.vector(i), weights, this.companion);
      return combine(
        difference,
        1,
        difference,
        -1,
        overlay.sample(profile, this.vector(degree + 1)),
      );
    });
    const { entries } = chebyshevTransform(degree);
    const series = differences.map((_, k) =>
      mix(this.vector(degree + 1 + k), entries, differences, k * (degree + 1)),
    );
    const { lower, upper } = this.largestInTime(series, enough);
    // Interpolation magnifies the rounding of its samples by less than their number.
    const margin = remainder + (degree + 1) * (rounding + SUM_ROUNDING * this.taylor[0]);
    return { lower: lower - margin, upper: upper + margin };
  }

  /** The least degree at which interpolation in time on the span leaves a negligible part of Ũ. */
  private interpolant(
    least: number,
    [from, to]: Span,
    negligible: number,
  ): { degree: number; remainder: number } {
    const share = (to - from) / (this.slab.end - this.slab.start);
    for (let degree = Math.max(least, 1); ; degree++) {
      // The nodal polynomial of the degree + 1 Chebyshev extrema is at most 2^(1 − degree).
      const remainder = 2 ** (1 - degree) * share ** (degree + 1) * (this.taylor[degree + 1] ?? 0);
      if (!(remainder > negligible)) return { degree, remainder };
    }
  }

  /**
   * The norm is convex, so between two instants it exceeds the larger of its values there by no
   * more than the series strays from its chord. Spans that could hold the maximum are halved.
   */
  private largestInTime(series: readonly Vector[], enough: number): Bracket {
    const { overlay } = this;
    const sizes = series.map((each) => overlay.bound(each));
    if (!sizes.every(Number.isFinite)) return { lower: 0, upper: Infinity };
    let [lower, upper] = [0, 0];
    const normAt = (s: number): number => {
      const weights = chebyshevValues(series.length - 1, s);
      const norm = overlay.norm(
        mix(this.vector(0), weights, series),
        SLACK,
        Math.max(lower, enough) / 2,
      );
      lower = Math.max(lower, norm.lower);
      return norm.upper;
    };
    // |T_k″| ≤ k²(k² − 1)/3, and T_k stays within 2 of any chord.
    const sag = (width: number): number =>
      sizes.reduce(
        (all, size, k) => all + size * Math.min((k * k * (k * k - 1) * width ** 2) / 24, 2),
        0,
      );
    const search = (left: number, right: number, atLeft: number, atRight: number): void => {
      const higher = Math.max(atLeft, atRight);
      const ceiling = higher + sag(right - left);
      if (ceiling <= (1 + SLACK) * Math.max(higher, lower, enough)) {
        upper = Math.max(upper, ceiling);
        return;
      }
      const middle = (left + right) / 2;
      const atMiddle = normAt(middle);
      search(left, middle, atLeft, atMiddle);
      search(middle, right, atMiddle, atRight);
    };
    search(-1, 1, normAt(-1), normAt(1));
    return { lower, upper };
  }

  private vector(index: number): Vector {
    return (this.vectors[index] ??= zeros(this.overlay.size));
  }
}
