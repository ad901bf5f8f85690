import type { Break } from '../formula/enclosure/breaks.ts';
import { type Box, type Enclosure, Encloser } from '../formula/enclosure/encloser.ts';
import { type Interval, isBounded, magnitude } from '../formula/enclosure/interval.ts';
import type { Span } from '../certify/history.ts';
import type { Variable } from '../formula/expression.ts';
import { clamp, sum, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Breaks, DataField, Datum, ProblemData } from '../problem/breaks.ts';
import type { BoundaryCondition, Problem } from '../problem/problem.ts';
import { hull, UNKNOWN, widened } from './piece.ts';

/** Data that jump this close before an instant, relative to it, jump at that instant. */
const SAME_INSTANT = 16 * Number.EPSILON;

/** A slope that is steeper beside a sliver than this many slivers away, by this share, is singular. */
const FARTHER = 1000;
const STEEPER = 1e-6;

const ORIGIN: Span = [0, 0];

/** Bounds on a formula of the problem that has one variable. */
export class Curve {
  private readonly encloser: Encloser;
  readonly breaks: Breaks;

  constructor(
    { formula, breaks }: Datum,
    /** The domain, or the whole time. */
    private readonly extent: Span,
    private readonly variable: Variable,
  ) {
    this.encloser = new Encloser(formula);

    this.breaks = breaks[variable];
  }

  range(from: number, to = from): Enclosure {
    return { ...this.encloser.range(this.box(from, to)) };
  }

  size(from: number, to: number): number {
    return magnitude(this.range(from, to));
  }

  /** Entry k bounds |f⁽ᵏ⁾|·radiusᵏ/k!. */
  taylor(from: number, to: number, radius: number, order: number): Vector {
    const sizes = zeros(order + 1);
    this.encloser.taylor(this.box(from, to), this.variable, radius, sizes);
    return sizes;
  }

  /** The value at a point, or at a jump the limit from below (−1) or from above (1). */
  limit(point: number, side: -1 | 1): Enclosure {
    const sliver = this.breaks.at(point);
    const width = sliver ? sliver.to - sliver.from : 0;
    if (!sliver?.jump || width > 2 * SAME_INSTANT * Math.max(Math.abs(point), this.length)) {
      return this.range(point);
    }
    const beside = this.range(...this.beside(sliver, side));
    return { ...widened(beside, beside.upper - beside.lower), rounding: beside.rounding };
  }

  /**
   * Encloses f′ on a span. A switch at either end whose two sides agree to within rounding is
   * taken to be continuous, with the slopes that f has beside it: §7 of docs/outputs.md.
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
    const slopeAway = (slivers: number): Interval =>
      hull(directions.map((side) => this.plainSlope(this.beside(sliver, side, slivers))));
    const slope = slopeAway(0);
    if (magnitude(slope) > (1 + STEEPER) * magnitude(slopeAway(FARTHER))) return UNKNOWN;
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

  /** An interval as wide as the sliver, on one side of it and this many such widths away. */
  private beside({ from, to }: Break, side: -1 | 1, away = 0): Span {
    const width = to - from;
    const [near, far] = [away, away + 1].map((count) =>
      clamp((side < 0 ? from : to) + side * count * width, ...this.extent),
    );
    return side < 0 ? [far, near] : [near, far];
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

export interface EndCondition extends Pick<BoundaryCondition, 'type' | 'alpha'> {
  readonly side: 0 | 1;
  readonly x: number;
  /** The direction of x that leads into the domain. */
  readonly inward: -1 | 1;
  readonly value: Curve;
}

/** Bounds on the data of a problem, over any part of its domain and time. */
export class DataRanges {
  readonly domain: Span;
  readonly diffusion: Curve;
  readonly convection: Curve;
  readonly reaction: Curve;
  readonly initial: Curve;
  readonly ends: readonly EndCondition[];
  private readonly source: Encloser;

  constructor({ domain, finalTime, boundary, source }: Problem, data: ProblemData) {
    const profile = (field: DataField): Curve => new Curve(data.of[field], domain, 'x');
    this.domain = domain;
    this.diffusion = profile('diffusion');
    this.convection = profile('convection');
    this.reaction = profile('reaction');
    this.initial = profile('initial');
    this.source = new Encloser(source);
    this.ends = (['left', 'right'] as const).map((name) => ({
      ...boundary[name],
      ...(name === 'left'
        ? { side: 0, x: domain[0], inward: 1 }
        : { side: 1, x: domain[1], inward: -1 }),
      value: new Curve(data.of[`boundary.${name}.value`], [0, finalTime], 't'),
    }));
  }

  sourceSize([x0, x1]: Span, [t0, t1]: Span): number {
    return magnitude(this.source.range({ x0, x1, t0, t1 }));
  }

  endAt({ lower, upper }: Interval): EndCondition | undefined {
    return this.ends.find(({ x }) => lower === x && upper === x);
  }
}

/** An end's data over a span. At an instant where they jump, u is its limit from earlier times. */
export function endDataRange({ value }: EndCondition, [from, to]: Span): Interval {
  return from < to ? value.range(from, to) : value.limit(to, -1);
}
