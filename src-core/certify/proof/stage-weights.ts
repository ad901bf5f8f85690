import { times } from '../../numerics/vector.ts';
import type { Support } from '../models/local-operator.ts';
import { cancelledAges } from './cancellation.ts';
import { decayIntegral, decayPeak } from './exponential.ts';
import type { Hypotheses, Site } from './hypotheses.ts';
import type { IntervalLoad } from './interval-load.ts';
import { type Ages, heightOver, overAges, slopeOver, worstAge } from './kernel-height.ts';
import { notch } from './notch.ts';
import { leastOn, type Stage } from './shape.ts';
import type { Zone, ZoneFinder } from './zones.ts';

/** What the kernel's bounds may rely on after a stage: §5.4 of the proof. */
export interface Outlook {
  /** For this long after any time of the stage… */
  readonly limit: number;
  /** …the later stages, on this one's scale, have w above this. */
  readonly least: number;
}

export type Timing = Pick<IntervalLoad, 'start' | 'end' | 'mean' | 'moments' | 'isIntegrated'>;

/** What a defect of size one adds to the amplitude m, at a time that is not earlier. */
interface Weights {
  readonly isChange: boolean;
  /** For a sudden change at any time in the span, where w = 1. */
  readonly peak: number;
  /** For a residual, where w = ρ = 1. It is Infinity if only the defect's integral is known. */
  readonly integral: number;
  /** The same, with whatever is known of the residual's mean. */
  readonly spread: number;
  readonly ages: Ages;
  /** What may stand for `ages` in the weight of `spread`, as that cancels over time. */
  readonly cancelled?: Ages;
}

/** Weighs loads that act within one stage of the shape, on that stage's scale: §4.3 to §6. */
export class StageWeights {
  private readonly ratios = new WeakMap<Support, number>();
  private readonly isFlat: boolean;

  constructor(
    private readonly facts: Hypotheses,
    private readonly zoneAround: ZoneFinder,
    private readonly gamma: number,
    private readonly stage: Stage,
    private readonly outlook: Outlook,
    /** The two ends, as supports. */
    private readonly walls: readonly Support[],
    /** The whole domain, if §5.5 is to be used. */
    private readonly symmetric?: Zone,
  ) {
    this.isFlat = stage.least.length === 1;
  }

  weigh(load: IntervalLoad, timing: Timing, t: number): number {
    const { supports, spread, points, masses, smeared, ends } = load;
    const weights = this.weights(timing, t);
    let total = 0;
    if (spread && timing.isIntegrated) {
      // Each support may have its worst instant at another time, so the shape cannot cover all at once.
      total += this.weighEach({ ...load, points: undefined, masses: undefined }, timing, t).reduce(
        (a, b) => a + b,
      );
    } else if (spread) {
      total += leastSplit(
        supports.map((on, e) => spread[e] && spread[e] * this.spreadByShape(on, weights)),
        (e) => times(spread[e], this.spreadByHeight(supports[e], weights)),
      );
    }
    if (points) {
      total += leastSplit(
        supports.map((on, e) => points[e] && points[e] * this.pointByShape(on, weights)),
        (e) => times(points[e], this.pointByHeight(supports[e], weights)),
      );
    }
    masses?.forEach((mass, e) => (total += mass && mass * this.massByHeight(supports[e], weights)));
    smeared?.forEach((mass, e) => (total += mass && mass * this.smearing(supports[e], weights)));
    if (ends) {
      total += ends[0] && times(ends[0], this.atEnd(0, weights, supports[0]));
      total += ends[1] && times(ends[1], this.atEnd(1, weights, supports.at(-1)));
    }
    return total;
  }

  /** What each support's part of the load would weigh alone. */
  weighEach(load: IntervalLoad, timing: Timing, t: number): number[] {
    const { supports, spread, points, masses } = load;
    const weights = this.weights(timing, t);
    return supports.map((on, e) => {
      const [ofSpread = 0, ofPoints = 0, ofMass = 0] = [spread?.[e], points?.[e], masses?.[e]];
      return (
        (ofSpread &&
          ofSpread * Math.min(this.spreadByShape(on, weights), this.spreadByHeight(on, weights))) +
        (ofPoints &&
          ofPoints * Math.min(this.pointByShape(on, weights), this.pointByHeight(on, weights))) +
        (ofMass && ofMass * this.massByHeight(on, weights))
      );
    });
  }

  private weights({ start, end, mean, moments, isIntegrated }: Timing, t: number): Weights {
    const { gamma } = this;
    const [age, span] = [t - end, end - start];
    const limit = Math.min(this.outlook.limit, gamma > 0 ? 1 / (2 * gamma) : Infinity);
    const peak = decayPeak(gamma, age, span);
    if (span === 0 || isIntegrated) {
      const ages = worstAge(gamma, limit, age, span);
      return { isChange: span === 0, peak, integral: Infinity, spread: peak, ages };
    }
    const integral = decayIntegral(gamma, age, span);
    const spread = mean === undefined ? integral : decayIntegral(gamma, age, span, mean);
    const { symmetric } = this;
    const cancelled =
      symmetric && moments && age > span ? cancelledAges(symmetric, moments, age, span) : undefined;
    return {
      isChange: false,
      peak,
      integral,
      spread,
      ages: overAges(gamma, limit, age, span),
      cancelled,
    };
  }

