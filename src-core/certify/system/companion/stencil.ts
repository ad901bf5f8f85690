import { RADAU_STAGES } from '../../../methods/radau.ts';
import { gaussRule } from '../../../numerics/legendre.ts';
import { type Matrix, matrix, product } from '../../../numerics/matrix.ts';
import { memoize } from '../../../numerics/memoize.ts';
import {
  basisMatrices,
  DEGREE,
  INNER_SIZE,
  LOCAL_SIZE,
  slopeQuotient,
} from '../../models/basis.ts';
import { collocation } from '../../models/time-series.ts';
import type { FieldKind } from '../models/fields.ts';
import { Axis, type Grid } from '../models/patch.ts';

/** The Gauss points at which the modes of a residual are found. */
const POINTS = LOCAL_SIZE + 2;

/** From an element's stored numbers to the Legendre coefficients of each field, in ξ. */
export const fieldSeries = memoize((size): Readonly<Record<FieldKind, Matrix>> => {
  const { value, slope } = basisMatrices(size);
  const curvature = matrix(size, size, (k, j) => Number(j === k + 1 && k < INNER_SIZE));
  return { value, slope, curvature, rate: value, quotient: slopeQuotient(size) };
});

/** What turns a field in ξ and θ into one in x and t. */
export function fieldScale(kind: FieldKind, width: number, span: number): number {
  if (kind === 'value') return 1;
  if (kind === 'rate') return 2 / span;
  return kind === 'slope' ? 2 / width : 4 / width / width;
}

/** The equations that a site gives an unknown: from its samples to some of its rows. */
export interface Rows {
  readonly first: number;
  readonly projection: Matrix;
}

/** Where the tau method samples a site, and what it makes of the samples. */
export interface Stencil {
  readonly grid: Grid;
  readonly fields: Readonly<Record<FieldKind, Matrix>>;
  /** An unknown that diffuses gives up two modes for the rows of its vertices. */
  readonly diffusing: Rows;
  readonly resting?: Rows;
}

export const stencilOf = memoize((side): Stencil => {
  const gauss = gaussRule(POINTS);
  const x = new Axis(side === 0 ? gauss.nodes : Float64Array.of(side));
  const values = x.evaluation(LOCAL_SIZE);
  const fields = Object.fromEntries(
    Object.entries(fieldSeries(LOCAL_SIZE)).map(([kind, map]) => [kind, product(values, map)]),
  ) as Stencil['fields'];
  const grid = { x, t: new Axis(collocation(RADAU_STAGES).nodes) };
  if (side !== 0) {
    const diffusing = { first: side < 0 ? 0 : DEGREE, projection: matrix(1, 1, () => 1) };
    return { grid, fields, diffusing };
  }
  const modes = (count: number): Matrix =>
    matrix(
      count,
      POINTS,
      (k, q) => (k + 0.5) * gauss.weights[q] * values.entries[q * LOCAL_SIZE + k],
    );
  return {
    grid,
    fields,
    diffusing: { first: 1, projection: modes(INNER_SIZE) },
    resting: { first: 0, projection: modes(LOCAL_SIZE) },
  };
});
