import type { Span } from '../certify/history.ts';
import { LARGEST_EXPONENT } from '../certify/proof/exponential.ts';
import type { Interval } from '../formula/enclosure/interval.ts';
import { times } from '../numerics/vector.ts';
import type { DataRanges } from './data-ranges.ts';

/** A residual of the error's equation on a neighbourhood, for some time. */
export interface Forcing {
  readonly start: number;
  readonly end: number;
  /** Bounds its size, and its integral over x. */
  readonly size: number;
  readonly mass: number;
  /** The total of the point loads that come with it. */
  readonly points: number;
  /** A jump of Dirichlet data, which counts at no instant up to `end`. */
  readonly isJump?: boolean;
}

/** Bounds on an error e over a neighbourhood, for a span of time. */
export interface Stage {
  readonly start: number;
  readonly end: number;
  /** Bounds |e|. */
  readonly size: number;
  /** At a Dirichlet end, bounds |e| there; elsewhere 0. Its rate of change is a forcing. */
  readonly atWall: number;
  readonly forcings: readonly Forcing[];
  /** Bounds the sudden change of e at the start, and the slope of that change. */
  readonly change: { readonly size: number; readonly slope: number };
}

export interface SlopeBound {
  readonly bound: number;
  /** Whether a narrower neighbourhood, with fewer defects in it, might give much less. */
  readonly isTooWide: boolean;
}

/** Empirical: a part of a bound below this share of it is not worth the search for a better one. */
const MINOR_SHARE = 1 / 4;

/**
 * An interval around a place, or beside an end, on which a change of variables turns the equation
 * into the heat equation. That bounds the slope of an error at the place: §5 of docs/outputs.md.
 */
export class Neighbourhood {
  readonly interval: Span;
  /** Bounds |a′| + |b|, and |c|. */
  readonly firstOrder: number;
  readonly reaction: number;
  /** Y: it reaches at least this far in y = ∫ dx/√a. */
  readonly reach: number;
  /** Enclose √a at the place, and on the interval. */
  readonly rootAtPlace: Interval;
  private readonly root: Interval;
  /** Bounds |β|, the weight μ and the potential |V|. */
  private readonly drift: number;
  private readonly weight: number;
  private readonly potential: number;
  private readonly isNearSliver: boolean;

  constructor(data: DataRanges, place: Interval, distance: number) {
    const rounding = Number.EPSILON * (Math.abs(place.lower) + distance);
    const from = Math.max(data.domain[0], place.lower - distance - rounding);
    const to = Math.min(data.domain[1], place.upper + distance + rounding);
    const diffusion = data.diffusion.range(from, to);
    const a = diffusion.lower;
    const [, aSlope, aHalfCurvature] = data.diffusion.taylor(from, to, 1, 2);
    const [b, bSlope] = data.convection.taylor(from, to, 1, 1);
    const net = aSlope / 2 + b;

    this.interval = [from, to];
    this.isNearSliver = data.diffusion.breaks.list.some((sliver) => {
      const width = sliver.to - sliver.from;
      return sliver.from - width <= to && from <= sliver.to + width;
    });
    this.firstOrder = aSlope + b;
    this.reaction = data.reaction.size(from, to);
    this.rootAtPlace = rootOf(data.diffusion.range(place.lower, place.upper));
    this.root = rootOf(diffusion);
    this.reach = distance / this.root.upper;
    this.drift = net / this.root.lower;
    this.weight = Math.exp((net * distance) / (2 * a));
    const driftSlope = aHalfCurvature + bSlope + (net * aSlope) / (2 * a);
    this.potential = this.drift ** 2 / 4 + driftSlope / 2 + this.reaction;
  }

  /**
   * Whether a is positive, and a′ and b are Lipschitz, as the change of variables needs. Near a sliver
   * of a, the slope of the companion's correction χ has no small bound.
   */
  get isSmooth(): boolean {
    return !this.isNearSliver && this.root.lower > 0 && this.weight + this.potential < Infinity;
  }

