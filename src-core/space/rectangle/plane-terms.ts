import {
  difference,
  isLiteral,
  negative,
  product,
  quotient,
  sum,
  ZERO,
} from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { binary } from '../../formula/build.ts';
import type { Expression } from '../../formula/expression.ts';
import { inputNode, inputsOf } from '../../formula/inputs.ts';
import {
  type Direction,
  DIRECTIONS,
  holdsUnknown,
  planeInput,
  Y_INPUT,
} from '../../formula/plane.ts';
import {
  type PlaneEquation,
  type Rectangle,
  SIDE_NAMES,
  type SideName,
} from '../../problem/rectangle/rectangle.ts';
import { extend } from '../extension.ts';
import { addsCurvedParts } from './curves.ts';

/** One formula of one unknown's equation, or its derivative by an `input`. */
export interface PlaneTerm {
  /** A flux has its direction. A `source` on a side is the flux that enters there. */
  readonly role: 'initial' | 'capacity' | 'source' | 'dirichlet' | Direction;
  readonly unknown: number;
  /** What messages call it. */
  readonly field: string;
  readonly expression: Expression;
  /** Absent if it holds at every point. */
  readonly side?: SideName;
  readonly input?: number;
  /** Whether its data may leave their range beside a curved jump, as diffusion evens that out. */
  readonly mayOvershoot?: boolean;
}

/** The terms of the equations, leaving out those that are zero. */
export function termsOf(rectangle: Rectangle): PlaneTerm[] {
  const terms = rectangle.equations.flatMap((equation, unknown): PlaneTerm[] => {
    const { capacity, diffusion, flux, source, sides } = equation;
    const named = (key: string): { unknown: number; field: string } => ({
      unknown,
      field: fieldName(rectangle, unknown, key),
    });
    const fluxes = DIRECTIONS.map((direction): PlaneTerm => {
      const [a, q] = [diffusion[direction].expression, flux[direction].expression];
      // An undershoot may take a(u) below 0, where diffusion would run backwards.
      const positive = holdsUnknown(a) ? binary('max', a, ZERO) : a;
      const expression = sum(product(positive, inputNode(planeInput(unknown, direction))), q);
      return { ...named(isLiteral(q, 0) ? 'diffusion' : 'flux'), role: direction, expression };
    });
    const onSides = SIDE_NAMES.flat().map((side): PlaneTerm => {
      const { type, value } = sides[side];
      const role = type === 'dirichlet' ? type : 'source';
      return { ...named(`boundary.${side}`), role, side, expression: value.expression };
    });
    return [
      { ...named('capacity'), role: 'capacity', expression: capacity.expression },
      {
        ...named('source'),
        role: 'source',
        expression: source.expression,
        mayOvershoot: diffusesPlainly(equation) && addsCurvedParts(source.expression),
      },
      ...fluxes,
      ...onSides,
    ];
  });
  return rewritten(terms, ({ expression }) => extend(expression, holdsUnknown));
}

export function initialTermsOf(rectangle: Rectangle): PlaneTerm[] {
  return rectangle.equations.map((equation, unknown) => ({
    role: 'initial',
    unknown,
    field: fieldName(rectangle, unknown, 'initial'),
    expression: equation.initial.expression,
    mayOvershoot: diffusesPlainly(equation),
  }));
}

export function derivativesOf(terms: readonly PlaneTerm[]): PlaneTerm[] {
  const pairs = terms.flatMap((term) =>
    inputsOf(term.expression)
      .filter((input) => input !== Y_INPUT)
      .map((input) => ({ ...term, input })),
  );
  return rewritten(pairs, ({ expression, input }) => differentiate(expression, input));
}

/** If the terms make F = f − 𝓛u for a single unknown: what is left of them at u = 0. */
export function linearDataOf(terms: readonly PlaneTerm[]): PlaneTerm[] | undefined {
  const isLinear = terms.every(({ role, unknown, expression }) => {
    const isDatum = role === 'capacity' || role === 'dirichlet';
    return unknown === 0 && (isDatum ? !holdsUnknown(expression) : atRest(expression));
  });
  return isLinear ? rewritten(terms, ({ expression }) => atRest(expression) ?? ZERO) : undefined;
}

/** An expression at u = 0, if it is affine in the unknowns. */
function atRest(node: Expression): Expression | undefined {
  if (!holdsUnknown(node)) return node;
  if (node.kind === 'number') return ZERO;
  if (node.kind === 'unary' && node.operation === 'negate') {
    const operand = atRest(node.operand);
    return operand && negative(operand);
  }
  if (node.kind !== 'binary') return undefined;
  const [left, right] = [atRest(node.left), atRest(node.right)];
  if (!left || !right) return undefined;
  if (node.operation === '+') return sum(left, right);
  if (node.operation === '-') return difference(left, right);
  if (node.operation === '*' && (left === node.left || right === node.right))
    return product(left, right);
  return node.operation === '/' && right === node.right ? quotient(left, right) : undefined;
}

function rewritten<Term extends PlaneTerm>(
  terms: readonly Term[],
  rewrite: (term: Term) => Expression,
): Term[] {
  return terms
    .map((term) => ({ ...term, expression: rewrite(term) }))
    .filter(({ expression }) => !isLiteral(expression, 0));
}

function diffusesPlainly({ diffusion }: PlaneEquation): boolean {
  return diffusion.every(
    ({ expression }) => !isLiteral(expression, 0) && !holdsUnknown(expression),
  );
}

function fieldName({ equations }: Rectangle, unknown: number, key: string): string {
  return equations.length > 1 ? `${key} of ${equations[unknown].unknown}` : key;
}
