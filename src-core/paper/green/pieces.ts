import { Encloser } from '../../formula/enclosure/encloser.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import type { Formula } from '../../formula/expression.ts';
import type { Problem } from '../../problem/problem.ts';
import type { OperatorBounds } from '../../problem/operator-bounds.ts';

/** A part of the domain, with enclosures of the coefficients on it. */
export interface CoefficientPiece {
  readonly from: number;
  readonly to: number;
  readonly a: Interval;
  readonly b: Interval;
  readonly c: Interval;
}

const MAX_PIECES = 2048;
const MAX_ROUNDS = 100;
/** Keeps a piece that touches a pole from taking every round. */
const MAX_VARIATION = 1e9;
/** Derivatives are enclosed on pieces that overlap by this share, so no jump hides between two. */
const OVERLAP = 1e-3;

/**
 * Bisects the domain until the coefficients are nearly constant on each piece. A coefficient that
 * varies evenly by its own size gets about `resolution` pieces, and a jump a few short ones.
 * The diffusion's lower bound must be positive.
 */
export function partition(
  problem: Problem,
  bounds: OperatorBounds,
  resolution: number,
): CoefficientPiece[] {
  const [left, right] = problem.domain;
  const length = right - left;
  const a = rangeOf(problem.diffusion, bounds.diffusion);
  const b = rangeOf(problem.convection, { lower: -bounds.convection, upper: bounds.convection });
  const c = rangeOf(problem.reaction, bounds.reaction);
  const rate = Math.max(
    1 / problem.finalTime,
    -bounds.reaction.lower,
    bounds.diffusion.lower / length ** 2,
  );
  const assess = (from: number, to: number): { piece: CoefficientPiece; score: number } => {
    const piece = { from, to, a: a(from, to), b: b(from, to), c: c(from, to) };
    const isDivisible = from < (from + to) / 2 && (from + to) / 2 < to;
    const score = isDivisible ? (variation(piece, length, rate) * (to - from)) / length : 0;
    return { piece, score };
  };

  let entries = [assess(left, right)];
  for (let round = 0; round < MAX_ROUNDS && entries.length < MAX_PIECES; round++) {
    const worst = entries.reduce((most, { score }) => Math.max(most, score), 0);
    const threshold = Math.max(1 / resolution ** 2, worst / 4);
    if (worst <= threshold) break;
    const refined = [];
    for (const entry of entries) {
      const { from, to } = entry.piece;
      if (entry.score <= threshold) refined.push(entry);
      else refined.push(assess(from, (from + to) / 2), assess((from + to) / 2, to));
    }
    entries = refined;
  }
  return entries.map(({ piece }) => piece);
}

/** A piece with its margins, within the domain. */
export function overlapping(
  from: number,
  to: number,
  [left, right]: Problem['domain'],
): { x0: number; x1: number } {
  const margin = OVERLAP * (to - from) + Number.EPSILON * Math.max(-from, to);
  return { x0: Math.max(left, from - margin), x1: Math.min(right, to + margin) };
}

/** Encloses numerator/denominator, for a positive denominator. */
export function quotient(numerator: Interval, denominator: Interval): Interval {
  return {
    lower: numerator.lower / (numerator.lower < 0 ? denominator.lower : denominator.upper),
    upper: numerator.upper / (numerator.upper > 0 ? denominator.lower : denominator.upper),
  };
}

/** Encloses a formula between two points, never more loosely than `overall`. */
function rangeOf(formula: Formula, overall: Interval): (from: number, to: number) => Interval {
  const encloser = new Encloser(formula);
  const enclose = (x0: number, x1: number): Interval => {
    const { lower, upper } = encloser.range({ x0, x1, t0: 0, t1: 0 });
    return { lower: Math.max(lower, overall.lower), upper: Math.min(upper, overall.upper) };
  };
  if (formula.uses.x) return enclose;
  const constant = enclose(0, 1);
  return () => constant;
}

/** How much the coefficients vary on a piece, each against its own natural size. */
function variation({ a, b, c }: CoefficientPiece, length: number, rate: number): number {
  const drift = quotient(b, a);
  const leastDrift = Math.max(drift.lower, -drift.upper, 0);
  const sum =
    (a.upper - a.lower) / a.lower +
    (drift.upper - drift.lower) / (leastDrift + 1 / length) +
    (c.upper - c.lower) / (rate + Math.max(c.lower, 0));
  return sum < MAX_VARIATION ? sum : MAX_VARIATION;
}
