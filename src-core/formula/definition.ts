import type { Constant, Expression, ParameterValues, Variable } from './expression.ts';
import { ArgumentError } from './functions.ts';
import { standardName } from './tokenize.ts';
import { mapOperands, nodesOf } from './walk.ts';

/** A parameter that is a formula in x or t. It has no value, and is written out where it is used. */
export interface Definition extends Constant {
  readonly expression: Expression;
  /** Those that it depends on: one, or both. */
  readonly variables: readonly Variable[];
}

export function isDefinition(parameter: number | Constant): parameter is Definition {
  return typeof parameter === 'object' && 'expression' in parameter;
}

/** The definitions that depend on a variable, by the names that formulas know them by. */
export function definitionsIn(
  variable: Variable,
  parameters: ParameterValues,
): Map<string, Definition> {
  return new Map(
    Object.entries(parameters).flatMap(([name, each]) =>
      isDefinition(each) && each.variables.includes(variable)
        ? [[standardName(name), each] as const]
        : [],
    ),
  );
}

/** The definition with an expression in the place of each of its variables. */
export function writtenOut(
  { expression }: Definition,
  valueOf: (variable: Variable) => Expression,
): Expression {
  const write = (node: Expression): Expression =>
    node.kind === 'variable' ? valueOf(node.name) : mapOperands(node, write);
  return write(expression);
}

/**
 * `k(x)`, `q(x, t)` or `k(0)`. Any other argument is refused, as `k(1 - x)` may be a product.
 *
 * @param variableOf The variable that an argument is, if it is no more than that.
 * @param usage The call with the definition's own variables.
 */
export function argumentsOf(
  { variables }: Definition,
  operands: readonly Expression[],
  variableOf: (operand: Expression) => Variable | undefined,
  name: string,
  usage: string,
): (variable: Variable) => Expression {
  const given = operands.map(variableOf);
  const isNamed = given.every(Boolean) && variables.every((variable) => given.includes(variable));
  if (isNamed) return (variable) => operands[given.indexOf(variable)];
  const isInOrder =
    operands.length === variables.length &&
    operands.every((operand, i) => given[i] === variables[i] || isPlace(operand));
  if (isInOrder) return (variable) => operands[variables.indexOf(variable)];
  throw new ArgumentError(
    name,
    `stands for a formula; write "${name}" or "${usage}" for its value, or "${name}*(…)" for a product`,
  );
}

/** A constant that is no sum, so that its brackets can only be those of a call. */
function isPlace(root: Expression): boolean {
  const isSum = root.kind === 'binary' && ['+', '-'].includes(root.operation);
  const varies = (node: Expression): boolean =>
    node.kind === 'variable' || (node.kind === 'number' && Number.isNaN(node.value) && !node.name);
  return !isSum && !nodesOf(root).some(varies);
}
