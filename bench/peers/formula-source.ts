import type {
  BinaryOperation,
  Expression,
  UnaryOperation,
} from '../../src-core/formula/expression.ts';
import type { Problem } from '../../src-core/index.ts';

/** The data that depend on time, as source code, by the names that the peers' programs call. */
export function dataSources({ source, boundary }: Problem): [name: string, code: string][] {
  const formulas = { source, left: boundary.left.value, right: boundary.right.value };
  return Object.entries(formulas).map(([name, { expression }]) => [name, toSource(expression)]);
}

/**
 * An expression in the syntax that C and NumPy share, given C's names for functions, `square` and
 * `cube`. Unlike in Taubound, an undefined value stays undefined when a condition switches it off.
 *
 * @param inputs The names of the formula's inputs, by their numbers.
 */
export function toSource(expression: Expression, inputs: readonly string[] = []): string {
  const source = (operand: Expression): string => toSource(operand, inputs);
  switch (expression.kind) {
    case 'number':
      if (expression.input !== undefined) return inputs[expression.input];
      return `(${expression.value.toExponential()})`;
    case 'variable':
      return expression.name;
    case 'table':
      throw new Error('The peers take no tables.');
    case 'unary':
      return unarySource(expression.operation, source(expression.operand));
    case 'binary': {
      const { operation, left, right } = expression;
      // Taubound multiplies these out too; `pow` would slow the peers down.
      if (operation === '^' && right.kind === 'number') {
        if (right.value === 2) return `square(${source(left)})`;
        if (right.value === 3) return `cube(${source(left)})`;
      }
      return binarySource(operation, source(left), source(right));
    }
  }
}

function unarySource(operation: UnaryOperation, v: string): string {
  switch (operation) {
    case 'negate':
      return `(-${v})`;
    case 'abs':
      return `fabs(${v})`;
    case 'step':
      return truth(`${v} >= 0`);
    default:
      return `${operation}(${v})`;
  }
}

function binarySource(operation: BinaryOperation, l: string, r: string): string {
  switch (operation) {
    case '+':
    case '-':
    case '*':
    case '/':
      return `(${l} ${operation} ${r})`;
    case '^':
      return `pow(${l}, ${r})`;
    case 'min':
    case 'max':
      return `f${operation}(${l}, ${r})`;
    case 'mod':
      return `(${l} - ${r} * floor(${l} / ${r}))`;
    case 'and':
      return truth(`(${l} != 0) & (${r} != 0)`);
    case 'or':
      return truth(`(${l} != 0) | (${r} != 0)`);
    default:
      return truth(`${l} ${operation} ${r}`);
  }
}

/** NumPy would add two booleans as `or`, and C divide them as integers. */
function truth(condition: string): string {
  return `(1.0 * (${condition}))`;
}
