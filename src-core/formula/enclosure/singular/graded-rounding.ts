import { end, slice, start, type Box } from '../box.ts';
import { above, below } from '../directed.ts';
import { boundError } from '../node-error.ts';
import { encloseTape } from '../node-range.ts';
import type { TapeNode } from '../tape.ts';
import type { Place } from './place.ts';

/** Closer to a place than this share of the box, samples are not covered. Slivers are wider. */
const CLOSEST_SHARE = 2 ** -70;

/**
 * Bounds the round-off of a sample, taking its coordinates as exact. The box is cut into pieces on
 * which the distance from each place at most doubles. There a small value has a small error, so
 * the running analysis sees that sin(x)/x is accurate, and by how much (1 − cos x)/x² is not.
 */
export class GradedRounding {
  constructor(
    private readonly root: TapeNode,
    private readonly tape: readonly TapeNode[],
    private readonly places: readonly Place[],
  ) {}

  /** Gives up, with Infinity, once the bound is no better than `known`. */
  bound(box: Box, known: number): number {
    let largest = 0;
    for (const piece of this.pieces(box, 0)) {
      encloseTape(this.tape, piece);
      for (const node of this.tape) {
        if (node.operation === 'x' || node.operation === 't') node.error = 0;
        else boundError(node);
      }
      largest = Math.max(largest, this.root.error);
      if (largest >= known) return Infinity;
    }
    return largest;
  }

  private *pieces(box: Box, index: number): Generator<Box> {
    const place = this.places.at(index);
    if (!place) return yield box;
    for (const piece of graded(box, place)) yield* this.pieces(piece, index + 1);
  }
}

function* graded(box: Box, { variable, at }: Place): Generator<Box> {
  const [from, to] = [start(box, variable), end(box, variable)];
  if (from === to) return yield box;
  const closest = CLOSEST_SHARE * (to - from);
  // An exact place is left out, since a sample there divides by zero or takes its logarithm.
  const isExact = at.lower === at.upper;
  const lower = isExact ? Math.min(below(at.lower), at.lower - closest) : at.lower;
  const upper = isExact ? Math.max(above(at.upper), at.upper + closest) : at.upper;
  if (!isExact && from <= upper && lower <= to) {
    yield slice(box, variable, Math.max(from, lower), Math.min(to, upper));
  }
  for (let near = Math.max(from, upper); near <= to;) {
    const far = Math.max(2 * near - at.lower, above(near));
    yield slice(box, variable, near, Math.min(far, to));
    near = far;
  }
  for (let near = Math.min(to, lower); near >= from;) {
    const far = Math.min(2 * near - at.upper, below(near));
    yield slice(box, variable, Math.max(far, from), near);
    near = far;
  }
}
