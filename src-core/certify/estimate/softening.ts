import {
  difference,
  ONE,
  product,
  quotient,
  raise,
  sum,
  ZERO,
} from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { binary, literal, unary } from '../../formula/build.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { hasInputs, inputsOf, valueInput } from '../../formula/inputs.ts';
import { isCondition } from '../../formula/operations.ts';
import { mapOperands, nodesOf } from '../../formula/walk.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import type { Datum, EquationData, ProblemData } from '../../problem/breaks.ts';

/** A comparison that holds an unknown, as gap > 0 or gap ≥ 0. */
interface Switch {
  readonly node: Expression;
  readonly gap: Expression;
  readonly isStrict: boolean;
}

/** An expression's values on the initial data. */
export type InitialValues = (expression: Expression) => Vector;

// Empirical.
/** A wide ramp is this times ∛level of its gap's size. */
const WIDE_RAMP = 2;
/** That size is at most this many times the distance to another threshold, or to much of the data. */
const SIZE_PER_DISTANCE = 4;
const MUCH = 0.15;
/** The divisor of a rate that saturates stays above the level to this power, times its value at 0. */
const FLOOR_POWER = 1 / 4;

/**
 * The data with each switch in an unknown spread over a ramp. The ramps narrow with the `level` from
 * run to run, so their effect is part of the estimated error.
 *
 * A ramp that the solution passes through is wide and centred, which the elements can resolve and
 * which errs by its width squared. Where the solution may rest on the threshold, as under a
 * thermostat, an implicit step has no solution without a ramp. That one errs by its width, so it is
 * narrow, and it keeps the switch's value on the threshold.
 *
 * A rate that saturates is continued past the pole that it has just below 0, in the same way.
 */
export function softened(data: ProblemData, level: number, initial: InitialValues): ProblemData {
  const softening = { level, initial, holdsUnknown: hasInputs };
  const equations = data.equations.map(({ of, conditions, breaks }, unknown): EquationData => {
    const soften = (datum: Datum, drives: boolean): Datum => ({
      ...datum,
      formula: softenedFormula(datum.formula, softening, drives ? valueInput(unknown) : undefined),
    });
    return {
      of: Object.fromEntries(
        Object.entries(of).map(([key, datum]) => [key, soften(datum, key === 'source')]),
      ) as EquationData['of'],
      conditions: conditions.map((each) => ({ ...each, value: soften(each.value, true) })),
      breaks,
    };
  });
  return { ...equations[0], equations };
}

export interface Softening {
  readonly level: number;
  readonly initial: InitialValues;
  readonly holdsUnknown: (node: Expression) => boolean;
}

/** The same for one formula. If it drives an unknown, `driven` is the input for that one's value. */
export function softenedFormula(formula: Formula, softening: Softening, driven?: number): Formula {
  const { level, initial, holdsUnknown } = softening;
  const floored = (original: Expression): Expression => {
    const node = mapOperands(original, floored);
    const atZero = holdsUnknown(original) && saturationOf(original, initial);
    if (!atZero || node.kind !== 'binary') return node;
    return {
      ...node,
      right: binary('max', node.right, product(literal(level ** FLOOR_POWER), atZero)),
    };
  };
  const whole = formula.expression;
  const switches = nodesOf(whole).filter(holdsUnknown).flatMap(switchOf);
  const mayRest =
    driven !== undefined && switches.some((each) => holdsBack(each, whole, driven, initial));
  const rampOf = ({ gap, isStrict }: Switch): Expression => {
    const size = largestMagnitude(initial(gap)) || 1;
    const room = mayRest
      ? 0
      : Math.min(size, SIZE_PER_DISTANCE * clearance(gap, switches, initial));
    const [wide, narrow] = [WIDE_RAMP * Math.cbrt(level) * room, level * size];
    return wide > narrow ? ramp(gap, -wide / 2, wide) : ramp(gap, isStrict ? 0 : -narrow, narrow);
  };
  return { ...formula, expression: floored(withRamps(whole, rampOf, holdsUnknown)) };
}

/**
 * The K of a rate like u/(K + u), if the node is one. It vanishes at 0 and turns a solution back
 * from the pole below, but an undershoot that is deeper than K would be driven on.
 */
