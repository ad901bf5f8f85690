import type { Span } from '../../certify/history.ts';
import type { Enclosure } from '../../formula/enclosure/encloser.ts';
import { hull } from '../../formula/enclosure/interval.ts';

/** The domain. A ring is unrolled, so an interval on it may reach beyond either end. */
export class Region {
  readonly length: number;
  /** Covers the rounding of a shift by the length. */
  readonly rounding: number;

  constructor(
    readonly ends: Span,
    readonly isRing: boolean,
  ) {
    this.length = ends[1] - ends[0];
    this.rounding = 4 * Number.EPSILON * Math.max(-ends[0], ends[1]);
  }

  /** All that lies within a distance of an interval. */
  around([from, to]: Span, distance: number): Span {
    const [left, right] = this.ends;
    return this.isRing
      ? [from - distance, to + distance]
      : [Math.max(left, from - distance), Math.min(right, to + distance)];
  }

  crossesSeam([from, to]: Span): boolean {
    return from < this.ends[0] || this.ends[1] < to;
  }

  /** Intervals of the domain that cover this one. */
  parts([from, to]: Span): Span[] {
    const [left, right] = this.ends;
    const { rounding } = this;
    const parts: Span[] = [[Math.max(from, left), Math.min(to, right)]];
    if (from < left) parts.push([Math.max(left, from + this.length - rounding), right]);
    if (right < to) parts.push([left, Math.min(right, to - this.length + rounding)]);
    return parts;
  }

  meets(interval: Span, [left, right]: Span): boolean {
    return this.parts(interval).some(([from, to]) => from <= right && left <= to);
  }

  /** Whether a formula has one limit at both ends, to within rounding: §7 of docs/outputs.md. */
  joins(limitAt: (x: number, inward: -1 | 1) => Enclosure): boolean {
    const [first, last] = [limitAt(this.ends[0], 1), limitAt(this.ends[1], -1)];
    const { lower, upper } = hull([first, last]);
    return upper - lower < Infinity && upper - lower <= 4 * (first.rounding + last.rounding);
  }
}
