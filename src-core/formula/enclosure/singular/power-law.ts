/**
 * Arithmetic on σᵖ·c, where σ in (0, 1] measures the distance from a singular place, and the
 * exponent p and the coefficient c are each known to lie in an interval.
 */
import { encloseBessel } from '../bessel-bounds.ts';
import { productDown, sumUp } from '../directed.ts';
import * as elementary from '../elementary.ts';
import {
  add,
  assign,
  divide,
  include,
  isBounded,
  isZero,
  magnitude,
  mignitude,
  multiply,
  subtract,
  type Interval,
} from '../interval.ts';
import type { Operation, TapeNode } from '../tape.ts';

export interface PowerLaw {
  readonly exponent: Interval;
  readonly coefficient: Interval;
}

/** For each of these g, g(u)/u is even, and monotone for |u| up to `ODD_LIMIT`. */
const ODD_FUNCTIONS: Partial<
  Record<Operation, [enclose: (out: Interval, v: Interval) => void, slopeAtZero: Interval]>
> = {
  sin: [elementary.encloseSin, point(1)],
  tan: [elementary.encloseTan, point(1)],
  atan: [elementary.encloseAtan, point(1)],
  sinh: [elementary.encloseSinh, point(1)],
  tanh: [elementary.encloseTanh, point(1)],
  erf: [elementary.encloseErf, { lower: 1.128379167095512, upper: 1.128379167095513 }],
  bessel: [(out, v) => encloseBessel(out, v, 1), point(-0.5)],
};
const ODD_LIMIT = 1.5;
/** Covers the round-off and the underflow of the bounds on logarithms and exponentials. */
const SAFETY = 1 + 1e-9;
const UNDERFLOW = 1e-300;

export function point(value: number): Interval {
  return { lower: value, upper: value };
}

/** The law that says no more than a range. */
export function flat({ lower, upper }: Interval): PowerLaw {
  return { exponent: point(0), coefficient: { lower, upper } };
}

export class PowerArithmetic {
  constructor(
    /** The range of σ. */
    private readonly sigma: Interval,
    /** A logarithm counts as σ^(−1/(2·steepness)), and a decay like e^(−1/σ) as σ^steepness. */
    private readonly steepness: number,
  ) {}

  range({ exponent, coefficient }: PowerLaw): Interval {
    return apply(multiply, apply(elementary.enclosePower, this.sigma, exponent), coefficient);
  }

  /** The law of a node, given those of its operands. Undefined where only its range is known. */
  of(node: TapeNode, a: PowerLaw, b: PowerLaw): PowerLaw | undefined {
    switch (node.operation) {
      case '*':
        return combine(a, b, add, multiply);
      case '/':
        return combine(a, mignitude(b.coefficient) > 0 ? b : flat(node.right), subtract, divide);
      case '+':
        return this.aligned(a, b, add);
      case '-':
        return this.aligned(a, b, subtract);
      case 'min':
      case 'max': {
        const pick = Math[node.operation];
        return this.aligned(a, b, (out, u, v) =>
          assign(out, pick(u.lower, v.lower), pick(u.upper, v.upper)),
        );
      }
      case 'negate':
        return combine(a, flat(point(-1)), add, multiply);
      case 'abs':
        return {
          ...a,
          coefficient: { lower: mignitude(a.coefficient), upper: magnitude(a.coefficient) },
        };
      case 'mod':
        return a;
      case 'square':
        return power(a, point(2));
      case 'oddPower':
        return power(b, point(node.parameter));
      case 'sqrt':
        return power(a, point(0.5));
      case '^':
        return isBounded(node.right) ? power(a, node.right) : undefined;
      case 'log':
        return this.logarithm(a);
      case 'exp':
        return a.coefficient.upper < 0 ? this.decay(a) : undefined;
      case 'erfc':
        // erfc u ≤ exp(−u²) for u ≥ 0.
        return a.coefficient.lower > 0 ? this.decay(power(a, point(2))) : undefined;
      case 'either':
        return better(a, b);
      default:
        return odd(node, a);
    }
  }

