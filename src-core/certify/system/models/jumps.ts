import { binary, unary } from '../../../formula/build.ts';
import type { Interval } from '../../../formula/enclosure/interval.ts';
import type { Expression } from '../../../formula/expression.ts';
import { isComparison } from '../../../formula/operations.ts';
import { nodesOf } from '../../../formula/walk.ts';

/** A switch that no derivative shows. */
export interface Jump {
  readonly node: Expression;
  /** Whether it is not crossed while `node` stays in this range. */
  isDecided(range: Interval): boolean;
}

export function jumpsIn(root: Expression): Jump[] {
  const constant = (node: Expression): Jump => ({
    node,
    isDecided: ({ lower, upper }) => lower === upper,
  });
  return nodesOf(root).flatMap((node): Jump | Jump[] => {
    if (node.kind === 'table') {
      const isDecided = ({ lower, upper }: Interval): boolean =>
        node.table.xs.every((row) => row <= lower || upper < row);
      return node.isSlope ? { node: node.operand, isDecided } : [];
    }
    if (node.kind === 'unary')
      return ['floor', 'step'].includes(node.operation) ? constant(node) : [];
    if (node.kind !== 'binary') return [];
    if (node.operation === 'mod')
      return constant(unary('floor', binary('/', node.left, node.right)));
    return isComparison(node.operation) || ['and', 'or'].includes(node.operation)
      ? constant(node)
      : [];
  });
}
