// An expression as a sum of products. Only what is structurally equal is ever combined, so each
// step is exact wherever the expression is defined.
import { binary, literal, PI, unary } from '../build.ts';
import { type Expression, INLINE_TABLE } from '../expression.ts';
import { hasInputs } from '../inputs.ts';
import { isCondition } from '../operations.ts';
import { dependsOn, mapOperands, operandsOf } from '../walk.ts';
import { isLiteral, negative, product, quotient, ZERO } from './arithmetic.ts';
import {
  asQuotient,
  decimalOf,
  isModest,
  opposite,
  plus,
  ratio,
  type Rational,
  times,
  wholePower,
} from './rational.ts';

export interface Factor {
  /** Equal keys mean equal values. */
  readonly key: string;
  readonly base: Expression;
  readonly power: Rational;
  /** The terms of a factor that is a sum. The key names them, and `base` may be their negative. */
  readonly terms?: Sum;
  readonly isNegated?: boolean;
}

export interface Term {
  readonly coefficient: Rational;
  readonly factors: readonly Factor[];
}

/** No two terms have the same factors, and none is 0. */
export type Sum = readonly Term[];

const UNIT = ratio(1n);
const HALF = ratio(1n, 2n);
/** Whole powers up to this are spread over a product. */
const HIGHEST_POWER = 32n;

/** The values of functions at 0. */
const AT_ZERO: Readonly<Record<string, bigint>> = {
  ...Object.fromEntries(
    ['sin', 'tan', 'atan', 'sinh', 'tanh', 'erf', 'abs'].map((name) => [name, 0n]),
  ),
  ...Object.fromEntries(['cos', 'cosh', 'exp', 'erfc'].map((name) => [name, 1n])),
};

const known = new WeakMap<Expression, Sum>();
const keys = new WeakMap<readonly Factor[], string>();

/** Collects like terms and like factors. Products of sums are not multiplied out. */
export function termsOf(node: Expression): Sum {
  const terms = known.get(node) ?? collect(node);
  known.set(node, terms);
  return terms;
}

function collect(node: Expression): Sum {
  const terms = combine(node);
  const isSafe = terms?.every(
    ({ coefficient, factors }) =>
      isModest(coefficient) && factors.every(({ power }) => isModest(power)),
  );
  return terms && isSafe ? terms : [{ coefficient: UNIT, factors: [atom(node)] }];
}

/** Undefined for a node that has to stay whole. */
function combine(node: Expression): Sum | undefined {
  if (node.kind === 'number') {
    const value =
      node.bounds || (node.name && node.value !== 0) ? undefined : decimalOf(node.value);
    return value && constant(value);
  }
  if (node.kind === 'unary') {
    const operand = termsOf(node.operand);
    if (node.operation === 'negate') return negated(operand);
    return node.operation === 'sqrt' ? raised(operand, HALF) : exactValue(node.operation, operand);
  }
  if (node.kind !== 'binary') return undefined;
  const [left, right] = [termsOf(node.left), termsOf(node.right)];
  switch (node.operation) {
    case '+':
      return added([...left, ...right]);
    case '-':
      return added([...left, ...negated(right)]);
    case '*':
      return multiplied(left, right);
    case '/': {
      const inverse = raised(right, opposite(UNIT));
      return inverse && multiplied(left, inverse);
    }
    case '^': {
      const exponent = rationalOf(termsOf(withValues(node.right)));
      return exponent && raised(left, exponent);
    }
    default:
      return undefined;
  }
}

/** Puts its value in the place of each parameter that was typed as a number. */
export function withValues(node: Expression): Expression {
  if (node.kind !== 'number') return mapOperands(node, withValues);
  return node.bounds || !decimalOf(node.value) ? node : literal(node.value);
}

