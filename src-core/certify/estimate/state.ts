import { Composite } from '../../formula/composite/composite.ts';
import type { Expression } from '../../formula/expression.ts';
import { compileSampler } from '../../formula/sampler.ts';
import { chebyshevExtrema, chebyshevValue } from '../../numerics/chebyshev.ts';
import { type Matrix, matrix, multiply } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { pieceAt, type Profiles } from '../../numerics/piecewise-polynomial.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Breaks } from '../../problem/breaks.ts';

/** The unknowns and their slopes at some places, as the inputs of a system's formulas. */
export interface State {
  readonly t: number;
  readonly xs: Vector;
  readonly inputs: readonly Vector[];
}

/** Takes a Chebyshev series to its values at the extrema. */
const toValues = memoize((degree): Matrix => {
  const angles = chebyshevExtrema(degree).map(Math.acos);
  return matrix(degree + 1, degree + 1, (i, k) => Math.cos(k * angles[i]));
});

/** The state at the degree + 1 Chebyshev points of each element, which keep off the breaks. */
export function stateOf(profiles: Profiles, t: number, breaks: Breaks): State {
  const [{ edges, pieces }] = profiles;
  const n = pieces[0].length;
  const points = chebyshevExtrema(n - 1);
  const xs = zeros(pieces.length * n);
  for (let e = 0; e < pieces.length; e++) {
    const [from, to] = breaks.inside(edges[e], edges[e + 1]);
    for (let k = 0; k < n; k++) xs[e * n + k] = from + ((to - from) * (points[k] + 1)) / 2;
  }
  const inputs = profiles.flatMap((profile) => {
    const [values, slopes] = [zeros(xs.length), zeros(xs.length)];
    profile.pieces.forEach((series, e) => {
      multiply(toValues(n - 1), series, 0, values, e * n);
      multiply(toValues(n - 1), slopeOf(series, edges[e + 1] - edges[e]), 0, slopes, e * n);
    });
    return [values, slopes];
  });
  return { t, xs, inputs };
}

export function stateAt(profiles: Profiles, t: number, xs: Vector): State {
  const inputs = profiles.flatMap((profile) => {
    const [values, slopes] = [zeros(xs.length), zeros(xs.length)];
    xs.forEach((x, k) => {
      const e = pieceAt(profile, x);
      const [left, right] = [profile.edges[e], profile.edges[e + 1]];
      const place = clamp((x - left - (right - x)) / (right - left), -1, 1);
      values[k] = chebyshevValue(profile.pieces[e], place);
      slopes[k] = chebyshevValue(slopeOf(profile.pieces[e], right - left), place);
    });
    return [values, slopes];
  });
  return { t, xs, inputs };
}

function slopeOf(series: Vector, width: number): Vector {
  const slope = zeros(series.length + 1);
  for (let k = series.length - 1; k > 0; k--)
    slope[k - 1] = slope[k + 1] + (4 * k * series[k]) / width;
  slope[0] /= 2;
  return slope;
}

/** Gives the values of some expressions at the places of a state. */
export type StateSampler = (state: State) => Vector[];

export function stateSampler(expressions: readonly Expression[], unknowns: number): StateSampler {
  const composite = new Composite(expressions, 2 * unknowns);
  return ({ t, xs, inputs }) => {
    const data = composite.data.map((part) => {
      const values = zeros(xs.length);
      compileSampler(part, xs)(t, values);
      return values;
    });
    return composite.sample([...inputs, ...data], xs.length).map((row) => row.slice(0, xs.length));
  };
}
