/** Which rates γ to try, and which pairs to keep. The choices affect sharpness, not validity. */

import type { DecayBound } from '../../problem/green-bound.ts';
import {
  findSlopes,
  supersolutionRatio,
  type MonotoneSection,
  type Section,
} from './supersolution.ts';

/** A change in γ·t below this is not worth having. */
const LEAST_CHANGE = 0.1;
/** Nor is a better bound once the kernel has decayed by this many powers of e. */
const NEGLIGIBLE_DECAY = 30;
/** Nor a further pair, unless at some time it improves on the others by this factor. */
const WORTHWHILE_GAIN = 1.3;
/** Convection offers ever faster decay for an ever larger κ₀; this keeps far from overflow. */
const LARGEST_KAPPA0 = 1e20;
/** Relative allowance for rounding in the shooting, on both κ₀ and γ. */
const ROUNDING = 1e-10;
const MAX_DOUBLINGS = 80;

/** Proved pairs for a range of rates up to the principal eigenvalue. */
export function candidatePairs(domain: Section, cMin: number, finalTime: number): DecayBound[] {
  const fastest = fastestRate(domain, cMin, finalTime);
  if (!fastest) return [];
  return trialRates(domain, cMin, fastest.gamma, finalTime)
    .map((gamma) => ({
      kappa0: supersolutionRatio(fastest.slopes, gamma) * (1 + ROUNDING),
      gamma: gamma - ROUNDING * (Math.abs(gamma) + Math.abs(cMin)),
    }))
    .filter(({ kappa0 }) => kappa0 <= LARGEST_KAPPA0);
}

/** The best candidate at each of a halving sequence of times, where it gains enough on the rest. */
export function worthKeeping(
  candidates: readonly DecayBound[],
  known: readonly DecayBound[],
  finalTime: number,
): DecayBound[] {
  if (candidates.length === 0) return [];
  const fadeTimes = candidates.map(({ kappa0, gamma }) =>
    gamma > 0 ? (Math.log(kappa0) + NEGLIGIBLE_DECAY) / gamma : Infinity,
  );
  const horizon = Math.min(finalTime, ...fadeTimes);
  const steepest = Math.max(...[...known, ...candidates].map(({ gamma }) => Math.abs(gamma)));
  const kept: DecayBound[] = [];
  for (let t = horizon; t === horizon || t * steepest > LEAST_CHANGE; t /= 2) {
    const logBound = ({ kappa0, gamma }: DecayBound): number => Math.log(kappa0) - gamma * t;
    const values = candidates.map(logBound);
    const best = Math.min(...values);
    const present = Math.min(...known.map(logBound), ...kept.map(logBound));
    if (present - best > Math.log(WORTHWHILE_GAIN)) kept.push(candidates[values.indexOf(best)]);
  }
  return kept;
}

/** Approaches the principal eigenvalue from below: doubles the step from min c, then halves it. */
function fastestRate(
  domain: Section,
  cMin: number,
  finalTime: number,
): { gamma: number; slopes: MonotoneSection[] } | undefined {
  let gamma = cMin;
  let slopes = findSlopes(domain, gamma);
  let step = 8 * leastGap(cMin, cMin, finalTime);
  for (let i = 0; !slopes; i++) {
    if (i === MAX_DOUBLINGS) return undefined;
    step *= 2;
    gamma -= step;
    slopes = findSlopes(domain, gamma);
  }
  let bracketed = gamma < cMin;
  for (let i = 0; i < 2 * MAX_DOUBLINGS && step > leastGap(cMin, gamma, finalTime) / 2; i++) {
    const next = findSlopes(domain, gamma + step);
    if (next) [gamma, slopes] = [gamma + step, next];
    else bracketed = true;
    step *= bracketed ? 1 / 2 : 2;
  }
  return { gamma, slopes };
}

/** The smallest useful distance between γ and the fastest rate. */
function leastGap(cMin: number, fastest: number, finalTime: number): number {
  const useful = LEAST_CHANGE * Math.max(1 / finalTime, fastest / NEGLIGIBLE_DECAY);
  return Math.max(useful, 10 * ROUNDING * Math.max(Math.abs(fastest), Math.abs(cMin)));
}

/** Rates that crowd geometrically towards both the fastest rate and min c. */
function trialRates(domain: Section, cMin: number, fastest: number, finalTime: number): number[] {
  const rates: number[] = [];
  const isFed = Math.min(domain.alphaStart, domain.alphaEnd) < 0;
  // With a negative α, κ₀ nears 1 only far below both.
  const widest = isFed ? 16 * (Math.abs(fastest - cMin) + 1 / finalTime) : (fastest - cMin) / 2;
  if (!(widest > 0 && widest < Infinity)) return rates;
  const narrowest = Math.min(widest, leastGap(cMin, fastest, finalTime));
  for (let gap = widest; gap >= narrowest; gap /= 2) rates.push(fastest - gap);
  const slowest = Math.max(LEAST_CHANGE / finalTime, widest * Number.EPSILON);
  for (let gain = (fastest - cMin) / 4; gain > slowest; gain /= 2) rates.push(cMin + gain);
  return rates;
}
