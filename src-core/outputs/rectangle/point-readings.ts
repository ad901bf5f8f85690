import type { Span } from '../../certify/history.ts';
import { difference, negative, quotient } from '../../formula/algebra/arithmetic.ts';
import { substitute } from '../../formula/algebra/simplify.ts';
import { above, below } from '../../formula/enclosure/directed.ts';
import { SAME_INSTANT } from '../../formula/enclosure/encloser.ts';
import { assign, hull, type Interval, narrow, UNKNOWN } from '../../formula/enclosure/interval.ts';
import { Input } from '../../formula/enclosure/tape.ts';
import type { Expression } from '../../formula/expression.ts';
import { formulaOf, inputsOf } from '../../formula/inputs.ts';
import {
  COORDINATES,
  type Direction,
  DIRECTIONS,
  planeMeaning,
  Y_INPUT,
} from '../../formula/plane.ts';
import { brief } from '../../formula/wording.ts';
import type { Area } from '../../numerics/tile.ts';
import type { Spot } from '../../problem/rectangle/data.ts';
import { type Extent, isPeriodic } from '../../problem/rectangle/rectangle.ts';
import { Curve } from '../curve.ts';
import { firstMoment, type Setting, whyEstimated } from './setting.ts';
import { anyOf, type Border, bordersOf, wallValue } from './sides.ts';
import { boxOf, planeEncloser } from './tile-formula.ts';
import { overlap, tileRange } from './tiles.ts';

type OverSpans = (span: Span) => Interval;

/** Encloses an unknown at a place: §8.4 of docs/outputs.md. */
export function valueReading(setting: Setting, unknown: number, place: Area): OverSpans {
  const { data, readers, isEvent, estimated } = setting;
  const { rectangle } = data;
  const { initial, unknown: name } = rectangle.equations[unknown];
  const around = surroundings(setting, place);
  const walls = bordersAt(setting, place)
    .flatMap((border) => wallValue(rectangle, unknown, border) ?? [])
    .flatMap((value) => around.map((area) => curveAt(setting, value, area)));
  const meets = (area: Area): boolean => around.some((each) => overlap(area, each));
  const isInSpot = data.spots.some(meets);
  const spot = data.spots.find((each) => meets(walls.length > 0 ? centreOf(each) : each));
  const tiles = around.map((area) => readers[unknown].tiles(area));
  const fromHistory: OverSpans = (span) => hull(tiles.flatMap((read) => read(span)).map(tileRange));
  const atStart = planeEncloser(initial.expression);
  return (given) => {
    if (given[1] === 0 && !(isEvent && walls.length > 0)) return { ...atStart.range(boxOf(place)) };
    if (spot) estimated(whyEstimated(`${name}(${placeName(place)})`, spot));
    if (walls.length === 0) return fromHistory(given);
    const span = given[1] > 0 ? given : firstMoment(setting);
    const range = { ...hull(walls.map((wall) => wall.during(span, isEvent))) };
    if (!isInSpot) {
      // Where the formula switches, its range may be far wider than its limits.
      const { lower, upper } = fromHistory(span);
      narrow(range, lower, upper);
    }
    return range;
  };
}

/** Encloses a slope where a side's condition gives it, and elsewhere estimates it: §8.4. */
export function slopeReading(
  setting: Setting,
  unknown: number,
  place: Area,
  direction: Direction,
): OverSpans {
  const { data, readers, isEvent, estimated } = setting;
  const { equations, coordinates } = data.rectangle;
  const { initial, sides, unknown: name } = equations[unknown];
  const borders = bordersAt(setting, place);
  const across = borders.find((border) => border.direction === direction);
  const isOnFluxSide = across !== undefined && sides[across.name].type === 'neumann';
  const isOnWall = borders.some((border) => sides[border.name].type === 'dirichlet');
  const proved =
    isOnFluxSide && !isOnWall ? slopeFromFlux(setting, unknown, place, across) : undefined;

  const cause = isOnFluxSide
    ? 'the condition there does not give it'
    : 'a rectangle has proved slopes only across a side with a flux condition';
  const around = surroundings(setting, place);
  const tiles = around.map((area) => readers[unknown].estimatedSlope(area, direction));
  const estimate: OverSpans = (span) => {
    estimated(`${name}_${coordinates[direction]}(${placeName(place)}) is estimated, as ${cause}.`);
    return hull(tiles.flatMap((read) => read(span)).map(tileRange));
  };
  return (span) => {
    if (span[1] > 0) return (proved ?? estimate)(span);
    if (isEvent && across) return (proved ?? estimate)(firstMoment(setting));
    return initialSlope(initial.expression, around, direction);
  };
}

