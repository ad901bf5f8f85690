// A formula without a switch can jump only where it divides by 0, as sin x/√(1 − cos x) does.
import { unary } from '../build.ts';
import type { Box } from '../enclosure/box.ts';
import { Encloser } from '../enclosure/encloser.ts';
import { Input } from '../enclosure/tape.ts';
import { evaluateExpression } from '../evaluate.ts';
import type { Expression, Variable } from '../expression.ts';
import { formulaOf, hasInputs } from '../inputs.ts';
import { holdsUnknown, variablesIn } from '../plane.ts';
import { dependsOn, nodesOf } from '../walk.ts';

/** A proof is given up after this many boxes. */
const MOST_BOXES = 2000;

/** On a rectangle, it has the range of y too. */
export type PlaneBox = Box & { readonly y?: readonly [from: number, to: number] };

/** Whether all that the expression divides by, that varies with the variable and holds no unknown, is proved not to be 0. */
export function dividesSafely(root: Expression, variable: Variable, box: PlaneBox): boolean {
  const isUnknown = box.y ? holdsUnknown : hasInputs;
  return nodesOf(root)
    .flatMap(divisorsOf)
    .every(
      (divisor) => !dependsOn(divisor, variable) || isUnknown(divisor) || avoidsZero(divisor, box),
    );
}

function divisorsOf(node: Expression): Expression[] {
  if (node.kind === 'unary') return node.operation === 'tan' ? [unary('cos', node.operand)] : [];
  if (node.kind !== 'binary') return [];
  if (node.operation === '/') return [node.right];
  return node.operation === '^' && evaluateExpression(node.right, NaN, NaN) < 0 ? [node.left] : [];
}

/** By bisection, in each of its variables in turn. */
function avoidsZero(expression: Expression, { x0, x1, t0, t1, y = [0, 0] }: PlaneBox): boolean {
  const variables = variablesIn(expression);
  const height = new Input();
  const encloser = new Encloser(formulaOf(expression), [height]);
  const open = [{ box: { x: [x0, x1], y, t: [t0, t1] }, depth: 0 }];
  for (const { box, depth } of open) {
    [height.lower, height.upper] = box.y;
    const { lower, upper } = encloser.range({
      x0: box.x[0],
      x1: box.x[1],
      t0: box.t[0],
      t1: box.t[1],
    });
    if (lower > 0 || upper < 0) continue;
    const variable = variables[depth % variables.length];
    const [from, to] = box[variable];
    const middle = from / 2 + to / 2;
    if (open.length > MOST_BOXES || middle <= from || middle >= to) return false;
    open.push(
      { box: { ...box, [variable]: [from, middle] }, depth: depth + 1 },
      { box: { ...box, [variable]: [middle, to] }, depth: depth + 1 },
    );
  }
  return true;
}
