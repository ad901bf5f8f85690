import { type ReducedElement, reduceElement } from '../../numerics/chain.ts';
import { differentiateSeries, legendreEnd, legendreMultiples } from '../../numerics/legendre.ts';
import { type Matrix, matrix, multiply } from '../../numerics/matrix.ts';
import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { basisMatrices, DEGREE, endSlope, LOCAL_SIZE, slopeCoefficient } from './basis.ts';
import type { CoefficientModel } from './coefficient-model.ts';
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

export interface Coefficients {
  readonly a: CoefficientModel;
  readonly b: CoefficientModel;
  readonly c: CoefficientModel;
}

/** Bounds on the true coefficients over one element. */
export interface CoefficientBounds {
  readonly minDiffusion: number;
  readonly maxDiffusion: number;
  /** Of |b|. */
  readonly maxConvection: number;
  readonly maxReaction: number;
}

/** 𝓛 on one element with polynomials for its coefficients, and what that leaves out: §3.2 of the proof. */
export class LocalOperator {
  /** The number of Legendre coefficients of 𝓛U. */
  readonly terms: number;
  /** Errors throughout the element. */
  readonly truncation: Sizes;
  readonly rounding: Sizes;
  /** Errors that act as point loads: in the flux at both edges, and on slivers. */
  readonly pointTruncation: Sizes;
  readonly pointRounding: Sizes;
  /** Bounds the correction χ of §3.3, per unit of slope. */
  readonly correction: number;
  /** a/radius at the left and right edge. */
  readonly conductance: readonly [number, number];
  readonly bounds: CoefficientBounds;
  /** From the stored numbers to those coefficients. */
  private readonly matrix: Matrix;
  private readonly reaction: Vector;
  private readonly shifted = zeros(LOCAL_SIZE);
  private reducedElement?: ReducedElement;

  /** `leastDiffusion` holds on the whole domain, and serves where the element's own is looser. */
  constructor({ a, b, c }: Coefficients, left: number, right: number, leastDiffusion: number) {
    const r = (right - left) / 2;
    const size = ({ series }: CoefficientModel): number => sumOfMagnitudes(series);
    const largest = (f: CoefficientModel): number => size(f) + f.inSpace + f.rounding;
    const width = ({ inside }: CoefficientModel): number => inside.x0 - left + (right - inside.x1);
    const onSlivers = (f: CoefficientModel): number => times(width(f), f.onSlivers);

    this.matrix = operatorMatrix(a.series, b.series, c.series, r);
    this.terms = this.matrix.rows;
    this.reaction = c.series;
    this.conductance = [legendreEnd(a.series, -1) / r, legendreEnd(a.series, 1) / r];
    this.bounds = {
      minDiffusion: Math.max(a.range.lower, leastDiffusion),
      maxDiffusion: a.range.upper,
      maxConvection: Math.max(b.range.upper, -b.range.lower),
      maxReaction: c.range.upper,
    };

    // χ gains `shift` on the diffusion's slivers, and loses it at the slope `ramp` on the rest.
    const shift = (width(a) / r) * (1 + size(a) / this.bounds.minDiffusion);
    const ramp = shift / (right - left - width(a));
    this.correction = 2 * shift;
    const correctionSpread =
      times(ramp, a.slope + a.slopeError + a.slopeRounding + largest(b)) +
      times(this.correction, largest(c));
    const correctionPoints =
      times(ramp, 2 * largest(a) + onSlivers(b)) +
      times(shift, largest(b) + b.onSlivers) +
      times(this.correction, onSlivers(c));

    this.truncation = {
      value: c.inSpace,
      slope: (a.slopeError + b.inSpace) / r,
      curvature: a.inSpace / r / r,
    };
    const drift = a.slope + size(b);
    this.rounding = {
      value: c.rounding + 2 * SUM_ROUNDING * size(c),
      slope: (a.slopeRounding + b.rounding + 2 * SUM_ROUNDING * drift) / r + correctionSpread,
      curvature: (a.rounding + SUM_ROUNDING * size(a)) / r / r,
    };
    this.pointTruncation = { value: 0, slope: (2 * a.inSpace) / r, curvature: 0 };
    this.pointRounding = {
      value: onSlivers(c),
      slope: (2 * a.rounding + SUM_ROUNDING * size(a) + onSlivers(b)) / r + correctionPoints,
      curvature: (TERM_ROUNDING * size(a)) / r,
    };
  }

