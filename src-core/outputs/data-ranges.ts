import { type Enclosure, Encloser } from '../formula/enclosure/encloser.ts';
import { type Interval, magnitude } from '../formula/enclosure/interval.ts';
import type { Span } from '../certify/history.ts';
import type { Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { DataField, Datum, ProblemData } from '../problem/breaks.ts';
import type { BoundaryCondition, Problem } from '../problem/problem.ts';
import { widened } from './piece.ts';

/** Data that jump this close before an instant, relative to it, jump at that instant. */
const SAME_INSTANT = 16 * Number.EPSILON;

const ORIGIN: Span = [0, 0];

/** Bounds on a formula of the problem that has one variable. */
export class Curve {
  private readonly encloser: Encloser;
  private readonly variable: 'x' | 't';
  readonly breaks: Datum['breaks']['x'];

  constructor(
    { formula, breaks }: Datum,
    /** The domain, or the whole time. */
    private readonly extent: Span,
    variable: 'x' | 't',
  ) {
    this.encloser = new Encloser(formula);
    this.variable = variable;
    this.breaks = breaks[variable];
  }

  range(from: number, to = from): Enclosure {
    return { ...this.encloser.range(this.box(from, to)) };
  }

  size(from: number, to: number): number {
    return magnitude(this.range(from, to));
  }

  slope(from: number, to = from): Interval {
    return this.encloser.slope(this.box(from, to), this.variable);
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
   * Bounds |f′| on a span. Across a switch whose two sides agree to within rounding, f is taken to
   * be continuous: §7 of docs/outputs.md.
   */
  steepness(from: number, to: number): number {
    const plain = magnitude(this.slope(from, to));
    if (plain < Infinity) return plain;
    const [first, last] = this.breaks.inside(from, to);
    const slivers = [from, to].flatMap((point) => this.breaks.at(point) ?? []);
    const isWithin = slivers.some((sliver) => sliver.from <= from && to <= sliver.to);
    const between = isWithin ? 0 : magnitude(this.slope(first, last));
    return Math.max(between, ...slivers.map((sliver) => this.steepnessAcross(sliver)));
  }

  private steepnessAcross(sliver: { from: number; to: number }): number {
    const sides = ([-1, 1] as const)
      .map((side) => this.beside(sliver, side))
      .filter(([from, to]) => from < to);
    const steepest = Math.max(0, ...sides.map((side) => magnitude(this.slope(...side))));
    const rounding = sides.reduce((total, side) => total + this.range(...side).rounding, 0);
    const { lower, upper } = this.range(sliver.from, sliver.to);
    const isContinuous = upper - lower <= 2 * (steepest * (sliver.to - sliver.from) + rounding);
    return isContinuous ? steepest : Infinity;
  }

  /** As much again as the sliver, on one side of it. */
  private beside({ from, to }: { from: number; to: number }, side: -1 | 1): Span {
    const [first, last] = this.extent;
    return side < 0
      ? [Math.max(first, from - (to - from)), from]
      : [to, Math.min(last, to + (to - from))];
  }

  private get length(): number {
    return this.extent[1] - this.extent[0];
  }

  private box(from: number, to: number): { x0: number; x1: number; t0: number; t1: number } {
    const [[x0, x1], [t0, t1]] =
      this.variable === 'x' ? [[from, to], ORIGIN] : [ORIGIN, [from, to]];
    return { x0, x1, t0, t1 };
  }
}

export interface End extends Pick<BoundaryCondition, 'type' | 'alpha'> {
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
  readonly ends: readonly End[];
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

  endAt({ lower, upper }: Interval): End | undefined {
    return this.ends.find(({ x }) => lower === x && upper === x);
  }
}

/** An end's data over a span. At an instant where they jump, u is its limit from earlier times. */
export function endData({ value }: End, [from, to]: Span): Interval {
  return from < to ? value.range(from, to) : value.limit(to, -1);
}
