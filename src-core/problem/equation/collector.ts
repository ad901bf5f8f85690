// From an equation's tree to its terms, each a coefficient times 1, u or a derivative.
import {
  negative,
  ONE,
  product,
  quotient,
  raise,
  sum,
  X,
} from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { isContinuousInInputs } from '../../formula/algebra/input-jumps.ts';
import { simplify } from '../../formula/algebra/simplify.ts';
import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression, Variable } from '../../formula/expression.ts';
import { survey } from '../../formula/parse.ts';
import {
  COORDINATES,
  type Direction,
  isY,
  type PlaneVariable,
  Y_INPUT,
} from '../../formula/plane.ts';
import { coordinatesIn } from '../../formula/scope.ts';
import { join, type TextSpan } from '../../formula/source.ts';
import { mapOperands, operandsOf } from '../../formula/walk.ts';
import type { InputError } from '../../input-error.ts';
import { NODE_ROUNDING } from '../breaks.ts';
import { placeOfSide, type SideName } from '../rectangle/rectangle.ts';
import type { Region } from '../setting.ts';
import { NORMAL } from './notation.ts';
import type { Parsed } from './parse.ts';
import { isSymbol, type SymbolNode, symbolsIn } from './tree.ts';

/** What a coefficient multiplies: 1, u, u_x, u_t, or the derivative in space of a flux. */
export type Part = 'free' | 'value' | 'slope' | 'rate' | 'flux';

export interface Term {
  readonly part: Part;
  readonly coefficient: Expression;
  /** Whose rate it is, in a system. */
  readonly unknown?: number;
  /** The flux is kept whole, since it is continuous where its terms jump. They end at u_x. */
  readonly flux?: readonly Term[];
  /** That in which the flux is differentiated. */
  readonly direction?: Direction;
  /** The argument of a delta that the term is multiplied by. */
  readonly delta?: Expression;
  readonly span: TextSpan;
}

export function coefficientOf(terms: readonly Term[], part: Part): Expression {
  const chosen = terms.filter((term) => term.part === part && !term.delta);
  return simplify(sum(...chosen.map(({ coefficient }) => coefficient)));
}

/** From the first of these terms to the last. */
export function spanOf(terms: readonly { span: TextSpan }[]): TextSpan {
  const spans = terms.map(({ span }) => span).toSorted((a, b) => a.start - b.start);
  return join(spans[0], spans[spans.length - 1]);
}

export interface Geometry {
  readonly radialPower?: number;
  /** The end at which a condition holds. An equation has none. */
  readonly side?: SideName;
  /** Whether a direction is periodic, and the expression differs at its two ends. */
  readonly jumpsAtSeam?: (node: Expression, direction: Direction) => boolean;
}

export abstract class Collector {
  private readonly side: SideName | undefined;

  constructor(
    private readonly parsed: Parsed,
    protected readonly region: Region,
    private readonly geometry: Geometry = {},
  ) {
    this.side = geometry.side;
  }

  protected abstract ofUnknown(node: SymbolNode): Term[];

  /** Whether the term may stand in a coefficient. */
  protected abstract isKnown(term: Term): boolean;

  protected abstract holdsSlope(term: Term): boolean;

  /** The derivative in space of terms that are too plain to be kept as a flux. */
  protected abstract slopeOf(
    flux: readonly Term[],
    span: TextSpan,
    direction: Direction,
  ): Term[] | undefined;

  /** The derivative of terms that hold no other. */
  protected abstract chainRule(
    terms: readonly Term[],
    variable: PlaneVariable,
    span: TextSpan,
  ): Term[];

  /** The error for terms that stand in a coefficient and may not. */
  protected abstract nonlinear(span: TextSpan): InputError;

  /** The node as a coefficient, if it is one as it stands. */
  protected whole(node: Expression): Expression | undefined {
    return holdsSymbol(node) ? undefined : node;
  }

  terms(): Term[] {
    const { tree, source } = this.parsed;
    const terms = this.collect(tree, source.whole);
    return this.side ? this.opened(terms) : terms;
  }

