import type { Constant, Expression, ParameterValues, Variable } from './expression.ts';
import { ArgumentError } from './functions.ts';
import type { PlaneVariable } from './plane.ts';
import { standardName } from './tokenize.ts';
import { mapOperands, nodesOf } from './walk.ts';

/** A parameter that is a formula in x, y, t or the unknowns. It has no value, and is written out where it is used. */
export interface Definition extends Constant {
  readonly expression: Expression;
  /** Those that it depends on. */
  readonly variables: readonly PlaneVariable[];
  /** The unknowns and slopes that it depends on. Each stands in the expression as an input of that name. */
  readonly unknowns: readonly string[];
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

/** The definition with an expression in the place of each variable and unknown, by the user's name for it. */
export function writtenOut(
  { expression }: Definition,
  coordinate: string,
  valueOf: (name: string) => Expression,
): Expression {
  const write = (node: Expression): Expression => {
    if (node.kind === 'variable') return valueOf(node.name === 'x' ? coordinate : node.name);
    const unknown = node.kind === 'number' && node.input !== undefined && node.name;
    return unknown ? valueOf(unknown) : mapOperands(node, write);
  };
  return write(expression);
}

/**
 * `k(x)`, `q(x, t)`, `k(T)` or `k(0)`. Any other argument is refused, as `k(1 - x)` may be a product.
 *
 * @param variables The names that the definition depends on.
 * @param given The name that each argument is, if it is no more than that.
 */
export function argumentsOf(
  name: string,
  variables: readonly string[],
  operands: readonly Expression[],
  given: readonly (string | undefined)[],
): (variable: string) => Expression {
  const isNamed = given.every(Boolean) && variables.every((variable) => given.includes(variable));
  if (isNamed) return (variable) => operands[given.indexOf(variable)];
  const isInOrder =
    operands.length === variables.length &&
    operands.every((operand, i) => given[i] === variables[i] || isPlace(operand));
  if (isInOrder) return (variable) => operands[variables.indexOf(variable)];
  const usage = `${name}(${variables.join(', ')})`;
  throw new ArgumentError(
    name,
    `stands for a formula; write "${name}" or "${usage}" for its value, or "${name}*(…)" for a product`,
  );
}

/** A constant that is no sum, so that its brackets can only be those of a call. */
function isPlace(root: Expression): boolean {
  const isSum = root.kind === 'binary' && ['+', '-'].includes(root.operation);
  const varies = (node: Expression): boolean =>
    node.kind === 'variable' ||
    (node.kind === 'number' &&
      Number.isNaN(node.value) &&
      (!node.name || node.input !== undefined));
  return !isSum && !nodesOf(root).some(varies);
}
