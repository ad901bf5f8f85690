import { ZERO } from '../formula/algebra/arithmetic.ts';
import { binary, literal } from '../formula/build.ts';
import { evaluateExpression } from '../formula/evaluate.ts';
import type { Expression } from '../formula/expression.ts';
import { hasInputs } from '../formula/inputs.ts';
import { mapOperands } from '../formula/walk.ts';

/** Stands for 0 in a logarithm, or under a power that may be negative. */
const NEARLY_ZERO = literal(1e-100);

/**
 * Continues each root, logarithm and table of an unknown past the edge of its domain, by its value
 * there. A discrete solution may then overshoot an edge that the true one only touches.
 */
export function extend(original: Expression, holdsUnknown = hasInputs): Expression {
  const node = mapOperands(original, (operand) => extend(operand, holdsUnknown));
  if (node.kind === 'number' || node.kind === 'variable') return node;
  if (node.kind === 'binary') {
    if (node.operation !== '^' || !holdsUnknown(node.left)) return node;
    const exponent = evaluateExpression(node.right, NaN, NaN);
    if (Number.isInteger(exponent)) return node;
    return { ...node, left: binary('max', node.left, exponent > 0 ? ZERO : NEARLY_ZERO) };
  }
  const { operand } = node;
  if (!holdsUnknown(operand)) return node;
  if (node.kind === 'table') {
    const { xs } = node.table;
    const [first, last] = [xs[0], xs[xs.length - 1]].map(literal);
    return { ...node, operand: binary('min', binary('max', operand, first), last) };
  }
  if (node.operation === 'sqrt') return { ...node, operand: binary('max', operand, ZERO) };
  if (node.operation === 'log') return { ...node, operand: binary('max', operand, NEARLY_ZERO) };
  return node;
}
