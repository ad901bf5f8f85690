import { type Interval, magnitude } from '../../formula/enclosure/interval.ts';
import { clamp, times } from '../../numerics/vector.ts';
import { decayIntegral, decayPeak, exp } from './exponential.ts';

// How fast diffusion flattens a defect that is tall and narrow: §5 of the proof.

/** What is proved of the equation on a zone, at all times. */
export interface ZoneFacts {
  /** Of the whole domain, and of the zone. */
  readonly length: number;
  readonly width: number;
  /** d: how far the core is from any side of the zone that is not an end. */
  readonly reach: number;
  readonly capacity: Interval;
  readonly diffusion: Interval;
  /** B ≥ |b − m·a/x| */
  readonly drift: number;
  /** Of c/ρ. */
  readonly reaction: Interval;
  /** Bounds |∂ₜρ|. */
  readonly capacityRate: number;
  /** ν: how far the zone's α lie below zero, in sum. */
  readonly feeding: number;
  /** The largest |α| at an end with a condition on the flux, if the zone has such an end. */
  readonly endAlpha?: number;
  readonly hasPointReaction: boolean;
  /** Bounds on the slopes in x. They are left out, and not needed, if ρ, a and b are steady. */
  readonly slopes?: { readonly diffusion: number; readonly drift: number };
}

/** The bound steady + early/√θ, which holds after a time θ. */
export interface AgeBound {
  readonly steady: number;
  readonly early: number;
}

const NO_BOUND: AgeBound = { steady: Infinity, early: Infinity };

/** Of an equation v_τ = A v″ + βv′ + source, for a v whose values differ by at most 1. */
interface Doubling {
  readonly diffusion: Interval;
  readonly drift: number;
  /** How far around the point the equation holds. */
  readonly radius: number;
  /** Bounds the difference of the source between any two places. */
  readonly source: number;
  /** Bounds |v′| at an end where v is not given. */
  readonly atEnd: number;
}

/** §5.1: bounds |v′| if the equation has held for ¾θ. `feeding` bounds a source per unit of that bound. */
function slopeByDoubling(
  { diffusion, drift, radius, source, atEnd }: Doubling,
  feeding = 0,
): AgeBound {
  const { lower, upper } = diffusion;
  const needed =
    (4 * upper) / radius / radius + (4 * drift) / radius + source + 2 * times(drift, atEnd);
  const steady = atEnd + (2 * (drift + feeding)) / lower + Math.sqrt((2 * needed) / lower);
  return lower > 0 && steady < Infinity ? { steady, early: Math.sqrt(8 / (3 * lower)) } : NO_BOUND;
}

/** §5.2: K, the height of a kernel whose mass is at most 1. It is the slope of that mass in ∫ρ dx. */
export function kernelHeight(zone: ZoneFacts): AgeBound {
  const { capacity: rho, diffusion: a } = zone;
  const { steady, early } = slopeByDoubling(
    {
      diffusion: { lower: a.lower * rho.lower, upper: a.upper * rho.upper },
      drift: zone.drift + zone.width * zone.capacityRate,
      radius: (rho.lower * zone.reach) / 2,
      source: Math.max(0, -zone.reaction.lower),
      atEnd: 0,
    },
    2 * zone.feeding,
  );
  return { steady: steady + 2 / (rho.lower * zone.length), early };
}

/** §5.3: the slope of the kernel in ξ, as a multiple of K. Around the core its height is at most 2K. */
export function kernelSlope(zone: ZoneFacts): AgeBound {
  return slopeWithin(zone, zone.reach / 2, zone.endAlpha);
}

/** The same at an end that draws the kernel off. The other end is kept out of reach, with its α. */
export function kernelSlopeAtEnd(zone: ZoneFacts): AgeBound {
  return slopeWithin(zone, Math.min(zone.reach / 2, zone.length), undefined);
}

function slopeWithin(zone: ZoneFacts, radius: number, endAlpha?: number): AgeBound {
  const { capacity: rho, diffusion: a, drift, slopes } = zone;
  if (zone.hasPointReaction) return NO_BOUND;
  const reaction = magnitude(zone.reaction);
  if (slopes) {
    const { steady, early } = slopeByDoubling({
      diffusion: { lower: a.lower / rho.upper, upper: a.upper / rho.lower },
      drift: (slopes.diffusion + drift) / rho.lower,
      radius,
      source: 2 * (reaction + (slopes.drift + zone.capacityRate) / rho.lower),
      atEnd: endAlpha === undefined ? 0 : (endAlpha + drift) / a.lower,
    });
    return { steady: 2 * steady, early: 2 * early };
  }
  // In the resistance ∫dx/a, after dividing by exp(−∫b/a), which stays within a factor e of 1.
  const { steady, early } = slopeByDoubling({
    diffusion: { lower: 1 / (a.upper * rho.upper), upper: 1 / (a.lower * rho.lower) },
    drift: drift / (a.lower * rho.lower),
    radius: Math.min(radius, a.lower / drift) / a.upper,
    source: 2 * reaction,
    atEnd: endAlpha ?? 0,
  });
  return {
    steady: (2 * (Math.E * steady + drift)) / a.lower,
    early: (2 * Math.E * early) / a.lower,
  };
}

/**
 * §5.4. A load at some age has diffused for θ, which is that age or a limit, and the kernel's mass
 * is at most M for that long. These are M, M/√θ and M/θ, or their integrals over the load's ages.
 */
export interface Ages {
  readonly one: number;
  readonly root: number;
  readonly inverse: number;
}

/** At the worst age from `age` to `age + span`. */
export function worstAge(gamma: number, limit: number, age: number, span: number): Ages {
  const theta = Math.min(age, limit);
  const mass = gamma > 0 ? exp(-gamma * (age - theta)) : decayPeak(gamma, age, span);
  return { one: mass, root: mass / Math.sqrt(theta), inverse: mass / theta };
}

export function overAges(gamma: number, limit: number, age: number, span: number): Ages {
  const young = clamp(limit - age, 0, span);
  const early = young && young * (gamma > 0 ? 1 : decayPeak(gamma, age, young));
  const late =
    young < span ? decayIntegral(gamma, age + young - (gamma > 0 ? limit : 0), span - young) : 0;
  // The mean of 1/√s over an interval is 1 over the mean of its two roots.
  const meanRoot = (Math.sqrt(age) + Math.sqrt(age + young)) / 2;
  return {
    one: early + late,
    root: times(early, 1 / meanRoot) + times(late, 1 / Math.sqrt(limit)),
    inverse: times(early, 1 / age) + times(late, 1 / limit),
  };
}

export function heightOver(ages: Ages, { steady, early }: AgeBound): number {
  return times(steady, ages.one) + times(early, ages.root);
}

/** The product of the two bounds. */
export function slopeOver(ages: Ages, height: AgeBound, slope: AgeBound): number {
  return (
    times(height.steady * slope.steady, ages.one) +
    times(height.steady * slope.early + height.early * slope.steady, ages.root) +
    times(height.early * slope.early, ages.inverse)
  );
}
