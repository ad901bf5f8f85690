import { type ReducedElement, reduceElement } from '../numerics/chain.ts';
import { differentiateSeries, legendreMultiples } from '../numerics/legendre.ts';
import { type Matrix, matrix } from '../numerics/matrix.ts';
import { sumOfMagnitudes, times, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import { basisMatrices, DEGREE, endSlope, LOCAL_SIZE } from './basis.ts';
import type { CoefficientModel } from './coefficient-model.ts';
import type { Equation } from './equation.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from './rounding.ts';

/** Bounds on |U|, |U′| and |U″| in ξ, or the factors by which an error depends on them. */
export interface Sizes {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

export function applyTo(factors: Sizes, sizes: Sizes): number {
  return (
    times(factors.value, sizes.value) +
    times(factors.slope, sizes.slope) +
    times(factors.curvature, sizes.curvature)
  );
}

/** Slivers in the diffusion up to this share of the coordinates count as rounding. */
const ROUNDED_INTERFACE = 1024 * Number.EPSILON;

/** 𝓛 on one element with polynomials for its coefficients, and what that leaves out. */
export class LocalOperator {
  /** From the stored numbers to all Legendre coefficients of 𝓛U. */
  readonly matrix: Matrix;
  /** Errors throughout the element. */
  readonly truncation: Sizes;
  readonly rounding: Sizes;
  /** Errors that act as point loads: in the flux at both edges, and on slivers. */
  readonly pointTruncation: Sizes;
  readonly pointRounding: Sizes;
  /** Bounds the correction χ that keeps the flux smooth across the diffusion's slivers, per unit slope. */
  readonly interfaceShift: number;
  /** a/radius at the left and right edge. */
  readonly conductance: readonly [number, number];
  private reducedElement?: ReducedElement;

  constructor(equation: Equation, left: number, right: number) {
    const { doubts, data, kernel, problem } = equation;
    const r = (right - left) / 2;
    const a = equation.diffusion.model(left, right);
    const b = equation.convection.model(left, right);
    const c = equation.reaction.model(left, right);
    const aSlope = sumOfMagnitudes(differentiateSeries(a.series)) / r;
    const aSlopeError = doubts.orGuess(a.slopeError, aSlope, data.of.diffusion, a.inside);
    const size = ({ series }: CoefficientModel): number => sumOfMagnitudes(series);
    const sliver = ({ inside }: CoefficientModel): number => inside.x0 - left + (right - inside.x1);

    // χ gains `shift` on the slivers, and loses it again at the slope `ramp` on the rest.
    const shift = (sliver(a) / r) * Math.max(1, size(a) / kernel.minDiffusion);
    const ramp = shift / (right - left - sliver(a));
    const largest = (model: CoefficientModel): number =>
      size(model) + model.inSpace + model.rounding;
    const chiSpread = times(ramp, aSlope + aSlopeError + largest(b)) + times(2 * shift, largest(c));
    const chiPoints =
      times(2 * ramp, largest(a)) +
      times(shift, size(b) + b.onSlivers + 2 * times(sliver(c), c.onSlivers)) +
      times(ramp, times(sliver(b), b.onSlivers));

    this.matrix = operatorMatrix(a.series, b.series, c.series, r);
    this.conductance = [edgeValue(a.series, -1) / r, edgeValue(a.series, 1) / r];
    this.truncation = {
      value: c.inSpace,
      slope: (aSlopeError + b.inSpace) / r,
      curvature: a.inSpace / r ** 2,
    };
    this.rounding = {
      value: c.rounding + SUM_ROUNDING * (size(c) + (aSlope + size(b)) / r),
      slope: (a.slopeRounding + b.rounding + SUM_ROUNDING * (aSlope + size(b))) / r + chiSpread,
      curvature: (a.rounding + SUM_ROUNDING * size(a)) / r ** 2,
    };
    this.pointTruncation = { value: 0, slope: (2 * a.inSpace) / r, curvature: 0 };
    this.pointRounding = {
      value: times(sliver(c), c.onSlivers),
      slope:
        (2 * a.rounding + SUM_ROUNDING * size(a) + times(sliver(b), b.onSlivers)) / r + chiPoints,
      curvature: (TERM_ROUNDING * size(a)) / r,
    };
    this.interfaceShift = 2 * shift;
    if (sliver(a) > ROUNDED_INTERFACE * Math.max(...problem.domain.map(Math.abs))) {
      doubts.add(data.of.diffusion, 'A break in the diffusion could not be located to round-off.');
    }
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

function edgeValue(series: Vector, side: -1 | 1): number {
  return series.reduceRight((total, coefficient) => side * total + coefficient, 0);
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
