import { binary, literal } from '../build.ts';
import { type Box, Encloser } from '../enclosure/encloser.ts';
import type { Expression } from '../expression.ts';
import { formulaOf } from '../inputs.ts';
import { isComparison } from '../operations.ts';
import { mapOperands } from '../walk.ts';
import { difference, negative, product, quotient, sum } from './arithmetic.ts';

const TIDY = { '+': sum, '-': difference, '*': product, '/': quotient };

/** The expression without the comparisons, steps, minima and maxima that are decided on a box. */
export function branchOn(root: Expression, box: Box): Expression {
  const decided = (condition: Expression): number | undefined => {
    const { lower, upper } = new Encloser(formulaOf(condition)).range(box);
    return lower === upper ? lower : undefined;
  };
  const rewrite = (given: Expression): Expression => {
    const node = mapOperands(given, rewrite);
    if (node.kind === 'unary') {
      const value = node.operation === 'step' ? decided(node) : undefined;
      if (value !== undefined) return literal(value);
      return node !== given && node.operation === 'negate' ? negative(node.operand) : node;
    }
    if (node.kind !== 'binary') return node;
    const { operation, left, right } = node;
    if (operation === 'min' || operation === 'max') {
      const takesLeft = decided(binary(operation === 'min' ? '<' : '>', left, right));
      return takesLeft === undefined ? node : takesLeft ? left : right;
    }
    const value = isComparison(operation) ? decided(node) : undefined;
    if (value !== undefined) return literal(value);
    return node !== given && operation in TIDY
      ? TIDY[operation as keyof typeof TIDY](left, right)
      : node;
  };
  return rewrite(root);
}
