// Whether an expression jumps as its inputs pass a threshold, which its derivative would leave out.
import { literal } from '../build.ts';
import { evaluateExpression } from '../evaluate.ts';
import type { Expression } from '../expression.ts';
import { hasInputs, inputsOf } from '../inputs.ts';
import { BINARY } from '../operations.ts';
import { printExpression } from '../print.ts';
import { dependsOn, mapOperands, nodesOf } from '../walk.ts';
import { difference } from './arithmetic.ts';
import { linearPart, solveFor } from './linear-part.ts';
import { isJumping, isThreshold, thresholdOf } from './one-sided.ts';
import { isZero, simplify, substitute, variesInSpace } from './simplify.ts';
import { withValues } from './terms.ts';

/** Two constants that differ by less than this share are put down to rounding. */
const ROUNDING = 1e-13;

/**
 * True only if the two branches are seen to meet at each threshold. False proves nothing.
 *
 * @param fixed An input that does not vary, and so passes no threshold.
 */
export function isContinuousInInputs(given: Expression, fixed?: number): boolean {
  const root =
    fixed === undefined
      ? given
      : substitute(given, fixed, { kind: 'number', value: NaN, name: `#${fixed}` });
  if (nodesOf(given).some(jumpsAtPole)) return false;
  const switches = nodesOf(root).filter((node) => isJumping(node) && hasInputs(node));
  return switches.every((node) =>
    isThreshold(node)
      ? meetsAt(root, thresholdOf(node))
      : 'operation' in node && ['and', 'or'].includes(node.operation),
  );
}

/** As v/|v|, v·|v|⁻¹ and atan(1/v) do, with no switch to show it. */
function jumpsAtPole(node: Expression): boolean {
  const isSize = (each: Expression): boolean =>
    each.kind === 'unary' && each.operation === 'abs' && hasInputs(each);
  if (node.kind === 'unary') {
    const { operation, operand } = node;
    const isQuotient = operand.kind === 'binary' && operand.operation === '/';
    return operation === 'atan' && isQuotient && hasInputs(operand.right);
  }
  if (node.kind !== 'binary') return false;
  if (node.operation === '/') return isSize(node.right);
  const isPowerOfSize = node.operation === '^' && isSize(node.left);
  return isPowerOfSize && evaluateExpression(node.right, NaN, NaN) <= -1;
}

function meetsAt(root: Expression, threshold: Expression): boolean {
  return inputsOf(threshold).some((input) => {
    const value = solveFor(threshold, input);
    if (!value) return false;
    const [above, below] = [1, -1].map((side) => limit(root, input, value, side));
    if (isZero(withValues(difference(above, below)))) return true;
    const [high, low] = [above, below].map((each) => evaluateExpression(each, NaN, NaN));
    return Math.abs(high - low) <= ROUNDING * Math.abs(high);
  });
}

/** The expression as an input tends to a value from above (1) or below (−1). */
function limit(root: Expression, input: number, value: Expression, side: number): Expression {
  const approach = (node: Expression): Expression => {
    if (node.kind === 'number') return substitute(node, input, value);
    if (isThreshold(node) && isZero(withValues(substitute(thresholdOf(node), input, value)))) {
      const excess =
        side * evaluateExpression(linearPart(thresholdOf(node), input).factor, NaN, NaN);
      const operation = node.kind === 'binary' ? node.operation : '>=';
      // Where the direction is not known, the switch must make no difference either way.
      return excess
        ? literal(BINARY[operation](excess, 0))
        : { kind: 'number', value: NaN, name: `${side} ${printExpression(node)}` };
    }
    const next = mapOperands(node, approach);
    const isDecided = isJumping(next) && !variesInSpace(next) && !dependsOn(next, 't');
    return isDecided ? literal(evaluateExpression(next, 0, 0)) : next;
  };
  return simplify(approach(root));
}
