// The ways of saying that two opposite sides of a rectangle are one.
import type { Direction } from '../../../formula/plane.ts';
import { InputError } from '../../../input-error.ts';
import { conditionEntries, type ProblemFile, saysPeriodic } from '../../file.ts';
import { SIDE_NAMES } from '../../rectangle/rectangle.ts';

/** Whether both sides say "periodic", or one does and the other is left out. */
export function isJoined(file: Partial<ProblemFile>, direction: Direction): boolean {
  if (file.boundary === 'periodic') return true;
  const sides = SIDE_NAMES[direction];
  const entries = sides.flatMap((side) => conditionEntries(file, side));
  const others = entries.filter(({ input }) => !saysPeriodic(input));
  if (others.length === 0 || others.length === entries.length)
    return entries.length > others.length;
  throw new InputError(
    others[0].field,
    `is a condition beside "periodic", which joins the ${sides.join(' and ')} sides for every unknown; write it for both, or for neither`,
  );
}