function exactValue(operation: string, operand: Sum): Sum | undefined {
  if (operand.length === 0 && operation in AT_ZERO) return constant(ratio(AT_ZERO[operation]));
  if (operation === 'log') return keyOf(operand) === keyOf(constant(UNIT)) ? [] : undefined;
  if (operation !== 'sin' && operation !== 'cos') return undefined;
  const quarters = rationalOf(multiplied(operand, termsOf(binary('/', literal(2), PI))));
  if (quarters?.denominator !== 1n) return undefined;
  const phase = Number(((quarters.numerator % 4n) + (operation === 'cos' ? 5n : 4n)) % 4n);
  return constant(ratio([0n, 1n, 0n, -1n][phase]));
}

function atom(node: Expression): Factor {
  const operands = operandsOf(node).map((operand) => keyOf(termsOf(operand)));
  const key = operands.length > 0 ? `${headOf(node)}(${operands.join(', ')})` : headOf(node);
  // Only constant operands are rewritten, so that a switch stays as it was typed.
  const base = mapOperands(node, (operand) =>
    varies(operand) ? operand : expressionOf(termsOf(operand)),
  );
  return { key, base, power: UNIT };
}

function varies(node: Expression): boolean {
  return dependsOn(node, 'x') || dependsOn(node, 't') || hasInputs(node);
}

function headOf(node: Expression): string {
  if (node.kind === 'number' && node.input !== undefined) return `@${node.input}`;
  if (node.kind === 'number') return `#${node.name ?? ''}=${node.value}${node.bounds ? '±' : ''}`;
  if (node.kind === 'variable') return node.name;
  if (node.kind !== 'table') return node.operation;
  // The pieces of a table with jumps share its name.
  const { name, xs, ys } = node.table;
  const key = name === INLINE_TABLE ? `[${xs.join()}][${ys.join()}]` : `${name}[${xs[0]}]`;
  return node.isSlope ? `${key}'` : key;
}

function constant(value: Rational): Sum {
  return value.numerator === 0n ? [] : [{ coefficient: value, factors: [] }];
}

export function rationalOf(terms: Sum): Rational | undefined {
  if (terms.length === 0) return ratio(0n);
  return terms.length === 1 && terms[0].factors.length === 0 ? terms[0].coefficient : undefined;
}

function negated(terms: Sum): Sum {
  return terms.map((term) => ({ ...term, coefficient: opposite(term.coefficient) }));
}

export function added(terms: readonly Term[]): Sum {
  const byKey = new Map<string, Term>();
  for (const term of terms) {
    const key = factorsKey(term);
    const like = byKey.get(key);
    byKey.set(
      key,
      like ? { ...like, coefficient: plus(like.coefficient, term.coefficient) } : term,
    );
  }
  return [...byKey.values()].filter(({ coefficient }) => coefficient.numerator !== 0n);
}

function multiplied(left: Sum, right: Sum): Sum {
  if (left.length === 0 || right.length === 0) return [];
  return opened(termProduct(asTerm(left), asTerm(right)));
}

export function termProduct(left: Term, right: Term): Term {
  const byKey = new Map(left.factors.map((factor) => [factor.key, factor]));
  for (const factor of right.factors) {
    const like = byKey.get(factor.key);
    byKey.set(factor.key, like ? { ...like, power: plus(like.power, factor.power) } : factor);
  }
  const factors = [...byKey.values()].filter(({ power }) => power.numerator !== 0n);
  return { coefficient: times(left.coefficient, right.coefficient), factors: factors.map(settled) };
}

/** A condition is 0 or 1, and a power of it would no longer switch off what it multiplies. */
function settled(factor: Factor): Factor {
  return isCondition(factor.base) && factor.power.numerator > 0n
    ? { ...factor, power: UNIT }
    : factor;
}

