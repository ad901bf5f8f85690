import type { Box } from '../../formula/enclosure/encloser.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import { differentiateSeries } from '../../numerics/legendre.ts';
import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { mapped } from '../../numerics/zeros.ts';
import type { Datum } from '../../problem/breaks.ts';
import type { Assumptions } from './assumptions.ts';
import { DataModeller, type Model } from './data-model.ts';
import { approximationError, interpolation } from './interpolation.ts';

/** A coefficient's polynomial, with bounds on the error of its derivative in x as well. */
export interface CoefficientModel extends Model {
  /** Bounds the slope of the polynomial itself. */
  readonly slope: number;
  readonly slopeError: number;
  readonly slopeRounding: number;
  /** Of the formula, on the whole element. */
  readonly range: Interval;
}

const MOST_TERMS = 18;

/** Slivers that take this share of an element would displace its outer samples. */
const CRAMPED = 1e-3;

/** Models a coefficient by as few terms as give full precision (§3.1), to keep the residual short. */
export class CoefficientModeller {
  private readonly fullest: DataModeller;
  private constant?: CoefficientModel;
  private readonly byCount = new Map<number, DataModeller>();

  constructor(
    private readonly datum: Datum,
    private readonly assumptions: Assumptions,
  ) {
    this.fullest = this.modellerOf(MOST_TERMS);
  }

  model(x0: number, x1: number): CoefficientModel {
    if (this.datum.formula.uses.x) return this.modelAfresh(x0, x1);
    this.constant ??= this.modelAfresh(x0, x1);
    return { ...this.constant, inside: { x0, x1, t0: 0, t1: 0 } };
  }

  private modelAfresh(x0: number, x1: number): CoefficientModel {
    const cell: Box = { x0, x1, t0: 0, t1: 0 };
    const radius = (x1 - x0) / 2;
    const [from, to] = this.datum.breaks.x.inside(x0, x1);
    const taylor = mapped(this.fullest.derivatives({ ...cell, x0: from, x1: to }, radius), Number);
    const cramped = from - x0 + (x1 - to) > CRAMPED * (x1 - x0);
    const modeller = this.modellerOf(cramped ? 1 : this.termsFor(taylor));
    const model = modeller.model(cell, modeller.sampler(x0, x1));

    // Markov's inequality bounds the slope of the interpolant of whatever a polynomial leaves over.
    const count = modeller.counts.x;
    const markov = (count - 1) ** 2;
    const slopeTaylor = mapped(taylor.subarray(1), (bound, k) => (k + 1) * bound);
    const gain = 1 + interpolation(count).lebesgue * markov;
    const looseRounding = times(markov, model.sampling - model.rounding);
    const slopeError = (gain * approximationError(slopeTaylor, count - 1) + looseRounding) / radius;
    const { lower, upper } = modeller.encloser.range(cell);
    return {
      ...model,
      range: { lower, upper },
      slope: sumOfMagnitudes(differentiateSeries(model.series)) / radius,
      slopeError,
      slopeRounding: (markov * model.rounding) / radius,
    };
  }

  private termsFor(taylor: Vector): number {
    const precise = (count: number): boolean => taylor[count] <= Number.EPSILON * taylor[0];
    let count = 1;
    while (count < this.fullest.counts.x && !precise(count)) count++;
    return count;
  }

  private modellerOf(count: number): DataModeller {
    const modeller =
      this.byCount.get(count) ?? new DataModeller(this.datum, count, 1, this.assumptions);
    this.byCount.set(count, modeller);
    return modeller;
  }
}
