import type { Box } from '../../formula/enclosure/encloser.ts';
import { magnitude } from '../../formula/enclosure/interval.ts';
import { legendreValues } from '../../numerics/legendre.ts';
import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { DEGREE, slopeCoefficient } from './basis.ts';
import type { ErrorParts } from './blame.ts';
import type { CoefficientModel, DiffusionModel } from './coefficient-model.ts';
import { rowsOf } from './data-model.ts';
import { type Coefficients, FrozenOperator, type Placing } from './frozen-operator.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from './rounding.ts';

/** Bounds on |U|, |U′| and |U″| in ξ, or the factors by which an error depends on them. */
export interface Sizes {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

/** Bounds on a polynomial whose Legendre coefficients in time are the given vectors. */
export function sizesOn(series: readonly Vector[], at: number): Sizes {
  let ends = 0;
  let meanSlope = 0;
  let curvature = 0;
  for (const values of series) {
    ends += Math.max(Math.abs(values[at]), Math.abs(values[at + DEGREE]));
    meanSlope += Math.abs(slopeCoefficient(values, at, 0));
    curvature += sumOfMagnitudes(values, at + 1, at + DEGREE);
  }
  return { value: ends + curvature / 2, slope: meanSlope + curvature, curvature };
}

export function applyTo(factors: Sizes, sizes: Sizes): number {
  return (
    times(factors.value, sizes.value) +
    times(factors.slope, sizes.slope) +
    times(factors.curvature, sizes.curvature)
  );
}

/** Bounds on the true coefficients over one cell, as a notch needs them: §4.2 of the proof. */
export interface CoefficientBounds {
  readonly minCapacity: number;
  readonly maxCapacity: number;
  /** It leaves out the quarter of an element that lies at a degenerate end. */
  readonly minDiffusion: number;
  readonly maxDiffusion: number;
  /** Of |∂ₜa|. */
  readonly diffusionRate: number;
  /** Of |b|. */
  readonly maxConvection: number;
  readonly minReaction: number;
  readonly maxReaction: number;
  /** The factor on a notch's curvature: 1 + m at a centre, and otherwise 1. */
  readonly bending: number;
}

/** A closed interval on which a defect lies. A notch can be drawn only on one with `bounds`. */
export interface Support {
  readonly left: number;
  readonly right: number;
  readonly bounds?: CoefficientBounds;
}

export type CoefficientModels = Coefficients<CoefficientModel> & { readonly a: DiffusionModel };

/** The errors of the models, as factors on the sizes of U, by what would reduce them. */
export type ErrorFactors = Readonly<Record<keyof ErrorParts, Sizes>>;

/** Products of series in t make the sums of a residual longer by up to this factor. */
const LONGER_SUMS = 4;

/** Empirical: it decides which part an error is put down to, and leaves their sum alone. */
const STEEP = 1e3;

/** The equation on one cell with polynomials for its coefficients, and what that leaves out: §3.2. */
export class LocalOperator {
  /** The operator's Legendre coefficients in time. The first is its mean. */
  readonly parts: readonly FrozenOperator[];
  /** Errors throughout the element. */
  readonly spread: ErrorFactors;
  /** Errors that act as point loads: in the flux at both edges, and on slivers in x. */
  readonly points: ErrorFactors;
  /** The factors on |∂ₜU| in the same way. */
  readonly capacityError: ErrorParts & { readonly points: number };
  /** Bound the correction χ of §3.3 and its rate at a fixed U, per unit of slope. */
  readonly correction: number;
  readonly correctionRate: number;
  readonly bounds: CoefficientBounds;

