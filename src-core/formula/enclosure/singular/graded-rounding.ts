import { end, slice, start, type Box } from '../box.ts';
import { above, below } from '../directed.ts';
import { boundErrorsAtExactPoints } from '../node-error.ts';
import { encloseTape } from '../node-range.ts';
import type { Place } from './place.ts';
import type { Form, Zone } from './zones.ts';

/** Closer to a place than this share of the box, samples are not covered. Slivers are wider. */
const CLOSEST_SHARE = 2 ** -70;

/**
 * Bounds the round-off of a sample, taking its coordinates as exact. The box is cut into pieces on
 * which the distance from each place at most doubles. There a small value has a small error, so
 * the running analysis sees that sin(x)/x is accurate, and by how much (1 − cos x)/x² is not.
 */
export class GradedRounding {
  constructor(
    private readonly written: Form,
    private readonly places: readonly Place[],
    private readonly zones: readonly Zone[],
  ) {}

  /** Whether some samples in the box do not follow the written form. */
  meetsZone(box: Box): boolean {
    return this.zones.some(
      ({ variable, from, to }) => from <= end(box, variable) && start(box, variable) <= to,
    );
  }

  /** Gives up, with Infinity, once the bound is no better than `known`. */
  bound(box: Box, known: number): number {
    let largest = 0;
    for (const [part, { root, tape }, places] of this.byZone(box, this.zones)) {
      for (const piece of pieces(part, places)) {
        encloseTape(tape, piece);
        boundErrorsAtExactPoints(tape);
        largest = Math.max(largest, root.error);
        if (largest >= known) return Infinity;
      }
    }
    return largest;
  }

  /** The parts of the box, with the form that samples follow and the places left to grade for. */
  private *byZone(box: Box, zones: readonly Zone[]): Generator<[Box, Form, readonly Place[]]> {
    const zone = zones.at(0);
    if (!zone) return yield [box, this.written, this.places];
    const { variable } = zone;
    const [from, to] = [start(box, variable), end(box, variable)];
    if (from <= zone.to && zone.from <= to) {
      const inside = slice(box, variable, Math.max(from, zone.from), Math.min(to, zone.to));
      yield [inside, zone, this.places.filter((place) => place.variable !== variable)];
    }
    if (from < zone.from)
      yield* this.byZone(
        slice(box, variable, from, Math.min(to, below(zone.from))),
        zones.slice(1),
      );
    if (zone.to < to)
      yield* this.byZone(slice(box, variable, Math.max(from, above(zone.to)), to), zones.slice(1));
  }
}

function* pieces(box: Box, places: readonly Place[]): Generator<Box> {
  if (places.length === 0) return yield box;
  for (const piece of graded(box, places[0])) yield* pieces(piece, places.slice(1));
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
