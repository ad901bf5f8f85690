// From the terms of one unknown's equation to ρ u_t = x⁻ᵐ (xᵐ F)_x + f.
import {
  difference,
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  raise,
  sum,
  X,
  ZERO,
} from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { holds, linearPart } from '../../../formula/algebra/linear-part.ts';
import {
  isZero,
  powerOfX,
  simplify,
  splitOffX,
  termsOverX,
  variesInSpace,
} from '../../../formula/algebra/simplify.ts';
import { withValues } from '../../../formula/algebra/terms.ts';
import type { Expression } from '../../../formula/expression.ts';
import type { TextSpan } from '../../../formula/source.ts';
import { dependsOn } from '../../../formula/walk.ts';
import type { Term } from '../collector.ts';
import { rateOf } from './rates.ts';
import type { NamedInput } from './unknowns.ts';

/** The term weight·(inner)_x. Each term inside a derivative is one. */
export interface FluxTerm {
  readonly weight: Expression;
  readonly inner: Expression;
  readonly span: TextSpan;
}

/** The equation, divided by `divisor`. */
export interface Reading {
  readonly divisor: Expression;
  readonly capacity: Expression;
  readonly diffusion: Expression;
  /** q */
  readonly flux: Expression;
  /** F = a u_x + q, as it was typed. */
  readonly total: Expression;
  readonly source: Expression;
}

/** The derivative in x of a formula in the unknowns, or undefined if it may jump or holds a slope. */
export type SlopeOf = (node: Expression, span: TextSpan) => Expression | undefined;

export class Balance {
  readonly rate: Expression;
  readonly fluxes: readonly FluxTerm[];
  /** The fluxes that hold the unknown's own slope. */
  readonly conductions: readonly FluxTerm[];
  /** The coefficient of −u_xx. */
  readonly spreading: Expression;
  private readonly input: number;

  /** The terms sum to 0, and `slope` is the input for the slope of the unknown. */
  constructor(
    readonly terms: readonly Term[],
    unknown: number,
    private readonly slope: NamedInput,
    private readonly slopeOf: SlopeOf,
  ) {
    const input = (this.input = slope.input);
    this.rate = rateOf(terms, unknown);
    const fluxes = terms
      .flatMap(({ coefficient, flux = [], delta, span }) =>
        (delta ? [] : flux).map((term) => ({
          weight: simplify(coefficient),
          inner: simplify(term.coefficient),
          span,
        })),
      )
      .filter(({ weight, inner }) => !isLiteral(weight, 0) && !isLiteral(inner, 0));
    const own = fluxes.filter(({ inner }) => holds(inner, input));
    this.spreading = simplify(
      negative(
        sum(...own.map(({ weight, inner }) => product(weight, differentiate(inner, input)))),
      ),
    );
    this.fluxes = fluxes;
    this.conductions = own;
  }

  /** The factors before the terms of second order, as far as they vary in space. */
  get weights(): Expression[] {
    return this.conductions.map(({ weight }) => splitOffX(weight)[1]);
  }

  /** The divisor times the power of x that belongs to the volume element. */
  withVolume(divisor: Expression): Expression {
    return simplify(product(divisor, raise(X, Math.min(...this.powersOver(divisor)))));
  }

  /**
   * With h = weight/divisor, h G_x = x⁻ᵐ (xᵐ h G)_x − x⁻ᵐ (xᵐ h)_x G. There is no such reading if
   * xᵐ h jumps or holds a slope, unless G can be differentiated instead.
   */
  reading(divisor: Expression, radialPower: number): Reading | undefined {
    const area = raise(X, radialPower);
    const over = (node: Expression): Expression => simplify(quotient(node, divisor));
    const fluxes: Expression[] = [];
    const sources = this.terms
      .filter(({ part, delta }) => part === 'free' && !delta)
      .map(({ coefficient }) => over(negative(coefficient)));
    for (const { weight, inner, span } of this.fluxes) {
      const outer = over(product(area, weight));
      const mayStay = this.conductions.length > 0;
      const opened = mayStay && !variesInSpace(outer) ? undefined : this.slopeOf(inner, span);
      if (opened) {
        sources.push(over(negative(product(weight, opened))));
        continue;
      }
      const change = mayStay && this.slopeOf(outer, span);
      if (!change) return undefined;
      fluxes.push(over(negative(product(weight, inner))));
      sources.push(simplify(quotient(product(change, inner), area)));
    }
    const total = simplify(sum(...fluxes));
    return {
      divisor,
      capacity: over(this.rate),
      ...this.split(total),
      total,
      source: simplify(sum(...sources)),
    };
  }

  /** The m of the operator as it is written out, if it is that of a slab, a cylinder or a sphere. */
  writtenPower(): number | undefined {
    const parts = this.terms.flatMap((term) => [term, ...(term.flux ?? [])]);
    if (!parts.some(({ coefficient }) => dependsOn(coefficient, 'x'))) return 0;
    const divisors = [...this.weights, ONE].map((divisor) => this.withVolume(divisor));
    const readings = (m: number): Reading[] =>
      divisors.flatMap((divisor) => this.reading(divisor, m) ?? []);
    const drifts = (node: Expression): string[] => termsOverX(differentiate(node, this.input));
    const flat = readings(0).some(({ source }) => drifts(source).length === 0) ? 0 : undefined;
    // The diffusion must not vanish at 0, or x² u_xx + x u_x would pass for a cylinder.
    const [ofRate, ofSpreading] = this.powersOver(ONE);
    if (ofSpreading > ofRate) return flat;

    const absorbsCurvature = ({ total, source }: Reading): boolean =>
      [(node: Expression): Expression => node, withValues].some((prepare) => {
        const [brought, left] = [quotient(total, X), source].map((each) => drifts(prepare(each)));
        return brought.length > 0 && !brought.some((key) => left.includes(key));
      });
    const fits = [1, 2].flatMap((m) =>
      readings(m)
        .filter(absorbsCurvature)
        .map(({ flux }) => ({ m, flux })),
    );
    // (x u)_xx / x is also a cylinder's, but with the flux u_x + u/x.
    return (fits.find(({ flux }) => termsOverX(flux).length === 0) ?? fits.at(0))?.m ?? flat;
  }

  private powersOver(divisor: Expression): number[] {
    return [this.rate, this.spreading].map((each) => powerOfX(quotient(each, divisor)));
  }

  /** F as a u_x + q. Where u_x is no factor, as in tanh(u_x), a takes the derivative. */
  private split(total: Expression): Pick<Reading, 'diffusion' | 'flux'> {
    const { factor, rest } = linearPart(total, this.input);
    const tangent = holds(rest, this.input) ? simplify(differentiate(rest, this.input)) : ZERO;
    if (isZero(tangent)) return { diffusion: factor, flux: rest };
    return {
      diffusion: simplify(sum(factor, tangent)),
      flux: simplify(difference(rest, product(tangent, this.slope))),
    };
  }
}
