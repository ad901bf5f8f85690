// A formula without a switch can jump only where it divides by 0, as sin x/√(1 − cos x) does.
import { unary } from '../build.ts';
import { type Box, end, slice, start } from '../enclosure/box.ts';
import { Encloser } from '../enclosure/encloser.ts';
import { evaluateExpression } from '../evaluate.ts';
import type { Expression, Variable } from '../expression.ts';
import { hasInputs } from '../inputs.ts';
import { dependsOn, nodesOf } from '../walk.ts';

/** A proof is given up after this many boxes. */
const MOST_BOXES = 2000;

/** Whether all that the expression divides by, that varies with the variable and holds no input, is proved not to be 0. */
export function dividesSafely(root: Expression, variable: Variable, box: Box): boolean {
  return nodesOf(root)
    .flatMap(divisorsOf)
    .every(
      (divisor) => !dependsOn(divisor, variable) || hasInputs(divisor) || avoidsZero(divisor, box),
    );
}

function divisorsOf(node: Expression): Expression[] {
  if (node.kind === 'unary') return node.operation === 'tan' ? [unary('cos', node.operand)] : [];
  if (node.kind !== 'binary') return [];
  if (node.operation === '/') return [node.right];
  return node.operation === '^' && evaluateExpression(node.right, NaN, NaN) < 0 ? [node.left] : [];
}

/** By bisection, in each of its variables in turn. */
function avoidsZero(expression: Expression, whole: Box): boolean {
  const uses = { x: dependsOn(expression, 'x'), t: dependsOn(expression, 't') };
  const variables = (['x', 't'] as const).filter((variable) => uses[variable]);
  const encloser = new Encloser({ text: '', expression, uses });
  const open = [{ box: whole, depth: 0 }];
  for (const { box, depth } of open) {
    const { lower, upper } = encloser.range(box);
    if (lower > 0 || upper < 0) continue;
    const variable = variables[depth % variables.length];
    const [from, to] = [start(box, variable), end(box, variable)];
    const middle = from / 2 + to / 2;
    if (open.length > MOST_BOXES || middle <= from || middle >= to) return false;
    open.push(
      { box: slice(box, variable, from, middle), depth: depth + 1 },
      { box: slice(box, variable, middle, to), depth: depth + 1 },
    );
  }
  return true;
}
