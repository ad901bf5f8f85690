import type { Span } from '../../certify/history.ts';
import { negative } from '../../formula/algebra/arithmetic.ts';
import { substitute } from '../../formula/algebra/simplify.ts';
import { binary } from '../../formula/build.ts';
import { UNKNOWN } from '../../formula/enclosure/interval.ts';
import type { Expression } from '../../formula/expression.ts';
import { inputNode } from '../../formula/inputs.ts';
import { COORDINATES } from '../../formula/plane.ts';
import type { Area } from '../../numerics/tile.ts';
import { highest } from '../../numerics/tile-search.ts';
import { INPUTS, type Quantity, unknownsIn } from '../../problem/output.ts';
import type { RectangleData, Spot } from '../../problem/rectangle/data.ts';
import { negated } from '../piece.ts';
import { lately, outermost, type PartialRange, type Reading } from '../reader.ts';
import { coarsened } from './coarsened.ts';
import { firstMoment, type Setting, whyEstimated } from './setting.ts';
import { anyOf, type Border, bordersOf, onBorder, wallValue, wholeArea } from './sides.ts';
import { extremeSlack, partOn, Subdivision } from './subdivision.ts';
import { type Part, TileFormula } from './tile-formula.ts';
import { contains, divided, flatTile, negatedTile } from './tiles.ts';

// Integrals and extremes over the rectangle: §8.3 and §8.4 of docs/outputs.md.

type Reduction = Extract<Quantity, { of: unknown }>;
type Cuts = readonly (readonly number[])[];

/** Empirical: breaks that would make more parts than this are left to the halving. */
const MOST_CUT_PARTS = 20_000;

/** Added to a side's value, since a formula's limit there may come from either side of a threshold. */
const NUDGE = anyOf({ lower: -1e-300, upper: 1e-300 });

export function areaReading(setting: Setting, quantity: Reduction): Reading<PartialRange> {
  const { data, readers, isEvent, estimated } = setting;
  const { kind, of } = quantity;
  const formula = new TileFormula(of.expression);
  const spots = spotsThatCount(setting, formula);
  const inside = afterStart(setting, quantity, spots);
  // Ũ overshoots in a spot, so there the values on the sides stand in for it.
  const hasWalls = kind !== 'integral' && (isEvent || spots.length > 0);
  const walls = hasWalls
    ? bordersOf(data.rectangle).flatMap((each) => onWall(setting, quantity, each) ?? [])
    : [];
  const withWalls =
    (read: Reading<PartialRange>): Reading<PartialRange> =>
    (span, inputs) => {
      if (kind === 'integral') return read(span, inputs);
      return outermost(
        kind,
        [read, ...walls].map((each) => each(span, inputs)),
      );
    };
  const isAlone = formula.others.length === 0;
  const first = isEvent ? withWalls(atStart(setting, quantity)) : atStart(setting, quantity);
  const later =
    isEvent && isAlone && !setting.isAfterJump
      ? coarsened(withWalls(inside), readers[0].history)
      : withWalls(inside);
  return (span, inputs) => {
    if (span[1] === 0) return first(span, inputs);
    if (spots.length > 0) estimated(whyEstimated(`${kind}(…)`, spots[0]));
    return later(span, inputs);
  };
}

/** All but those on which the formula is switched off, whatever the unknowns and the other inputs are. */
function spotsThatCount({ data, readers }: Setting, formula: TileFormula): Spot[] {
  const values: PartialRange[] = [];
  for (const input of formula.others) values[input] = { ...UNKNOWN, definedness: 'defined' };
  return data.spots.filter((area) => {
    const us = readers.map(() =>
      flatTile(area, { lower: -Number.MAX_VALUE / 4, upper: Number.MAX_VALUE / 4 }),
    );
    const { lower, upper } = formula.range({ area, us }, values);
    return formula.unknowns.length > 0 && !(lower === 0 && upper === 0);
  });
}

function atStart({ data }: Setting, { kind, of, breaks }: Reduction): Reading<PartialRange> {
  const { rectangle } = data;
  const whole = wholeArea(rectangle);
  const expression = unknownsIn(of.expression).reduce(
    (node, k) => substitute(node, INPUTS.unknown(k), rectangle.equations[k].initial.expression),
    of.expression,
  );
  const reduce = reduction(kind, expression, whole);
  const cuts = cutsAt(breaks, data);
  return (_, inputs) => reduce(cut([{ area: whole, us: [] }], cuts), inputs);
}

