import { LagrangeBasis } from '../numerics/lagrange.ts';
import { gaussRule } from '../numerics/legendre.ts';
import { sumOfMagnitudes, type Vector } from '../numerics/vector.ts';

/** How much a formula can vary over a step. */
export interface Variation {
  /** Entry k bounds ‖∂ₜᵏf‖·τᵏ/k!, and is Infinity where f is not that smooth. */
  readonly taylor: Vector;
  /** Bounds the difference of any two values. */
  readonly oscillation: number;
}

/** The gap between the data and what a method sees of them, on a step scaled to [0, 1]. */
export interface DataGap {
  /** Simpson's rule for the mean gap is Σ weight · ‖Σ factors[i] · f(fractions[i])‖. */
  readonly simpson: readonly { weight: number; fractions: readonly number[]; factors: Vector }[];
  /** An upper bound on the mean gap. */
  mean(variation: Variation): number;
  /** An upper bound on the gap. */
  largest(variation: Variation): number;
}

/** Maxima of the low-degree polynomials below are read off a grid, with a margin for its gaps. */
const GRID = Array.from({ length: 401 }, (_, i) => i / 400);
const GRID_MARGIN = 1.005;

/** ∫₀¹ |p| for a polynomial of degree at most roots.length that changes sign only at `roots`. */
export function meanMagnitude(p: (theta: number) => number, roots: readonly number[]): number {
  const { nodes, weights } = gaussRule(roots.length);
  const cuts = [0, ...roots, 1];
  return cuts.slice(1).reduce((total, end, i) => {
    const half = (end - cuts[i]) / 2;
    const integral = nodes.reduce((s, x, q) => s + weights[q] * p(cuts[i] + half * (x + 1)), 0);
    return total + half * Math.abs(integral);
  }, 0);
}

/** f minus its interpolant at the nodes. `rule` lists Simpson's points with their weights. */
export function interpolationGap(
  nodes: readonly number[],
  rule: readonly (readonly [at: number, weight: number])[],
): DataGap {
  const basis = new LagrangeBasis(Float64Array.from(nodes));
  const omega = (theta: number): number => nodes.reduce((all, node) => all * (theta - node), 1);
  const peak = (of: (theta: number) => number): number => GRID_MARGIN * Math.max(...GRID.map(of));
  const lebesgue = peak((theta) => sumOfMagnitudes(basis.at(theta)));
  const [meanOmega, peakOmega] = [meanMagnitude(omega, nodes), peak((x) => Math.abs(omega(x)))];
  // Without smoothness, Lebesgue's lemma against the best constant.
  const rough = ({ taylor, oscillation }: Variation): number =>
    ((1 + lebesgue) * Math.min(oscillation, taylor[1])) / 2;
  return {
    simpson: rule.map(([at, weight]) => ({
      weight,
      fractions: [...nodes, at],
      factors: Float64Array.of(...basis.at(at), -1),
    })),
    mean: (variation) => Math.min(meanOmega * variation.taylor[nodes.length], rough(variation)),
    largest: (variation) => Math.min(peakOmega * variation.taylor[nodes.length], rough(variation)),
  };
}

/** f − f^j */
export const CONSTANT = interpolationGap(
  [1],
  [
    [0, 1 / 6],
    [1 / 2, 4 / 6],
  ],
);

/** f − f̂ */
export const LINEAR = interpolationGap([0, 1], [[1 / 2, 2 / 3]]);

/** f − f̃ */
export const QUADRATIC = interpolationGap(
  [0, 1 / 2, 1],
  [
    [1 / 4, 1 / 3],
    [3 / 4, 1 / 3],
  ],
);

/** f − f̆ */
export const RADAU_QUADRATIC = interpolationGap([0, 1 / 3, 1], [[1 / 2, 2 / 3]]);

/** (f − f̂)(s) − (f − f̂)(t_{j−1/2}), which is f[0, ½, 1]·(θ − ½)² + (f − f̃)(s). */
export const CENTRED: DataGap = {
  simpson: LINEAR.simpson.map((point) => ({ ...point, weight: 1 / 3 })),
  mean: (variation) =>
    Math.min(variation.taylor[2] / 12 + QUADRATIC.mean(variation), CENTRED.largest(variation)),
  largest: (variation) => 2 * LINEAR.largest(variation),
};
