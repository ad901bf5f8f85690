import type { Formula } from '../../formula/expression.ts';
import { COORDINATES, holdsUnknown } from '../../formula/plane.ts';
import { brief } from '../../formula/wording.ts';
import { planeBreaks } from './breaks.ts';
import { type RectangleData, SPOT_REACH } from './data.ts';
import { Discontinuities } from './discontinuities.ts';
import {
  type Block,
  type Field,
  fieldOf,
  type Grid,
  gridFor,
  type Point,
  pointsOf,
  sizeOf,
} from './jumps.ts';
import { type Pair, placeOfSide, type PlaneEquation, SIDE_NAMES } from './rectangle.ts';

/** A difference below this share of the data's size is not worth a note. */
const AGREEMENT = 1e-8;
/** A note lists this many spots, and counts the rest. */
const LISTED_SPOTS = 4;

/** Sentences on what is legal on a rectangle but may be unintended, or limits what a result says. */
export function rectangleNotes(data: RectangleData): string[] {
  const { rectangle, finalTime, curvedJump } = data;
  const { equations, coordinates, extent } = rectangle;
  const block = { extent, finalTime };
  const own = equations.flatMap((equation) => {
    const jumps = new Discontinuities(rectangle, finalTime, equation, (formula) =>
      planeBreaks(formula, block),
    );
    const found = [
      mismatchNote(jumps, equation, coordinates, block),
      ...(jumps.diffuses ? jumps.brokenSeams() : []).map(
        (direction) =>
          `The initial value differs on the ${SIDE_NAMES[direction].join(' and ')} sides. ` +
          'They are joined, so the solution starts with a jump there.',
      ),
      equation.exact && exactNote(equation, equation.exact, coordinates, block),
    ].filter((note) => note !== undefined);
    return equations.length > 1 ? found.map((note) => `For ${equation.unknown}: ${note}`) : found;
  });
  const curved =
    curvedJump &&
    `${curvedJump} A mesh follows only lines parallel to the sides, so the error is estimated. A smooth change, as by tanh(…), can be guaranteed.`;
  return [...own, spotNote(data), curved].filter((note) => note !== undefined);
}

function mismatchNote(
  jumps: Discontinuities,
  { unknown, initial }: PlaneEquation,
  coordinates: Pair<string>,
  block: Block,
): string | undefined {
  const size = sizeOf(fieldOf(initial), gridFor([initial.expression], block));
  const missed = jumps
    .mismatches()
    .filter(
      ({ initial, asked }) =>
        Math.abs(initial - asked) > AGREEMENT * Math.max(size, Math.abs(asked)),
    );
  const [first, ...others] = missed;
  if (missed.length === 0) return undefined;
  const [has, asked] = [first.initial, first.asked].map((value, _, both) =>
    brief(Math.abs(value) > AGREEMENT * Math.abs(both[0] - both[1]) ? value : 0),
  );
  const rest =
    others.length > 0 ? `, and it misses the ${others.map(({ side }) => side).join(', ')} too` : '';
  return (
    `The initial and boundary data are incompatible: the initial value has ${unknown} = ${has} at ${describe(first.at, coordinates)}, ` +
    `where the ${first.side} boundary condition asks for ${asked}${rest}. Both are used as typed, and the solution starts with a layer there.`
  );
}

function spotNote({ spots, rectangle }: RectangleData): string | undefined {
  if (spots.length === 0) return undefined;
  const places = spots
    .slice(0, LISTED_SPOTS)
    .map(({ at }) => `(${at.map((each) => brief(each)).join(', ')})`);
  const more = spots.length > LISTED_SPOTS ? ` and ${spots.length - LISTED_SPOTS} more` : '';
  return (
    `The boundary values jump at (${rectangle.coordinates.join(', ')}) = ${places.join(', ')}${more}, and the solution keeps that jump. ` +
    `Errors leave out a box round each such point, which reaches 1/${1 / SPOT_REACH} of each extent from it.`
  );
}

/** The first way in which an exact solution is not finite, or misses the initial data or a Dirichlet side. */
function exactNote(
  { initial, sides }: PlaneEquation,
  formula: Formula,
  coordinates: Pair<string>,
  block: Block,
): string | undefined {
  const exact = fieldOf(formula);
  const all = [formula, initial, ...Object.values(sides).map(({ value }) => value)];
  const grid = gridFor(
    all.map(({ expression }) => expression),
    block,
  );
  const undefinedAt = [...pointsOf({ ...grid, t: [block.finalTime] })].find(
    (point) => !Number.isFinite(exact(point)),
  );
  if (undefinedAt)
    return `The exact solution is not finite at ${describe(undefinedAt, coordinates)} at the final time.`;

  const tolerance = AGREEMENT * sizeOf(exact, grid);
  const differsFrom = (given: Field, where: Partial<Grid>): Point | undefined =>
    [...pointsOf({ ...grid, ...where })].find(
      (point) => Math.abs(exact(point) - given(point)) > tolerance,
    );
  const start = differsFrom(fieldOf(initial), { t: [0] });
  if (start)
    return `The exact solution starts from ${brief(exact(start))} at ${describe(start, coordinates)}, but the initial value is ${brief(fieldOf(initial)(start))}.`;
  for (const side of SIDE_NAMES.flat()) {
    const { type, value } = sides[side];
    if (type !== 'dirichlet' || holdsUnknown(value.expression)) continue;
    const { direction, end } = placeOfSide(side);
    const at = differsFrom(fieldOf(value), {
      [COORDINATES[direction]]: [block.extent[direction][end]],
      t: grid.t.toReversed(),
    });
    if (at)
      return `At t = ${brief(at.t)}, the exact solution is ${brief(exact(at))} at ${describe(at, coordinates)}, where the ${side} boundary condition asks for ${brief(fieldOf(value)(at))}.`;
  }
  return undefined;
}

function describe({ x, y }: Point, coordinates: Pair<string>): string {
  return `${coordinates[0]} = ${brief(x)}, ${coordinates[1]} = ${brief(y)}`;
}
