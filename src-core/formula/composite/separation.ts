import { negative, ONE, raise } from '../algebra/arithmetic.ts';
import { binary } from '../build.ts';
import type { Expression, Table } from '../expression.ts';
import { inputNode } from '../inputs.ts';
import { isSwitch } from '../operations.ts';
import { mapOperands, operandsOf } from '../walk.ts';

/** What a subexpression depends on. Data are functions of x and t alone. */
type Dependence = 'nothing' | 'data' | 'inputs';

/** One object for all copies of a subexpression. */
interface Shape {
  readonly id: number;
  readonly dependsOn: Dependence;
}

/** A term or a factor. An inverse one is subtracted, or divided by. */
interface Member {
  readonly node: Expression;
  readonly isInverse: boolean;
}

/**
 * Rewrites expressions in inputs alone, by making a new input of each part in x and t. The data of
 * one sum or product are gathered into one part, since only together may they be bounded, as in
 * u·sin(x)/x. Constant factors stay outside, so that a formula and its derivatives share parts.
 */
export class Separation {
  /** Part k is the input `inputCount` + k. */
  readonly parts: Expression[] = [];
  private readonly inputOfPart = new Map<Shape, Expression>();
  private readonly rewritten = new Map<Shape, Expression>();
  private readonly shapes = new Map<Expression | string, Shape>();
  private readonly tables: Table[] = [];

  constructor(private readonly inputCount: number) {}

  rewrite(node: Expression): Expression {
    const shape = this.shapeOf(node);
    const result = this.rewritten.get(shape) ?? this.rewriteAnew(node);
    this.rewritten.set(shape, result);
    return result;
  }

  private rewriteAnew(node: Expression): Expression {
    const { dependsOn } = this.shapeOf(node);
    if (dependsOn === 'nothing') return node;
    if (isNegation(node) || isOperation(node, '*', '/')) return this.rewriteProduct(node);
    if (dependsOn === 'data') return this.inputFor(node);
    if (isOperation(node, '+', '-')) return this.rewriteSum(node);
    return mapOperands(node, (operand) => this.rewrite(operand));
  }

  private rewriteSum(root: Expression): Expression {
    const [free, others]: Member[][] = [[], []];
    const gather = (node: Expression, isInverse: boolean): void => {
      if (this.shapeOf(node).dependsOn !== 'inputs') free.push({ node, isInverse });
      else if (node.kind === 'binary' && isOperation(node, '+', '-')) {
        gather(node.left, isInverse);
        gather(node.right, isInverse !== (node.operation === '-'));
      } else if (isNegation(node)) gather(operandsOf(node)[0], !isInverse);
      else others.push({ node, isInverse });
    };
    gather(root, false);
    if (free.length < 2) return mapOperands(root, (operand) => this.rewrite(operand));
    const terms = [...others, { node: sumOf(free), isInverse: false }];
    return sumOf(terms.map(({ node, isInverse }) => ({ node: this.rewrite(node), isInverse })));
  }

  private rewriteProduct(root: Expression): Expression {
    const factors: Record<Dependence, Member[]> = { nothing: [], data: [], inputs: [] };
    let sign = 1;
    const gather = (node: Expression, isInverse: boolean): void => {
      const { dependsOn } = this.shapeOf(node);
      if (dependsOn === 'nothing') factors.nothing.push({ node, isInverse });
      else if (node.kind === 'binary' && isOperation(node, '*', '/')) {
        gather(node.left, isInverse);
        gather(node.right, isInverse !== (node.operation === '/'));
      } else if (isNegation(node)) {
        sign = -sign;
        gather(operandsOf(node)[0], isInverse);
      } else factors[dependsOn].push({ node, isInverse });
    };
    gather(root, false);
    const data = factors.data.length > 0 ? [this.inputFor(productOf(factors.data))] : [];
    const product = productOf([
      ...factors.nothing,
      ...data.map((node) => ({ node, isInverse: false })),
      ...this.powersOf(factors.inputs),
    ]);
    return sign < 0 ? negative(product) : product;
  }

  /** Rewrites the factors, and joins equal ones into a power, whose range is sharp. */
  private powersOf(factors: readonly Member[]): Member[] {
    const powers = new Map<string, Member & { exponent: number }>();
    for (const factor of factors) {
      const key = `${this.shapeOf(factor.node).id} ${factor.isInverse}`;
      powers.set(key, { ...factor, exponent: (powers.get(key)?.exponent ?? 0) + 1 });
    }
    return [...powers.values()].map(({ node, isInverse, exponent }) => ({
      node: raise(this.rewrite(node), exponent),
      isInverse,
    }));
  }

  private inputFor(part: Expression): Expression {
    const shape = this.shapeOf(part);
    const known = this.inputOfPart.get(shape);
    if (known) return known;
    const input = inputNode(this.inputCount + this.parts.length);
    this.parts.push(part);
    this.inputOfPart.set(shape, input);
    return input;
  }

  /** Whether an input stands for a switch in x and t. */
  standsForSwitch(input: number): boolean {
    return input >= this.inputCount && isSwitch(this.parts[input - this.inputCount]);
  }

  private shapeOf(node: Expression): Shape {
    const known = this.shapes.get(node);
    if (known) return known;
    const operands = operandsOf(node).map((operand) => this.shapeOf(operand));
    const key = [this.labelOf(node), ...operands.map(({ id }) => id)].join(' ');
    const shape = this.shapes.get(key) ?? {
      id: this.shapes.size,
      dependsOn: dependenceOf(node, operands),
    };
    this.shapes.set(key, shape).set(node, shape);
    return shape;
  }

  private labelOf(node: Expression): string {
    switch (node.kind) {
      case 'number':
        if (node.input !== undefined) return `#${node.input}`;
        return [node.value, node.name, node.bounds?.lower, node.bounds?.upper].join();
      case 'variable':
        return node.name;
      case 'table':
        if (!this.tables.includes(node.table)) this.tables.push(node.table);
        return `${node.isSlope ? 'slope' : 'table'}${this.tables.indexOf(node.table)}`;
      default:
        return node.operation;
    }
  }
}

function dependenceOf(node: Expression, operands: readonly Shape[]): Dependence {
  if (node.kind === 'variable') return 'data';
  if (node.kind === 'number') return node.input === undefined ? 'nothing' : 'inputs';
  const all = operands.map(({ dependsOn }) => dependsOn);
  return all.includes('inputs') ? 'inputs' : all.includes('data') ? 'data' : 'nothing';
}

function isOperation(node: Expression, ...operations: string[]): boolean {
  return 'operation' in node && operations.includes(node.operation);
}

function isNegation(node: Expression): boolean {
  return isOperation(node, 'negate');
}

function sumOf([first, ...rest]: readonly Member[]): Expression {
  return rest.reduce(
    (sum, { node, isInverse }) => binary(isInverse ? '-' : '+', sum, node),
    first.isInverse ? negative(first.node) : first.node,
  );
}

/** The divisors come last, so that a switch among the factors covers them all. */
function productOf(factors: readonly Member[]): Expression {
  const [first = ONE, ...rest] = factors.flatMap(({ node, isInverse }) => (isInverse ? [] : node));
  return factors
    .filter(({ isInverse }) => isInverse)
    .reduce(
      (quotient, { node }) => binary('/', quotient, node),
      rest.reduce((product, node) => binary('*', product, node), first),
    );
}
