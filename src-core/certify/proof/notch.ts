import { times } from '../../numerics/vector.ts';
import type { Support } from './interval-load.ts';

/** What it costs to take up a unit point load within its element. */
export interface Notch {
  /** How far ψ dips below zero. */
  readonly depth: number;
  /** How far 𝓛ψ does, away from the load. */
  readonly spread: number;
}

/** The largest value of ρ(1 − ρ)² on [0, 1]. */
const DEPTH = 4 / 27;

/**
 * §4.2 of the proof. With r the resistance ∫dx/a from a point load, ψ = −r(1 − r/R)² has the kink
 * that the load asks for, and ends smoothly at r = R. `duration` only tunes R.
 */
export function notch({ left, right, bounds }: Support, duration: number): Notch {
  if (!bounds) return { depth: Infinity, spread: Infinity };
  const { minDiffusion, maxDiffusion, maxConvection, maxReaction } = bounds;
  const room = (right - left) / (2 * maxDiffusion);
  const reach = Math.min(room, Math.sqrt((4 * duration) / (DEPTH * minDiffusion)));
  const depth = DEPTH * reach;
  return {
    depth,
    spread: (4 / reach + maxConvection) / minDiffusion + times(Math.max(0, maxReaction), depth),
  };
}
