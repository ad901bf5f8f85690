import { mergeBreaks } from '../../formula/enclosure/breaks.ts';
import type { Formula } from '../../formula/expression.ts';
import type { PlaneVariable } from '../../formula/plane.ts';
import { brief } from '../../formula/wording.ts';
import { Breaks } from '../breaks.ts';
import type { Problem } from '../problem.ts';
import { type PlaneBreaks, planeBreaks } from './breaks.ts';
import { findCurvedJump } from './curves.ts';
import { Discontinuities } from './discontinuities.ts';
import {
  type Extent,
  type Pair,
  type PlaneEquation,
  type Rectangle,
  SIDE_NAMES,
} from './rectangle.ts';

/** How far a spot reaches from its point, as a share of each extent. */
export const SPOT_REACH = 1 / 100;

/**
 * The surroundings of a point where the Dirichlet values jump, at a corner or along a side. The
 * solution jumps there at all times, so no continuous one is close to it, and errors leave it out.
 */
export interface Spot {
  readonly at: readonly [x: number, y: number];
  readonly x: Extent;
  readonly y: Extent;
}

/** A problem on a rectangle, with what is found from its formulas alone. */
export interface RectangleData {
  readonly rectangle: Rectangle;
  readonly finalTime: number;
  /** Where any formula loses smoothness at a fixed x, y or t. */
  readonly breaks: Readonly<Record<'x' | 'y' | 't', Breaks>>;
  /** The times at which the solution itself jumps: 0 for a rough start, and those of Dirichlet jumps. */
  readonly jumpTimes: readonly number[];
  readonly spots: readonly Spot[];
  /** A sentence on data that jump along a curve or a moving line, if there are any. */
  readonly curvedJump?: string;
}

const found = new WeakMap<Rectangle, RectangleData>();

/**
 * No bound rests on what is found here being complete.
 *
 * @throws InputError, if a formula has too many breaks.
 */
export function rectangleData({
  rectangle,
  finalTime,
}: Pick<Problem, 'rectangle' | 'finalTime'>): RectangleData {
  if (!rectangle) throw new TypeError('The problem is not on a rectangle');
  const known = found.get(rectangle);
  if (known?.finalTime === finalTime) return known;
  const data = findData(rectangle, finalTime);
  found.set(rectangle, data);
  return data;
}

function findData(rectangle: Rectangle, finalTime: number): RectangleData {
  const { equations, extent } = rectangle;
  const block = { extent, finalTime };
  const data = equations.flatMap((equation) => dataOf(equation, equations.length > 1));
  const own = new Map(
    data.map(({ formula, field }) => [formula, planeBreaks(formula, block, field)]),
  );
  const merged = (variable: PlaneVariable): Breaks =>
    new Breaks(mergeBreaks([...own.values()].map((each) => [...each[variable].list])));
  const breaks = { x: merged('x'), y: merged('y'), t: merged('t') };
  const breaksOf = (formula: Formula): PlaneBreaks => own.get(formula) ?? breaks;
  const curves = data.flatMap((datum) => {
    const jump = findCurvedJump(datum.formula.expression, breaksOf(datum.formula), block);
    return jump ? [{ ...datum, ...jump }] : [];
  });

  const jumps = equations.map(
    (equation) => new Discontinuities(rectangle, finalTime, equation, breaksOf),
  );
  const isRough = jumps.some(
    (each, i) =>
      each.diffuses &&
      (curves.some(({ formula }) => formula === equations[i].initial) ||
        each.startsWithJump() ||
        each.brokenSeams().length > 0 ||
        each.mismatches().length > 0),
  );
  // Where breaks of several formulas merge, one place stands for them all.
  const onBreak = (variable: PlaneVariable, at: number): number =>
    breaks[variable].at(at)?.at ?? at;
  const later = new Set(jumps.flatMap((each) => each.jumpTimes()).map((t) => onBreak('t', t)));
  const points = jumps
    .flatMap((each) => each.spots())
    .map(([x, y]): Pair<number> => [onBreak('x', x), onBreak('y', y)]);
  const curve = curves.at(0);
  const [x, y] = rectangle.coordinates;
  return {
    rectangle,
    finalTime,
    breaks,
    jumpTimes: [...(isRough ? [0] : []), ...[...later].toSorted((a, b) => a - b)],
    spots: [...new Map(points.map((at) => [at.join(), spotAt(at, extent)])).values()],
    ...(curve && {
      curvedJump:
        `${curve.subject} jumps along ${curve.moves ? 'a line that moves' : 'a curve or a slanted line'}, ` +
        `near ${x} = ${brief(curve.at.x, 3)}, ${y} = ${brief(curve.at.y, 3)}${curve.moves ? `, t = ${brief(curve.at.t, 3)}` : ''}.`,
    }),
  };
}

/** Each formula, with the field that an error starts with and its name at the start of a sentence. */
function dataOf(
  equation: PlaneEquation,
  isOneOfSeveral: boolean,
): { formula: Formula; field: string; subject: string }[] {
  const { unknown, capacity, diffusion, flux, source, initial, sides } = equation;
  const rows: [field: string, name: string, formulas: readonly Formula[]][] = [
    ['equation', 'diffusion', diffusion],
    ['equation', 'capacity', [capacity]],
    ['equation', 'flux', flux],
    ['equation', 'source', [source]],
    ['initial', 'initial value', [initial]],
    ...SIDE_NAMES.flat().map((side): (typeof rows)[number] => [
      `boundary.${side}`,
      `${side} condition`,
      [sides[side].value],
    ]),
  ];
  return rows.flatMap(([field, name, formulas]) =>
    formulas.map((formula) => ({
      formula,
      field,
      subject: `The ${name}${isOneOfSeveral ? ` of ${unknown}` : ''}`,
    })),
  );
}

function spotAt(at: Pair<number>, extent: Pair<Extent>): Spot {
  const [x, y] = extent.map(([from, to], direction): Extent => {
    const reach = SPOT_REACH * (to - from);
    return [Math.max(from, at[direction] - reach), Math.min(to, at[direction] + reach)];
  });
  return { at, x, y };
}
