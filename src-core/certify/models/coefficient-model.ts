import type { Box, Encloser } from '../../formula/enclosure/encloser.ts';
import { type Interval, magnitude } from '../../formula/enclosure/interval.ts';
import { differentiateSeries } from '../../numerics/legendre.ts';
import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import type { Datum } from '../../problem/breaks.ts';
import type { Assumptions } from './assumptions.ts';
import type { ErrorParts } from './blame.ts';
import { DataModeller, type Model, rowsOf } from './data-model.ts';
import { approximationError, interpolation } from './interpolation.ts';

export interface CoefficientModel extends Model {
  /** Of the formula, on the whole cell. */
  readonly range: Interval;
}

/** The diffusion is differentiated, so its derivatives need bounds too. */
export interface DiffusionModel extends CoefficientModel {
  /** Bounds the slope in x of the polynomial itself. */
  readonly slope: number;
  readonly slopeError: ErrorParts;
  /** Bounds the formula's slope in x off its slivers in x, but on those in t as well. */
  readonly steepest: number;
  /** Bounds the rate in t of both the formula and the polynomial, off the slivers in t. */
  readonly rate: number;
}

const MOST_TERMS = { x: 18, t: 11 };

/** Slivers that take this share of an element would displace its outer samples. */
const CRAMPED = 1e-3;

/** Models a coefficient by as few terms as give full precision (§3.1), to keep the residual short. */
export class CoefficientModeller {
  readonly encloser: Encloser;
  private readonly byCounts = new Map<number, DataModeller>();
  private readonly taylor = { x: zeros(MOST_TERMS.x + 1), t: zeros(MOST_TERMS.t + 1) };
  private constant?: CoefficientModel;

  constructor(
    readonly datum: Datum,
    private readonly assumptions: Assumptions,
  ) {
    this.encloser = this.modellerOf(1, 1).encloser;
  }

  model(cell: Box): CoefficientModel {
    const { x, t } = this.datum.formula.uses;
    if (x || t) return this.modelAfresh(cell);
    this.constant ??= this.modelAfresh(cell);
    return { ...this.constant, inside: cell };
  }

  modelWithDerivatives(cell: Box): DiffusionModel {
    const { encloser, datum } = this;
    const model = this.model(cell);
    const { inside } = model;
    const [radius, halfSpan] = [(cell.x1 - cell.x0) / 2, (cell.t1 - cell.t0) / 2];
    const rows = rowsOf(model);
    const slope = rows.reduce((all, row) => all + sumOfMagnitudes(differentiateSeries(row)), 0);
    // As |Pⱼ′| ≤ j(j + 1)/2.
    const rate = rows.reduce((all, row, j) => all + (sumOfMagnitudes(row) * j * (j + 1)) / 2, 0);
    const { x, t } = datum.formula.uses;
    const { inSpace, inTime, rounding } = this.slopeError(model);
    return {
      ...model,
      slope: slope / radius,
      slopeError: {
        inSpace: this.assumptions.boundOrGuess(inSpace, slope, datum, inside) / radius,
        inTime: inTime / radius,
        rounding: rounding / radius,
      },
      steepest: x && t ? magnitude(encloser.slope({ ...cell, ...xOf(inside) }, 'x')) : 0,
      rate: t
        ? magnitude(encloser.slope({ ...inside, ...xOf(cell) }, 't')) + times(rate, 1 / halfSpan)
        : 0,
    };
  }

  private modelAfresh(cell: Box): CoefficientModel {
    const { encloser, taylor, datum } = this;
    const [x0, x1] = datum.breaks.x.inside(cell.x0, cell.x1);
    const [t0, t1] = datum.breaks.t.inside(cell.t0, cell.t1);
    const { x, t } = datum.formula.uses;
    if (x) encloser.taylor({ x0, x1, t0, t1 }, 'x', (cell.x1 - cell.x0) / 2, taylor.x);
    if (t) encloser.taylor({ x0, x1, t0, t1 }, 't', (cell.t1 - cell.t0) / 2, taylor.t);
    const cramped = x0 - cell.x0 + (cell.x1 - x1) > CRAMPED * (cell.x1 - cell.x0);
    const modeller = this.modellerOf(cramped ? 1 : termsFor(taylor.x), termsFor(taylor.t));
    const model = modeller.model(cell, modeller.sampler(cell.x0, cell.x1));
    const { lower, upper } = encloser.range(cell);
    return { ...model, range: { lower, upper } };
  }

  /**
   * In ξ, for the model just made. Markov's inequality bounds the slope of the interpolant in x of
   * whatever is left over: by the best polynomial in x, by the interpolation in t, and by rounding.
   */
  private slopeError(model: Model): ErrorParts {
    const { columns, constant, inTime, sampling, rounding } = model;
    const taylor = mapped(this.taylor.x.subarray(1), (bound, k) => (k + 1) * bound);
    if (constant !== undefined) return { inSpace: taylor[0], inTime: 0, rounding: 0 };
    const markov = (columns - 1) ** 2;
    const gain = 1 + interpolation(columns).lebesgue * markov;
    return {
      inSpace: gain * approximationError(taylor, columns - 1) + times(markov, sampling - rounding),
      inTime: times(markov, inTime),
      rounding: markov * rounding,
    };
  }

  private modellerOf(inSpace: number, inTime: number): DataModeller {
    const key = inSpace * (MOST_TERMS.t + 1) + inTime;
    const modeller =
      this.byCounts.get(key) ?? new DataModeller(this.datum, inSpace, inTime, this.assumptions);
    this.byCounts.set(key, modeller);
    return modeller;
  }
}

function termsFor(taylor: Vector): number {
  let count = 1;
  while (count < taylor.length - 1 && !(taylor[count] <= Number.EPSILON * taylor[0])) count++;
  return count;
}

function xOf({ x0, x1 }: Box): Pick<Box, 'x0' | 'x1'> {
  return { x0, x1 };
}
