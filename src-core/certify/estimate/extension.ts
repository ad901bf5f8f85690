import { ZERO } from '../../formula/algebra/arithmetic.ts';
import { binary, literal } from '../../formula/build.ts';
import type { Expression } from '../../formula/expression.ts';
import { mapOperands } from '../../formula/walk.ts';
import type { Datum, EquationData, ProblemData } from '../../problem/breaks.ts';
import { argumentOf, constantOf } from './margins.ts';

/** Stands for 0 in a logarithm, or under a power that may be negative. */
const NEARLY_ZERO = literal(1e-100);

/**
 * The data with each root and logarithm of an unknown continued below 0 by its value there. A
 * solution that only touches 0 can then undershoot, and one that crosses it can be seen to.
 */
export function extended(data: ProblemData): ProblemData {
  const equations = data.equations.map(({ of, conditions, breaks }): EquationData => ({
    of: Object.fromEntries(
      Object.entries(of).map(([key, datum]) => [key, extendedDatum(datum)]),
    ) as EquationData['of'],
    conditions: conditions.map((each) => ({ ...each, value: extendedDatum(each.value) })),
    breaks,
  }));
  return { ...equations[0], equations };
}

export function extend(original: Expression): Expression {
  const node = mapOperands(original, extend);
  const argument = argumentOf(node);
  if (!argument) return node;
  if (node.kind === 'unary') {
    return { ...node, operand: atLeast(argument, node.operation === 'sqrt') };
  }
  return node.kind === 'binary'
    ? { ...node, left: atLeast(argument, constantOf(node.right) > 0) }
    : node;
}

function atLeast(argument: Expression, mayVanish: boolean): Expression {
  return binary('max', argument, mayVanish ? ZERO : NEARLY_ZERO);
}

function extendedDatum(datum: Datum): Datum {
  const { formula } = datum;
  const expression = extend(formula.expression);
  return expression === formula.expression
    ? datum
    : { ...datum, formula: { ...formula, expression } };
}
