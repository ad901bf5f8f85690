import { combine } from '../../../numerics/vector.ts';
import { DEGREE, LOCAL_SIZE } from '../../models/basis.ts';
import { sizesOn } from '../../models/local-operator.ts';
import { SUM_ROUNDING } from '../../models/rounding.ts';
import type { Zone } from '../../proof/zones.ts';
import type { Measured } from './defects.ts';
import type { SystemLevel } from './level.ts';

/** All that has been measured on one slab. The tables go by element, and then by unknown. */
export interface SlabEvidence {
  readonly solution: Measured;
  readonly shape: Measured;
  /** What was taken off the shape's rates before it was measured. */
  readonly pushes: readonly number[];
  /** How far Ũ and the shape start from where they ended, or Ũ from u⁰. */
  readonly changes: readonly (readonly number[])[];
  readonly shapeChanges: readonly (readonly number[])[];
  /** A zone whose core holds the element, if its loads go to p. */
  readonly zones: readonly (readonly (Zone | undefined)[])[];
}

/**
 * §5.3 of the proof. The solver is not trusted to have started from the level, so the gap is
 * measured. A function that is torn at a vertex has no bound.
 */
export function changesOf(
  { pieces }: SystemLevel,
  of: 'solution' | 'shape',
  { frame, levels }: Measured,
): number[][] {
  const { unknowns, system } = frame;
  const first = levels[0].slice();
  levels.slice(1).forEach((level, k) => combine(first, 1, first, k % 2 === 0 ? -1 : 1, level));
  return pieces.map(({ locals }, e) =>
    system.diffuses.map((diffuses, i) => {
      const { values, change, rounding } = locals[of === 'shape' ? unknowns + i : i];
      const at = (e * unknowns + i) * LOCAL_SIZE;
      const next = (at + unknowns * LOCAL_SIZE) % first.length;
      const isJoined = diffuses && (e + 1 < pieces.length || system.isRing);
      if (isJoined && levels.some((level) => level[at + DEGREE] !== level[next])) return Infinity;
      const gap = first.subarray(at, at + LOCAL_SIZE);
      const missed = sizesOn([combine(gap, 1, gap, -1, values)], 0).value;
      return change + rounding + missed + (SUM_ROUNDING / 2) * sizesOn(levels, at).value;
    }),
  );
}
