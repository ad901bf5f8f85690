import type { Break } from '../formula/enclosure/breaks.ts';
import { below } from '../formula/enclosure/directed.ts';
import { type Box, type Enclosure, Encloser } from '../formula/enclosure/encloser.ts';
import {
  hull,
  type Interval,
  isBounded,
  magnitude,
  UNKNOWN,
} from '../formula/enclosure/interval.ts';
import type { Input } from '../formula/enclosure/tape.ts';
import type { Span } from '../certify/history.ts';
import type { Variable } from '../formula/expression.ts';
import { inputsOf } from '../formula/inputs.ts';
import { clamp, sum, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Breaks, Datum } from '../problem/breaks.ts';

const ORIGIN: Span = [0, 0];

/** Bounds on a formula of the problem that has one variable. */
export class Curve {
  private readonly encloser: Encloser;
  readonly breaks: Breaks;
  /** The inputs that the formula holds. */
  readonly held: readonly number[];

  constructor(
    { formula, breaks }: Pick<Datum, 'formula' | 'breaks'>,
    /** The domain, or the whole time. */
    private readonly extent: Span,
    private readonly variable: Variable,
    inputs?: readonly Input[],
  ) {
    this.encloser = new Encloser(formula, inputs);
    this.breaks = breaks[variable];
    this.held = inputsOf(formula.expression);
  }

  range(from: number, to = from): Enclosure {
    return { ...this.encloser.range(this.box(from, to)) };
  }

  size(from: number, to: number): number {
    return magnitude(this.range(from, to));
  }

  /** Bounds ∫|f|, which may be finite where the range is not. */
  integral(from: number, to: number): number {
    return this.encloser.integral(this.box(from, to), this.variable);
  }

  /** Entry k bounds |f⁽ᵏ⁾|·radiusᵏ/k!. */
  taylor(from: number, to: number, radius: number, order: number): Vector {
    const sizes = zeros(order + 1);
    this.encloser.taylor(this.box(from, to), this.variable, radius, sizes);
    return sizes;
  }

  /**
   * The value at a point, or at a break the limit from below (−1) or from above (1). `noise` is
   * how far rounding alone may put either end of the enclosure from it.
   */
  limit(point: number, side: -1 | 1): Interval & { noise: number } {
    if (!this.breaks.at(point)) {
      const { lower, upper, rounding } = this.range(point);
      return { lower, upper, noise: upper - lower + rounding };
    }
    const { lower, upper, slope } = this.encloser.limit(this.variable, point, side);
    return { lower, upper, noise: isBounded(slope) ? 2 * (upper - lower) : 0 };
  }

  /** Boundary data over a span of time. At an instant where they jump, u is its limit from before. */
  during([from, to]: Span, isEvent: boolean): Interval {
    if (from < to) return this.range(from, to);
    // A listed time just after a jump is meant to be at it, but an event's instants are exact.
    return isEvent ? this.range(below(to), to) : this.limit(to, -1);
  }

  /** Encloses f′ on the branch that leads up to a point from below. */
  slopeBefore(point: number): Interval {
    return this.encloser.limit(this.variable, point, -1).slope;
  }

  /**
   * Encloses f′ on a span. A switch at either end whose two sides agree to within rounding is
   * taken to be continuous, with the slopes of both branches: §7 of docs/outputs.md.
   */
  slope(from: number, to: number): Interval {
    const plain = this.plainSlope([from, to]);
    if (isBounded(plain)) return plain;
    const slivers = [from, to].flatMap((point) => this.breaks.at(point) ?? []);
    const isWithin = slivers.some((sliver) => sliver.from <= from && to <= sliver.to);
    const between = isWithin ? [] : [this.plainSlope(this.breaks.inside(from, to))];
    return hull([...between, ...slivers.map((sliver) => this.slopeAcross(sliver))]);
  }

  /** Looks to both sides of the place, as on a single point a kink would pass for either branch. */
  slopeAt({ lower, upper }: Interval): Interval {
    const [first, last] = this.extent;
    const margin = Number.EPSILON * Math.max(-lower, upper, Number.EPSILON * this.length);
    return this.slope(Math.max(first, lower - margin), Math.min(last, upper + margin));
  }

  private slopeAcross(sliver: Break): Interval {
    const directions = ([-1, 1] as const).filter((side) => {
      const [from, to] = this.beside(sliver, side);
      return from < to;
    });
    if (directions.length === 0) return UNKNOWN;
    const slope = hull(
      directions.map((side) => {
        const [from, to] = this.beside(sliver, side);
        const [near, far] = side < 0 ? [from, sliver.to] : [to, sliver.from];
        return this.encloser.branch(this.variable, near, far).slope;
      }),
    );
    const rounding = sum(
      directions.map((side) => this.range(...this.beside(sliver, side)).rounding),
    );
    const { lower, upper } = this.range(sliver.from, sliver.to);
    const explained = magnitude(slope) * (sliver.to - sliver.from) + rounding;
    return upper - lower <= 2 * explained ? slope : UNKNOWN;
  }

  private plainSlope(span: Span): Interval {
    return this.encloser.slope(this.box(...span), this.variable);
  }

  /** An interval as wide as the sliver, on one side of it. */
  private beside({ from, to }: Break, side: -1 | 1): Span {
    const far = clamp((side < 0 ? from : to) + side * (to - from), ...this.extent);
    return side < 0 ? [far, from] : [to, far];
  }

  private get length(): number {
    return this.extent[1] - this.extent[0];
  }

  private box(from: number, to: number): Box {
    const [[x0, x1], [t0, t1]] =
      this.variable === 'x' ? [[from, to], ORIGIN] : [ORIGIN, [from, to]];
    return { x0, x1, t0, t1 };
  }
}
