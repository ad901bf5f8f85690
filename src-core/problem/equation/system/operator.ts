// One unknown's equation but for its ends: whether it is parabolic, and how it is best read. On a
// rectangle there is one for each direction.
import { isLiteral, negative, ONE, quotient } from '../../../formula/algebra/arithmetic.ts';
import { holds } from '../../../formula/algebra/linear-part.ts';
import { reciprocalPart, simplify, termsOverX } from '../../../formula/algebra/simplify.ts';
import { withValues } from '../../../formula/algebra/terms.ts';
import type { Expression } from '../../../formula/expression.ts';
import { inputsOf } from '../../../formula/inputs.ts';
import { COORDINATES, type Direction } from '../../../formula/plane.ts';
import { printExpression } from '../../../formula/print.ts';
import { coordinatesIn, unknownsIn } from '../../../formula/scope.ts';
import type { TextSpan } from '../../../formula/source.ts';
import { quote } from '../../../formula/wording.ts';
import { InputError } from '../../../input-error.ts';
import { Faults } from '../../faults.ts';
import type { Refusal, Region, Setting } from '../../setting.ts';
import { spanOf, type Term } from '../collector.ts';
import type { Parsed } from '../parse.ts';
import { mergeLoads, type PointLoad, pointLoads } from '../points.ts';
import { Balance, type Reading } from './balance.ts';
import type { QuasilinearCollector } from './quasilinear.ts';
import { type Start, type State, valueAt } from './start.ts';
import { inputOf, isData, slopeNode, slopesIn } from './unknowns.ts';

/** A value below this share of the largest counts as 0 where a divisor is chosen. Empirical. */
const VANISHING = 1e-8;
/** A negative value within this share of the largest is put down to rounding. */
const ROUNDING = 1e-12;

export class Operator {
  readonly balance: Balance;
  readonly name: string;

  constructor(
    readonly parsed: Parsed,
    terms: readonly Term[],
    readonly unknown: number,
    private readonly collector: QuasilinearCollector,
    private readonly setting: Setting,
    private readonly region: Region,
    private readonly direction: Direction = 0,
  ) {
    this.name = unknownsIn(setting.names)[unknown];
    this.balance = new Balance(
      terms,
      unknown,
      slopeNode(unknown, setting.names, direction),
      (node, span) =>
        this.holdsSlope(node)
          ? undefined
          : new Faults().attempt(() => collector.slope(node, span, direction)),
    );
  }

  /** Refuses an equation that is neither parabolic nor ordinary. */
  checkOrder(): void {
    if (this.diffuses) this.checkSpreads();
    else this.checkStays();
  }

  get diffuses(): boolean {
    return this.balance.conductions.length > 0;
  }

  /** About the terms of second order. */
  get refusal(): Refusal {
    return this.refusalAt(spanOf(this.balance.conductions));
  }

  /** The sign of the coefficient of u_t. Refuses what is undefined or ill-posed on the initial data. */
  check(start: Start): number {
    const { terms, rate, spreading } = this.balance;
    for (const { coefficient, delta, flux = [], span } of terms) {
      const factors = delta ? [] : [coefficient, ...flux.map((term) => term.coefficient)];
      for (const factor of factors) start.checkFinite(simplify(factor), this.refusalAt(span));
    }
    const signOf = (node: Expression): number =>
      Math.sign(
        start.inside.reduce((all, state) => all + (Math.sign(valueAt(node, state)) || 0), 0),
      );
    const sign = signOf(rate) || signOf(spreading) || 1;
    const placeBelowZero = (node: Expression): string | undefined => {
      const values = start.inside.map((state) => sign * valueAt(node, state));
      const size = Math.max(...values.filter(Number.isFinite).map(Math.abs));
      const i = values.findIndex((value) => value < -ROUNDING * size);
      return i < 0 ? undefined : start.describe(node, start.inside[i]);
    };

    const [ofRate, ofSpreading] = [rate, spreading].map(placeBelowZero);
    if (ofRate) {
      const refusal = this.refusalAt(spanOf(terms.filter(({ part }) => part === 'rate')));
      throw refusal(`gives a capacity that changes its sign${ofRate}; it must be positive`);
    }
    if (ofSpreading)
      throw this.refusal(
        `is a backward diffusion${ofSpreading}, which is ill-posed; check its sign`,
      );
    return sign;
  }

  read(radialPower: number, sign: number, start: Start, states: readonly State[]): Reading {
    const { safe, others } = this.divisors(radialPower, sign, start, states);
    for (const divisor of [...safe, ...others]) {
      const reading = this.balance.reading(divisor, radialPower);
      if (reading) return this.checked(withoutCurvature(reading), start);
    }
    throw this.withoutReading();
  }

  /**
   * A factor before the flux is divided out, which brings no slope into the source. Only one that
   * may vanish, or is 0 in one of the `states`, joins the diffusion.
   */
  divisors(
    radialPower: number,
    sign: number,
    start: Start,
    states: readonly State[],
  ): Record<'safe' | 'others', Expression[]> {
    const { balance } = this;
    const scaled = (divisor: Expression): Expression => {
      const whole = radialPower > 0 && this.diffuses ? balance.withVolume(divisor) : divisor;
      const sample = start.inside.map((state) => valueAt(whole, state)).find(Boolean) ?? 1;
      return sample * sign < 0 ? negative(whole) : whole;
    };
    const weights = balance.weights.map(scaled);
    const safe = weights.filter((divisor) => !this.mayVanish(divisor, states));
    return {
      safe: [...safe, scaled(ONE)],
      others: [...balance.weights.map(reciprocalPart).map(scaled), ...weights],
    };
  }

