// The sides as a file names them, and as they are kept: each with its own condition.
import { quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import { isRecord } from '../named-entries.ts';
import { type ProblemFile, saysPeriodic, sideNamesOf, SIDES, type SidesFile } from './file.ts';
import { standardWord } from './spelling.ts';

/** A file in which one condition may stand for several sides. */
export type WrittenFile = Omit<ProblemFile, 'boundary'> & {
  boundary?: string | string[] | (SidesFile & { others?: SidesFile['left'] });
};

/** The top is the left end of a depth and the right end of a height, so these are not guessed at. */
const OTHER_NAMES = [
  'top',
  'bottom',
  'upper',
  'lower',
  'inner',
  'outer',
  'surface',
  'centre',
  'center',
];

/** Gives a condition that is written once to each side that it is for. */
export function withEachSide(file: Partial<WrittenFile>): Partial<ProblemFile> {
  const { boundary } = file;
  const isSpeltOut = isRecord(boundary)
    ? !('others' in boundary)
    : !boundary || boundary === 'periodic';
  if (isSpeltOut) return file as Partial<ProblemFile>;
  const { others, ...named } = isRecord(boundary) ? boundary : { others: boundary };
  const sides = sideNamesOf(file);
  // The sides come in pairs, and "periodic" on one of a pair speaks for both.
  const isJoined = (i: number): boolean => saysPeriodic((named as SidesFile)[sides[i ^ 1]]);
  const shared = Object.fromEntries(
    sides.map((side, i) => [side, isJoined(i) ? 'periodic' : others]),
  );
  return { ...file, boundary: { ...shared, ...named } };
}

/** The error for keys of `boundary` that name no side of the file's domain, if there are any. */
export function misnamedSides(
  boundary: unknown,
  file: Partial<ProblemFile>,
): InputError | undefined {
  const sides = sideNamesOf(file);
  const found = Object.keys(isRecord(boundary) ? boundary : {}).filter(
    (key) => standardWord(key, OTHER_NAMES) && !standardWord(key, sides),
  );
  if (found.length === 0 || file.domain === undefined) return undefined;
  const called =
    sides === SIDES
      ? 'ends are called "left", where the coordinate is least, and "right", where it is greatest'
      : 'sides are called "left" and "right" for the first coordinate, and "bottom" and "top" for the second';
  return new InputError(
    'boundary',
    `has ${found.map((key) => quote(key)).join(' and ')}, but its ${called}`,
  );
}
