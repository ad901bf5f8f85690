import { quotient } from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { isCondition } from '../../../formula/operations.ts';
import { DIRECTIONS, holdsUnknown, planeInput } from '../../../formula/plane.ts';
import { dependsOn, nodesOf } from '../../../formula/walk.ts';
import { Partition } from '../../../numerics/surface.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { type Pair, type PlaneEquation, SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import { extend } from '../../../space/extension.ts';
import { curvedParts } from '../../../space/rectangle/curves.ts';
import { rectangleSpace } from '../../../space/rectangle/rectangle-space.ts';
import { FIRST_ACCURACY } from '../../estimate/accuracy.ts';
import type { Margin } from '../../estimate/margins.ts';
import { type InitialValues, saturationOf, softenedFormula } from '../../estimate/softening.ts';
import { Schedule } from '../../schedule.ts';
import type { RectangleGoal } from '../record.ts';
import { fixedEdges, stopsShowing } from './features.ts';
import { diffusivity, marginsOf } from './margins.ts';
import { PlaneState } from './state.ts';

/** What all runs towards one goal have in common. */
export interface Setting extends RectangleGoal {
  readonly horizon: number;
  readonly isLinear: boolean;
  /** With more stops, which keep a step from passing over a pulse. */
  readonly steps: Schedule;
  /** Along x and y, the edges that every mesh has. */
  readonly edges: Pair<readonly number[]>;
  readonly initial: PlaneState;
  /** For each unknown: a/ρ along x and along y, and ∂f/∂u over ρ. */
  readonly rates: readonly Expression[];
  readonly margins: readonly Margin[];
  /** For each part of the equations that a slab projects, whether its curves move. */
  readonly projections: readonly boolean[];
  /** Whether a formula jumps where an unknown passes a threshold. */
  readonly hasSwitches: boolean;
  /** The data with those switches spread over ramps, as on an interval. */
  softened(level: number): RectangleData;
}

export function settingOf(goal: RectangleGoal): Setting {
  const { data, schedule } = goal;
  const { equations } = data.rectangle;
  const lasting = equations
    .flatMap(({ capacity, diffusion, flux, source, sides }) => [
      ...[capacity, ...diffusion, ...flux, source],
      ...Object.values(sides).map(({ value }) => value),
    ])
    .map(({ expression }) => expression);
  const starting = equations.map(({ initial }) => initial.expression);
  const edges = fixedEdges(data, lasting);
  const [x, y] = fixedEdges(data, [...lasting, ...starting]).map(
    (all) => new Partition(all, new Array<number>(all.length - 1).fill(FIRST_ACCURACY.degree)),
  );
  const space = rectangleSpace(data, { x, y });
  const initial = new PlaneState(data, space.toFunction(space.initial()), 0);
  const onInitialData: InitialValues = (expression) =>
    initial.sample([extend(expression, holdsUnknown)])[0];
  const rates = equations.flatMap(({ source, capacity }, i) =>
    [
      ...DIRECTIONS.map((direction) => diffusivity(equations, i, direction)),
      differentiate(source.expression, planeInput(i)),
    ].map((rate) => extend(quotient(rate, capacity.expression), holdsUnknown)),
  );
  const horizon = schedule.stops[schedule.stops.length - 1];
  const times = stopsShowing(data, schedule.stops, lasting);
  return {
    ...goal,
    horizon,
    isLinear: !space.nonlinear,
    steps: new Schedule({ ...data, finalTime: horizon }, { times }),
    edges,
    initial,
    rates,
    margins: marginsOf(equations).filter(({ part }) => !saturationOf(part, onInitialData)),
    projections: lasting.flatMap(curvedParts).map((part) => dependsOn(part, 't')),
    hasSwitches: lasting.flatMap(nodesOf).some((node) => isCondition(node) && holdsUnknown(node)),
    softened: (level) => softened(data, level, onInitialData),
  };
}

function softened(data: RectangleData, level: number, initial: InitialValues): RectangleData {
  const equations = data.rectangle.equations.map((equation, unknown): PlaneEquation => {
    const soften = (formula: Formula, driven?: number): Formula =>
      softenedFormula(formula, { level, initial, holdsUnknown }, driven);
    const both = ([x, y]: Pair<Formula>): Pair<Formula> => [soften(x), soften(y)];
    const sides = { ...equation.sides };
    for (const name of SIDE_NAMES.flat()) {
      sides[name] = { ...sides[name], value: soften(sides[name].value, planeInput(unknown)) };
    }
    return {
      ...equation,
      capacity: soften(equation.capacity),
      diffusion: both(equation.diffusion),
      flux: both(equation.flux),
      source: soften(equation.source, planeInput(unknown)),
      sides,
    };
  });
  return { ...data, rectangle: { ...data.rectangle, equations } };
}
