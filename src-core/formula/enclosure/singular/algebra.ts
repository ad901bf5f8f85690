import { type Compiler, isExact } from '../compile.ts';
import { isUndefined, mignitude } from '../interval.ts';
import type { Operation, TapeNode } from '../tape.ts';

const BINARY: readonly Operation[] = [
  '+',
  '-',
  '*',
  '/',
  '^',
  'oddPower',
  'compare',
  'min',
  'max',
  'mod',
];

/**
 * Builds nodes and simplifies them by identities that are exact. So `zero` is returned only for a
 * true zero, even where the constants are inexact, as in k − k·cos(0).
 */
export class Algebra {
  readonly zero: TapeNode;
  readonly one: TapeNode;

  constructor(readonly compiler: Compiler) {
    this.zero = compiler.number(0);
    this.one = compiler.number(1);
  }

  number(value: number): TapeNode {
    return this.compiler.number(value);
  }

  sum(a: TapeNode, b: TapeNode): TapeNode {
    if (a === this.zero || b === this.zero) return a === this.zero ? b : a;
    if (a.operation === 'negate') return this.difference(b, a.left);
    if (b.operation === 'negate') return this.difference(a, b.left);
    return this.node('+', ...inOrder(a, b));
  }

  difference(a: TapeNode, b: TapeNode): TapeNode {
    if (b === this.zero) return a;
    if (a === this.zero) return this.negative(b);
    if (b.operation === 'negate') return this.sum(a, b.left);
    return a === b && !hasNoValue(a) ? this.zero : this.node('-', a, b);
  }

  negative(a: TapeNode): TapeNode {
    return a.operation === 'negate' ? a.left : this.node('negate', a);
  }

  product(a: TapeNode, b: TapeNode): TapeNode {
    if (hasNoValue(a) || hasNoValue(b)) return this.node('*', a, b);
    if (a === this.zero || b === this.one) return a;
    if (b === this.zero || a === this.one) return b;
    return a === b ? this.node('square', a) : this.node('*', ...inOrder(a, b));
  }

  quotient(a: TapeNode, b: TapeNode): TapeNode {
    if (b === this.zero || hasNoValue(b)) return this.node('/', this.one, b);
    if (a === this.zero || b === this.one) return a;
    if (b.isConstant && mignitude(b) > 0) {
      if (a === b) return this.one;
      if (a.operation === '*' && a.left === b) return a.right;
      if (a.operation === '*' && a.right === b) return a.left;
    }
    return this.node('/', a, b);
  }

  /** a·sⁿ for a whole n. */
  timesPower(a: TapeNode, s: TapeNode, n: number): TapeNode {
    const power = this.compiler.power(s, this.number(Math.abs(n)));
    return n < 0 ? this.quotient(a, power) : this.product(a, power);
  }

  call(operation: Operation, u: TapeNode, parameter = 0): TapeNode {
    const value = exactValue(operation, u, parameter);
    return value === undefined ? this.node(operation, u, undefined, parameter) : this.number(value);
  }

  /** The node's operation on other operands. */
  rebuild({ operation, parameter }: TapeNode, a: TapeNode, b: TapeNode): TapeNode {
    switch (operation) {
      case '+':
        return this.sum(a, b);
      case '-':
        return this.difference(a, b);
      case 'negate':
        return this.negative(a);
      case '*':
        return this.product(a, b);
      case '/':
        return this.quotient(a, b);
      default:
        if (BINARY.includes(operation)) return this.node(operation, a, b, parameter);
        return this.call(operation, a, parameter);
    }
  }

  /** A constant that comes out exact is replaced by the one node that stands for its value. */
  exact(node: TapeNode): TapeNode {
    const { isConstant, lower, upper } = node;
    return isConstant && lower === upper && isExact(lower) ? this.number(lower) : node;
  }

  private node(operation: Operation, a: TapeNode, b?: TapeNode, parameter = 0): TapeNode {
    return this.exact(this.compiler.node(operation, a, b, parameter));
  }
}

export function hasNoValue(node: TapeNode): boolean {
  return node.isConstant && isUndefined(node);
}

function inOrder(a: TapeNode, b: TapeNode): [TapeNode, TapeNode] {
  return a.index < b.index ? [a, b] : [b, a];
}

/** The exact values that an enclosure would widen. */
function exactValue(operation: Operation, u: TapeNode, order: number): number | undefined {
  const quarterTurns = 2 * multipleOfPi(u);
  if ((operation === 'sin' || operation === 'cos') && Number.isSafeInteger(quarterTurns)) {
    return [0, 1, 0, -1].at(((quarterTurns % 4) + Number(operation === 'cos')) % 4);
  }
  if (quarterTurns !== 0) return undefined;
  if (operation === 'cosh' || operation === 'erfc') return 1;
  return operation === 'bessel' ? [1, 0, -1 / 2, 0, 3 / 8, 0, -5 / 16, 0].at(order) : undefined;
}

/** The q for which the node is plainly qπ, or NaN. */
function multipleOfPi(node: TapeNode): number {
  const { operation, left, right } = node;
  const short = (q: number): number => (isExact(q) && Math.abs(q) < 1e4 ? q : NaN);
  const value = ({ lower, upper }: TapeNode): number => (lower === upper ? short(lower) : NaN);
  if (!node.isConstant) return NaN;
  if (node.isPi) return 1;
  if (value(node) === 0) return 0;
  if (operation === 'negate') return -multipleOfPi(left);
  if (operation === '/') return short(multipleOfPi(left) / value(right));
  if (operation !== '*') return NaN;
  return short(multipleOfPi(left) * value(right) || value(left) * multipleOfPi(right));
}
