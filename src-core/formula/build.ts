import type { BinaryOperation, Expression, UnaryOperation } from './expression.ts';
import { type ComparisonOperation, isComparison, isCondition } from './operations.ts';

export const PI: Expression = { kind: 'number', value: Math.PI, name: 'pi' };
export const E: Expression = { kind: 'number', value: Math.E, name: 'e' };

const OPPOSITES: Readonly<Record<ComparisonOperation, ComparisonOperation>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

export function literal(value: number): Expression {
  return { kind: 'number', value };
}

export function unary(operation: UnaryOperation, operand: Expression): Expression {
  return { kind: 'unary', operation, operand };
}

export function binary(
  operation: BinaryOperation,
  left: Expression,
  right: Expression,
): Expression {
  return { kind: 'binary', operation, left, right };
}

/** A power of e becomes `exp`, which does not magnify the rounding of e. */
export function power(base: Expression, exponent: Expression): Expression {
  return base === E ? unary('exp', exponent) : binary('^', base, exponent);
}

export function not(condition: Expression): Expression {
  if (condition.kind === 'binary' && isComparison(condition.operation)) {
    return { ...condition, operation: OPPOSITES[condition.operation] };
  }
  return binary('==', condition, literal(0));
}

/** Each branch is multiplied by a switch, so it may be undefined where it is not chosen. */
export function choose(condition: Expression, then: Expression, otherwise: Expression): Expression {
  const holds = isCondition(condition) ? condition : binary('!=', condition, literal(0));
  return binary('+', binary('*', holds, then), binary('*', not(condition), otherwise));
}
