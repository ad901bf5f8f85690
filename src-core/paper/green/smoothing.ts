/** The rules that build a bound on ∂ₜG from the heat kernel's. docs/green.md proves each. */

import type { DecayBound, GreenBound } from '../../problem/green-bound.ts';

/** ‖∂ₜG(t)‖₁ ≤ (kappa1/t + kappa1Prime) e^(−gamma·t). */
export type Smoothing = Pick<GreenBound, 'kappa1' | 'kappa1Prime' | 'gamma'>;

/** t‖∂ₜg(t)‖₁ for the heat kernel g of the whole line. */
const HEAT_KAPPA1 = Math.sqrt(2 / (Math.PI * Math.E));

/** With a drift of size B, t‖∂ₜG‖₁ ≤ kappa1 + perSquare·B²t. */
export const DRIFT = { kappa1: 0.75, perSquare: 16.2 } as const;

/** Robin ends multiply the heat kernel's bounds by `factor` while t ≤ length²/`pace`. */
export const ROBIN = { factor: 3.5, pace: 16 } as const;

/**
 * For −∂ᵧ² + B(y)∂ᵧ with B² ≤ `driftSquared`. The ends are Dirichlet, Neumann, or Robin with α ≥ 0.
 * `robinLengths` has a lower bound on the length of each direction that has a Robin end.
 */
export function heatSmoothing(driftSquared: number, robinLengths: readonly number[]): Smoothing {
  const factor = ROBIN.factor ** robinLengths.length;
  const kappa1 = factor * (driftSquared === 0 ? HEAT_KAPPA1 : DRIFT.kappa1);
  const fromDrift = DRIFT.perSquare * factor ** 3 * driftSquared;
  const fromEnds = (kappa1 * ROBIN.pace) / Math.min(...robinLengths) ** 2;
  return { kappa1, kappa1Prime: fromDrift + fromEnds, gamma: 0 };
}

/** Adds a reaction between `lower` and `upper` to an operator of `heatSmoothing`. */
export function withReaction(heat: Smoothing, lower: number, upper: number): Smoothing {
  const added = ((1 + heat.kappa1) * (upper - lower) + Math.abs(upper + lower)) / 2;
  return { kappa1: heat.kappa1, kappa1Prime: heat.kappa1Prime + added, gamma: lower };
}

/** A full set at the rate of `decay`, by φ₂(t) ≤ φ₁(t/2)² and φₚ(t) ≤ φₚ(s) φ₀(t − s). */
export function withDecay(smoothing: Smoothing, { kappa0, gamma }: DecayBound): GreenBound {
  const { kappa1, kappa1Prime } = smoothing;
  const kappa2 = (kappa1Prime === 0 ? 4 : 8) * kappa1 ** 2;
  const kappa2Prime = 2 * kappa1Prime ** 2;
  const gain = gamma - smoothing.gamma;
  if (gain <= 0) return { kappa0, gamma, kappa1, kappa1Prime, kappa2, kappa2Prime };

  // Any s > 0 is valid, and this one minimises the new κ₁′.
  const s = 2 / (gain + Math.sqrt(gain * (gain + (4 * kappa1Prime) / kappa1)));
  const price = Math.exp(gain * s);
  return {
    kappa0,
    gamma,
    kappa1,
    kappa1Prime: kappa0 * price * (kappa1 / s + kappa1Prime),
    kappa2: price * kappa2,
    kappa2Prime: kappa0 * price * (kappa2 / (s * s) + kappa2Prime),
  };
}
