import { binary, literal, not, PI, unary } from '../build.ts';
import { evaluateExpression } from '../evaluate.ts';
import type { Expression, UnaryOperation, Variable } from '../expression.ts';
import { hasInputs } from '../inputs.ts';
import {
  difference,
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  raise,
  sum,
  ZERO,
} from './arithmetic.ts';

const TWO = literal(2);

const bell = (v: Expression): Expression =>
  quotient(product(TWO, unary('exp', negative(raise(v, 2)))), unary('sqrt', PI));

/** f′(v) for each function f. */
const SLOPES: Readonly<Record<UnaryOperation, (v: Expression) => Expression>> = {
  negate: () => negative(ONE),
  sin: (v) => unary('cos', v),
  cos: (v) => negative(unary('sin', v)),
  tan: (v) => sum(ONE, raise(unary('tan', v), 2)),
  atan: (v) => quotient(ONE, sum(ONE, raise(v, 2))),
  sinh: (v) => unary('cosh', v),
  cosh: (v) => unary('sinh', v),
  tanh: (v) => difference(ONE, raise(unary('tanh', v), 2)),
  exp: (v) => unary('exp', v),
  log: (v) => quotient(ONE, v),
  sqrt: (v) => quotient(ONE, product(TWO, unary('sqrt', v))),
  abs: (v) => difference(binary('>=', v, ZERO), binary('<', v, ZERO)),
  erf: bell,
  erfc: (v) => negative(bell(v)),
  besselj0: (v) => negative(unary('besselj1', v)),
  besselj1: (v) => difference(unary('besselj0', v), quotient(unary('besselj1', v), v)),
  floor: () => ZERO,
  step: () => ZERO,
};

/**
 * The partial derivative by a variable, or by the input with that index, between the expression's
 * jumps, which it leaves out.
 */
export function differentiate(node: Expression, variable: Variable | number): Expression {
  const slope = (operand: Expression): Expression => differentiate(operand, variable);
  switch (node.kind) {
    case 'number':
      return node.input === variable ? ONE : ZERO;
    case 'variable':
      return node.name === variable ? ONE : ZERO;
    case 'table':
      return node.isSlope ? ZERO : product({ ...node, isSlope: true }, slope(node.operand));
    case 'unary':
      return product(SLOPES[node.operation](node.operand), slope(node.operand));
  }

  const { operation, left, right } = node;
  if (operation === '/') {
    // Factor by factor, so that the terms have no needless common denominator and can cancel.
    const changes = factorsOf(right).map((factor) =>
      quotient(product(node, slope(factor)), factor),
    );
    return difference(quotient(slope(left), right), sum(...changes));
  }
  const [ofLeft, ofRight] = [slope(left), slope(right)];
  if (isLiteral(ofLeft, 0) && isLiteral(ofRight, 0)) return ZERO;
  switch (operation) {
    case '+':
      return sum(ofLeft, ofRight);
    case '-':
      return difference(ofLeft, ofRight);
    case '*':
      return (
        signedPowerSlope(node, variable) ?? sum(product(ofLeft, right), product(left, ofRight))
      );
    case '^':
      return sum(
        product(right, binary('^', left, difference(right, ONE)), ofLeft),
        product(node, unary('log', left), ofRight),
      );
    case 'min':
    case 'max': {
      const takesLeft = binary(operation === 'min' ? '<' : '>', left, right);
      return sum(product(takesLeft, ofLeft), product(not(takesLeft), ofRight));
    }
    case 'mod':
      return difference(ofLeft, product(ofRight, unary('floor', quotient(left, right))));
    default:
      return ZERO;
  }
}

/** Of a product with the factors |v|ᵖ and v, by the input v. The product rule gives 0·∞ at 0 if p < 1. */
function signedPowerSlope(node: Expression, input: Variable | number): Expression | undefined {
  if (typeof input !== 'number') return undefined;
  const isInput = (each: Expression): boolean => each.kind === 'number' && each.input === input;
  const isSize = (each: Expression): boolean =>
    each.kind === 'unary' && each.operation === 'abs' && isInput(each.operand);
  const exponentOf = (each: Expression): Expression | undefined => {
    if (each.kind === 'unary')
      return each.operation === 'sqrt' && isSize(each.operand) ? literal(0.5) : undefined;
    const isPower =
      each.kind === 'binary' &&
      each.operation === '^' &&
      isSize(each.left) &&
      !hasInputs(each.right);
    return isPower ? each.right : undefined;
  };
  const factors = factorsOf(node);
  const [own, power] = [factors.findIndex(isInput), factors.findIndex(exponentOf)];
  const exponent = own >= 0 && power >= 0 && exponentOf(factors[power]);
  // From p = −1 down the product jumps at 0, which only the pole of the product rule shows.
  if (!exponent || !(evaluateExpression(exponent, NaN, NaN) > -1)) return undefined;
  const rest = product(...factors.filter((_, i) => i !== own && i !== power));
  const change = sum(
    product(rest, sum(exponent, ONE)),
    product(differentiate(rest, input), factors[own]),
  );
  return product(change, factors[power]);
}

function factorsOf(node: Expression): Expression[] {
  const isProduct = node.kind === 'binary' && node.operation === '*';
  return isProduct ? [...factorsOf(node.left), ...factorsOf(node.right)] : [node];
}
