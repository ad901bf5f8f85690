import { times } from '../../numerics/vector.ts';
import type { GreenBound } from '../../problem/green-bound.ts';
import { stepMoments } from './step-moments.ts';

/**
 * The coefficients that the theorems attach to one step. Each is to be multiplied by `weight`,
 * once. A coefficient that is unknown or divergent is Infinity.
 */
export interface StepIntegrals {
  /** The largest value of e^(−γ(T − s)) on the step. */
  readonly weight: number;
  readonly kappa0: number;
  /** ϑⱼ, which is infinite on the last step. */
  readonly theta: number;
  /** ϱⱼ */
  readonly rho: number;
  /** min(Φ₁, Φ₁*) */
  readonly psi1: number;
  /** min(Φ₂, Φ₂*) */
  readonly psi2: number;
  /** κ₂μ* + κ₂′τ³/6, of Theorem 6. */
  readonly muStar: number;
  /** κ₂σ* + κ₂′τ⁴/144, of Theorem 10. */
  readonly sigmaStar: number;
}

/**
 * The integrals of the Green's bounds over the step of length `tau` that ends `remaining` before
 * the final time. Each product weight × coefficient is the least that any of the sets gives.
 */
export function stepIntegrals(
  sets: readonly GreenBound[],
  remaining: number,
  tau: number,
): StepIntegrals {
  const moments = stepMoments(remaining === 0 ? 0 : remaining / tau);
  const leading = leadingSet(sets, remaining, tau);
  const exponent = weightExponent(leading, remaining, tau);
  const tau2 = tau * tau;
  const tau3 = tau2 * tau;

  let theta = Infinity;
  let rho = Infinity;
  let psi1 = (leading.kappa0 * tau2) / 2;
  let psi2 = (leading.kappa0 * tau3 * 8) / 27;
  let muStar = Infinity;
  let sigmaStar = Infinity;
  for (const set of sets) {
    const { kappa1, kappa2, kappa1Prime, kappa2Prime } = set;
    if (kappa1 === Infinity && kappa2 === Infinity) continue;
    // Weights are compared through their exponents, as each alone may underflow.
    const ratio = exp(weightExponent(set, remaining, tau) - exponent);
    theta = least(theta, ratio * (times(kappa1, moments.theta) + kappa1Prime * tau));
    rho = least(rho, ratio * tau * (kappa1 * moments.rho + (kappa1Prime * tau) / 2));
    psi1 = least(psi1, ratio * tau2 * (kappa1 * moments.mu1 + (kappa1Prime * tau) / 6));
    psi2 = least(psi2, ratio * tau3 * (kappa1 * moments.mu2 + (kappa1Prime * tau) / 12));
    muStar = least(
      muStar,
      ratio * tau * (times(kappa2, moments.muStar) + (kappa2Prime * tau2) / 6),
    );
    sigmaStar = least(
      sigmaStar,
      ratio * tau2 * (times(kappa2, moments.sigmaStar) + (kappa2Prime * tau2) / 144),
    );
  }
  const weight = Math.exp(exponent);
  return { weight, kappa0: leading.kappa0, theta, rho, psi1, psi2, muStar, sigmaStar };
}

/** The set with the least κ₀ × weight. */
function leadingSet(sets: readonly GreenBound[], remaining: number, tau: number): GreenBound {
  let leading = sets[0];
  for (let i = 1; i < sets.length; i++) {
    const gap = weightExponent(sets[i], remaining, tau) - weightExponent(leading, remaining, tau);
    if (leading.kappa0 === Infinity || sets[i].kappa0 * exp(gap) < leading.kappa0) {
      leading = sets[i];
    }
  }
  return leading;
}

/** A growing kernel is largest at the start of the step, a decaying one at its end. */
export function weightExponent(
  { gamma }: Pick<GreenBound, 'gamma'>,
  remaining: number,
  tau: number,
): number {
  return -gamma * (gamma < 0 ? remaining + tau : remaining);
}

/** Sets often share their γ, and the exponential is most of a step's cost. */
function exp(exponent: number): number {
  return exponent === 0 ? 1 : Math.exp(exponent);
}

/** Unlike Math.min, passes over the NaN of an unknown constant times an underflow. */
function least(best: number, candidate: number): number {
  return candidate < best ? candidate : best;
}