  private collect(node: Expression, outer: TextSpan): Term[] {
    if (isSymbol(node)) return this.ofSymbol(node);
    const span =
      (node.kind !== 'number' && node.kind !== 'variable' && this.parsed.spans.get(node)) || outer;
    const whole = this.whole(node);
    if (whole) return [{ part: 'free', coefficient: whole, span }];
    const within = (operand: Expression): Term[] => this.collect(operand, span);
    if (node.kind === 'unary' && node.operation === 'negate')
      return scaled(within(node.operand), negative);
    if (node.kind === 'binary') {
      const { operation, left, right } = node;
      if (operation === '+') return [...within(left), ...within(right)];
      if (operation === '-') return [...within(left), ...scaled(within(right), negative)];
      if (operation === '*') return this.multiply(within(left), within(right), span);
      if (operation === '/') {
        const divisor = this.known(within(right), span);
        return widened(
          scaled(within(left), (each) => quotient(each, divisor)),
          span,
        );
      }
    }
    const coefficient = mapOperands(node, (operand) => this.known(within(operand), span));
    return [{ part: 'free', coefficient, span }];
  }

  private multiply(left: Term[], right: Term[], span: TextSpan): Term[] {
    const isKnown = (term: Term): boolean => this.isKnown(term);
    // A known factor scales the other as it stands, so that a flux in that one stays whole.
    if (left.every(isKnown) && (!right.every(isKnown) || right.some(({ flux }) => flux))) {
      const factor = this.known(left, span);
      return widened(
        scaled(right, (each) => product(factor, each)),
        span,
      );
    }
    if (right.every(isKnown)) {
      const factor = this.known(right, span);
      return widened(
        scaled(left, (each) => product(each, factor)),
        span,
      );
    }
    return left.flatMap((first) =>
      right.map((second) => {
        if (first.delta && second.delta)
          throw this.error(span, 'multiplies two deltas, which has no meaning');
        if (first.part !== 'free' && second.part !== 'free') throw this.nonlinear(span);
        const coefficient = product(first.coefficient, second.coefficient);
        const delta = first.delta ?? second.delta;
        return { ...(first.part === 'free' ? second : first), coefficient, delta, span };
      }),
    );
  }

  /** The value of terms that must hold neither the unknown nor a delta. */
  private known(terms: readonly Term[], span: TextSpan): Expression {
    if (terms.some(({ delta }) => delta))
      throw this.error(span, 'may have a delta only as a factor');
    if (!terms.every((term) => this.isKnown(term))) throw this.nonlinear(span);
    return sum(...this.opened(terms).map(({ coefficient }) => coefficient));
  }

  private ofSymbol(node: SymbolNode): Term[] {
    const { span } = node;
    if (node.role === 'undefined') throw node.error;
    if (node.role === 'unknown') return this.ofUnknown(node);
    if ('items' in node) throw this.error(span, 'is a vector, which only a rectangle has');
    const terms = this.collect(node.operand, span);
    switch (node.role) {
      case 'delta':
        return [{ part: 'free', coefficient: ONE, delta: this.known(terms, span), span }];
      case 'applied':
        this.checkPlaces(node.places, span);
        return widened(terms, span);
      case 'grad':
        return this.inSpace(terms, span);
      case 'div':
        return this.divergence(terms, span);
      case 'laplacian':
        return this.divergence(this.inSpace(terms, span), span);
      case 'derivative':
        return node.variables.reduce((inner, variable) => {
          if (variable === 't') return this.inTime(inner, span);
          if (variable === this.region.across?.coordinate) return this.inSpace(inner, span, 1);
          const isInward =
            variable === NORMAL && variable !== this.region.coordinate && this.side === 'left';
          return isInward ? scaled(this.inSpace(inner, span), negative) : this.inSpace(inner, span);
        }, terms);
    }
  }

  /** x⁻ᵐ (xᵐ F)_x. */
  private divergence(terms: Term[], span: TextSpan): Term[] {
    const area = raise(X, this.geometry.radialPower ?? 0);
    const flux = scaled(terms, (each) => product(area, each));
    return scaled(this.inSpace(flux, span), (each) => quotient(each, area));
  }

  private inSpace(terms: Term[], span: TextSpan, direction: Direction = 0): Term[] {
    const flux = this.differentiable(terms, span);
    if (flux.some(({ part }) => part === 'rate')) throw this.mixed(span);
    return (
      this.slopeOf(flux, span, direction) ?? [
        { part: 'flux', coefficient: ONE, flux, direction, span },
      ]
    );
  }

  private inTime(terms: Term[], span: TextSpan): Term[] {
    if (terms.some(({ part }) => part === 'rate')) {
      throw this.error(
        span,
        'is of second order in time, as in a wave equation; only parabolic equations are solved',
      );
    }
    if (terms.some((term) => this.holdsSlope(term) || (term.flux && !this.isKnown(term))))
      throw this.mixed(span);
    return this.chainRule(this.differentiable(terms, span), 't', span);
  }

