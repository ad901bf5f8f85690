import { binary } from '../build.ts';
import type { Expression } from '../expression.ts';
import { inputsOf } from '../inputs.ts';
import {
  difference,
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  sum,
  ZERO,
} from './arithmetic.ts';
import { isZero, simplify } from './simplify.ts';

/** An expression as factor·v + rest, where v is an input. */
export interface LinearPart {
  readonly factor: Expression;
  readonly rest: Expression;
}

export function holds(node: Expression, input: number): boolean {
  return inputsOf(node).includes(input);
}

/** Takes an input out wherever it is a factor. Neither part holds it if the expression is linear in it. */
export function linearPart(node: Expression, input: number): LinearPart {
  const { factor, rest } = split(node, input);
  return { factor: simplify(factor), rest: simplify(rest) };
}

/** The value of an input at which an expression is 0, if it is linear in that input. */
export function solveFor(node: Expression, input: number): Expression | undefined {
  const { factor, rest } = linearPart(node, input);
  if (isZero(factor) || holds(factor, input) || holds(rest, input)) return undefined;
  return simplify(negative(quotient(rest, factor)));
}

function split(node: Expression, input: number): LinearPart {
  const whole = { factor: ZERO, rest: node };
  const mapped = (part: LinearPart, map: (each: Expression) => Expression): LinearPart =>
    isLiteral(part.factor, 0) ? whole : { factor: map(part.factor), rest: map(part.rest) };
  if (node.kind === 'number') return node.input === input ? { factor: ONE, rest: ZERO } : whole;
  if (node.kind === 'unary' && node.operation === 'negate')
    return mapped(split(node.operand, input), negative);
  if (node.kind !== 'binary') return whole;

  const [left, right] = [split(node.left, input), split(node.right, input)];
  switch (node.operation) {
    case '+':
      return { factor: sum(left.factor, right.factor), rest: sum(left.rest, right.rest) };
    case '-':
      return {
        factor: difference(left.factor, right.factor),
        rest: difference(left.rest, right.rest),
      };
    case '*':
      return isLiteral(right.factor, 0) || isLiteral(left.rest, 0)
        ? mapped(left, (each) => product(each, node.right))
        : mapped(right, (each) => product(node.left, each));
    case '/':
      return mapped(left, (each) => quotient(each, node.right));
    case '^': {
      const exponent = node.right.kind === 'number' ? node.right.value : NaN;
      if (!(exponent >= 1) || !isLiteral(left.rest, 0)) return whole;
      return mapped(left, (each) =>
        product(binary('^', node.left, difference(node.right, ONE)), each),
      );
    }
    default:
      return whole;
  }
}