function afterStart(
  setting: Setting,
  { kind, of: { expression }, breaks }: Reduction,
  spots: readonly Spot[],
): Reading<PartialRange> {
  const whole = wholeArea(setting.data.rectangle);
  const [unknown] = unknownsIn(expression);
  const isUnknown = expression.kind === 'number' && unknownsIn(expression).length > 0;
  if (isUnknown && kind === 'integral') {
    const integral = setting.readers[unknown].integral(whole);
    return (span) => ({ ...integral(span), definedness: 'defined' });
  }
  const leftOut = kind === 'integral' ? [] : spots;
  const cuts = cutsAt(breaks);
  const sidesOfSpots = COORDINATES.map((axis) => leftOut.flatMap((spot) => spot[axis]));
  const partsOver = partsOn(setting, expression, whole);
  const reduce = isUnknown
    ? extremeOf(unknown, kind === 'max')
    : reduction(kind, expression, whole);
  return (span, inputs) => {
    const parts = cut(partsOver(span), sidesOfSpots, Infinity);
    const kept = parts.filter(({ area }) => !leftOut.some((spot) => contains(spot, area)));
    return reduce(cut(kept, cuts), inputs);
  };
}

/** The extreme of what the formula approaches on a side, if that gives one of its unknowns a value. */
function onWall(
  setting: Setting,
  { kind, of, breaks }: Reduction,
  border: Border,
): Reading<PartialRange> | undefined {
  const { rectangle } = setting.data;
  const { direction, beside } = border;
  const expression = unknownsIn(of.expression).reduce((node, k) => {
    const value = wallValue(rectangle, k, border);
    if (!value) return node;
    const inOutput = substitute(onBorder(value, border), 't', inputNode(INPUTS.time));
    return substitute(node, INPUTS.unknown(k), binary('+', inOutput, NUDGE));
  }, of.expression);
  if (expression === of.expression) return undefined;

  const whole = wholeArea(rectangle);
  const reduce = reduction(kind, expression, whole);
  const partsOver = partsOn(setting, expression, { ...whole, [COORDINATES[direction]]: beside });
  const cuts = cutsAt(breaks, setting.data);
  return (given, inputs) => {
    const span = given[1] > 0 ? given : firstMoment(setting);
    const [lower, upper] = lately(span);
    const values = inputs.with(INPUTS.time, { lower, upper, definedness: 'defined' });
    return reduce(cut(partsOver(span), cuts), values);
  };
}

type Reduce = (parts: readonly Part[], values: readonly PartialRange[]) => PartialRange;

function reduction(kind: Reduction['kind'], expression: Expression, whole: Area): Reduce {
  const subdivision = new Subdivision(kind === 'min' ? negative(expression) : expression, whole);
  return (parts, values) => {
    if (kind === 'integral') return subdivision.integral(parts, values);
    const most = subdivision.maximum(parts, values);
    return kind === 'max' ? most : { ...most, ...negated(most) };
  };
}

function extremeOf(unknown: number, isMaximum: boolean): Reduce {
  return (parts) => {
    const tiles = parts.flatMap(({ us }) => us[unknown] ?? []);
    const { lower, upper } = isMaximum
      ? highest(tiles, extremeSlack)
      : negated(highest(tiles.map(negatedTile), extremeSlack));
    return { lower, upper, definedness: 'defined' };
  };
}

/** Covers an area with parts that hold the unknowns of a formula. All unknowns are on one mesh. */
function partsOn({ readers }: Setting, expression: Expression, area: Area): (span: Span) => Part[] {
  const held = unknownsIn(expression);
  if (held.length === 0) return () => [{ area, us: [] }];
  const tilesOf = readers.map((reader, k) => (held.includes(k) ? reader.tiles(area) : undefined));
  return (span) => {
    const all = tilesOf.map((read) => read?.(span));
    return (all[held[0]] ?? []).map(({ x, y }, cell) => ({
      area: { x, y },
      us: all.map((tiles) => tiles?.[cell]),
    }));
  };
}

/** The edges of a formula's slivers, and of the problem's if its data are put into the formula. */
function cutsAt(breaks: Reduction['breaks'], data?: RectangleData): Cuts {
  return COORDINATES.map((axis, direction) =>
    [...breaks[direction], ...(data?.breaks[axis].list ?? [])].flatMap(({ from, to }) => [
      from,
      to,
    ]),
  );
}

function cut(parts: readonly Part[], cuts: Cuts, most = MOST_CUT_PARTS): readonly Part[] {
  if (cuts.every(({ length }) => length === 0)) return parts;
  const side = Math.sqrt(parts.length);
  if ((side + cuts[0].length) * (side + cuts[1].length) > most) return parts;
  return parts.flatMap((part) => {
    const [xs, ys] = COORDINATES.map((axis, direction) =>
      divided(part.area[axis], cuts[direction]),
    );
    return ys.flatMap((y) => xs.map((x) => partOn(part, { x, y })));
  });
}
