import type { Composite, Operand } from '../../../formula/composite/composite.ts';
import { magnitude } from '../../../formula/enclosure/interval.ts';
import {
  combine,
  largestMagnitude,
  sumOfMagnitudes,
  type Vector,
} from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import type { ErrorParts } from '../../models/blame.ts';
import { interpolation } from '../../models/interpolation.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from '../../models/rounding.ts';
import { type Grid, Patch } from './patch.ts';

// A formula of patches as a patch: §5.2 of the proof, docs/nonlinear.md.

/** The sums of the half axes of the ellipses that are tried. Any above 1 gives a bound. */
const ELLIPSES = [4, 8, 24, 200, 2.5, 1.7, 1.3];

/** The patch for each input. One that no expression uses may be missing. */
export type Inputs = readonly (Patch | undefined)[];

const UNUSED: Operand = { lower: 0, upper: 0, error: 0 };

export function operandsOf(inputs: Inputs, errorOf: (patch: Patch) => number): Operand[] {
  return inputs.map((patch) =>
    patch ? { lower: patch.range.lower, upper: patch.range.upper, error: errorOf(patch) } : UNUSED,
  );
}

/**
 * Interpolates sums of the expressions on a grid of Chebyshev roots. Each of `sums` lists its terms,
 * whose errors are bounded apart, so that one which is not smooth costs only its own size.
 */
export function compose(
  composite: Composite,
  inputs: Inputs,
  grid: Grid,
  sums: readonly (readonly number[])[],
): Patch[] {
  const [columns, rows] = [grid.x.nodes.length, grid.t.nodes.length];
  const count = columns * rows;
  const errors = errorsOf(composite, inputs, columns, rows);
  const none = zeros(0);
  const samples = composite.sample(
    inputs.map((patch) => patch?.samplesOn(grid) ?? none),
    count,
  );
  return sums.map((terms) => {
    const error = { inSpace: 0, inTime: 0, rounding: 0 };
    const values = zeros(count);
    for (const k of terms) {
      combine(values, 1, values, 1, samples[k]);
      error.inSpace += errors[k].inSpace;
      error.inTime += errors[k].inTime;
      error.rounding += errors[k].rounding;
    }
    const inTransform = count * TERM_ROUNDING * largestMagnitude(values);
    return inTransform < Infinity
      ? new Patch(interpolate(values, columns, rows), columns, {
          ...error,
          rounding: error.rounding + inTransform,
        })
      : new Patch(zeros(count), columns, byVariation(inputs, Infinity));
  });
}

/** For each expression, how far the interpolant of its samples is from its true values. */
function errorsOf(
  composite: Composite,
  inputs: Inputs,
  columns: number,
  rows: number,
): ErrorParts[] {
  const [inSpace, inTime] = [interpolation(columns), interpolation(rows)];
  const lebesgue = inSpace.lebesgue * inTime.lebesgue;
  const ofGaps = composite.enclose(operandsOf(inputs, ({ gap }) => gap)).map(({ error }) => error);
  const enclosed = composite.enclose(operandsOf(inputs, ({ sampling }) => sampling));
  const ofSamples = enclosed.map(
    (each) => lebesgue * (each.error + TERM_ROUNDING * magnitude(each)),
  );
  const byRange = enclosed.map(({ lower, upper }) => ((1 + lebesgue) * (upper - lower)) / 2);
  const alongX = columns > 1 ? remainders(composite, inputs, 'x', columns, ofSamples) : undefined;
  const alongT = remainders(composite, inputs, 't', rows, ofSamples);

  return ofSamples.map((rounding, k) => {
    if (!(rounding + ofGaps[k] < Infinity)) {
      const missing = inputs.find((patch) => patch?.gap === Infinity);
      return missing?.error ?? byVariation(inputs, Infinity);
    }
    const [x, t] = [alongX?.[k] ?? 0, inSpace.lebesgue * alongT[k]];
    const ofInterpolation =
      x + t < byRange[k] ? { inSpace: x, inTime: t } : byVariation(inputs, byRange[k]);
    const ofInputs = byGaps(inputs, ofGaps[k]);
    return {
      inSpace: ofInterpolation.inSpace + ofInputs.inSpace,
      inTime: ofInterpolation.inTime + ofInputs.inTime,
      rounding: rounding + ofInputs.rounding,
    };
  });
}

function interpolate(samples: Vector, columns: number, rows: number): Vector {
  const [partial, series] = [zeros(columns * rows), zeros(columns * rows)];
  const [inSpace, inTime] = [interpolation(columns), interpolation(rows)];
  for (let q = 0; q < rows; q++) inSpace.toLegendre.apply(samples, q * columns, partial, q, rows);
  for (let k = 0; k < columns; k++) inTime.toLegendre.apply(partial, k * rows, series, k, columns);
  return series;
}

/**
 * The errors of interpolating at `count` roots in one direction. A function that stays within M of a
 * constant on the Bernstein ellipse R has at most 4M R⁻ⁿ/(1 − 1/R), and there |Pₖ| ≤ (Rᵏ + 1)/2.
 */
function remainders(
  composite: Composite,
  inputs: Inputs,
  direction: 'x' | 't',
  count: number,
  negligible: readonly number[],
): number[] {
  const [centres, radii] = [zeros(inputs.length), zeros(inputs.length)];
  const least = negligible.map(() => Infinity);
  for (const ellipse of ELLIPSES) {
    inputs.forEach((patch, i) => {
      if (!patch) return;
      const sizes = patch.byDegree[direction];
      let radius = 0;
      for (let k = sizes.length - 1; k >= 0; k--) radius = ellipse * radius + sizes[k];
      centres[i] = patch.series[0];
      radii[i] = ((1 + SUM_ROUNDING) * (radius + sumOfMagnitudes(sizes))) / 2;
    });
    const sizes = composite.onDiscs(centres, radii);
    const factor = (4 * ellipse ** -count) / (1 - 1 / ellipse);
    let isDone = true;
    for (let k = 0; k < least.length; k++) {
      if (factor * sizes[k] < least[k]) least[k] = factor * sizes[k];
      isDone &&= least[k] <= negligible[k];
    }
    if (isDone) break;
  }
  return least;
}

// The last two only say what would reduce an error. The proof uses the sum of the parts alone.

/** Blames the direction in which the inputs vary more, each against its own size. */
export function byVariation(inputs: Inputs, error: number): ErrorParts {
  let lead = 0;
  for (const patch of inputs) {
    if (!patch || patch.size === 0) continue;
    const { x, t } = patch.byDegree;
    lead += (sumOfMagnitudes(x, 1) - sumOfMagnitudes(t, 1)) / patch.size;
  }
  return { inSpace: lead > 0 ? error : 0, inTime: lead > 0 ? 0 : error, rounding: 0 };
}

/** Divides an error as the gaps of the inputs divide, each against its own size. */
function byGaps(inputs: Inputs, error: number): ErrorParts {
  let [inSpace, inTime, all] = [0, 0, Number.MIN_VALUE];
  for (const patch of inputs) {
    if (!patch || patch.gap === 0) continue;
    const size = patch.size + patch.gap;
    inSpace += patch.error.inSpace / size;
    inTime += patch.error.inTime / size;
    all += patch.gap / size;
  }
  const [x, t] = [(error * inSpace) / all, (error * inTime) / all];
  return { inSpace: x, inTime: t, rounding: Math.max(0, error - x - t) };
}
