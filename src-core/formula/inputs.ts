// In a system's formulas, the inputs stand for the unknowns and their slopes in x, in turn.
import type { Expression, Formula } from './expression.ts';
import { printExpression } from './print.ts';
import { dependsOn, nodesOf, operandsOf } from './walk.ts';

export function valueInput(unknown: number): number {
  return 2 * unknown;
}

export function slopeInput(unknown: number): number {
  return 2 * unknown + 1;
}

/** `name` is how it is printed. */
export function inputNode(input: number, name = `#${input}`): Expression {
  return { kind: 'number', value: NaN, name, input };
}

/** The indices of the inputs that an expression holds, in increasing order. */
export function inputsOf(root: Expression): number[] {
  const all = nodesOf(root).flatMap((node) => (node.kind === 'number' ? (node.input ?? []) : []));
  return [...new Set(all)].sort((a, b) => a - b);
}

export function hasInputs(node: Expression): boolean {
  return node.kind === 'number' ? node.input !== undefined : operandsOf(node).some(hasInputs);
}

export function formulaOf(expression: Expression): Formula {
  const uses = { x: dependsOn(expression, 'x'), t: dependsOn(expression, 't') };
  return { text: printExpression(expression), expression, uses };
}

/** The largest parts that hold x or t but no input. A formula with no input is its own. */
export function dataPartsOf(formula: Formula): Formula[] {
  const parts = (node: Expression): Expression[] =>
    hasInputs(node) ? operandsOf(node).flatMap(parts) : [node];
  if (!hasInputs(formula.expression)) return [formula];
  return parts(formula.expression)
    .map(formulaOf)
    .filter(({ uses }) => uses.x || uses.t);
}
