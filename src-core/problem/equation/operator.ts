// From the terms of an equation to the coefficients of the normal form.
import {
  difference,
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  raise,
  signedLiteral,
  sum,
  X,
} from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import {
  isZero,
  powerOfX,
  reciprocalPart,
  simplify,
  splitOffX,
  termsOverX,
} from '../../formula/algebra/simplify.ts';
import { withValues } from '../../formula/algebra/terms.ts';
import type { Expression } from '../../formula/expression.ts';
import { dependsOn } from '../../formula/walk.ts';
import type { COEFFICIENT_KEYS } from '../file.ts';
import { coefficientOf, type Term } from './collector.ts';

export type Coefficients<T = Expression> = Readonly<Record<(typeof COEFFICIENT_KEYS)[number], T>>;

/** The term weight·(conductivity·u_x)_x. All of the conductivity's factors depend on x. */
export interface Conduction {
  readonly weight: Expression;
  readonly conductivity: Expression;
  readonly terms: readonly Term[];
}

/** A way to read an equation: divided by `divisor`, it has the normal form with this m. */
export interface Reading {
  readonly divisor: Expression;
  /** The power of x in the divisor that belongs to the volume element, and not to the material. */
  readonly volumePower: number;
  readonly radialPower: number;
  readonly coefficients: Coefficients;
}

/** The terms of second order, with those of one conductivity joined. */
export function conductionsOf(terms: readonly Term[]): Conduction[] {
  const conductions: Conduction[] = [];
  for (const term of terms) {
    const [constant, conductivity] = splitOffX(coefficientOf(term.flux ?? [], 'slope'));
    const weight = simplify(product(term.coefficient, constant));
    if (isLiteral(weight, 0)) continue;
    const i = conductions.findIndex((other) =>
      isZero(difference(other.conductivity, conductivity)),
    );
    if (i < 0) conductions.push({ weight, conductivity, terms: [term] });
    else {
      const like = conductions[i];
      conductions[i] = {
        ...like,
        weight: simplify(sum(like.weight, weight)),
        terms: [...like.terms, term],
      };
    }
  }
  return conductions.filter(({ weight }) => !isLiteral(weight, 0));
}

/**
 * What the equation might be divided by, the best first. A factor before a flux is divided out, so
 * that the flux stays as it was typed. One before u_xx or a Laplacian becomes the diffusion.
 */
export function divisorsOf(conductions: readonly Conduction[]): Expression[] {
  const weights = conductions.map(({ weight }) => splitOffX(weight)[1]);
  const [{ conductivity, weight }] = conductions;
  const power = powerOfX(conductivity);
  const isArea =
    isZero(difference(conductivity, raise(X, power))) && (power === 0 || powerOfX(weight) < 0);
  const plain = conductions.length > 1 || isArea ? [ONE, ...weights] : [...weights, ONE];
  // In x*u_xx/rho, with a rho that jumps, the x must stay with the diffusion.
  return [...plain, ...weights.map(reciprocalPart)];
}

/** An equation whose terms sum to 0, with its terms of second order gathered. */
export class Balance {
  readonly rate: Expression;
  /** The coefficient of −u_xx. */
  readonly spreading: Expression;

  constructor(
    private readonly terms: readonly Term[],
    readonly conductions: readonly Conduction[],
  ) {
    this.rate = coefficientOf(terms, 'rate');
    this.spreading = simplify(
      negative(sum(...conductions.map((each) => product(each.weight, each.conductivity)))),
    );
  }

  /** The reading with a given m. It is right only if each weight over the divisor is continuous. */
  reading(divisor: Expression, radialPower: number): Reading {
    if (radialPower === 0)
      return { divisor, volumePower: 0, radialPower, coefficients: this.dividedBy(divisor) };
    const whole = product(divisor, raise(X, Math.min(...this.powersOver(divisor))));
    const volumePower = Math.min(...this.powersOver(ONE));
    const slab = this.dividedBy(whole);
    // x⁻ᵐ (xᵐ a u_x)_x = (a u_x)_x + m a u_x / x.
    const named = simplify(sum(slab.convection, curvature(slab, radialPower)));
    const valued = simplify(withValues(named));
    const convection = termsOverX(valued).length < termsOverX(named).length ? valued : named;
    return { divisor: whole, volumePower, radialPower, coefficients: { ...slab, convection } };
  }

  /** Each m for which the equation holds a radial operator written out, the plainest first. */
  writtenPowers(divisor: Expression): number[] {
    const [ofRate, ofSpreading] = this.powersOver(divisor);
    const found: number[] = [];
    if (this.conductions.length === 1) {
      const [{ weight, conductivity }] = this.conductions;
      found.push(Math.min(powerOfX(quotient(this.rate, weight)), powerOfX(conductivity)));
    }
    // The diffusion must not vanish at 0, or x² u_xx + x u_x would pass for a cylinder.
    if (ofSpreading <= ofRate) {
      const slab = this.dividedBy(product(divisor, raise(X, ofSpreading)));
      for (const prepare of [(node: Expression): Expression => node, withValues]) {
        const removes = (m: number): boolean => {
          const added = prepare(curvature(slab, m));
          const left = termsOverX(sum(prepare(slab.convection), added));
          const brought = termsOverX(added);
          return brought.length > 0 && !brought.some((key) => left.includes(key));
        };
        found.push(...[1, 2].filter(removes));
      }
    }
    return [...new Set(found)].filter((m) => m === 1 || m === 2);
  }

  private powersOver(divisor: Expression): number[] {
    return [this.rate, this.spreading].map((each) => powerOfX(quotient(each, divisor)));
  }

  /** The coefficients for a slab, by h (k u_x)_x = (h k u_x)_x − h′ k u_x and the product rule. */
  private dividedBy(divisor: Expression): Coefficients {
    const over = (node: Expression): Expression => simplify(quotient(node, divisor));
    const slope = (node: Expression): Expression => differentiate(node, 'x');
    const drifts = this.conductions.map(({ weight, conductivity }) =>
      negative(product(slope(over(weight)), conductivity)),
    );
    const ofFluxes = (
      part: 'value' | 'free',
      map = (node: Expression): Expression => node,
    ): Expression[] =>
      this.terms.flatMap(({ coefficient, flux }) =>
        flux ? [over(product(coefficient, map(coefficientOf(flux, part))))] : [],
      );
    const own = (part: 'value' | 'free'): Expression => over(coefficientOf(this.terms, part));
    // Term by term, since the divisor may cancel within each and not within their sum.
    const ownDrifts = this.terms.map((term) => over(coefficientOf([term], 'slope')));
    return {
      capacity: over(this.rate),
      diffusion: over(this.spreading),
      convection: simplify(sum(...ownDrifts, ...drifts, ...ofFluxes('value'))),
      reaction: simplify(sum(own('value'), ...ofFluxes('value', slope))),
      source: simplify(negative(sum(own('free'), ...ofFluxes('free', slope)))),
    };
  }
}

function curvature({ diffusion }: Coefficients, radialPower: number): Expression {
  return quotient(product(signedLiteral(radialPower), diffusion), X);
}

/** What is still to be divided out of a capacity: all of it, or only its sign if it depends on x. */
export function excessOf(capacity: Expression, sign: number): Expression {
  return dependsOn(capacity, 'x') ? signedLiteral(sign) : capacity;
}
