// Vector calculus on a rectangle, written out in derivatives along x and y.
import { negative, ONE, product, sum, ZERO } from '../../formula/algebra/arithmetic.ts';
import { binary, literal, unary } from '../../formula/build.ts';
import type { Expression } from '../../formula/expression.ts';
import { survey } from '../../formula/parse.ts';
import type { Source, TextSpan } from '../../formula/source.ts';
import { mapOperands, operandsOf } from '../../formula/walk.ts';
import type { InputError } from '../../input-error.ts';
import { checkSound } from '../constants.ts';
import { type Pair, placeOfSide, type SideName } from '../rectangle/rectangle.ts';
import { NORMAL } from './notation.ts';
import type { Parsed } from './parse.ts';
import { isSymbol, symbol, type SymbolNode } from './tree.ts';

/** A scalar, a vector, or a matrix by its rows. */
type Tensor = Expression | readonly Tensor[];

/** The same equation or condition with no vector, and no derivative but those in t, x and y. */
export function inComponents(parsed: Parsed, coordinates: Pair<string>, side?: SideName): Parsed {
  const { source } = parsed;
  const components = new Components(parsed, coordinates, side);
  const tree = components.scalar(parsed.tree, source.whole);
  survey(tree, source.field);
  checkSound(tree);
  return { source, tree, spans: components.spans };
}

export function deltaInPlane(source: Source, span: TextSpan): InputError {
  return source.error(
    span,
    'is a delta, which a rectangle cannot have; use a narrow Gaussian or a small box',
  );
}

class Components {
  readonly spans: Map<Expression, TextSpan>;

  constructor(
    private readonly parsed: Parsed,
    private readonly coordinates: Pair<string>,
    private readonly side?: SideName,
  ) {
    this.spans = new Map(parsed.spans);
  }

  scalar(node: Expression, outer: TextSpan): Expression {
    const value = this.tensor(node, outer);
    if (isScalar(value)) return value;
    throw this.error(
      this.spanOf(node, outer),
      'is a vector, where a number is needed; take its div(…), dot(…, …) or norm(…)',
    );
  }

  private tensor(node: Expression, outer: TextSpan): Tensor {
    const span = this.spanOf(node, outer);
    const value = isSymbol(node) ? this.ofSymbol(node) : this.ofOperation(node, span);
    // A variable or a number may be shared, and so has no place of its own.
    const locate = (part: Expression): Expression => {
      if (this.spans.has(node) && operandsOf(part).length > 0) this.spans.set(part, span);
      return part;
    };
    return mapped(value, locate);
  }

  private ofOperation(node: Expression, span: TextSpan): Tensor {
    const operands = operandsOf(node);
    const values = operands.map((operand) => this.tensor(operand, span));
    if (values.every(isScalar))
      return mapOperands(node, (operand) => values[operands.indexOf(operand)]);
    const [left, right] = values;
    const operation = 'operation' in node && node.operation;
    if (operation === 'negate') return mapped(left, negative);
    if (operation === '*') return this.times(left, right, span);
    if (operation === '/' && isScalar(right))
      return mapped(left, (each) => binary('/', each, right));
    if ((operation === '+' || operation === '-') && rankOf(left) === rankOf(right))
      return combined(left, right, (a, b) => binary(operation, a, b));
    const square = (): Expression =>
      sum(
        ...[left]
          .flat()
          .filter(isScalar)
          .map((each) => binary('^', each, literal(2))),
      );
    if (rankOf(left) === 1 && operation === 'abs') return unary('sqrt', square());
    if (rankOf(left) === 1 && operation === '^' && isTwo(right)) return square();
    const culprit = operands[values.findIndex((value) => !isScalar(value))];
    return this.scalar(culprit, span);
  }

  /** With a scalar it scales. Otherwise it sums over the last index of one and the first of the other. */
  private times(left: Tensor, right: Tensor, span: TextSpan): Tensor {
    if (isScalar(left)) return mapped(right, (each) => product(left, each));
    if (isScalar(right)) return mapped(left, (each) => product(each, right));
    if (rankOf(left) > 1) return left.map((row) => this.times(row, right, span));
    const [first, second] = left.map((item, i) => this.times(item, right[i], span));
    return combined(first, second, sum);
  }

