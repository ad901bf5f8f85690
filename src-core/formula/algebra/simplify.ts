import type { Expression, Variable } from '../expression.ts';
import { hasInputs, inputsOf } from '../inputs.ts';
import { dependsOn, mapOperands } from '../walk.ts';
import { difference, negative, ONE, product, quotient, sum, ZERO } from './arithmetic.ts';
import { approximate, isModest, opposite, ratio } from './rational.ts';
import {
  added,
  asTerm,
  expressionOf,
  type Factor,
  factorsKey,
  type Sum,
  type Term,
  termProduct,
  termsOf,
} from './terms.ts';

/** Multiplying out is given up past this many terms. */
const MOST_TERMS = 500;

const UNIT_TERM: Term = { coefficient: ratio(1n), factors: [] };

const expansions = new WeakMap<Sum, Sum | undefined>();

/**
 * An equal expression with like terms and factors combined. Products of sums lose digits when they
 * are multiplied out, so that is done only to be rid of a variable, an input or a division by x.
 */
export function simplify(node: Expression): Expression {
  const terms = termsOf(node);
  const expanded = expand(terms);
  if (!expanded) return expressionOf(terms);
  if (cancels(expanded)) return ZERO;
  const varying = expanded.filter(({ factors }) =>
    factors.some(({ base }) => dependsOn(base, 'x')),
  );
  if (varying.length > 0 && cancels(varying)) {
    return expressionOf(expanded.filter((term) => !varying.includes(term)));
  }
  const [plain, wide] = [expressionOf(terms), expressionOf(expanded)];
  const loses = (variable: Variable): boolean =>
    dependsOn(plain, variable) && !dependsOn(wide, variable);
  const losesInput = hasInputs(plain) && inputsOf(wide).length < inputsOf(plain).length;
  const isPlainer =
    loses('x') || loses('t') || losesInput || (dividesByX(terms) && !dividesByX(expanded));
  return isPlainer ? wide : plain;
}

/** True only if the expression is 0 wherever it is defined. False proves nothing. */
export function isZero(node: Expression): boolean {
  const expanded = expand(termsOf(node));
  return expanded !== undefined && cancels(expanded);
}

/** top/bottom, without the division if the one is a single term times the other, as 2 + 2u is of 1 + u. */
export function proportion(top: Expression, bottom: Expression): Expression {
  const plain = simplify(quotient(top, bottom));
  const [above, below] = [top, bottom].map((each) => expand(termsOf(each)));
  const dividesBySum = termsOf(plain).some(({ factors }) =>
    factors.some(({ terms, power }) => terms && power.numerator < 0n),
  );
  if (!dividesBySum || !above || above.length !== below?.length) return plain;
  const multiples = above.map((term) =>
    simplify(quotient(expressionOf([term]), expressionOf(below.slice(0, 1)))),
  );
  return multiples.find((each) => isZero(difference(top, product(each, bottom)))) ?? plain;
}

/** The expression as a factor that is free of x and of the inputs, times the rest. */
export function splitOffX(node: Expression): [free: Expression, rest: Expression] {
  const terms = termsOf(node);
  if (!variesInSpace(node) || terms.length === 0) return [node, ONE];
  const bound = asTerm(terms).factors.filter(({ base }) => variesInSpace(base));
  const rest = expressionOf([{ ...UNIT_TERM, factors: bound }]);
  return [simplify(quotient(node, rest)), rest];
}

export function variesInSpace(node: Expression): boolean {
  return dependsOn(node, 'x') || hasInputs(node);
}

/** The factors of an expression that stand below the line. */
export function reciprocalPart(node: Expression): Expression {
  const factors = asTerm(termsOf(node)).factors.filter(({ power }) => power.numerator < 0n);
  return expressionOf([{ ...UNIT_TERM, factors }]);
}

/** The power of x that can be taken out of every term. */
export function powerOfX(node: Expression): number {
  const terms = termsOf(node);
  return lowestPower(expand(terms) ?? terms);
}

/** A key for each term that is divided by x, once the expression is multiplied out. */
export function termsOverX(node: Expression): string[] {
  const terms = termsOf(node);
  return (expand(terms) ?? terms).filter((term) => lowestPower([term]) < 0).map(factorsKey);
}

/** Puts `value` in the place of a variable, or of the input with that index. */
export function substitute(
  node: Expression,
  variable: Variable | number,
  value: Expression,
): Expression {
  if (node.kind === 'number') return node.input === variable ? value : node;
  if (node.kind === 'variable') return node.name === variable ? value : node;
  const next = mapOperands(node, (operand) => substitute(operand, variable, value));
  if (next === node) return node;
  if (next.kind === 'unary' && next.operation === 'negate') return negative(next.operand);
  if (next.kind !== 'binary') return next;
  if (next.operation === '+') return sum(next.left, next.right);
  return next.operation === '-' ? difference(next.left, next.right) : next;
}

function expand(terms: Sum): Sum | undefined {
  if (!expansions.has(terms)) expansions.set(terms, multiplyOut(terms));
  return expansions.get(terms);
}

function multiplyOut(terms: Sum): Sum | undefined {
  const all: Term[] = [];
  for (const { coefficient, factors } of terms) {
    let partial: Sum = [
      { coefficient, factors: factors.filter((factor) => !isProductOfSums(factor)) },
    ];
    for (const { terms: inner = [], power } of factors.filter(isProductOfSums)) {
      const multiplier = expand(inner);
      for (let k = 0n; k < power.numerator; k++) {
        if (!multiplier || partial.length * multiplier.length > MOST_TERMS) return undefined;
        partial = added(
          partial.flatMap((left) => multiplier.map((right) => termProduct(left, right))),
        );
        if (!partial.every((term) => isModest(term.coefficient))) return undefined;
      }
    }
    if (all.push(...partial) > MOST_TERMS) return undefined;
  }
  return added(all);
}

function isProductOfSums({ terms, power }: Factor): boolean {
  return terms !== undefined && power.numerator > 0n;
}

/** Whether no term is left once the sums in the denominators are cleared. */
function cancels(expanded: Sum): boolean {
  if (expanded.length < 2) return expanded.length === 0;
  const divisor = expanded.flatMap(({ factors }) => factors).find(({ terms }) => terms);
  if (!divisor) return false;
  const multiplier = { ...UNIT_TERM, factors: [{ ...divisor, power: opposite(divisor.power) }] };
  const cleared = expand(expanded.map((term) => termProduct(term, multiplier)));
  return cleared !== undefined && cancels(cleared);
}

function lowestPower(terms: Sum): number {
  const ofFactor = ({ key, power, terms: inner }: Factor): number =>
    approximate(power) * (inner ? lowestPower(inner) : Number(key === 'x'));
  const powers = terms.map(({ factors }) =>
    factors.reduce((all, factor) => all + ofFactor(factor), 0),
  );
  return powers.length > 0 ? Math.min(...powers) : 0;
}

function dividesByX(terms: Sum): boolean {
  return terms.some(({ factors }) =>
    factors.some(({ key, power, terms: inner }) =>
      inner ? dividesByX(inner) : key === 'x' && power.numerator < 0n,
    ),
  );
}
