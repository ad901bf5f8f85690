import { end, slice, start } from '../../formula/enclosure/box.ts';
import { type Box, Encloser } from '../../formula/enclosure/encloser.ts';
import { type Interval, isBounded } from '../../formula/enclosure/interval.ts';
import type { Variable } from '../../formula/expression.ts';
import { compileSampler, type Sampler } from '../../formula/sampler.ts';
import { legendreEnd, legendreSteepness } from '../../numerics/legendre.ts';
import { clamp, largestMagnitude, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import type { Datum } from '../../problem/breaks.ts';
import { notFinite } from '../../problem/checks.ts';
import type { Assumptions } from './assumptions.ts';
import { blameLooseRounding, blameMissingBound, type ErrorParts } from './blame.ts';
import { interpolation, interpolationError } from './interpolation.ts';
import { TERM_ROUNDING } from './rounding.ts';

/** The parts sum to a bound on |f − model| over `inside`: the cell without its slivers. */
export interface ModelError extends ErrorParts {
  readonly inside: Box;
  /** The error that the samples' rounding causes, whichever of the parts it is blamed on. */
  readonly sampling: number;
  /** Set where f is so rough that the middle of its range is a better model than an interpolant. */
  readonly constant?: number;
}

export interface Model extends ModelError {
  /** Legendre coefficients: a row for each degree in t, a column for each degree in x. */
  readonly series: Vector;
  readonly columns: number;
  /** Bounds |f − model| on the slivers; zero if there are none. */
  readonly onSlivers: number;
  /** Set at a pole, where the model is 0: a bound on ∫|f| along one direction of the cell. */
  readonly pole?: { readonly direction: Variable; readonly integral: number };
}

/** The rows of a model's series. */
export function rowsOf({ series, columns }: Model): Vector[] {
  return Array.from({ length: series.length / columns }, (_, i) =>
    series.subarray(i * columns, (i + 1) * columns),
  );
}

/** The model of a polynomial in t, which has no error. */
export function exactModel(terms: readonly number[], inside: Box): Model {
  const series = zeros(terms.length);
  series.set(terms);
  return {
    inside,
    series,
    columns: 1,
    inSpace: 0,
    inTime: 0,
    rounding: 0,
    sampling: 0,
    onSlivers: 0,
  };
}

export interface Sliver {
  readonly from: number;
  readonly to: number;
  /** Bounds |f − model| there. */
  readonly error: number;
  /** The same, for values of f that are known to lie in another range. */
  errorFrom(range: Interval): number;
}

/** Tensor polynomials that follow one formula, each with a proved error: §3.1 of the proof. */
export class DataModeller {
  readonly counts: Readonly<Record<Variable, number>>;
  readonly encloser: Encloser;
  private readonly taylor: Readonly<Record<Variable, Vector>>;
  private readonly samples: Vector;
  private readonly columns: Vector;

  constructor(
    readonly datum: Datum,
    spaceCount: number,
    timeCount: number,
    private readonly assumptions: Assumptions,
  ) {
    const { uses } = datum.formula;
    const [x, t] = [uses.x ? spaceCount : 1, uses.t ? timeCount : 1];
    this.counts = { x, t };
    this.encloser = new Encloser(datum.formula);
    this.taylor = { x: zeros(x + 1), t: zeros(t + 1) };
    this.samples = zeros(x);
    this.columns = zeros(x * t);
  }

  /** The sampler that `model` needs for every cell over this interval. */
  sampler(x0: number, x1: number): Sampler {
    const [from, to] = this.datum.breaks.x.inside(x0, x1);
    const { nodes } = interpolation(this.counts.x);
    const points = mapped(nodes, (node) => clamp(position(x0, x1, node), from, to));
    return compileSampler(this.datum.formula, points);
  }

  /** ‖f − IₓIₜf‖ ≤ ‖f − Iₓf‖ + Λₓ‖f − Iₜf‖, found without a sample. */
  error(cell: Box): ModelError {
    const [x0, x1] = this.datum.breaks.x.inside(cell.x0, cell.x1);
    const [t0, t1] = this.datum.breaks.t.inside(cell.t0, cell.t1);
    const inside = { x0, x1, t0, t1 };
    const [halfWidth, halfSpan] = [(cell.x1 - cell.x0) / 2, (cell.t1 - cell.t0) / 2];
    const { encloser, taylor } = this;
    if (this.datum.formula.uses.x) encloser.taylor(inside, 'x', halfWidth, taylor.x);
    const { lower, upper, rounding } = encloser.taylor(inside, 't', halfSpan, taylor.t);
    const oscillation = upper - lower;
    const size = Math.max(upper, -lower);
    if (!Number.isFinite(oscillation))
      return { inside, sampling: Infinity, ...blameMissingBound(this.datum, encloser, inside) };

    const lebesgueX = interpolation(this.counts.x).lebesgue;
    const inSpace = this.errorAlong('x', inside, cell, oscillation);
    const inTime = lebesgueX * this.errorAlong('t', inside, cell, oscillation);
    const shrink = oscillation / 2 / (inSpace + inTime);
    if (shrink < 1 && this.counts.x > 1 && this.counts.t > 1) {
      return {
        inside,
        inSpace: shrink * inSpace,
        inTime: shrink * inTime,
        rounding: TERM_ROUNDING * size,
        sampling: TERM_ROUNDING * size,
        constant: (lower + upper) / 2,
      };
    }
    const amplified = lebesgueX * interpolation(this.counts.t).lebesgue * rounding;
    const parts = { inSpace, inTime, rounding: amplified };
    return { inside, sampling: amplified, ...blameLooseRounding(this.datum, parts, size) };
  }

  /** `model`, for data that may have an integrable pole at a break. */
  modelOrPole(cell: Box, sample: Sampler): Model {
    const pole = this.poleOn(cell);
    return pole ? { ...exactModel([0], cell), pole } : this.model(cell, sample);
  }

  poleOn(cell: Box): Model['pole'] {
    const { encloser, datum } = this;
    for (const direction of ['t', 'x'] as const) {
      const breaks = datum.breaks[direction];
      if (!breaks.at(start(cell, direction)) && !breaks.at(end(cell, direction))) continue;
      if (isBounded(encloser.range(cell))) return undefined;
      const integral = encloser.integral(cell, direction);
      if (integral < Infinity) return { direction, integral };
    }
    return undefined;
  }

  model(cell: Box, sample: Sampler): Model {
    const error = this.error(cell);
    const { inside } = error;
    const bounded = error.inSpace + error.inTime < Infinity;
    const series = zeros(this.columns.length);
    series[0] = error.constant ?? 0;
    const largestSample =
      error.constant === undefined
        ? this.interpolate(cell, inside, sample, bounded, series)
        : Math.abs(error.constant);
    const clipped =
      inside.x0 > cell.x0 || inside.x1 < cell.x1 || inside.t0 > cell.t0 || inside.t1 < cell.t1;
    const inTransform = (series.length - 1) * TERM_ROUNDING * largestSample;
    const orGuess = (bound: number): number =>
      this.assumptions.boundOrGuess(bound, largestSample, this.datum, cell);
    return {
      inside,
      series,
      columns: this.counts.x,
      constant: error.constant,
      inSpace: orGuess(error.inSpace),
      inTime: orGuess(error.inTime),
      rounding: error.rounding + inTransform,
      sampling: error.sampling + inTransform,
      onSlivers: clipped ? orGuess(this.rangeError(cell, series)) : 0,
    };
  }

  /**
   * For a formula in one variable, the error on each sliver alone. Unlike `onSlivers` it is small
   * at a kink, which matters where nothing has yet smoothed it.
   */
  slivers(cell: Box, { inside, series }: Model, direction: Variable): Sliver[] {
    const [first, last] = [start(cell, direction), end(cell, direction)];
    const sides = [
      { side: -1, from: first, to: start(inside, direction) },
      { side: 1, from: end(inside, direction), to: last },
    ] as const;
    return sides
      .filter(({ from, to }) => from < to)
      .map(({ side, from, to }) => {
        const box = slice(cell, direction, from, to);
        const value = legendreEnd(series, side);
        const drift = (2 * legendreSteepness(series) * (to - from)) / (last - first);
        const errorFrom = ({ lower, upper }: Interval): number =>
          Math.max(upper - value, value - lower) + drift;
        const bound = errorFrom(this.encloser.range(box));
        const guess = sumOfMagnitudes(series);
        const error = this.assumptions.boundOrGuess(bound, guess, this.datum, box);
        return { from, to, error, errorFrom };
      });
  }

  private errorAlong(direction: Variable, inside: Box, cell: Box, oscillation: number): number {
    if (!this.datum.formula.uses[direction]) return 0;
    const count = this.counts[direction];
    const taylor = this.taylor[direction];
    const { nodes } = interpolation(count);
    const [from, to] = [start(cell, direction), end(cell, direction)];
    const moved =
      position(from, to, nodes[0]) < start(inside, direction) ||
      position(from, to, nodes[count - 1]) > end(inside, direction);
    // Samples that were moved off a sliver no longer reproduce polynomials, only constants.
    if (moved) taylor.fill(Infinity, 2);
    return interpolationError(taylor, oscillation, count);
  }

  private rangeError(cell: Box, series: Vector): number {
    const { lower, upper } = this.encloser.range(cell);
    return Math.max(upper - series[0], series[0] - lower) + sumOfMagnitudes(series, 1);
  }

  /** Fills `series`, and returns the largest sample. */
  private interpolate(
    cell: Box,
    inside: Box,
    sample: Sampler,
    bounded: boolean,
    series: Vector,
  ): number {
    const { samples, columns } = this;
    const { x: nx, t: nt } = this.counts;
    const inSpace = interpolation(nx);
    const inTime = interpolation(nt);
    let largest = 0;
    for (let q = 0; q < nt; q++) {
      const t = clamp(position(cell.t0, cell.t1, inTime.nodes[q]), inside.t0, inside.t1);
      sample(t, samples);
      const size = largestMagnitude(samples);
      if (Number.isFinite(size)) largest = Math.max(largest, size);
      else this.dropBadSamples(cell, t, bounded);
      inSpace.toLegendre.apply(samples, 0, columns, q, nt);
    }
    for (let k = 0; k < nx; k++) inTime.toLegendre.apply(columns, k * nt, series, k, nx);
    return largest;
  }

  /** Without a bound the model only guides refinement. With one, the formula is undefined here. */
  private dropBadSamples(cell: Box, t: number, bounded: boolean): void {
    const { nodes } = interpolation(this.counts.x);
    this.samples.forEach((value, k) => {
      if (Number.isFinite(value)) return;
      if (bounded)
        throw notFinite(
          this.datum.formula,
          this.datum.field,
          position(cell.x0, cell.x1, nodes[k]),
          t,
        );
      this.samples[k] = 0;
    });
  }
}

/** Measured from the middle, so that the error stays within the two ulps that enclosures allow. */
function position(from: number, to: number, node: number): number {
  return (from + to) / 2 + (node * (to - from)) / 2;
}
