import { valueInZone, zonesOf } from './enclosure/singular/zones.ts';
import type { Expression, Formula } from './expression.ts';
import { BINARY, switchingSides, UNARY } from './operations.ts';
import { lookUp } from './table.ts';

/**
 * A formula's value at one point, which at a removable singularity is its limit. For many points,
 * `compileSampler` is faster.
 */
export function evaluate(formula: Formula, x: number, t: number): number {
  const { expression } = formula;
  return valueInZone(zonesOf(expression), x, t) ?? evaluateExpression(expression, x, t);
}

/** The value of a formula on a rectangle that holds no unknown. */
export function evaluateInPlane(formula: Formula, x: number, y: number, t: number): number {
  const { expression } = formula;
  return valueInZone(zonesOf(expression), x, t) ?? evaluateExpression(expression, x, t, [y]);
}

/** Without `inputs`, an input is NaN. */
export function evaluateExpression(
  expression: Expression,
  x: number,
  t: number,
  inputs?: readonly number[],
): number {
  switch (expression.kind) {
    case 'number':
      return inputs && expression.input !== undefined ? inputs[expression.input] : expression.value;
    case 'variable':
      return expression.name === 'x' ? x : t;
    case 'unary':
      return UNARY[expression.operation](evaluateExpression(expression.operand, x, t, inputs));
    case 'table':
      return lookUp(
        expression.table,
        evaluateExpression(expression.operand, x, t, inputs),
        expression.isSlope,
      );
    case 'binary': {
      const left = evaluateExpression(expression.left, x, t, inputs);
      const right = evaluateExpression(expression.right, x, t, inputs);
      const value = BINARY[expression.operation](left, right);
      if (!Number.isNaN(value)) return value;
      const isOff = switchingSides(expression).some((side) => ({ left, right })[side] === 0);
      return isOff ? 0 : NaN;
    }
  }
}
