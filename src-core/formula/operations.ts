import { besselj0, besselj1 } from './bessel.ts';
import { erf, erfc } from './erf.ts';
import type { BinaryOperation, Expression, UnaryOperation } from './expression.ts';

export const UNARY: Readonly<Record<UnaryOperation, (v: number) => number>> = {
  negate: (v) => -v,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  erf,
  erfc,
  besselj0,
  besselj1,
  floor: Math.floor,
  step: (v) => truth(v >= 0, v, 0),
};

export const BINARY: Readonly<Record<BinaryOperation, (l: number, r: number) => number>> = {
  '+': (l, r) => l + r,
  '-': (l, r) => l - r,
  '*': (l, r) => l * r,
  '/': (l, r) => l / r,
  '^': power,
  '<': (l, r) => truth(l < r, l, r),
  '<=': (l, r) => truth(l <= r, l, r),
  '>': (l, r) => truth(l > r, l, r),
  '>=': (l, r) => truth(l >= r, l, r),
  '==': (l, r) => truth(l === r, l, r),
  '!=': (l, r) => truth(l !== r, l, r),
  and: (l, r) => truth(l !== 0 && r !== 0, l, r),
  or: (l, r) => truth(l !== 0 || r !== 0, l, r),
  min: Math.min,
  max: Math.max,
  mod: (l, r) => l - r * Math.floor(l / r),
};

export const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;
export type ComparisonOperation = (typeof COMPARISONS)[number];

export function isComparison(operation: string): operation is ComparisonOperation {
  return (COMPARISONS as readonly string[]).includes(operation);
}

/** Whether an expression is a comparison, a step, an `and` or an `or`, and so is 0 or 1. */
export function isCondition(expression: Expression): boolean {
  if (expression.kind === 'unary') return expression.operation === 'step';
  if (expression.kind !== 'binary') return false;
  const { operation } = expression;
  return operation === 'and' || operation === 'or' || isComparison(operation);
}

/**
 * A switch is a condition, or a negation, product or quotient with a switch as a factor. Where it
 * is 0, whatever it multiplies or is divided by counts for nothing, even if that is undefined:
 * `(t > 0.5)*sqrt(t - 0.5)` is 0 before t = 0.5.
 */
export function isSwitch(expression: Expression): boolean {
  if (expression.kind === 'unary' && expression.operation === 'negate') {
    return isSwitch(expression.operand);
  }
  return isCondition(expression) || switchingSides(expression).length > 0;
}

/** The operands that make a product or a quotient 0 by being 0 themselves. */
export function switchingSides(expression: Expression): ('left' | 'right')[] {
  if (expression.kind !== 'binary') return [];
  if (expression.operation === '/') return isSwitch(expression.left) ? ['left'] : [];
  if (expression.operation !== '*') return [];
  return (['left', 'right'] as const).filter((side) => isSwitch(expression[side]));
}

/** An undefined operand must not pass for "false", or a mistake would go unnoticed. */
function truth(holds: boolean, l: number, r: number): number {
  if (Number.isNaN(l) || Number.isNaN(r)) return NaN;
  return holds ? 1 : 0;
}

/** The usual powers are multiplied out, which is many times faster than `**`. */
function power(base: number, exponent: number): number {
  const square = base * base;
  if (exponent === 2) return square;
  if (exponent === 3) return square * base;
  if (exponent === 4) return square * square;
  return base ** exponent;
}