  withoutReading(): InputError {
    return this.refusalAt(spanOf(this.balance.fluxes))(
      'has no meaning where its factors jump, or cannot be written as the derivative of one flux; write the whole flux inside one derivative',
    );
  }

  /** The point terms, in increasing order. */
  loads({ divisor }: Reading): PointLoad[] {
    const deltas = this.balance.terms.filter(({ delta }) => delta);
    for (const { coefficient, span } of deltas) {
      if (!this.diffuses)
        throw this.refusalAt(span)(
          `would never spread, as ${this.name} does not diffuse; use a narrow Gaussian`,
        );
      if (this.holdsSlope(coefficient))
        throw this.refusalAt(span)(
          'multiplies a derivative by a delta, which cannot be solved for',
        );
    }
    return mergeLoads(
      pointLoads(deltas, divisor, this.parsed.source, this.region, this.setting.isRing),
    );
  }

  notes(): string[] {
    const { name: u, coordinate: x, region } = this;
    const isContinuous = (weight: Expression): boolean =>
      region.isContinuous(weight, COORDINATES[this.direction], this.parsed.source.field);
    if (
      this.balance.weights.every(
        (weight) => new Faults().attempt(() => isContinuous(weight)) !== false,
      )
    )
      return [];
    return [
      `A factor that jumps stands outside the derivative, as in k*${u}_${x}${x}, so it is no part of the flux of ${u}. ` +
        `For a conductivity, whose flux k*${u}_${x} is continuous, write (k*${u}_${x})_${x}.`,
    ];
  }

  private get coordinate(): string {
    return coordinatesIn(this.setting.names)[this.direction];
  }

  private holdsSlope(node: Expression): boolean {
    return slopesIn(node, this.setting.names).length > 0;
  }

  private checkSpreads(): void {
    if (isLiteral(this.balance.spreading, 0))
      throw this.refusal('gives a diffusion of 0; leave it out');
  }

  /** Refuses an unknown that does not diffuse, and yet is no function of time alone at each place. */
  private checkStays(): void {
    const { balance, name: u, coordinate: x, direction } = this;
    const slope = inputOf(this.unknown, this.setting.names, direction);
    const cross = balance.fluxes.find(({ inner }) => this.holdsSlope(inner));
    if (cross) {
      throw this.refusalAt(cross.span)(
        `is of second order, but ${u} does not diffuse itself; only parabolic equations are solved`,
      );
    }
    const carried = [
      ...balance.terms,
      ...balance.fluxes.map(({ inner, span }) => ({
        coefficient: this.collector.slope(inner, span, direction),
        span,
      })),
    ].find(({ coefficient }) => holds(simplify(coefficient), slope));
    if (!carried) return;
    throw this.refusalAt(carried.span)(
      `carries ${u}, which does not diffuse; only parabolic equations are solved, so add a term such as 0.001*${this.region.across ? `laplacian(${u})` : `${u}_${x}${x}`}`,
    );
  }

  private mayVanish(divisor: Expression, states: readonly State[]): boolean {
    const { names } = this.setting;
    const isKnown = isData(divisor, names);
    // A power of x that the capacity holds too does no harm.
    const share = isKnown ? simplify(quotient(divisor, this.balance.rate)) : divisor;
    const sizes = states.map((state) => Math.abs(valueAt(share, state))).filter(Number.isFinite);
    const isSmall =
      Math.min(...sizes) <= (isKnown ? Number.EPSILON : VANISHING) * Math.max(...sizes);
    // As in u*u_xx, for which the other reading is as good.
    const isOwn = inputsOf(divisor).join() === String(inputOf(this.unknown, names));
    const [first] = states;
    return (
      isSmall || (isOwn && valueAt(divisor, { ...first, inputs: first.inputs.map(() => 0) }) === 0)
    );
  }

  /** Refuses a reading that is undefined on the initial data. */
  checked(reading: Reading, start: Start): Reading {
    for (const key of ['capacity', 'diffusion', 'flux', 'source'] as const) {
      const text = (): string => quote(printExpression(reading[key], this.region.coordinate));
      start.checkFinite(
        reading[key],
        (complaint) =>
          new InputError(this.parsed.source.field, `has the ${key} ${text()}, which ${complaint}`),
      );
    }
    return reading;
  }

  private refusalAt(span: TextSpan): Refusal {
    return (complaint) => this.parsed.source.error(span, complaint);
  }
}

/** In u_rr + m/r*u_r, it takes the value of the parameter m to cancel the 1/r. */
function withoutCurvature(reading: Reading): Reading {
  const count = termsOverX(reading.source).length;
  const source = count > 0 && simplify(withValues(reading.source));
  return source && termsOverX(source).length < count ? { ...reading, source } : reading;
}
