import type { Span } from '../../certify/history.ts';
import { LARGEST_EXPONENT } from '../../certify/proof/exponential.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import { sum, times } from '../../numerics/vector.ts';
import type { Coefficients, DataRanges, Site } from './data-ranges.ts';

/** A residual of the error's equation on a neighbourhood, for some time. */
export interface Forcing {
  readonly start: number;
  readonly end: number;
  /** Bounds its size, and its integral over x. */
  readonly size: number;
  readonly mass: number;
  /** The total of the point loads that come with it. */
  readonly points: number;
}

/** Bounds the rate at which an error changes at a Dirichlet end, for some time. */
export interface WallRate extends Pick<Forcing, 'start' | 'end' | 'size'> {
  /** A jump of the data, which counts at no instant up to `end`. */
  readonly isJump?: boolean;
}

/** Bounds a sudden change of the error, and the slope of that change. */
export interface Change {
  readonly at: number;
  readonly size: number;
  readonly slope: number;
}

/** Bounds on an error e over a neighbourhood, for a span of time. */
export interface Stage {
  readonly start: number;
  readonly end: number;
  /** Bounds |e|. */
  readonly size: number;
  /** Bound |e| and |e_t| at the place, if it is a Dirichlet end. */
  readonly wall: { readonly size: number; readonly rates: readonly WallRate[] };
  readonly forcings: readonly Forcing[];
  /** At its start, and within it. */
  readonly changes: readonly Change[];
}

export interface SlopeBound {
  readonly bound: number;
  /** Whether a narrower neighbourhood, with fewer defects in it, might give much less. */
  readonly isTooWide: boolean;
}

/** Empirical: a part of a bound below this share of it is not worth the search for a better one. */
const MINOR_SHARE = 1 / 4;
/** The residual that rounding off a load's barrier leaves, in units of gκ₁: §5.2. */
const ROUNDED_KINK = 8.5;

/**
 * An interval around a place, or beside a Dirichlet end, over a window of time. Barriers that need
 * only bounds on the coefficients there give the slope of an error at the place: §5 of
 * docs/outputs.md.
 */
export class Neighbourhood {
  readonly interval: Span;
  readonly coefficients: Coefficients;
  /** The point terms that it holds. */
  readonly points: readonly Site[];
  /** Bounds |c|, and the total |α| of the point terms. */
  readonly reaction: number;
  readonly pointReaction: number;
  /** Whether the coefficients are smooth enough, and a is far enough from zero, for the proof. */
  readonly isSmooth: boolean;
  private readonly isAtWall: boolean;
  /** Y, and H = η(Y). */
  private readonly reach: number;
  private readonly bentReach: number;
  /** e^(PY), the most by which the drift flattens η. */
  private readonly flattening: number;
  /** k₀, the least diffusivity in η. */
  private readonly slowest: number;
  /** The slope that a residual of size one leaves if it lasts for ever. */
  private readonly ofLasting: number;
  /** Inside the domain, the residuals of the barriers for the midpoint and for a load. */
  private readonly ofMidpoint: number;
  private readonly ofKink: number;

  constructor(data: DataRanges, place: Interval, distance: number, window: Span) {
    const rounding = Number.EPSILON * (Math.abs(place.lower) + distance);
    const interval = data.region.around([place.lower, place.upper], distance + rounding);
    this.interval = interval;
    this.coefficients = data.coefficients(interval, window);
    this.points = data.within(data.points, interval);
    this.reaction = data.reaction.size(interval, window);
    this.pointReaction = sum(this.points.map(({ alpha }) => alpha.size(...window)));
    this.isAtWall = data.endAt(place) !== undefined;

    const { capacity, diffusivity, drift } = this.coefficients;
    const speed = drift / capacity.lower;
    const P = speed / diffusivity.lower;
    const g = this.isAtWall ? 0 : data.unevenness(interval, window, 'x');
    // Any W will do. This one balances the far side against the midpoint's residual.
    const W = this.isAtWall ? 0 : distance * Math.min(1 / 2, Math.sqrt((P + g) * distance));
    const Y = distance - W;
    this.reach = Y;
    this.bentReach = Y * meanExponential(-P * Y);
    this.flattening = Math.exp(P * Y);
    this.slowest = diffusivity.lower / this.flattening ** 2;
    this.ofLasting = (Y * meanExponential((P * Y) / 2)) / (2 * diffusivity.lower);
    this.ofMidpoint = W > 0 ? 2 * (diffusivity.upper * ((g * Y) / W) ** 2 + speed / W) : 0;
    this.ofKink = speed + ROUNDED_KINK * g * diffusivity.upper;

    // Near a sliver of a, the slope of the companion's correction χ has no small bound.
    const isNearSliver = data.diffusion.datum.breaks.x.list.some(({ from, to }) =>
      data.region.meets(interval, [from - (to - from), to + (to - from)]),
    );
    this.isSmooth = !isNearSliver && this.slowest > 0 && g * Y <= 2 && this.reaction < Infinity;
  }

