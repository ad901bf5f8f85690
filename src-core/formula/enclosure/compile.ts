import type {
  BinaryOperation,
  Expression,
  NumberNode,
  Table,
  UnaryOperation,
} from '../expression.ts';
import { switchingSides } from '../operations.ts';
import { TapeNode, EQUAL, GREATER, Input, LESS, type Operation } from './tape.ts';
import { encloseNode } from './node-range.ts';
import { computeNode } from './node-value.ts';
import { boundError } from './node-error.ts';
import { above, below } from './directed.ts';
import { assign } from './interval.ts';
import { TableBounds } from './table-bounds.ts';

export const TRUE_OUTCOMES = {
  '<': LESS,
  '<=': LESS | EQUAL,
  '>': GREATER,
  '>=': GREATER | EQUAL,
  '==': EQUAL,
  '!=': LESS | GREATER,
} as const;

/** Up to this exponent, uᵖ keeps the derivatives of order below p where u reaches zero. */
const LARGEST_CHAINED_EXPONENT = 16;

/** Turns an expression into nodes, with one node for all copies of a subexpression. */
export function compile(expression: Expression, inputs: readonly Input[] = []): TapeNode {
  return new Compiler(inputs).translate(expression);
}

export class Compiler {
  private readonly nodes = new Map<string, TapeNode>();
  private readonly tables: Table[] = [];

  constructor(private readonly inputs: readonly Input[]) {}

  translate(expression: Expression): TapeNode {
    switch (expression.kind) {
      case 'number':
        return expression.input === undefined
          ? this.constant(expression)
          : this.input(expression.input);
      case 'variable':
        return this.node(expression.name);
      case 'table': {
        const { table, operand, isSlope } = expression;
        if (!this.tables.includes(table)) this.tables.push(table);
        const index = this.tables.indexOf(table);
        return this.node(isSlope ? 'slope' : 'table', this.translate(operand), undefined, index);
      }
      case 'unary':
        return this.unary(expression.operation, this.translate(expression.operand));
      case 'binary': {
        const left = this.translate(expression.left);
        const right = this.translate(expression.right);
        for (const side of switchingSides(expression)) ({ left, right })[side].annihilates = true;
        return this.binary(expression.operation, left, right);
      }
    }
  }

  private unary(operation: UnaryOperation, operand: TapeNode): TapeNode {
    switch (operation) {
      case 'step':
        return this.compare(operand, this.number(0), GREATER | EQUAL);
      case 'besselj0':
        return this.node('bessel', operand);
      case 'besselj1':
        return this.node('negate', this.node('bessel', operand, undefined, 1));
      default:
        return this.node(operation, operand);
    }
  }

  private binary(operation: BinaryOperation, left: TapeNode, right: TapeNode): TapeNode {
    switch (operation) {
      case '+':
      case '-':
      case '/':
      case 'min':
      case 'max':
        return this.node(operation, left, right);
      case '*':
        return left === right ? this.node('square', left) : this.node('*', left, right);
      case '^':
        return this.power(left, right);
      case 'mod':
        return this.mod(left, right);
      case 'and':
        return this.node('*', this.truth(left), this.truth(right));
      case 'or':
        return this.truth(this.node('+', this.truth(left), this.truth(right)));
      default:
        return this.compare(left, right, TRUE_OUTCOMES[operation]);
    }
  }

  /** Puts comparisons in one form, so that x < 1, 1 > x and step(x − 1) share their operands. */
  private compare(left: TapeNode, right: TapeNode, outcomes: number): TapeNode {
    if (left.operation === '-' && right === this.number(0)) {
      return this.compare(left.left, left.right, outcomes);
    }
    if (left.index <= right.index) return this.node('compare', left, right, outcomes);
    const mirrored =
      (outcomes & EQUAL) | (outcomes & LESS && GREATER) | (outcomes & GREATER && LESS);
    return this.node('compare', right, left, mirrored);
  }

  private truth(v: TapeNode): TapeNode {
    return v.operation === 'compare' ? v : this.compare(v, this.number(0), LESS | GREATER);
  }

  private mod(v: TapeNode, m: TapeNode): TapeNode {
    const turns = this.node('floor', this.node('/', v, m));
    const node = this.node('mod', this.node('-', v, this.node('*', m, turns)), m);
    if (m.isConstant) node.occurrences = v.occurrences;
    return node;
  }

