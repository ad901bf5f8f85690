import type { Vector } from '../../numerics/vector.ts';
import type { Cells } from './cells.ts';

/** How a bound would respond to other step sizes, judged from one pass. */
export interface ErrorModel {
  readonly order: number;
  /** Rival ways to distribute steps: a size for each cell, up to a common factor. */
  readonly shapes: readonly Vector[];
  /** The bound if the steps on each cell were longer by these factors. */
  predict(ratios: Vector): number;
}

/** A step with no bound at all counts as this many times the worst of the others. */
const UNBOUNDED = 1e4;

/** A sum of positive terms, each of which is C·τ^(order+1). It is least when they are all equal. */
export function theoremModel(cells: Cells, shares: Vector, order: number): ErrorModel {
  const worst = shares.reduce(
    (most, term) => (term < Infinity ? Math.max(most, term) : most),
    1e-300,
  );
  const terms = shares.map((term) => Math.min(term, UNBOUNDED * worst));
  return {
    order,
    shapes: [equidistribution(toDensity(cells, terms, order), order)],
    predict: (ratios) => terms.reduce((total, term, i) => total + term * ratios[i] ** order, 0),
  };
}

export function sumOfModels(first: ErrorModel, second: ErrorModel): ErrorModel {
  return {
    order: (first.order + second.order) / 2,
    shapes: [...first.shapes, ...second.shapes],
    predict: (ratios) => first.predict(ratios) + second.predict(ratios),
  };
}

/** The error per unit of time that steps of length T would cause on each cell. */
export function toDensity({ edges, sizes }: Cells, terms: Vector, order: number): Vector {
  const finalTime = edges[sizes.length];
  return terms.map(
    (term, i) => term / (edges[i + 1] - edges[i]) / (sizes[i] / finalTime) ** order || 0,
  );
}

/** The step sizes, up to a common factor, at which every step causes the same error. */
export function equidistribution(density: Vector, order: number): Vector {
  return density.map((value) => Math.max(value, Number.MIN_VALUE) ** (-1 / (order + 1)));
}