  /**
   * The Legendre coefficients of 𝓛U, for the element whose entries start at `at`. The constant U(−1)
   * is taken out first, as its two derivatives would cancel only up to rounding.
   */
  apply(values: Vector, at: number, out: Vector = zeros(this.terms)): Vector {
    const { shifted, reaction } = this;
    const constant = values[at];
    for (let j = 1; j < DEGREE; j++) shifted[j] = values[at + j];
    shifted[DEGREE] = values[at + DEGREE] - constant;
    multiply(this.matrix, shifted, 0, out, 0);
    for (let k = 0; k < reaction.length; k++) out[k] += constant * reaction[k];
    return out;
  }

  /** a·∂ₓU at the left (−1) or right (1) edge of the element whose entries start at `at`. */
  flux(values: Vector, at: number, side: -1 | 1): number {
    return this.conductance[side < 0 ? 0 : 1] * endSlope(values, at, side);
  }

  /** The tau method: the leading Legendre modes of the equation, and the outward flux at each edge. */
  get reduced(): ReducedElement {
    if (this.reducedElement) return this.reducedElement;
    const [mass, stiffness] = [matrix(LOCAL_SIZE, LOCAL_SIZE), matrix(LOCAL_SIZE, LOCAL_SIZE)];
    const inner = (DEGREE - 1) * LOCAL_SIZE;
    mass.entries.set(basisMatrices(LOCAL_SIZE).value.entries.subarray(0, inner), LOCAL_SIZE);
    stiffness.entries.set(this.matrix.entries.subarray(0, inner), LOCAL_SIZE);
    const unit = zeros(LOCAL_SIZE);
    for (let j = 0; j < LOCAL_SIZE; j++) {
      unit.fill(0)[j] = 1;
      stiffness.entries[j] = -this.flux(unit, 0, -1);
      stiffness.entries[DEGREE * LOCAL_SIZE + j] = this.flux(unit, 0, 1);
    }
    return (this.reducedElement = reduceElement(mass, stiffness));
  }
}

/** −(a U′)′/r² + b U′/r + c U, with no product truncated. */
function operatorMatrix(a: Vector, b: Vector, c: Vector, r: number): Matrix {
  const rows = DEGREE + Math.max(a.length, b.length, c.length);
  const { value, slope } = basisMatrices(LOCAL_SIZE);
  const [timesA, timesB, timesC] = [a, b, c].map((series) => {
    const padded = zeros(rows);
    padded.set(series);
    return legendreMultiples(padded, LOCAL_SIZE).entries;
  });
  const result = matrix(rows, LOCAL_SIZE);
  const divergence = zeros(rows);
  for (let k = 0; k < LOCAL_SIZE; k++) {
    differentiateSeries(timesA.subarray(k * rows, (k + 1) * rows), divergence);
    for (let j = 0; j < LOCAL_SIZE; j++) {
      const inSlope = slope.entries[k * LOCAL_SIZE + j] / r;
      const inValue = value.entries[k * LOCAL_SIZE + j];
      if (inSlope === 0 && inValue === 0) continue;
      for (let i = 0; i < rows; i++) {
        result.entries[i * LOCAL_SIZE + j] +=
          inSlope * (timesB[k * rows + i] - divergence[i] / r) + inValue * timesC[k * rows + i];
      }
    }
  }
  return result;
}
