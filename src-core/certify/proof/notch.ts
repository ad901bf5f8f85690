import { times } from '../../numerics/vector.ts';
import type { Support } from '../models/local-operator.ts';

/** What it costs to take up a unit point load within its element. */
export interface Notch {
  /** How far ψ dips below zero. */
  readonly depth: number;
  /** How far (ρψ_t + 𝓛ψ)/ρ does, away from the load. */
  readonly rate: number;
}

/** The largest value of s(1 − s)² on [0, 1]. */
export const NOTCH_DEPTH = 4 / 27;

const NO_NOTCH: Notch = { depth: Infinity, rate: Infinity };

/**
 * §4.2 of the proof. With r the resistance ∫dx/a from a point load, ψ = −r(1 − r/R)² has the kink
 * that the load asks for, and ends smoothly at r = R. `duration` only tunes R.
 */
export function notch({ left, right, bounds }: Support, duration: number): Notch {
  if (!bounds || !(bounds.minDiffusion > 0 && bounds.minCapacity > 0)) return NO_NOTCH;
  const { minCapacity, maxCapacity, minDiffusion, maxDiffusion, diffusionRate } = bounds;
  const { maxConvection, maxReaction, bending } = bounds;
  const room = (right - left) / (2 * maxDiffusion);
  const ideal = Math.sqrt((4 * bending * duration) / (NOTCH_DEPTH * minDiffusion * minCapacity));
  const reach = Math.min(room, ideal);
  const depth = NOTCH_DEPTH * reach;
  const inTime = times(maxCapacity * reach, diffusionRate);
  const spread =
    ((4 * bending) / reach + maxConvection + inTime) / minDiffusion +
    times(Math.max(0, maxReaction), depth);
  return { depth, rate: spread / minCapacity };
}