  /**
   * Bounds |e_x| on both sides of the place, over a span within the latest stage. The comparison
   * may start with any stage, and the best is taken.
   *
   * @param stages The latest first, each ending where the one before it starts. All are in the window.
   * @param startsAtZero Whether e is nothing but its change at the start of the earliest stage.
   */
  slopeBound(stages: Iterable<Stage>, span: Span, startsAtZero = false): SlopeBound {
    const [from, to] = span;
    let best = Infinity;
    /** What the later stages cost, and their part of the values at the sides. */
    let inside = 0;
    let rises = 0;
    let largest = 0;
    let later: Stage | undefined;
    for (const stage of stages) {
      const size = stage.size + stage.wall.size;
      if (later) {
        inside += this.ofChanges(later, span, 'at its start');
        const rise = Math.max(0, later.size + later.wall.size - size);
        rises += times(rise, this.ofSide(to - later.start));
      }
      inside += this.ofForcings(stage, span) + this.ofChanges(stage, span, 'within it');
      if (!(inside < best)) break;
      largest = Math.max(largest, size);
      const perSide = this.ofSide(to - stage.start);
      const sides =
        Math.min(largest * perSide, size * perSide + rises) +
        times(largest, this.ofMidpoint * this.ofResidual(stage.start, to, span));
      const start = startsAtZero
        ? this.ofChanges(stage, span, 'at its start')
        : times(size, this.ofStart(from - stage.start));
      if (inside + sides + start < best) best = inside + sides + start;
      if (start < MINOR_SHARE * best) break;
      later = stage;
    }
    const lost = 1 - Math.sqrt(this.slowest / this.coefficients.diffusivity.upper);
    return { bound: best, isTooWide: !(lost + inside / best <= MINOR_SHARE) };
  }

  /** Encloses the slope at the wall, at ages within a span, of a step from 0 there to 1 inside. */
  ofStep([from, to]: Span): Interval {
    const fastest = this.coefficients.diffusivity.upper * this.flattening ** 2;
    return {
      lower: 1 / Math.sqrt(Math.PI * fastest * to),
      upper: this.ofStart(from) + 1 / this.bentReach,
    };
  }

  /** Values of size one, this long ago. */
  private ofStart(age: number): number {
    return 1 / Math.sqrt(Math.PI * this.slowest * age);
  }

  /** A value of size one at the far side, which has stood there for at most this long. */
  private ofSide(age: number): number {
    const { bentReach, coefficients } = this;
    const spread = 4 * coefficients.diffusivity.upper * age;
    const q = Math.min(bentReach ** 2 / spread, LARGEST_EXPONENT);
    // Below q = 2 the steady bound is the lesser.
    return Math.min(1, q > 2 ? (4 * q * Math.exp(-q)) / -Math.expm1(-4 * q) : 1) / bentReach;
  }

  private ofChanges(
    { start, changes }: Stage,
    [from, to]: Span,
    when: 'at its start' | 'within it',
  ): number {
    let total = 0;
    for (const { at, size, slope } of changes) {
      if (when === 'at its start' ? at !== start : at <= start || to < at) continue;
      // At a wall the change is counted from its own value there, which may double it.
      const bySize = times(2 * size, this.ofStart(Math.max(0, from - at)));
      total += Math.min((slope * this.reach) / this.bentReach, bySize);
    }
    return total;
  }

  private ofForcings(stage: Stage, span: Span): number {
    const { start, end, size } = stage;
    const ofReactions = {
      start,
      end,
      size: times(this.reaction, size),
      mass: Infinity,
      points: times(this.pointReaction, size),
    };
    const perSize = (acting: WallRate): number =>
      this.ofResidual(Math.max(acting.start, start), Math.min(acting.end, end), span);

    let total = 0;
    for (const forcing of [ofReactions, ...stage.forcings]) {
      const ofSize = perSize(forcing) / this.coefficients.capacity.lower;
      if (ofSize === 0) continue;
      const ofLoad = this.ofLoad(Math.max(forcing.start, start), span);
      total += Math.min(times(forcing.size, ofSize), times(forcing.mass, ofLoad));
      total += times(forcing.points, ofLoad);
    }
    for (const rate of stage.wall.rates) {
      const isYetToCome = rate.isJump && span[0] === span[1] && span[1] <= rate.end;
      if (!isYetToCome) total += times(rate.size, perSize(rate));
    }
    return total;
  }

  /** A point load of size one, from this time on. */
  private ofLoad(start: number, span: Span): number {
    const slope = this.isAtWall
      ? this.flattening
      : (1 + this.ofKink * this.ofResidual(start, span[1], span)) / 2;
    return slope / this.coefficients.diffusion.lower;
  }

  /** A term of size one in e_t, for as much of this time as comes before the span ends. */
  private ofResidual(start: number, end: number, [from, to]: Span): number {
    const duration = Math.min(end, to) - start;
    if (duration <= 0) return 0;
    const age = Math.max(0, from - end);
    const integral = (2 * duration) / (Math.sqrt(age + duration) + Math.sqrt(age));
    return Math.min(integral / Math.sqrt(Math.PI * this.slowest), this.ofLasting);
  }
}

/** The mean of eᶻ between 0 and z. */
function meanExponential(z: number): number {
  return z === 0 ? 1 : Math.expm1(z) / z;
}
