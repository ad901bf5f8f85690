import { RADAU_STAGES as STAGES } from '../../methods/radau.ts';
import { LagrangeBasis } from '../../numerics/lagrange.ts';
import {
  gaussRule,
  legendreMultiples,
  legendreValues,
  radauNodes,
} from '../../numerics/legendre.ts';
import { type Matrix, matrix, multiply, product } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { decoupleStages } from '../../numerics/stage-decoupling.ts';
import { combine, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';

// Legendre series in θ, which runs from −1 to 1 over a slab.

/** Row i is Pᵢ·Pⱼ, for each degree i of the companion. No entry is negative, and a row sums to 1. */
export const productsWith = memoize((j): Matrix =>
  legendreMultiples(zeros(STAGES + 1 + j).fill(1, j, j + 1), STAGES + 1),
);

/** Adds the product of a series and one of the companion's degree to `out`. */
export function addProduct(out: Vector, series: ArrayLike<number>, levels: Vector): void {
  for (let i = 0; i <= STAGES; i++) out[i] += series[0] * levels[i];
  for (let j = 1; j < series.length; j++) {
    const { entries, columns } = productsWith(j);
    for (let i = 0; i <= STAGES; i++) {
      for (let n = Math.abs(i - j); n <= i + j; n += 2)
        out[n] += entries[i * columns + n] * series[j] * levels[i];
    }
  }
}

/** The Radau points in θ, and the map from values there to Legendre coefficients. */
export const collocation = memoize((stages): { nodes: Vector; toSeries: Matrix } => {
  const nodes = radauNodes(stages);
  const gauss = gaussRule(stages);
  const legendre = Array.from(gauss.nodes, (x) => legendreValues(stages - 1, x));
  const projection = matrix(
    stages,
    stages,
    (k, q) => (k + 0.5) * gauss.weights[q] * legendre[q][k],
  );
  return { nodes, toSeries: product(projection, new LagrangeBasis(nodes).sampling(gauss.nodes)) };
});

/**
 * Radau collocation leaves a residual that is a multiple of P_s − P_{s−1}. So its first s − 1
 * coefficients vanish, and the last two sum to zero. This matrix integrates ∂U/∂θ in those terms.
 */
export const legendreTableau = memoize((s) =>
  decoupleStages(
    matrix(s, s, (i, j) => {
      if (i === j) return (i === 0 ? 1 : 0) + (i === s - 1 ? 1 / (2 * s - 1) : 0);
      return Math.abs(i - j) === 1 ? (i - j) / (2 * j + 1) : 0;
    }),
  ),
);

/** The coefficients of U, from those of its rate and its first level. */
export function integrate(
  first: Vector,
  rates: readonly Vector[],
  levels: readonly Vector[],
): void {
  combine(levels[0], 1, first, 1, rates[0], -1 / 3, rates[1]);
  for (let i = 1; i <= STAGES; i++) {
    const above = i + 1 < STAGES ? -1 / (2 * i + 3) : 0;
    combine(levels[i], 1 / (2 * i - 1), rates[i - 1], above, rates[Math.min(i + 1, STAGES - 1)]);
  }
}

/** The series of degree below s that collocation cannot tell from Pₙ. For n = s it is P_(s−1). */
const aliasOf = memoize((n): Vector => {
  const alias = zeros(STAGES);
  if (n === STAGES) return alias.fill(1, STAGES - 1);
  const { nodes, toSeries } = collocation(STAGES);
  multiply(
    toSeries,
    nodes.map((theta) => legendreValues(n, theta)[n]),
    0,
    alias,
    0,
  );
  return alias;
});

/** Bounds on the three parts of a defect, which sum to a bound on the whole. */
export interface TimeParts {
  /** Of the multiple of P_s − P_(s−1), which is all that collocation leaves with a steady operator. */
  main: number;
  /** Of what else it leaves. */
  rest: number;
  /** Of what it should have removed: the solver's noise. */
  noise: number;
}

/**
 * §3.2 of the proof. Writes each Pₙ with n ≥ s as its alias plus a part that vanishes at the Radau
 * points, and adds the sizes to `parts`. The `count` coefficients start at `at`, and are overwritten.
 */
export function splitInTime(
  series: Vector,
  at: number,
  stride: number,
  count: number,
  parts: TimeParts,
): TimeParts {
  for (let n = STAGES; n < count; n++) {
    const [term, alias] = [series[at + n * stride], aliasOf(n)];
    for (let i = n === STAGES ? STAGES - 1 : 0; i < STAGES; i++)
      series[at + i * stride] += term * alias[i];
    if (n === STAGES) parts.main += 2 * Math.abs(term);
    else parts.rest += (1 + sumOfMagnitudes(alias)) * Math.abs(term);
  }
  for (let i = 0; i < STAGES; i++) parts.noise += Math.abs(series[at + i * stride]);
  return parts;
}
