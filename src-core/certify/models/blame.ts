import { slice } from '../../formula/enclosure/box.ts';
import type { Box, Encloser } from '../../formula/enclosure/encloser.ts';
import type { Variable } from '../../formula/expression.ts';
import type { Datum } from '../../problem/breaks.ts';

/*
 * Says what would reduce a model's error, which steers the refinement. Nothing here changes the sum
 * of the three parts, and the proof uses that sum alone.
 */

export interface ErrorParts {
  /** What a narrower cell would reduce. */
  readonly inSpace: number;
  /** What a shorter cell would reduce. */
  readonly inTime: number;
  readonly rounding: number;
}

/** An enclosure of the rounding above this share of the values is loose, and refining cures it. */
const PLAUSIBLE_ROUNDING = 1e-3;

/** Two arbitrary fractions of a cell, at which a formula is unlikely to do anything special. */
const GENERIC_FRACTIONS = [0.382, 0.707];

/** Moves implausible rounding to the direction that has the larger error. */
export function blameLooseRounding(
  { formula }: Datum,
  parts: ErrorParts,
  size: number,
): ErrorParts {
  const { inSpace, inTime } = parts;
  const rounding = Math.min(parts.rounding, PLAUSIBLE_ROUNDING * size);
  const loose = parts.rounding - rounding;
  return inSpace > inTime || !formula.uses.t
    ? { inSpace: inSpace + loose, inTime, rounding }
    : { inSpace, inTime: inTime + loose, rounding };
}

/** A formula that has no bound even at single instants needs narrower cells, not shorter ones. */
export function blameMissingBound({ formula }: Datum, encloser: Encloser, box: Box): ErrorParts {
  const isSpace =
    formula.uses.x &&
    GENERIC_FRACTIONS.every((fraction) => {
      const t = box.t0 + fraction * (box.t1 - box.t0);
      return !isBounded(encloser, { ...box, t0: t, t1: t });
    });
  return { inSpace: isSpace ? Infinity : 0, inTime: isSpace ? 0 : Infinity, rounding: 0 };
}

/** A break at which not even the formula's integral is bounded, which no refinement can cure. */
export function findPole({ breaks }: Datum, encloser: Encloser, box: Box): Box | undefined {
  const x = box.x0 + GENERIC_FRACTIONS[0] * (box.x1 - box.x0);
  const t = box.t0 + GENERIC_FRACTIONS[0] * (box.t1 - box.t0);
  const along = (direction: Variable): Box | undefined =>
    breaks[direction].list
      .map(({ from, to }) => slice({ x0: x, x1: x, t0: t, t1: t }, direction, from, to))
      .find((on) => !isBounded(encloser, on) && !(encloser.integral(on, direction) < Infinity));
  return along('x') ?? along('t');
}

function isBounded(encloser: Encloser, box: Box): boolean {
  const { lower, upper } = encloser.range(box);
  return Number.isFinite(upper - lower);
}
