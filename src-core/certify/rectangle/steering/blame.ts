import type { Direction } from '../../../formula/plane.ts';
import { sum, sumOfMagnitudes } from '../../../numerics/vector.ts';
import type { FormulaBounds } from '../models/formula-bounds.ts';
import { type Axis, byAxis, type TensorPatch, TIME, type Triple } from '../models/tensor-patch.ts';

// Which of x, y and t a defect is due to, in shares that sum to at most 1. Collocation makes a residual
// vanish at its nodes, so what each axis adds shows in the last coefficients along it. Empirical.

/** The polynomial that vanishes at the Radau nodes is this many times its last coefficient. */
const RADAU_SIZE = 4.5;
/** An interpolant misses by this many times the terms that it lacks. */
const ALIASING = 2;

/** A defect counts in full up to this many times its size at the end, and at least by the share below. */
const LASTING = 2;
const ECHO_WEIGHT = 0.4;

/** The same for the polynomial that vanishes at the inner Lobatto nodes. */
function lobattoSize(degree: number): number {
  return Math.max(1, 0.45 * degree ** 1.5);
}

/** `degrees` are those of the solution on the cell. */
export function cellBlame(bounds: FormulaBounds, degrees: Triple): Triple {
  const [{ interpolant }, missed] = [bounds, missedBy(bounds)];
  const { series, lengths } = interpolant;
  const [p, q] = degrees.map((degree) => Math.max(1, degree - 1));
  let [inX, inY, inBoth] = [0, 0, 0];
  for (let at = 0, line = 0; at < series.length; at += lengths[0], line++) {
    const tail = sumOfMagnitudes(series, at + p, at + lengths[0]);
    if (line % lengths[1] < q) inX += tail;
    else {
      inY += sumOfMagnitudes(series, at, at + Math.min(p, lengths[0]));
      inBoth += tail;
    }
  }
  return discounted(
    interpolant,
    shares([
      lobattoSize(degrees[0]) * inX + inBoth + missed[0],
      lobattoSize(degrees[1]) * inY + inBoth + missed[1],
      RADAU_SIZE * sumOfMagnitudes(interpolant.byDegree(TIME), degrees[TIME]) + missed[TIME],
    ]),
    missed,
  );
}

/** What the solution could not hold is due to the face's own axes, and the rest to the one across it. */
export function faceBlame(
  bounds: FormulaBounds,
  degrees: Triple,
  across: Direction,
  isWall: boolean,
): Triple {
  const [{ interpolant }, missed] = [bounds, missedBy(bounds)];
  const tail = (axis: Axis, from: number): number =>
    sumOfMagnitudes(interpolant.byDegree(axis), from);
  const own = byAxis((axis) => {
    if (axis === across) return 0;
    const isCollocated = axis === TIME && !isWall;
    const lacking = isCollocated
      ? RADAU_SIZE * tail(axis, degrees[axis])
      : ALIASING * tail(axis, degrees[axis] + 1);
    return lacking + missed[axis];
  });
  const rest = isWall ? 0 : Math.max(0, interpolant.size - sum(own));
  const blame = shares(byAxis((axis) => (axis === across ? rest : own[axis])));
  return isWall ? blame : discounted(interpolant, blame, missed);
}

/** A direction along which the mesh lost nothing is not to blame if the other did. */
export function changeBlame(
  bounds: FormulaBounds,
  degrees: Triple,
  isLossy: readonly boolean[],
): Triple {
  const [{ interpolant }, missed] = [bounds, missedBy(bounds)];
  return shares(
    byAxis((axis) => {
      if (axis === TIME || (!isLossy[axis] && isLossy[1 - axis])) return 0;
      const from = isLossy[axis] ? 1 : Math.max(1, degrees[axis] - 1);
      return sumOfMagnitudes(interpolant.byDegree(axis), from) + missed[axis] + Number.MIN_VALUE;
    }),
  );
}

/**
 * What is gone by the slab's end is mostly the echo of an earlier mesh, which no refinement of this
 * one silences. So it counts for less.
 */
function discounted({ series, lengths, size }: TensorPatch, blame: Triple, missed: Triple): Triple {
  const count = lengths[0] * lengths[1];
  let atEnd = missed[0] + missed[1];
  for (let i = 0; i < count; i++) {
    let term = 0;
    for (let at = i; at < series.length; at += count) term += series[at];
    atEnd += Math.abs(term);
  }
  const lasting = (LASTING * atEnd) / (size * (blame[0] + blame[1]));
  const weight = lasting < 1 ? Math.max(lasting, ECHO_WEIGHT) : 1;
  return [weight * blame[0], weight * blame[1], blame[TIME]];
}

/** A bound is sharpened only until it misses less than it finds, so such a miss is not a cause. */
function missedBy({ interpolant, missed }: FormulaBounds): Triple {
  return sum(missed) < interpolant.size ? [0, 0, 0] : missed;
}

/** Parts with no bound share all of the blame. So do all parts, if none has any. */
function shares(parts: Triple): Triple {
  const total = sum(parts);
  if (total > 0 && total < Infinity) return byAxis((axis) => parts[axis] / total);
  const marks = parts.map((part) => Number(total === 0 || !(part < Infinity)));
  return byAxis((axis) => marks[axis] / sum(marks));
}
