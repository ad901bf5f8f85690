import { difference, negative } from '../../formula/algebra/arithmetic.ts';
import type { Expression } from '../../formula/expression.ts';
import { holdsUnknown, variablesIn } from '../../formula/plane.ts';
import { nodesOf, operandsOf } from '../../formula/walk.ts';

/**
 * The functions whose zeros are curves, or moving lines, along which data jump or have a kink. The
 * data are smooth wherever each of them is positive throughout, or is not.
 */
export function curvesOf(root: Expression): Expression[] {
  return nodesOf(root)
    .flatMap(levelOf)
    .filter((level) => !holdsUnknown(level) && variablesIn(level).length > 1);
}

/** The largest parts that hold such a curve, and no unknown. */
export function curvedParts(node: Expression): Expression[] {
  if (curvesOf(node).length === 0) return [];
  return holdsUnknown(node) ? operandsOf(node).flatMap(curvedParts) : [node];
}

/** Whether those parts are only added to the rest. */
export function addsCurvedParts(node: Expression): boolean {
  if (!holdsUnknown(node) || curvesOf(node).length === 0) return true;
  const isSum = 'operation' in node && ['+', '-', 'negate'].includes(node.operation);
  return isSum && operandsOf(node).every(addsCurvedParts);
}

function levelOf(node: Expression): Expression[] {
  if (node.kind === 'unary')
    return ['step', 'abs'].includes(node.operation) ? [negative(node.operand)] : [];
  if (node.kind !== 'binary') return [];
  const { operation, left, right } = node;
  if (['>', '<=', 'max'].includes(operation)) return [difference(left, right)];
  return ['<', '>=', 'min'].includes(operation) ? [difference(right, left)] : [];
}
