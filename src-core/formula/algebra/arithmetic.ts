// Operations on expressions that leave out literal zeros and ones, and change nothing else.
import { binary, literal, unary } from '../build.ts';
import type { Expression } from '../expression.ts';

export const ZERO = literal(0);
export const ONE = literal(1);
export const X: Expression = { kind: 'variable', name: 'x' };

/** A parameter is no literal, whatever its value. */
export function isLiteral(node: Expression, value: number): boolean {
  return node.kind === 'number' && !node.name && !node.bounds && node.value === value;
}

export function signedLiteral(value: number): Expression {
  return value < 0 ? negative(literal(-value)) : literal(Math.abs(value));
}

export function negative(node: Expression): Expression {
  if (isLiteral(node, 0)) return ZERO;
  return node.kind === 'unary' && node.operation === 'negate'
    ? node.operand
    : unary('negate', node);
}

export function sum(...terms: Expression[]): Expression {
  const [first = ZERO, ...rest] = terms.filter((term) => !isLiteral(term, 0));
  return rest.reduce((left, right) => binary('+', left, right), first);
}

export function difference(left: Expression, right: Expression): Expression {
  if (isLiteral(right, 0)) return left;
  return isLiteral(left, 0) ? negative(right) : binary('-', left, right);
}

export function product(...factors: Expression[]): Expression {
  if (factors.some((factor) => isLiteral(factor, 0))) return ZERO;
  const [first = ONE, ...rest] = factors.filter((factor) => !isLiteral(factor, 1));
  return rest.reduce((left, right) => binary('*', left, right), first);
}

export function quotient(left: Expression, right: Expression): Expression {
  const isTrivial = isLiteral(right, 1) || (isLiteral(left, 0) && !isLiteral(right, 0));
  return isTrivial ? left : binary('/', left, right);
}

export function raise(base: Expression, exponent: number): Expression {
  if (exponent === 0) return ONE;
  return exponent === 1 ? base : binary('^', base, signedLiteral(exponent));
}
