// Conditions in two variables that are made of conditions in one, so that their breaks can be found.
import { isLiteral, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { isThreshold, thresholdOf } from '../../../formula/algebra/one-sided.ts';
import { simplify } from '../../../formula/algebra/simplify.ts';
import { binary } from '../../../formula/build.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { switchingSides } from '../../../formula/operations.ts';
import { holdsUnknown, variablesIn } from '../../../formula/plane.ts';
import { mapOperands } from '../../../formula/walk.ts';
import type { Region } from '../../setting.ts';

/** A formula of the normal form. */
export function planeFormula(node: Expression, region: Region, field: string): Formula {
  return region.formula(withParallelSwitches(node), field);
}

/** Each level of products doubles the condition, so it is taken apart no deeper than this. */
const MOST_DEPTH = 8;

/**
 * An equal expression in which max(|x|, |y|) < c is |x| < c and |y| < c, and f(x)·g(y) > 0 says that
 * the two have one sign.
 */
export function withParallelSwitches(root: Expression): Expression {
  const node = mapOperands(root, withParallelSwitches);
  if (!isThreshold(node) || holdsUnknown(node) || variablesIn(node).length < 2) return node;
  if (node.kind !== 'binary') return separated('<=', ZERO, thresholdOf(node)) ?? node;
  const { operation, left, right } = node;
  if (operation === '<' || operation === '<=') return separated(operation, left, right) ?? node;
  if (operation !== '>' && operation !== '>=') return node;
  return separated(operation === '>' ? '<' : '<=', right, left) ?? node;
}

/** A comparison as conditions on one variable each, if it can be written so. */
function separated(
  order: '<' | '<=',
  low: Expression,
  high: Expression,
  depth = 0,
): Expression | undefined {
  const isPlain = (node: Expression): boolean => variablesIn(node).length < 2;
  if (isPlain(binary(order, low, high))) return binary(order, low, high);
  if (depth > MOST_DEPTH) return undefined;
  const less = (a: Expression, b: Expression): Expression | undefined =>
    separated(order, a, b, depth + 1);

  if (isExtremum(low))
    return joined(
      low.operation === 'max' ? 'and' : 'or',
      less(low.left, high),
      less(low.right, high),
    );
  if (isExtremum(high))
    return joined(
      high.operation === 'min' ? 'and' : 'or',
      less(low, high.left),
      less(low, high.right),
    );

  const [other, isPositive] = isLiteral(low, 0) ? [high, true] : [low, false];
  if ((isPositive || isLiteral(high, 0)) && other.kind === 'binary') {
    const { operation, left, right } = other;
    if (operation === '-') return isPositive ? less(right, left) : less(left, right);
    // A switch makes a product 0 even where the other factor has no sign.
    if (operation === '*' && switchingSides(other).length === 0) {
      const signed = (node: Expression, isAbove: boolean): Expression | undefined =>
        isAbove ? less(ZERO, node) : less(node, ZERO);
      return joined(
        'or',
        joined('and', signed(left, true), signed(right, isPositive)),
        joined('and', signed(left, false), signed(right, !isPositive)),
      );
    }
  }
  // A parameter that is 0 may take a variable out, as v does in x < v*t.
  const simplified = binary(order, simplify(low), simplify(high));
  return isPlain(simplified) ? simplified : undefined;
}

function isExtremum(
  node: Expression,
): node is Extract<Expression, { kind: 'binary' }> & { operation: 'min' | 'max' } {
  return node.kind === 'binary' && (node.operation === 'min' || node.operation === 'max');
}

function joined(
  operation: 'and' | 'or',
  first?: Expression,
  second?: Expression,
): Expression | undefined {
  return first && second && binary(operation, first, second);
}