export function saturationOf(node: Expression, initial: InitialValues): Expression | undefined {
  if (node.kind !== 'binary' || node.operation !== '/') return undefined;
  const { left, right } = node;
  const [input, ...others] = inputsOf(right);
  if (input === undefined || others.length > 0) return undefined;
  const atZero = (part: Expression): Expression =>
    replaced(part, (each) => each.kind === 'number' && each.input === input, ZERO);
  const saturates =
    inputsOf(left).includes(input) &&
    initial(atZero(left)).every((value) => value === 0) &&
    [right, differentiate(right, input)].every((part) =>
      initial(atZero(part)).every((value) => value > 0),
    );
  return saturates ? atZero(right) : undefined;
}

function switchOf(node: Expression): Switch[] {
  const found = (gap: Expression, isStrict: boolean): Switch[] =>
    hasInputs(gap) ? [{ node, gap, isStrict }] : [];
  if (node.kind === 'unary' && node.operation === 'step') return found(node.operand, false);
  if (node.kind !== 'binary') return [];
  const { operation, left, right } = node;
  if (operation === '>' || operation === '>=')
    return found(difference(left, right), operation === '>');
  if (operation === '<' || operation === '<=')
    return found(difference(right, left), operation === '<');
  return [];
}

/** Whether a switch may drive its own unknown back towards the threshold. */
function holdsBack(
  { node, gap }: Switch,
  whole: Expression,
  driven: number,
  initial: InitialValues,
): boolean {
  const [on, off] = [ONE, ZERO].map((value) => replaced(whole, (each) => each === node, value));
  const slope = differentiate(gap, driven);
  const feedback = initial(product(difference(on, off), slope));
  const isUnseen = !feedback.some((value) => value > 0) && largestMagnitude(initial(slope)) !== 0;
  return isUnseen || feedback.some((value) => value < 0);
}

/** How far a threshold is from the others, from its twin under an abs, and from much of the data. */
function clearance(gap: Expression, switches: readonly Switch[], initial: InitialValues): number {
  const isAbs = (node: Expression): boolean => node.kind === 'unary' && node.operation === 'abs';
  const spans = [
    replaced(gap, isAbs, ZERO),
    ...switches.flatMap((other) => [sum(gap, other.gap), difference(gap, other.gap)]),
  ].map((span) => largestMagnitude(initial(span)) || Infinity);
  const distances = initial(gap).map(Math.abs).sort();
  return Math.min(distances[Math.floor(MUCH * distances.length)], ...spans);
}

/** It rises from 0 to 1 with two continuous derivatives. Below, it is a switch that is off. */
function ramp(gap: Expression, from: number, width: number): Expression {
  const share = quotient(difference(gap, literal(from)), literal(width));
  const s = binary('min', share, ONE);
  const rest = sum(literal(10), product(s, difference(product(literal(6), s), literal(15))));
  return product(binary('>', share, ZERO), raise(s, 3), rest);
}

function withRamps(
  root: Expression,
  rampOf: (found: Switch) => Expression,
  holdsUnknown: Softening['holdsUnknown'],
): Expression {
  const soften = (node: Expression): Expression => {
    if (!holdsUnknown(node)) return node;
    const [found] = switchOf(node);
    if (found) return rampOf(found);
    if (node.kind === 'unary' && node.operation === 'log') {
      // Under −u log u, an undershoot would otherwise grow at the rate of the logarithm of nearly 0.
      return unary('log', unary('abs', soften(node.operand)));
    }
    if (node.kind !== 'binary' || !isCondition(node)) return mapOperands(node, soften);
    const { operation, left, right } = node;
    if (!isCondition(left) || !isCondition(right)) return node;
    if (operation === 'and') return product(soften(left), soften(right));
    return operation === 'or' ? binary('max', soften(left), soften(right)) : node;
  };
  return soften(root);
}

function replaced(
  node: Expression,
  matches: (node: Expression) => boolean,
  by: Expression,
): Expression {
  return matches(node) ? by : mapOperands(node, (operand) => replaced(operand, matches, by));
}
