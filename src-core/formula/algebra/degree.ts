import type { Expression } from '../expression.ts';
import { operandsOf } from '../walk.ts';

/** The degree of an expression in some inputs, or Infinity if it is not plainly a polynomial. */
export function degreeIn(node: Expression, inputs: readonly number[]): number {
  if (node.kind === 'number') return Number(inputs.some((input) => input === node.input));
  const [left = 0, right = 0] = operandsOf(node).map((operand) => degreeIn(operand, inputs));
  if (left + right === 0) return 0;
  if (node.kind === 'unary' && node.operation === 'negate') return left;
  if (node.kind !== 'binary') return Infinity;
  if (node.operation === '+' || node.operation === '-') return Math.max(left, right);
  if (node.operation === '*' || (node.operation === '/' && right === 0)) return left + right;
  const power = node.operation === '^' && node.right.kind === 'number' ? node.right : undefined;
  return power && !power.bounds && [1, 2].includes(power.value) ? power.value * left : Infinity;
}
