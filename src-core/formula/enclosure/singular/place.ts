import type { Variable } from '../../expression.ts';
import { isBounded, mignitude } from '../interval.ts';
import { tapeOf, type TapeNode } from '../tape.ts';
import type { Algebra } from './algebra.ts';

/** A value of one variable at which a formula may be singular. */
export interface Place {
  readonly variable: Variable;
  /** A constant, which need not be a double. */
  readonly at: TapeNode;
  /** The variable less `at`, called s. */
  readonly distance: TapeNode;
  /** The nodes that were solved to find the place, and so are exactly zero there. */
  readonly zeros: Set<TapeNode>;
}

/** The operand at whose zeros the node is unbounded: a divisor, or that of a log or negative power. */
export function poleOperand({ operation, left, right }: TapeNode): TapeNode | undefined {
  const isPole =
    operation === 'log' || (operation === '^' && (!right.isConstant || right.lower < 0));
  const operand = operation === '/' ? right : isPole ? left : undefined;
  return operand?.isConstant ? undefined : operand;
}

/** The places at which a part of the operands, such as x, 1 − x/L or 1 − x², is zero. */
export function candidatePlaces(operands: readonly TapeNode[], algebra: Algebra): Place[] {
  const places = new Map<TapeNode, Place>();
  for (const part of new Set(operands.flatMap(tapeOf))) {
    if (!['x', 't', '+', '-'].includes(part.operation)) continue;
    const variable = part.usesX ? 'x' : 't';
    for (const at of solve(part, algebra.zero, algebra)) {
      const distance = algebra.difference(algebra.compiler.node(variable), at);
      const place = places.get(distance) ?? { variable, at, distance, zeros: new Set([distance]) };
      places.set(distance, place);
      place.zeros.add(part);
    }
  }
  return [...places.values()];
}

/** Values of the variable at which the node has the given value, by undoing its operations. */
function solve(node: TapeNode, value: TapeNode, algebra: Algebra): TapeNode[] {
  const { operation, left, right } = node;
  if (!isBounded(value)) return [];
  if (operation === 'x' || operation === 't') return [value];
  if (operation === 'negate') return solve(left, algebra.negative(value), algebra);
  if (operation === 'square' && value.lower >= 0) {
    const root = algebra.call('sqrt', value);
    return [root, algebra.negative(root)].flatMap((v) => solve(left, v, algebra));
  }
  const [moving, other] = left.isConstant ? [right, left] : [left, right];
  if (!other.isConstant) return [];
  const fixed = algebra.exact(other);
  if (operation === '+') return solve(moving, algebra.difference(value, fixed), algebra);
  if (operation === '-') {
    const solved = moving === left ? algebra.sum(value, fixed) : algebra.difference(fixed, value);
    return solve(moving, solved, algebra);
  }
  if (!(mignitude(fixed) > 0)) return [];
  if (operation === '*') return solve(moving, algebra.quotient(value, fixed), algebra);
  if (operation !== '/' || moving !== left) return [];
  return solve(moving, algebra.product(value, fixed), algebra);
}
