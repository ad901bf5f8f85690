import { difference, ONE, product, quotient, ZERO } from '../../formula/algebra/arithmetic.ts';
import { binary, literal, unary } from '../../formula/build.ts';
import type { Expression } from '../../formula/expression.ts';
import { hasInputs } from '../../formula/inputs.ts';
import { isCondition } from '../../formula/operations.ts';
import { mapOperands } from '../../formula/walk.ts';
import type { Datum, EquationData, ProblemData } from '../../problem/breaks.ts';

/** Past this many widths, tanh is 1 to the last bit. */
const RAMP_END = 20;

/**
 * The data with each switch in an unknown spread over a narrow ramp. A solution may rest on a
 * threshold, as under a thermostat, and an implicit step then has no solution without one. The ramps
 * narrow from run to run, so their effect is part of the estimated error.
 *
 * `widthOf` gives the width for the difference of the two sides of a comparison.
 */
export function softened(data: ProblemData, widthOf: (gap: Expression) => number): ProblemData {
  /** For gap > 0. Like the comparison it is 0 at the threshold, and turns off what it multiplies. */
  const above = (gap: Expression): Expression =>
    product(binary('>', gap, ZERO), unary('tanh', quotient(gap, literal(widthOf(gap)))));
  const atMost = (gap: Expression): Expression =>
    product(binary('<', gap, literal(RAMP_END * widthOf(gap))), difference(ONE, above(gap)));

  const soften = (node: Expression): Expression => {
    if (!hasInputs(node)) return node;
    if (node.kind === 'unary') {
      if (node.operation === 'step') return atMost(difference(ZERO, node.operand));
      // Below 0, an undershoot of u would otherwise grow at a vast rate under −u log u.
      if (node.operation === 'log') return unary('log', unary('abs', soften(node.operand)));
    }
    if (node.kind !== 'binary') return mapOperands(node, soften);
    const { operation, left, right } = node;
    if (operation === '>') return above(difference(left, right));
    if (operation === '<') return above(difference(right, left));
    if (operation === '<=') return atMost(difference(left, right));
    if (operation === '>=') return atMost(difference(right, left));
    if (!isCondition(node)) return mapOperands(node, soften);
    if (!isCondition(left) || !isCondition(right)) return node;
    if (operation === 'and') return product(soften(left), soften(right));
    return operation === 'or' ? binary('max', soften(left), soften(right)) : node;
  };
  const softenDatum = (datum: Datum): Datum => ({
    ...datum,
    formula: { ...datum.formula, expression: soften(datum.formula.expression) },
  });
  const equations = data.equations.map(({ of, conditions, breaks }): EquationData => ({
    of: Object.fromEntries(
      Object.entries(of).map(([key, datum]) => [key, softenDatum(datum)]),
    ) as EquationData['of'],
    conditions: conditions.map((each) => ({ ...each, value: softenDatum(each.value) })),
    breaks,
  }));
  return { ...equations[0], equations };
}