  constructor(
    readonly models: CoefficientModels,
    readonly cell: Box,
    readonly placing: Placing,
    least: Pick<CoefficientBounds, 'minCapacity' | 'minDiffusion'>,
  ) {
    const { rho, a, b, c } = models;
    const { radius: r, centrePower: m } = placing;
    const width = (f: CoefficientModel): number => sliverWidth(f, cell);
    const onSlivers = (f: CoefficientModel): number => times(width(f), f.onSlivers);

    const rows = each(models, rowsOf);
    const count = Math.max(...Object.values(rows).map(({ length }) => length));
    this.parts = Array.from({ length: count }, (_, j) => {
      const series = each(rows, (own) => own[j] ?? zeros(own[0].length));
      return FrozenOperator.of(series, placing);
    });
    this.bounds = {
      ...least,
      maxCapacity: rho.range.upper,
      maxDiffusion: a.range.upper,
      diffusionRate: a.rate,
      maxConvection: magnitude(b.range),
      minReaction: c.range.lower,
      maxReaction: c.range.upper,
      bending: 1 + m,
    };

    // χ gains `shift` on the diffusion's slivers, and loses it at the slope `ramp` on the rest.
    const contrast = 1 + size(a) / least.minDiffusion;
    const shift = times(width(a) / r, contrast);
    const ramp = shift / (2 * r - width(a));
    this.correction = 2 * shift;
    this.correctionRate = times(this.correction, a.rate / least.minDiffusion);
    const correctionSpread =
      times(ramp, a.slope + total(a.slopeError) + largest(b)) + times(this.correction, largest(c));
    const correctionPoints =
      times(ramp, (2 + m) * largest(a) + onSlivers(b)) +
      times(shift, largest(b) + b.onSlivers) +
      times(this.correction, onSlivers(c));

    const spread = (part: keyof ErrorParts): Sizes => ({
      value: c[part],
      slope: (a.slopeError[part] + b[part]) / r,
      curvature: ((1 + m) * a[part]) / r / r,
    });
    const points = (part: keyof ErrorParts): Sizes => ({
      value: 0,
      slope: (2 * a[part]) / r,
      curvature: 0,
    });
    const sums = count > 1 ? LONGER_SUMS * SUM_ROUNDING : SUM_ROUNDING;
    this.spread = {
      inSpace: spread('inSpace'),
      inTime: spread('inTime'),
      rounding: plus(spread('rounding'), {
        value: 2 * sums * size(c),
        slope: (2 * sums * (a.slope + size(b))) / r + correctionSpread,
        curvature: ((1 + 2 * m) * sums * size(a)) / r / r,
      }),
    };
    const pointRounding = plus(points('rounding'), {
      value: onSlivers(c),
      slope: (sums * size(a) + onSlivers(b)) / r + correctionPoints,
      curvature: (TERM_ROUNDING * size(a)) / r,
    });
    // A point load weighs by the least a of its element, so where a is steep, halving reduces this too.
    const isSteep = width(a) === 0 && size(a) > STEEP * least.minDiffusion;
    this.points = {
      inSpace: isSteep ? plus(points('inSpace'), pointRounding) : points('inSpace'),
      inTime: points('inTime'),
      rounding: isSteep ? { value: 0, slope: 0, curvature: 0 } : pointRounding,
    };
    const rounding = rho.rounding + Math.min(rho.columns, 2) * sums * size(rho);
    this.capacityError = { ...rho, rounding, points: onSlivers(rho) };
  }

  /** The operator at one time θ in [−1, 1]. */
  frozenAt(theta: number): FrozenOperator {
    const { parts } = this;
    return parts.length === 1
      ? parts[0]
      : FrozenOperator.mix(parts, legendreValues(parts.length - 1, theta));
  }
}

/** The total width of a model's slivers in x. */
export function sliverWidth({ inside }: CoefficientModel, { x0, x1 }: Box): number {
  return inside.x0 - x0 + (x1 - inside.x1);
}

/** Bounds the polynomial. */
function size({ series }: CoefficientModel): number {
  return sumOfMagnitudes(series);
}

/** Bounds both the polynomial and the formula. */
export function largest(f: CoefficientModel): number {
  return Math.max(size(f), magnitude(f.range));
}

export function total({ inSpace, inTime, rounding }: ErrorParts): number {
  return inSpace + inTime + rounding;
}

function plus(a: Sizes, b: Sizes): Sizes {
  return {
    value: a.value + b.value,
    slope: a.slope + b.slope,
    curvature: a.curvature + b.curvature,
  };
}

function each<From, To>(
  { rho, a, b, c }: Coefficients<From>,
  convert: (from: From) => To,
): Coefficients<To> {
  return { rho: convert(rho), a: convert(a), b: convert(b), c: convert(c) };
}