function raised(terms: Sum, power: Rational): Sum | undefined {
  if (power.numerator === 0n) return constant(UNIT);
  if (terms.length === 0) return power.numerator > 0n ? [] : undefined;
  if (power.denominator !== 1n) {
    // √(v²) is not v, so a fractional power is not spread over a product.
    const [{ coefficient, factors }] = terms;
    const isPlain = terms.length === 1 && isUnit(coefficient);
    if (isPlain && factors.length === 0) return terms;
    const isLone = isPlain && factors.length === 1 && isUnit(factors[0].power) && !factors[0].terms;
    const whole = isLone ? factors[0] : { key: `{${keyOf(terms)}}`, base: expressionOf(terms) };
    return [{ coefficient: UNIT, factors: [{ ...whole, power }] }];
  }
  if (power.numerator > HIGHEST_POWER || power.numerator < -HIGHEST_POWER) return undefined;
  const { coefficient, factors } = asTerm(terms);
  return opened({
    coefficient: wholePower(coefficient, power.numerator),
    factors: factors.map((factor) => settled({ ...factor, power: times(factor.power, power) })),
  });
}

/** A sum as one term, which is the same but for its sign as that of the opposite sum. */
export function asTerm(terms: Sum): Term {
  if (terms.length === 1) return terms[0];
  const isOpposite = keyOf(negated(terms)) > keyOf(terms);
  const standard = isOpposite ? negated(terms) : terms;
  const isTurned = terms.every(({ coefficient }) => coefficient.numerator < 0n);
  const factor = {
    key: `(${keyOf(standard)})`,
    base: expressionOf(isTurned ? negated(terms) : terms),
    power: UNIT,
    terms: standard,
    isNegated: isOpposite !== isTurned,
  };
  return { coefficient: isOpposite ? opposite(UNIT) : UNIT, factors: [factor] };
}

/** Undoes `asTerm`, if the term is no more than plus or minus a sum. */
function opened(term: Term): Sum {
  const { coefficient, factors } = term;
  const terms = factors.length === 1 && isUnit(factors[0].power) ? factors[0].terms : undefined;
  if (terms && isUnit(coefficient)) return terms;
  return terms && isUnit(opposite(coefficient)) ? negated(terms) : [term];
}

function isUnit({ numerator, denominator }: Rational): boolean {
  return numerator === denominator;
}

export function keyOf(terms: Sum): string {
  const parts = terms.map((term) => `${factorsKey(term)}·${rationalKey(term.coefficient)}`);
  return parts.sort().join(' + ');
}

export function factorsKey({ factors }: Term): string {
  const key =
    keys.get(factors) ??
    factors
      .map(({ key, power }) => `${key}^${rationalKey(power)}`)
      .sort()
      .join(' ');
  keys.set(factors, key);
  return key;
}

function rationalKey({ numerator, denominator }: Rational): string {
  return `${numerator}/${denominator}`;
}

/** The sum as a tree, which begins with a positive term if it has one. */
export function expressionOf(terms: Sum): Expression {
  const parts = terms.map(signedSize);
  const [first] = parts.splice(
    Math.max(
      0,
      parts.findIndex(({ isNegative }) => !isNegative),
    ),
    1,
  );
  if (!first) return ZERO;
  return parts.reduce(
    (left, { isNegative, size }) => binary(isNegative ? '-' : '+', left, size),
    first.isNegative ? negative(first.size) : first.size,
  );
}

function signedSize({ coefficient, factors }: Term): { isNegative: boolean; size: Expression } {
  const turns = factors.filter(({ isNegated, power }) => isNegated && power.numerator % 2n !== 0n);
  // Constants come first, as people write them.
  const ordered = factors.toSorted((a, b) => Number(varies(a.base)) - Number(varies(b.base)));
  const [top, bottom] = asQuotient(coefficient);
  const above = ordered.filter(({ power }) => power.numerator > 0n).map(factorSize);
  const below = ordered.filter(({ power }) => power.numerator < 0n).map(factorSize);
  return {
    isNegative: coefficient.numerator < 0n !== (turns.length % 2 === 1),
    size: quotient(product(top, ...above), product(bottom, ...below)),
  };
}

/** The base to the size of its power. */
function factorSize({ base, power }: Factor): Expression {
  const exponent = quotient(...asQuotient(power));
  if (isLiteral(exponent, 0.5)) return unary('sqrt', base);
  return isLiteral(exponent, 1) ? base : binary('^', base, exponent);
}