  /**
   * Bounds |e_x| at the place, over a span within the latest stage. The comparison may start
   * with any stage, and the best is taken.
   *
   * @param stages The latest first, each ending where the one before it starts.
   * @param atPlace Bounds |e| at the place over the span.
   * @param startsAtZero Whether e is nothing but its change at the start of the earliest stage.
   */
  slopeBound(
    stages: Iterable<Stage>,
    span: Span,
    atPlace: number,
    startsAtZero = false,
  ): SlopeBound {
    const [from, to] = span;
    let best = Infinity;
    /** What the later stages cost, and their part of the values at the sides. */
    let inside = 0;
    let rises = 0;
    let largest = 0;
    let later: Stage | undefined;
    for (const stage of stages) {
      const size = stage.size + stage.atWall;
      if (later) {
        inside += this.ofChange(later, from);
        const rise = Math.max(0, later.size + later.atWall - size);
        rises += times(rise, this.ofSide(to - later.start));
      }
      inside += this.ofForcings(stage, span);
      if (!(inside < best)) break;
      largest = Math.max(largest, size);
      const perSide = this.ofSide(to - stage.start);
      const sides = Math.min(largest * perSide, size * perSide + rises);
      const start = startsAtZero
        ? this.ofChange(stage, from)
        : times(size, ofStart(from - stage.start));
      if (inside + sides + start < best) best = inside + sides + start;
      if (start < MINOR_SHARE * best) break;
      later = stage;
    }
    const weighed = this.weight * best;
    return {
      bound: (weighed + times(this.drift / 2, atPlace)) / this.rootAtPlace.lower,
      isTooWide: !(weighed - best + inside <= MINOR_SHARE * best),
    };
  }

  /** A value of size one at the far side, which has stood there for at most this long. */
  private ofSide(age: number): number {
    const q = Math.min(this.reach ** 2 / (4 * age), LARGEST_EXPONENT);
    // Below q = 2 the steady bound is the lesser.
    return Math.min(1, q > 2 ? (4 * q * Math.exp(-q)) / -Math.expm1(-4 * q) : 1) / this.reach;
  }

  private ofChange({ start, change }: Stage, t: number): number {
    const byLine = this.root.upper * change.slope + times(this.drift / 2, change.size);
    // At a wall the change is counted from its own value there, which may double it.
    return Math.min(byLine, times(2 * change.size, ofStart(t - start)));
  }

  private ofForcings(stage: Stage, span: Span): number {
    let total = times(times(this.potential, stage.size), this.ofResidual(stage, stage, span));
    for (const forcing of stage.forcings) {
      if (forcing.isJump && span[0] === span[1] && span[1] <= forcing.end) continue;
      const perSize = this.ofResidual(forcing, stage, span);
      if (perSize === 0) continue;
      const spread = Math.min(times(forcing.size, perSize), forcing.mass / this.root.lower);
      total += spread + forcing.points / this.root.lower;
    }
    return total;
  }

  /** A residual of size one, for as much of its time as lies in the stage and before the span ends. */
  private ofResidual(
    acting: Pick<Forcing, 'start' | 'end'>,
    stage: Stage,
    [from, to]: Span,
  ): number {
    const end = Math.min(acting.end, stage.end, to);
    const duration = end - Math.max(acting.start, stage.start);
    if (duration <= 0) return 0;
    const age = Math.max(0, from - end);
    const integral = (2 * duration) / (Math.sqrt(age + duration) + Math.sqrt(age));
    return Math.min(integral / Math.sqrt(Math.PI), this.reach / 2);
  }
}

function rootOf({ lower, upper }: Interval): Interval {
  return { lower: Math.sqrt(lower), upper: Math.sqrt(upper) };
}

/** The slope at the wall that values of size one leave after this long: that of erf(y/2√age). */
export function ofStart(age: number): number {
  return 1 / Math.sqrt(Math.PI * age);
}