/** It is unbounded across a seam at which the formula jumps. */
function initialSlope(
  initial: Expression,
  around: readonly Area[],
  direction: Direction,
): Interval {
  const encloser = planeEncloser(initial);
  const pieces = around.map((area) => ({
    line: area[COORDINATES[1 - direction]][0],
    value: { ...encloser.range(boxOf(area)) },
    slope: { ...encloser.slope(boxOf(area), direction === 0 ? 'x' : 't') },
  }));
  const jumps = pieces.some((a) =>
    pieces.some((b) => a.line === b.line && a.value.upper < b.value.lower),
  );
  return jumps ? UNKNOWN : hull(pieces.map(({ slope }) => slope));
}

/** The condition (a ∂u + q)·n = g, solved for ∂u. It must hold no slope. */
function slopeFromFlux(
  setting: Setting,
  unknown: number,
  place: Area,
  border: Border,
): OverSpans | undefined {
  const { name, direction, outward } = border;
  const { sides, diffusion, flux } = setting.data.rectangle.equations[unknown];
  const given = sides[name].value.expression;
  const slope = quotient(
    difference(outward > 0 ? given : negative(given), flux[direction].expression),
    diffusion[direction].expression,
  );
  const held = inputsOf(slope).filter((input) => input !== Y_INPUT);
  if (held.some((input) => planeMeaning(input).direction !== undefined)) return undefined;
  const inputs: Input[] = [];
  const values = held.map((input) => ({
    input: (inputs[input] = new Input()),
    read: valueReading(setting, planeMeaning(input).unknown, place),
  }));
  const curves = surroundings(setting, place).map((area) => curveAt(setting, slope, area, inputs));
  return (span) => {
    for (const { input, read } of values) {
      const { lower, upper } = read(span);
      assign(input, lower, upper);
    }
    return hull(curves.map((curve) => curve.during(span, setting.isEvent)));
  };
}

/** A formula of the problem at a place, as a function of t. */
function curveAt(
  { data }: Setting,
  expression: Expression,
  { x, y }: Area,
  inputs?: readonly Input[],
): Curve {
  const [anyX, anyY] = [x, y].map(([lower, upper]) => anyOf({ lower, upper }));
  const formula = formulaOf(substitute(substitute(expression, 'x', anyX), Y_INPUT, anyY));
  return new Curve({ formula, breaks: data.breaks }, [0, data.finalTime], 't', inputs);
}

function bordersAt({ data }: Setting, place: Area): Border[] {
  return bordersOf(data.rectangle).filter(({ direction, at }) =>
    place[COORDINATES[direction]].every((end) => end === at),
  );
}

/**
 * A little more than the place, so that a formula is enclosed with its limits from every side.
 * On a seam that takes in the opposite end too.
 */
function surroundings({ data: { rectangle } }: Setting, place: Area): Area[] {
  const [xs, ys] = DIRECTIONS.map((direction): Extent[] => {
    const [[first, last], [from, to]] = [
      rectangle.extent[direction],
      place[COORDINATES[direction]],
    ];
    const isOnSeam = isPeriodic(rectangle, direction) && (from <= first || to >= last);
    const opposite = from <= first ? last : first;
    const near = (a: number, b: number): Extent => [
      Math.max(first, below(a)),
      Math.min(last, above(b)),
    ];
    return [near(from, to), ...(isOnSeam ? [near(opposite, opposite)] : [])];
  });
  return ys.flatMap((y) => xs.map((x) => ({ x, y })));
}

function centreOf({ at: [x, y] }: Spot): Area {
  const near = (place: number): Area['x'] => {
    const margin = SAME_INSTANT * Math.abs(place);
    return [place - margin, place + margin];
  };
  return { x: near(x), y: near(y) };
}

function placeName({ x, y }: Area): string {
  return [x, y].map(([from]) => brief(from)).join(', ');
}