  private differentiable(terms: Term[], span: TextSpan): Term[] {
    if (terms.some(({ delta }) => delta))
      throw this.error(span, 'differentiates a delta, which cannot be solved for');
    return this.opened(widened(terms, span));
  }

  /** The terms with the derivative of each flux carried out. */
  opened(terms: readonly Term[]): Term[] {
    return terms.flatMap((term) => {
      const { flux, direction = 0, coefficient, span } = term;
      if (!flux) return [term];
      if (flux.some((each) => this.holdsSlope(each))) {
        const complaint = this.side
          ? 'has a second derivative; a condition may hold the unknown and its slope only'
          : 'is of third order or higher; only equations of second order in space are solved';
        throw this.error(span, complaint);
      }
      return scaled(this.chainRule(flux, COORDINATES[direction], span), (each) =>
        product(coefficient, each),
      );
    });
  }

  /** Refuses what cannot be differentiated because it jumps. */
  protected checkContinuous(
    nodes: readonly Expression[],
    variable: PlaneVariable,
    span: TextSpan,
  ): void {
    const { region, side } = this;
    const { field } = this.parsed.source;
    const direction = ({ x: 0, y: 1, t: undefined } as const)[variable];
    // A condition needs the derivative at its own end alone.
    const isLocal = side !== undefined && direction === placeOfSide(side).direction;
    if (!isLocal && !nodes.every((each) => region.isContinuous(each, variable, field))) {
      const name = direction === undefined ? variable : coordinatesIn(region.names)[direction];
      throw this.error(
        span,
        `differentiates a jump in ${name} where that has no meaning; smooth the jump`,
      );
    }
    if (
      direction !== undefined &&
      nodes.some((each) => this.geometry.jumpsAtSeam?.(each, direction))
    ) {
      const ends = region.across ? 'periodic sides' : 'ends of the ring';
      throw this.error(
        span,
        `differentiates a jump where the ${ends} meet, which has no meaning; make the two ends agree`,
      );
    }
    if (!nodes.every((each) => isContinuousInInputs(each, region.across && Y_INPUT))) {
      throw this.error(
        span,
        'differentiates what may jump as an unknown passes a threshold; spread the jump over a range, by clip(…) or tanh(…)',
      );
    }
  }

  protected derivative(node: Expression, variable: Variable | number): Expression {
    const derivative = differentiate(node, variable);
    survey(derivative, this.parsed.source.field);
    return simplify(derivative);
  }

  /** An equation holds at (x, t), and a condition at its own end and t. */
  private checkPlaces(places: readonly Expression[], span: TextSpan): void {
    if (places.flatMap(symbolsIn).length > 0) {
      throw this.error(
        span,
        'has an unknown in its argument; for a product, write "*" before the bracket',
      );
    }
    const { region, side } = this;
    const { direction, end: index } = placeOfSide(side ?? 'left');
    const end = side && region.extent(direction)[index];
    const isEnd = (place: Expression): boolean =>
      end !== undefined &&
      Math.abs(evaluateExpression(place, NaN, NaN) - end) <= NODE_ROUNDING * Math.abs(end);
    const kinds = places.map((place) =>
      place.kind === 'variable'
        ? place.name
        : isY(place)
          ? 'y'
          : isEnd(place) && COORDINATES[direction],
    );
    if (kinds.every(Boolean) && new Set(kinds).size === kinds.length) return;
    const [part, joined] = region.across
      ? ['side', 'to join opposite sides, write "periodic" for both']
      : ['end', 'for a ring, write "boundary": "periodic"'];
    const complaint =
      end === undefined
        ? `must be taken at (${coordinatesIn(region.names).join(', ')}, t); for a product, write "*" before the bracket`
        : `is not at the ${side} ${part}, ${region.describe(end, direction)}, and the time t; ${joined}`;
    throw this.error(span, complaint);
  }

  private mixed(span: TextSpan): InputError {
    return this.error(
      span,
      'is a derivative in both space and time; only parabolic equations are solved',
    );
  }

  protected error(span: TextSpan, complaint: string): InputError {
    return this.parsed.source.error(span, complaint);
  }
}

function holdsSymbol(node: Expression): boolean {
  return isSymbol(node) || operandsOf(node).some(holdsSymbol);
}

export function scaled(
  terms: readonly Term[],
  scale: (coefficient: Expression) => Expression,
): Term[] {
  return terms.map((term) => ({ ...term, coefficient: scale(term.coefficient) }));
}

/** A lone term goes by the whole product that it stands in. */
function widened(terms: Term[], span: TextSpan): Term[] {
  return terms.length === 1 ? [{ ...terms[0], span }] : terms;
}
