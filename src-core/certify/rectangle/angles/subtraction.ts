import {
  difference,
  isLiteral,
  negative,
  product,
  sum,
  ZERO,
} from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { substitute } from '../../../formula/algebra/simplify.ts';
import { evaluateExpression } from '../../../formula/evaluate.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { formulaOf, inputNode, inputsOf } from '../../../formula/inputs.ts';
import { DIRECTIONS, holdsUnknown, planeInput, variablesIn } from '../../../formula/plane.ts';
import { mapOperands } from '../../../formula/walk.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import {
  isPeriodic,
  type PlaneEquation,
  placeOfSide,
  SIDE_NAMES,
} from '../../../problem/rectangle/rectangle.ts';
import { interiorPoints } from '../../../problem/samples.ts';
import { jumpsIn } from '../../system/models/jumps.ts';
import { TIME } from '../models/tensor-patch.ts';
import { SliverGuard } from '../proof/hidden-data.ts';
import { Angle } from './angle.ts';

// Takes the jumps out of the Dirichlet values: §6 of docs/rectangles.md.

/** u = v + Σ amplitude · φ, where the Dirichlet values of v do not jump. */
export interface Subtraction {
  /** For each unknown. */
  readonly angles: readonly (readonly Angle[])[];
  /** The problem of v. */
  readonly rest: RectangleData;
}

// Empirical: an angle may be left out or not, and the problem of v is exact either way.
const SAMPLED_TIMES = 16;

/** There is none without spots, or if an angle would leave an unbounded source. */
export function subtractAngles(data: RectangleData): Subtraction | undefined {
  const { rectangle, spots } = data;
  if (spots.length === 0 || DIRECTIONS.some((d) => isPeriodic(rectangle, d))) return undefined;
  const angles = rectangle.equations.map((equation) => anglesOf(data, equation));
  if (!angles.every((own, i) => own.length === 0 || isExact(data, i, own))) return undefined;

  const totals = angles.map((own) => totalOf(own, ({ expression }) => expression));
  const withAngles = (node: Expression): Expression => {
    if (node.kind !== 'number') return mapOperands(node, withAngles);
    const unknown = totals.findIndex((_, i) => node.input === planeInput(i));
    return unknown < 0 ? node : sum(inputNode(planeInput(unknown), node.name), totals[unknown]);
  };
  const equations = rectangle.equations.map((equation, i) =>
    restOf(equation, angles[i], withAngles),
  );
  return { angles, rest: { ...data, rectangle: { ...rectangle, equations }, spots: [] } };
}

function anglesOf(data: RectangleData, equation: PlaneEquation): Angle[] {
  const { rectangle, spots, breaks, finalTime } = data;
  const stops = breaks.t.partition(0, finalTime);
  const times = stops
    .slice(1)
    .flatMap((to, k) => [...interiorPoints([stops[k], to], SAMPLED_TIMES)]);
  const isWall = (side: keyof PlaneEquation['sides']): boolean =>
    equation.sides[side].type === 'dirichlet';
  return spots.flatMap(({ at }) => {
    const [wall] = DIRECTIONS.flatMap(
      (d) => SIDE_NAMES[d][rectangle.extent[d].indexOf(at[d])] ?? [],
    );
    const angle = new Angle(data, equation, at, wall);
    const jumps = times.some((t) => evaluateExpression(angle.amplitude, NaN, t) !== 0);
    return angle.walls.every(isWall) && jumps ? angle : [];
  });
}

/** Whether diffusion alone acts on the angles, and their amplitudes have a rate. */
function isExact(data: RectangleData, unknown: number, angles: readonly Angle[]): boolean {
  const { rectangle } = data;
  const { diffusion, flux } = rectangle.equations[unknown];
  const isConstant = ({ expression }: Formula): boolean =>
    variablesIn(expression).length === 0 && !holdsUnknown(expression);
  const slopes = DIRECTIONS.map((d) => planeInput(unknown, d));
  const formulas = rectangle.equations.flatMap((each) => [
    each.source,
    ...Object.values(each.sides).map(({ value }) => value),
  ]);
  const switches = angles.flatMap(({ amplitude }) => jumpsIn(amplitude));
  return (
    diffusion.every(isConstant) &&
    flux.every(({ expression }) => isLiteral(expression, 0)) &&
    !formulas.some(({ expression }) =>
      inputsOf(expression).some((input) => slopes.includes(input)),
    ) &&
    !switches.some(({ node }) => variablesIn(node).includes('t')) &&
    !new SliverGuard(data, TIME).unclear(
      angles.map(({ amplitude }) => differentiate(amplitude, 't')),
    )
  );
}

function restOf(
  equation: PlaneEquation,
  angles: readonly Angle[],
  withAngles: (node: Expression) => Expression,
): PlaneEquation {
  const { capacity, diffusion, source, initial } = equation;
  const total = totalOf(angles, ({ expression }) => expression);
  const sides = { ...equation.sides };
  for (const name of SIDE_NAMES.flat()) {
    const { type, value } = sides[name];
    const { direction, end } = placeOfSide(name);
    const flux = product(
      diffusion[direction].expression,
      totalOf(angles, (angle) => angle.slope(direction)),
    );
    const outward = end === 0 ? negative(flux) : flux;
    const taken = type === 'dirichlet' ? totalOf(angles, (angle) => angle.valueOn(name)) : outward;
    sides[name] = { type, value: formulaOf(difference(withAngles(value.expression), taken)) };
  }
  const rate = product(capacity.expression, differentiate(total, 't'));
  return {
    ...equation,
    source: formulaOf(difference(withAngles(source.expression), rate)),
    initial: formulaOf(difference(initial.expression, substitute(total, 't', ZERO))),
    sides,
    exact: undefined,
  };
}

function totalOf(angles: readonly Angle[], part: (angle: Angle) => Expression): Expression {
  return sum(...angles.map((angle) => product(angle.amplitude, part(angle))));
}
