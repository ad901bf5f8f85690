// Whether a file is on an interval or a rectangle, which sides are joined, and changing either.
import {
  axesOf,
  sideNamesOf,
  sidesOf,
  type EndsFile,
  type ProblemFile,
  type SidesFile,
} from '../../src-core/problem/file.ts';
import { SIDE_NAMES, type SideName } from '../../src-core/problem/rectangle/rectangle.ts';

export type AxisFile = [name: string, ends: EndsFile];

const PERIODIC = 'periodic';
/** A new second coordinate takes the first of these that is free. */
const SECOND_NAMES = ['y', 'z', 'x', 's'];

export function isRectangle(file: ProblemFile): boolean {
  return axesOf(file).length > 1;
}

export function setAxes(file: ProblemFile, axes: readonly AxisFile[]): void {
  const isPlain = axes.length === 1 && axes[0][0] === 'x';
  file.domain = isPlain ? axes[0][1] : Object.fromEntries(axes);
}

export function isJoined(file: ProblemFile, direction: number): boolean {
  if (file.boundary === PERIODIC) return true;
  return (
    isRectangle(file) && SIDE_NAMES[direction].every((side) => sidesOf(file)[side] === PERIODIC)
  );
}

/** The sides that take a condition. */
export function openSides(file: ProblemFile): SideName[] {
  return sideNamesOf(file).filter((_, k) => !isJoined(file, k >> 1));
}

/** The conditions side by side, whichever way the file says that two are joined. */
function eachSide(file: ProblemFile): SidesFile {
  if (file.boundary !== PERIODIC) return sidesOf(file);
  return Object.fromEntries(sideNamesOf(file).map((side) => [side, PERIODIC]));
}

function setSides(file: ProblemFile, sides: SidesFile): void {
  const names = sideNamesOf(file);
  const given = names.flatMap((side) => (sides[side] === undefined ? [] : [[side, sides[side]]]));
  if (names.every((side) => sides[side] === PERIODIC)) file.boundary = PERIODIC;
  else file.boundary = given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** Changes a file's shape and joins its sides. What has no place meanwhile comes back afterwards. */
export class ShapeEdits {
  /** The conditions of joined sides. */
  readonly #open: SidesFile = {};
  /** What only a rectangle has, and what only an interval has. */
  #second?: { axis: AxisFile; sides: SidesFile };
  #symmetry: ProblemFile['symmetry'];

  join(file: ProblemFile, direction: number, joined: boolean): void {
    const sides = { ...eachSide(file) };
    for (const side of SIDE_NAMES[direction]) {
      if (joined) this.#open[side] = sides[side] === PERIODIC ? undefined : sides[side];
      sides[side] = joined ? PERIODIC : this.#open[side];
    }
    setSides(file, sides);
  }

  /** The file must be in the typed form, which is the only one that a rectangle has. */
  toRectangle(file: ProblemFile): void {
    const [[first], ends] = [axesOf(file), eachSide(file)];
    const taken = [first[0], ...Object.keys(file.parameters ?? {})];
    const [kept, extent]: AxisFile = this.#second?.axis ?? ['y', [0, 1]];
    const name = [kept, ...SECOND_NAMES].find((each) => !taken.includes(each)) ?? `${first[0]}2`;
    this.#symmetry = file.symmetry;
    delete file.symmetry;
    setAxes(file, [first, [name, extent]]);
    setSides(file, { ...this.#second?.sides, ...ends });
  }

  toInterval(file: ProblemFile): void {
    const [first, second] = axesOf(file);
    const { bottom, top, ...ends } = eachSide(file);
    this.#second = { axis: second, sides: { bottom, top } };
    if (this.#symmetry) file.symmetry = this.#symmetry;
    setAxes(file, [first]);
    setSides(file, ends);
  }
}
