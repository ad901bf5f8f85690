// Conditions in two variables that are made of conditions in one, so that their breaks can be found.
import { ZERO } from '../../../formula/algebra/arithmetic.ts';
import { isThreshold, thresholdOf } from '../../../formula/algebra/one-sided.ts';
import { simplify } from '../../../formula/algebra/simplify.ts';
import { binary } from '../../../formula/build.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { holdsUnknown, variablesIn } from '../../../formula/plane.ts';
import { mapOperands } from '../../../formula/walk.ts';
import type { Region } from '../../setting.ts';

/** A formula of the normal form. */
export function planeFormula(node: Expression, region: Region, field: string): Formula {
  return region.formula(withParallelSwitches(node), field);
}

/**
 * An equal expression in which max(|x|, |y|) < c is |x| < c and |y| < c, and f(x)·g(y) > 0 says that
 * the two have one sign.
 */
export function withParallelSwitches(root: Expression): Expression {
  const node = mapOperands(root, withParallelSwitches);
  if (!isThreshold(node) || holdsUnknown(node) || variablesIn(node).length < 2) return node;
  if (node.kind !== 'binary') return below(ZERO, thresholdOf(node), true) ?? node;
  const { operation, left, right } = node;
  if (operation === '<' || operation === '<=')
    return below(left, right, operation === '<=') ?? node;
  if (operation === '>' || operation === '>=')
    return below(right, left, operation === '>=') ?? node;
  return node;
}

/** The condition low < high in conditions on one variable each, if it can be written so. */
function below(low: Expression, high: Expression, orEqual: boolean): Expression | undefined {
  const compare = (a: Expression, b: Expression): Expression => binary(orEqual ? '<=' : '<', a, b);
  if (variablesIn(compare(low, high)).length < 2) return compare(low, high);
  const joined = (
    operation: 'and' | 'or',
    ...[first, second]: (Expression | undefined)[]
  ): Expression | undefined => first && second && binary(operation, first, second);
  const less = (a: Expression, b: Expression): Expression | undefined => below(a, b, orEqual);

  if (low.kind === 'binary' && (low.operation === 'max' || low.operation === 'min'))
    return joined(
      low.operation === 'max' ? 'and' : 'or',
      less(low.left, high),
      less(low.right, high),
    );
  if (high.kind === 'binary' && (high.operation === 'max' || high.operation === 'min'))
    return joined(
      high.operation === 'min' ? 'and' : 'or',
      less(low, high.left),
      less(low, high.right),
    );

  const isZero = (node: Expression): boolean =>
    node.kind === 'number' && node.value === 0 && !node.bounds;
  const [other, isPositive] = isZero(low) ? [high, true] : [low, false];
  if ((isZero(low) || isZero(high)) && other.kind === 'binary') {
    const { operation, left, right } = other;
    if (operation === '-') return isPositive ? less(right, left) : less(left, right);
    if (operation === '*') {
      const hasSign = (node: Expression, sign: boolean): Expression | undefined =>
        sign ? less(ZERO, node) : less(node, ZERO);
      return joined(
        'or',
        joined('and', hasSign(left, true), hasSign(right, isPositive)),
        joined('and', hasSign(left, false), hasSign(right, !isPositive)),
      );
    }
  }
  // A parameter that is 0 may take a variable out, as v does in x < v*t.
  const plain = compare(simplify(low), simplify(high));
  return variablesIn(plain).length < 2 ? plain : undefined;
}
