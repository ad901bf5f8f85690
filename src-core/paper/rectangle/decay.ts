/** κ₀ and γ on a rectangle, from supersolutions w(x) v(y); see docs/green.md. */

import { quotient as over } from '../../formula/algebra/arithmetic.ts';
import { encloseRange } from '../../formula/enclosure/extremes.ts';
import { isBounded } from '../../formula/enclosure/interval.ts';
import { formulaOf } from '../../formula/inputs.ts';
import type { DecayBound } from '../../problem/green-bound.ts';
import { operatorBounds } from '../../problem/operator-bounds.ts';
import { candidatePairs, worthKeeping } from '../green/decay-search.ts';
import { decayBounds, MAXIMUM_PRINCIPLE, type ProvedDecay } from '../green/decay.ts';
import { quotient } from '../green/pieces.ts';
import { type OperatorPart, isSeparate, lineOf, type SplitOperator } from './operator.ts';
import { stripsOf } from './strips.ts';

const PRODUCT = 'A positive product w(x)v(y) with 𝓛wv ≥ γwv gives κ₀ = max wv / min wv.';
/** The limit of a at a side is enclosed on this share of the extent beside it. */
const BESIDE = 1e-9;

/** As `decayBounds`. Each pair belongs to a supersolution that is at least 1 and at most κ₀. */
export function planeDecay(operator: SplitOperator): ProvedDecay[] {
  const { problem, parts, reaction, rest } = operator;
  const basic =
    parts.every(isDissipative) && Number.isFinite(reaction.lower)
      ? [{ kappa0: 1, gamma: reaction.lower, basis: MAXIMUM_PRINCIPLE }]
      : [];
  const [alongX, alongY] = parts.map((part) => partDecay(operator, part));
  const products = alongX
    .flatMap((w) =>
      alongY.map((v) => ({ kappa0: w.kappa0 * v.kappa0, gamma: w.gamma + v.gamma + rest.lower })),
    )
    .filter(({ gamma }) => Number.isFinite(gamma));
  const faster = worthKeeping(products, basic, problem.finalTime);
  return [...basic, ...faster.map((pair) => ({ ...pair, basis: PRODUCT }))].sort(
    (p, q) => p.gamma - q.gamma,
  );
}

function isDissipative({ walls }: OperatorPart): boolean {
  return walls.every(({ leastAlpha }) => leastAlpha >= 0);
}

/** The pairs of supersolutions that depend on the part's own coordinate alone. */
function partDecay(operator: SplitOperator, part: OperatorPart): DecayBound[] {
  const isPeriodic = part.walls[0].type === 'periodic';
  if (isSeparate(part) && !isPeriodic) {
    const line = lineOf(operator, part);
    return decayBounds(line, operatorBounds(line));
  }
  const { finalTime } = operator.problem;
  const constant = isDissipative(part) ? [{ kappa0: 1, gamma: 0 }] : [];
  const shaped = isPeriodic
    ? []
    : worthKeeping(comparisonPairs(part, finalTime), constant, finalTime);
  const least = encloseRange(part.reaction, part.box).lower;
  return [...constant, ...shaped].map(({ kappa0, gamma }) => ({ kappa0, gamma: gamma + least }));
}

/** −(a w′)′ + b w′ is a times −w″ + B w′, with the drift B = (b − aₓ)/a enclosed across the rectangle. */
function comparisonPairs(part: OperatorPart, finalTime: number): DecayBound[] {
  const strips = stripsOf(part);
  const drifts = strips.map(({ a, slope, b }) =>
    quotient({ lower: b.lower - slope.upper, upper: b.upper - slope.lower }, a),
  );
  if (strips.length === 0 || !drifts.every(isBounded)) return [];
  const segments = strips.map(({ length }, i) => {
    const { lower: driftMin, upper: driftMax } = drifts[i];
    return { length, aMin: 1, aMax: 1, driftMin, driftMax, cMin: 0 };
  });
  const [alphaStart, alphaEnd] = [leastRatio(part, 0), leastRatio(part, 1)];
  const aMin = Math.min(...strips.map(({ a }) => a.lower));
  const aMax = Math.max(...strips.map(({ a }) => a.upper));
  if (aMax === Infinity || Math.min(alphaStart, alphaEnd) === -Infinity) return [];
  return candidatePairs({ segments, alphaStart, alphaEnd }, 0, aMax * finalTime).map(
    ({ kappa0, gamma }) => ({ kappa0, gamma: gamma * (gamma > 0 ? aMin : aMax) }),
  );
}

/** The least α/a on a side. */
function leastRatio({ box, diffusion, walls }: OperatorPart, end: 0 | 1): number {
  const { type, alpha } = walls[end];
  if (type === 'dirichlet') return Infinity;
  const width = BESIDE * (box.x1 - box.x0);
  const beside = end === 0 ? { ...box, x1: box.x0 + width } : { ...box, x0: box.x1 - width };
  return encloseRange(formulaOf(over(alpha.expression, diffusion.expression)), beside).lower;
}