  /** §4.3: m′ + γm ≥ |R|/(ρw). */
  private spreadByShape(support: Support, { isChange, spread }: Weights): number {
    const capacity = isChange ? 1 : (support.bounds ?? this.facts).minCapacity;
    return (spread * this.ratioOn(support)) / capacity;
  }

  /** §4.3: a notch turns a point load into a residual and a change, each given half of the sum. */
  private pointByShape(support: Support, { peak, integral }: Weights): number {
    if (integral === Infinity) return Infinity;
    const { depth, rate } = notch(support, integral / peak);
    return 2 * Math.max(rate * integral, depth * peak) * this.ratioOn(support);
  }

  private spreadByHeight(support: Support, weights: Weights): number {
    const perMass = weights.isChange
      ? this.massByHeight(support, weights)
      : this.pointByHeight(support, weights);
    const { symmetric } = this;
    const { cancelled: ages } = weights;
    const ifCancelled =
      symmetric && ages
        ? this.ratioOn(symmetric) * this.pointByHeight(support, { ...weights, ages })
        : Infinity;
    return (support.right - support.left) * Math.min(perMass, ifCancelled);
  }

  /** A change of u acts through ρ. */
  private massByHeight(support: Support, weights: Weights): number {
    const capacity = this.zoneAround(support, 'height')?.facts.capacity.upper ?? Infinity;
    return capacity * this.pointByHeight(support, weights);
  }

  /** §5.2: the kernel's height, which vanishes towards a Dirichlet end. */
  private pointByHeight(support: Support, { ages }: Weights): number {
    const zone = this.zoneAround(support, 'height');
    let least = zone ? heightOver(ages, zone.height) * this.massRatio(zone) : Infinity;
    const { left, right } = support;
    for (const side of [0, 1] as const) {
      const atWall = this.isWall(side) && this.zoneAround(this.walls[side], 'slope');
      if (!atWall || left < atWall.core.left || right > atWall.core.right) continue;
      const distance = side === 0 ? right - this.walls[0].left : this.walls[1].right - left;
      least = Math.min(least, times(distance, this.kernelSlope(atWall, ages)));
    }
    return least;
  }

  /** §3.9: moving a unit mass about within its support changes ρ times the kernel by at most this. */
  private smearing(support: Support, weights: Weights): number {
    const { left, right, bounds } = support;
    const zone = this.zoneAround(support, 'slope');
    if (!zone || !bounds) return Infinity;
    const { minCapacity, maxCapacity } = bounds;
    return (
      maxCapacity * (right - left) * this.kernelSlope(zone, weights.ages) +
      times(maxCapacity - minCapacity, this.pointByHeight(support, weights))
    );
  }

  /**
   * §4.3 and §5.3: by the shape's own value in the condition, or by the kernel at that end. A defect
   * in a flux is also a point load on the element there.
   */
  private atEnd(side: 0 | 1, weights: Weights, element?: Support): number {
    const { peak, integral, ages } = weights;
    const byShape = integral < Infinity ? peak / this.stage.atEnds[side] : Infinity;
    const zone = this.zoneAround(this.walls[side], 'slopeAtEnd');
    const outflow = zone
      ? zone.facts.diffusion.upper * this.kernelSlope(zone, ages, zone.slopeAtEnd)
      : Infinity;
    if (this.isWall(side)) return Math.min(byShape, outflow);
    const drain = this.siteOf(side).alpha.lower - (zone?.facts.drift ?? Infinity);
    const byHeight = Math.min(
      this.pointByHeight(this.walls[side], weights),
      drain > 0 ? outflow / drain : Infinity,
    );
    return Math.min(byShape, byHeight, element ? this.pointByShape(element, weights) : Infinity);
  }

  private siteOf(side: 0 | 1): Site {
    return this.facts.sites[side * (this.facts.sites.length - 1)];
  }

  private isWall(side: 0 | 1): boolean {
    return this.siteOf(side).type === 'dirichlet';
  }

  private kernelSlope(zone: Zone, ages: Ages, slope = zone.slope): number {
    return slopeOver(ages, zone.height, slope) * this.massRatio(zone);
  }

  /** §5.4: the shape bounds the kernel's mass on a zone. */
  private massRatio(zone: Zone): number {
    return Math.max(this.ratioOn(zone), 1 / this.outlook.least);
  }

  /** 1/min w, which turns a bound on a support into an amplitude. */
  private ratioOn(support: Support): number {
    if (this.isFlat) return 1 / this.stage.least[0];
    const ratio = this.ratios.get(support) ?? 1 / leastOn(this.stage, support);
    this.ratios.set(support, ratio);
    return ratio;
  }
}

/**
 * §6. The shape covers all supports at once, up to a level θ, and what stands above θ goes by the
 * kernel's height. Any θ gives a bound, which is convex in θ; this finds the least.
 */
function leastSplit(byShape: readonly number[], byHeight: (e: number) => number): number {
  let level = 0;
  let tall: { size: number; cost: number }[] = [];
  for (let e = 0; e < byShape.length; e++) {
    const size = byShape[e];
    if (size <= level) continue;
    const cost = byHeight(e);
    if (cost < size) tall.push({ size, cost });
    else level = Math.max(level, size);
  }
  tall = tall.filter(({ size }) => size > level).sort((a, b) => b.size - a.size);
  let slope = 0;
  level = tall.find(({ size, cost }) => (slope += cost / size) >= 1)?.size ?? level;
  return tall.reduce(
    (total, { size, cost }) => total + cost * Math.max(0, 1 - level / size),
    level,
  );
}