  /** Takes out the lower power of the two. */
  private aligned(a: PowerLaw, b: PowerLaw, operation: IntervalOperation): PowerLaw {
    const least = Math.min(
      ...[a, b].map((law) => (isZero(law.coefficient) ? Infinity : law.exponent.lower)),
    );
    const exponent = point(least < Infinity ? least : 0);
    const rest = (law: PowerLaw): Interval =>
      this.range({ ...law, exponent: apply(subtract, law.exponent, exponent) });
    return { exponent, coefficient: apply(operation, rest(a), rest(b)) };
  }

  /** log(σᵖc) = p log σ + log c, and σᵈ log σ lies in [−1/(e·d), 0]. */
  private logarithm({ exponent, coefficient }: PowerLaw): PowerLaw | undefined {
    if (isZero(exponent)) return undefined;
    if (coefficient.upper <= 0) return flat(point(NaN));
    const d = 1 / (2 * this.steepness);
    const scaled = apply(multiply, exponent, { lower: -SAFETY / (Math.E * d), upper: 0 });
    const offset = apply(elementary.encloseLog, coefficient, coefficient);
    return this.aligned({ exponent: point(-d), coefficient: scaled }, flat(offset), add);
  }

  /** exp(−|u|) for |u| ≥ c·y, y = σ⁻ʳ ≥ 1. The largest yⁿ e^(−cy) is at y = max(1, n/c). */
  private decay({ exponent, coefficient }: PowerLaw): PowerLaw | undefined {
    const [r, c] = [-exponent.upper, mignitude(coefficient)];
    if (!(r > 0 && c > 0)) return undefined;
    const n = this.steepness / r;
    const y = Math.max(1, n / c);
    const upper = Math.exp(sumUp(n * Math.log(y) * SAFETY, -(c * y) / SAFETY)) * SAFETY + UNDERFLOW;
    return { exponent: point(productDown(n, r)), coefficient: { lower: 0, upper } };
  }
}

type IntervalOperation = (out: Interval, a: Interval, b: Interval) => void;

function apply(operation: IntervalOperation, a: Interval, b: Interval): Interval {
  const out = point(NaN);
  operation(out, a, b);
  return out;
}

function combine(
  a: PowerLaw,
  b: PowerLaw,
  onExponents: IntervalOperation,
  onCoefficients: IntervalOperation,
): PowerLaw {
  return {
    exponent: apply(onExponents, a.exponent, b.exponent),
    coefficient: apply(onCoefficients, a.coefficient, b.coefficient),
  };
}

function power(a: PowerLaw, p: Interval): PowerLaw {
  return combine(a, { exponent: p, coefficient: p }, multiply, elementary.enclosePower);
}

function odd({ operation, parameter, left }: TapeNode, u: PowerLaw): PowerLaw | undefined {
  const rule = operation === 'bessel' && parameter !== 1 ? undefined : ODD_FUNCTIONS[operation];
  const reach = point(Math.max(magnitude(left), UNDERFLOW));
  if (!rule || u.exponent.lower <= 0 || reach.upper > ODD_LIMIT) return undefined;
  const [enclose, slopeAtZero] = rule;
  const ratio = apply(divide, apply(enclose, reach, reach), reach);
  include(ratio, slopeAtZero.lower, slopeAtZero.upper);
  return combine(u, flat(ratio), add, multiply);
}

/** Of two laws for one function. */
function better(a: PowerLaw, b: PowerLaw): PowerLaw {
  if (!isBounded(a.coefficient) || !isBounded(b.coefficient))
    return isBounded(a.coefficient) ? a : b;
  if (a.exponent.lower !== b.exponent.lower) return a.exponent.lower > b.exponent.lower ? a : b;
  return magnitude(a.coefficient) <= magnitude(b.coefficient) ? a : b;
}
