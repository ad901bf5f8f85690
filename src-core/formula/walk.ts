import type { Expression, Variable } from './expression.ts';

export function operandsOf(node: Expression): Expression[] {
  if (node.kind === 'binary') return [node.left, node.right];
  return 'operand' in node ? [node.operand] : [];
}

/** Each distinct node of a tree, the root first. It does not recurse, so any depth will do. */
export function nodesOf(root: Expression): Expression[] {
  const found = new Set([root]);
  for (const node of found) for (const operand of operandsOf(node)) found.add(operand);
  return [...found];
}

export function dependsOn(node: Expression, variable: Variable): boolean {
  if (node.kind === 'variable') return node.name === variable;
  return operandsOf(node).some((operand) => dependsOn(operand, variable));
}

/** The node with each operand replaced. It is the same object if they all stay. */
export function mapOperands(
  node: Expression,
  map: (operand: Expression) => Expression,
): Expression {
  if (node.kind === 'number' || node.kind === 'variable') return node;
  if (node.kind === 'binary') {
    const [left, right] = [map(node.left), map(node.right)];
    return left === node.left && right === node.right ? node : { ...node, left, right };
  }
  const operand = map(node.operand);
  return operand === node.operand ? node : { ...node, operand };
}
