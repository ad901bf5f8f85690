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
import { type Axis, isSeparate, lineOf, type PlaneOperator } from './operator.ts';
import { stripsOf } from './strips.ts';

const PRODUCT = 'A positive product w(x)v(y) with 𝓛wv ≥ γwv gives κ₀ = max wv / min wv.';
/** The limit of a at a side is enclosed on this share of the extent beside it. */
const BESIDE = 1e-9;

/** As `decayBounds`. Each pair belongs to a supersolution that is at least 1 and at most κ₀. */
export function planeDecay(operator: PlaneOperator): ProvedDecay[] {
  const { problem, axes, reaction, rest } = operator;
  const basic =
    axes.every(isDissipative) && Number.isFinite(reaction.lower)
      ? [{ kappa0: 1, gamma: reaction.lower, basis: MAXIMUM_PRINCIPLE }]
      : [];
  const [alongX, alongY] = axes.map((axis) => axisDecay(operator, axis));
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

function isDissipative({ walls }: Axis): boolean {
  return walls.every(({ leastAlpha }) => leastAlpha >= 0);
}

/** The pairs of supersolutions that depend on the axis's own coordinate alone. */
function axisDecay(operator: PlaneOperator, axis: Axis): DecayBound[] {
  const isPeriodic = axis.walls[0].type === 'periodic';
  if (isSeparate(axis) && !isPeriodic) {
    const line = lineOf(operator, axis);
    return decayBounds(line, operatorBounds(line));
  }
  const { finalTime } = operator.problem;
  const constant = isDissipative(axis) ? [{ kappa0: 1, gamma: 0 }] : [];
  const shaped = isPeriodic
    ? []
    : worthKeeping(comparisonPairs(axis, finalTime), constant, finalTime);
  const least = encloseRange(axis.reaction, axis.box).lower;
  return [...constant, ...shaped].map(({ kappa0, gamma }) => ({ kappa0, gamma: gamma + least }));
}

/** −(a w′)′ + b w′ is a times −w″ + B w′, with the drift B = (b − aₓ)/a enclosed across the rectangle. */
function comparisonPairs(axis: Axis, finalTime: number): DecayBound[] {
  const strips = stripsOf(axis);
  const drifts = strips.map(({ a, slope, b }) =>
    quotient({ lower: b.lower - slope.upper, upper: b.upper - slope.lower }, a),
  );
  if (strips.length === 0 || !drifts.every(isBounded)) return [];
  const segments = strips.map(({ length }, i) => {
    const { lower: driftMin, upper: driftMax } = drifts[i];
    return { length, aMin: 1, aMax: 1, driftMin, driftMax, cMin: 0 };
  });
  const [alphaStart, alphaEnd] = [leastRatio(axis, 0), leastRatio(axis, 1)];
  const aMin = Math.min(...strips.map(({ a }) => a.lower));
  const aMax = Math.max(...strips.map(({ a }) => a.upper));
  if (aMax === Infinity || Math.min(alphaStart, alphaEnd) === -Infinity) return [];
  return candidatePairs({ segments, alphaStart, alphaEnd }, 0, aMax * finalTime).map(
    ({ kappa0, gamma }) => ({ kappa0, gamma: gamma * (gamma > 0 ? aMin : aMax) }),
  );
}

/** The least α/a on a side. */
function leastRatio({ box, diffusion, walls }: Axis, end: 0 | 1): number {
  const { type, alpha } = walls[end];
  if (type === 'dirichlet') return Infinity;
  const width = BESIDE * (box.x1 - box.x0);
  const beside = end === 0 ? { ...box, x1: box.x0 + width } : { ...box, x0: box.x1 - width };
  return encloseRange(formulaOf(over(alpha.expression, diffusion.expression)), beside).lower;
}
