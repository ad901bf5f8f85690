import { signedLiteral } from '../../formula/algebra/arithmetic.ts';
import { isZero, substitute } from '../../formula/algebra/simplify.ts';
import { withValues } from '../../formula/algebra/terms.ts';
import { type Box, Encloser } from '../../formula/enclosure/encloser.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import { type Interval, isBounded } from '../../formula/enclosure/interval.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { nodesOf } from '../../formula/walk.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import { type OperatorBounds, wholeBox } from '../../problem/operator-bounds.ts';
import { isSteady, type Problem } from '../../problem/problem.ts';
import type { PlacedSite } from '../models/modelled-problem.ts';

/** An end or a point term, with the range of its α over all times. */
export interface Site extends PlacedSite {
  readonly alpha: Interval;
}

/**
 * What the proof needs of the equation, over the whole domain and all times. A fact that is not
 * proved gets a plausible value and an entry in `assumptions`, so that the run still gives an estimate.
 */
export interface Hypotheses {
  readonly domain: readonly [left: number, right: number];
  /** Whether no coefficient and no α depends on t. */
  readonly isSteady: boolean;
  /** ρ₀ and ρ₁ */
  readonly minCapacity: number;
  readonly maxCapacity: number;
  /** a₀, which is 0 if the diffusion vanishes at an end. */
  readonly minDiffusion: number;
  /** c₀ = min c/ρ */
  readonly minReaction: number;
  /** One for each condition. */
  readonly sites: readonly Site[];
  /** ν: how far the α lie below zero, in sum. */
  readonly feeding: number;
  readonly assumptions: readonly string[];
}

/** The share of the domain beside a degenerate end on which the diffusion need not be above a₀. */
const END_SHARE = 2 ** -10;
/** A coefficient that is not shown to be positive is taken to be this share of its largest value. */
const PLAUSIBLE_SHARE = 1e-6;

export function checkHypotheses(
  problem: Problem,
  data: ProblemData,
  bounds: OperatorBounds,
): Hypotheses {
  const { capacity, diffusion, convection, reaction } = bounds;
  const { domain, finalTime } = problem;
  const box = wholeBox(problem);
  const degenerate = (['left', 'right'] as const)
    .filter((side) => vanishesAt(problem, side, diffusion.lower > 0))
    .map((side) => ({ side, strip: endStrip(problem, data, side) }));
  const inner = { ...box };
  for (const { side, strip } of degenerate) {
    if (side === 'left') inner.x0 = strip.x1;
    else inner.x1 = strip.x0;
  }
  const least =
    degenerate.length > 0 ? encloseRange(problem.diffusion, inner, 0.5).lower : diffusion.lower;
  const alphas = data.conditions.map(({ alpha }) => encloseRange(alpha.formula, box));

  const isParabolic = least > 0 && diffusion.upper < Infinity;
  const hasCapacity = capacity.lower > 0 && capacity.upper < Infinity;
  const isTame = convection < Infinity && [reaction, ...alphas].every(isBounded);
  const unproved = degenerate.filter(({ side, strip }) => !isWellPosed(problem, side, strip));
  const sites = data.conditions.map(({ at, type }, i) => ({
    at,
    type,
    vanishes: degenerate.some(({ side }) => at === domain[side === 'left' ? 0 : 1]),
    alpha: isBounded(alphas[i]) ? alphas[i] : { lower: 0, upper: 0 },
  }));
  const plausible = ({ upper }: Interval, fallback: number): number =>
    upper > 0 && upper < Infinity ? PLAUSIBLE_SHARE * upper : fallback;
  return {
    domain,
    isSteady: isSteady(problem),
    minCapacity: hasCapacity ? capacity.lower : plausible(capacity, 1),
    maxCapacity: capacity.upper,
    minDiffusion: isParabolic
      ? Math.max(0, diffusion.lower)
      : plausible(diffusion, (domain[1] - domain[0]) ** 2 / finalTime),
    minReaction: isBounded(reaction) ? reaction.lower : 0,
    sites,
    feeding: sites.reduce((sum, { alpha }) => sum + Math.max(0, -alpha.lower), 0),
    assumptions: [
      isParabolic ? [] : 'The diffusion could not be enclosed between two positive numbers.',
      hasCapacity ? [] : 'The capacity could not be enclosed between two positive numbers.',
      isTame || !hasCapacity
        ? []
        : 'The convection, the reaction or an alpha could not be bounded.',
      unproved.map(
        ({ side }) =>
          `The diffusion vanishes at the ${side} end in a way that the proof does not cover.`,
      ),
    ].flat(),
  };
}

/** `isPositive` tells that the diffusion has a positive lower bound, whatever its value at a jump. */
function vanishesAt(problem: Problem, side: 'left' | 'right', isPositive: boolean): boolean {
  const { type } = problem.boundary[side];
  return (
    type === 'degenerate' ||
    (type === 'dirichlet' && !isPositive && isZeroAt(problem, problem.diffusion, side))
  );
}

/** An end such as 0.3 is no double, so only algebra shows that 0.3 − x vanishes there (§8). */
function isZeroAt(problem: Problem, formula: Formula, side: 'left' | 'right'): boolean {
  const x = problem.domain[side === 'left' ? 0 : 1];
  const end = { ...wholeBox(problem), x0: x, x1: x };
  const { lower, upper } = new Encloser(formula).range(end);
  if (lower === 0 && upper === 0) return true;
  const there = substitute(formula.expression, 'x', signedLiteral(x));
  // The algebra takes 0·(1/0) for 0, so every part must have a value.
  const hasValue = (expression: Expression): boolean =>
    isBounded(new Encloser({ ...formula, expression }).range(end));
  return lower <= 0 && upper >= 0 && isZero(withValues(there)) && nodesOf(there).every(hasValue);
}

/** A narrow strip along an end, which stops short of the next break. */
function endStrip(problem: Problem, data: ProblemData, side: 'left' | 'right'): Box {
  const box = wholeBox(problem);
  const edges = data.breaks.x.partition(box.x0, box.x1);
  const [end, next] = side === 'left' ? edges : edges.reverse();
  const width = Math.min(END_SHARE * (box.x1 - box.x0), Math.abs(next - end) / 2);
  return side === 'left' ? { ...box, x1: end + width } : { ...box, x0: end - width };
}

/** The three cases of §2 of the proof, in each of which a ≥ 0 vanishes at the end and has a slope. */
function isWellPosed(problem: Problem, side: 'left' | 'right', strip: Box): boolean {
  const x = side === 'left' ? strip.x0 : strip.x1;
  const inwards = ({ lower, upper }: Interval): Interval =>
    side === 'left' ? { lower, upper } : { lower: -upper, upper: -lower };
  const [a, b] = [problem.diffusion, problem.convection].map((formula) => new Encloser(formula));
  const slope = inwards(a.slope(strip, 'x'));
  const inflow = inwards(encloseRange(problem.convection, { ...strip, x0: x, x1: x }));
  const isRegular =
    isZeroAt(problem, problem.diffusion, side) &&
    isBounded(slope) &&
    (slope.lower >= 0 || a.range(strip).lower >= 0) &&
    isBounded(b.slope(strip, 'x'));
  const isOutflow = inflow.upper <= 0 || isZeroAt(problem, problem.convection, side);
  if (problem.boundary[side].type === 'dirichlet') return isRegular && inflow.lower > 0;
  return isRegular && (isOutflow || Math.max(0, inwards(b.range(strip)).upper) < slope.lower);
}