  private ofSymbol(node: SymbolNode): Tensor {
    const { span } = node;
    switch (node.role) {
      case 'unknown':
      case 'undefined':
        return node;
      case 'delta':
        throw deltaInPlane(this.parsed.source, span);
      case 'vector':
        return node.items.length === 0 ? this.normal() : this.vector(node.items, span);
      case 'dot': {
        const [left, right] = node.items.map((item) => this.tensor(item, span));
        return this.times(left, right, span);
      }
      case 'applied':
        return { ...node, operand: this.scalar(node.operand, span) } as SymbolNode;
      case 'grad':
        return this.gradient(this.scalar(node.operand, span), span);
      case 'laplacian':
        return this.divergence(this.gradient(this.scalar(node.operand, span), span), span);
      case 'div':
        return this.divergence(this.tensor(node.operand, span), span);
      case 'derivative':
        return mapped(this.tensor(node.operand, span), (operand) =>
          this.derivative(operand, node.variables, span),
        );
    }
  }

  private vector(items: readonly Expression[], span: TextSpan): Tensor {
    const values = items.map((item) => this.tensor(item, span));
    if (values.length === 2 && rankOf(values[0]) === rankOf(values[1]) && rankOf(values) <= 2)
      return values;
    throw this.error(span, 'is neither a vector [a, b] nor a matrix [[a, b], [c, d]]');
  }

  private normal(): Tensor {
    const { direction, end } = placeOfSide(this.side ?? 'left');
    return [ZERO, ZERO].with(direction, end === 0 ? negative(ONE) : ONE);
  }

  private gradient(operand: Expression, span: TextSpan): Tensor {
    return this.coordinates.map((name) => this.derivative(operand, [name], span));
  }

  private divergence(flux: Tensor, span: TextSpan): Expression {
    if (isScalar(flux) || !flux.every(isScalar))
      throw this.error(span, 'needs a vector, as in div(k*grad(u)) or div([a, b]*u)');
    return sum(...flux.map((each, i) => this.derivative(each, [this.coordinates[i]], span)));
  }

  private derivative(
    operand: Expression,
    variables: readonly string[],
    span: TextSpan,
  ): Expression {
    const along = (inner: Expression, variable: string): Expression => {
      if (variable !== NORMAL || this.coordinates.includes(NORMAL))
        return symbol(
          { role: 'derivative', operand: inner, variables: [variable], style: 'subscript' },
          span,
        );
      return this.times(this.normal(), this.gradient(inner, span), span) as Expression;
    };
    const isMixed =
      variables.length === 2 && this.coordinates.every((name) => variables.includes(name));
    if (!isMixed) return variables.reduce(along, operand);
    // Half goes to each flux, which makes the matrix of the diffusion symmetric.
    const both = [variables, variables.toReversed()].map((order) => order.reduce(along, operand));
    return binary('/', sum(...both), literal(2));
  }

  private spanOf(node: Expression, outer: TextSpan): TextSpan {
    return isSymbol(node) ? node.span : (this.parsed.spans.get(node) ?? outer);
  }

  private error(span: TextSpan, complaint: string): InputError {
    return this.parsed.source.error(span, complaint);
  }
}

function isScalar(value: Tensor): value is Expression {
  return !Array.isArray(value);
}

function isTwo(value: Tensor): boolean {
  return isScalar(value) && value.kind === 'number' && value.value === 2;
}

function rankOf(value: Tensor): number {
  return isScalar(value) ? 0 : 1 + rankOf(value[0]);
}

function mapped(value: Tensor, map: (component: Expression) => Expression): Tensor {
  return isScalar(value) ? map(value) : value.map((each) => mapped(each, map));
}

/** Of two tensors of one rank. */
function combined(
  left: Tensor,
  right: Tensor,
  combine: (a: Expression, b: Expression) => Expression,
): Tensor {
  if (isScalar(left) || isScalar(right)) return combine(left as Expression, right as Expression);
  return left.map((each, i) => combined(each, right[i], combine));
}
