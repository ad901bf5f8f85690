import { besselDerivative } from '../bessel.ts';
import { BINARY, UNARY } from '../operations.ts';
import { lookUp } from '../table.ts';
import { EQUAL, GREATER, LESS, type TapeNode } from './tape.ts';

/** Sets the `value` of every node of a tape at one point. */
export function computeTape(tape: readonly TapeNode[], x: number, t: number): void {
  for (const node of tape) node.value = computeNode(node, x, t);
}

/** A node's value in doubles, given those of its operands. */
export function computeNode(node: TapeNode, x = NaN, t = NaN): number {
  const { operation, left, right, parameter } = node;
  const [a, b] = [left.value, right.value];
  switch (operation) {
    case 'x':
      return x;
    case 't':
      return t;
    case 'number':
    case 'input':
    case 'either':
    case 'mod':
      return a;
    case 'mean':
      return node.mean?.compute(x, t) ?? NaN;
    case 'table':
    case 'slope':
      return node.table ? lookUp(node.table.table, a, operation === 'slope') : NaN;
    case 'bessel':
      return besselDerivative(parameter, a);
    case 'compare':
      if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
      return parameter & (a < b ? LESS : a > b ? GREATER : EQUAL) ? 1 : 0;
    case 'square':
    case 'oddPower':
      return a * b;
    case '*':
      return isOff(left) || isOff(right) ? 0 : a * b;
    case '/':
      return isOff(left) ? 0 : a / b;
    case '+':
    case '-':
    case '^':
    case 'min':
    case 'max':
      return BINARY[operation](a, b);
    default:
      return UNARY[operation](a);
  }
}

function isOff({ annihilates, value }: TapeNode): boolean {
  return annihilates && value === 0;
}