  power(base: TapeNode, exponent: TapeNode): TapeNode {
    const n = exponent.lower;
    if (!exponent.isConstant || n !== exponent.upper || !Number.isSafeInteger(n)) {
      return this.node('^', base, exponent);
    }
    if (n === 0) return this.number(1);
    if (n > 0) return this.wholePower(base, n);
    return this.node('/', this.number(1), this.wholePower(base, -n));
  }

  private wholePower(base: TapeNode, n: number): TapeNode {
    if (n === 1) return base;
    if (n % 2 === 0) return this.node('square', this.wholePower(base, n / 2));
    return this.node('oddPower', this.wholePower(base, n - 1), base, n);
  }

  private input(index: number): TapeNode {
    const node = this.node('input', undefined, undefined, index);
    node.input ??= this.inputs.at(index) ?? new Input();
    return node;
  }

  number(value: number, name?: string): TapeNode {
    return this.constant({ kind: 'number', value, name });
  }

  private constant({ value, name, bounds }: NumberNode): TapeNode {
    // π or a computed parameter is not the decimal with the same double, so has a node of its own.
    const key =
      bounds || name === 'pi' || name === 'e'
        ? `${name} ${value} ${bounds?.lower} ${bounds?.upper}`
        : `${value}`;
    const known = this.nodes.get(key);
    if (known) return known;
    const node = new TapeNode(this.nodes.size, 'number');
    if (bounds) assign(node, Math.min(bounds.lower, value), Math.max(bounds.upper, value));
    else if (isExact(value)) assign(node, value, value);
    else assign(node, below(value), above(value));
    node.value = value;
    node.isPi = name === 'pi' && value === Math.PI && !bounds;
    node.error = Math.max(node.upper - value, value - node.lower);
    this.nodes.set(key, node);
    return node;
  }

  node(operation: Operation, left?: TapeNode, right?: TapeNode, parameter = 0): TapeNode {
    const key = `${operation} ${left?.index} ${right?.index} ${parameter}`;
    const known = this.nodes.get(key);
    if (known) return known;
    const helper = left && this.helper(operation, left, right ?? left);
    const node = new TapeNode(this.nodes.size, operation, left, right, parameter);
    node.helper = helper;
    if (operation === 'table' || operation === 'slope')
      node.table = TableBounds.of(this.tables[parameter]);
    if (node.isConstant) {
      encloseNode(node);
      boundError(node);
      node.value = computeNode(node);
    }
    this.nodes.set(key, node);
    return node;
  }

  /** The derivative g′(u) of a function g(u), or the logarithm of a root or power. */
  private helper(operation: Operation, u: TapeNode, p: TapeNode): TapeNode | undefined {
    if (u.isConstant && p.isConstant) return undefined;
    switch (operation) {
      case 'log':
        return this.node('/', this.number(1), u);
      case 'atan':
        return this.node(
          '/',
          this.number(1),
          this.node('+', this.number(1), this.node('square', u)),
        );
      case 'erf':
      case 'erfc': {
        const height = this.number(operation === 'erf' ? 2 : -2);
        const scale = this.node('/', height, this.node('sqrt', this.number(Math.PI, 'pi')));
        return this.node('*', scale, this.node('exp', this.node('negate', this.node('square', u))));
      }
      case 'sqrt':
        return this.node('*', this.number(0.5), this.node('log', u));
      case '^':
        if (!hasDerivativeHelper(p)) return this.node('*', p, this.node('log', u));
        return this.node('*', p, this.power(u, this.node('-', p, this.number(1))));
      default:
        return undefined;
    }
  }
}

/** Whether the helper of a power with this exponent is its derivative, not its logarithm. */
export function hasDerivativeHelper(exponent: TapeNode): boolean {
  return exponent.isConstant && exponent.lower > 1 && exponent.upper < LARGEST_CHAINED_EXPONENT;
}

/** Whole numbers, and fractions such as 0.5 and 1.25 whose short decimal form is a double. */
export function isExact(value: number): boolean {
  return Number.isSafeInteger(value) || (Math.abs(value) < 1e6 && Number.isInteger(value * 256));
}
