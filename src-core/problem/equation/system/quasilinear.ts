import { isLiteral, product, sum } from '../../../formula/algebra/arithmetic.ts';
import type { Expression } from '../../../formula/expression.ts';
import { inputNode } from '../../../formula/inputs.ts';
import {
  COORDINATES,
  type Direction,
  type PlaneVariable,
  variableKey,
} from '../../../formula/plane.ts';
import type { TextSpan } from '../../../formula/source.ts';
import { mapOperands } from '../../../formula/walk.ts';
import type { InputError } from '../../../input-error.ts';
import { Collector, type Term } from '../collector.ts';
import { isSymbol, type SymbolNode, symbolsIn } from '../tree.ts';
import { inputOf, slopeNode, slopesIn, valuesIn } from './unknowns.ts';

/**
 * The terms of an equation that need only be linear in its highest derivatives. The unknowns and
 * their slopes stand in the coefficients as inputs, so each term is free, a rate or a flux.
 */
export class QuasilinearCollector extends Collector {
  /** The derivative in space of a formula in the unknowns, which must not jump. */
  slope(node: Expression, span: TextSpan, direction: Direction): Expression {
    const terms = this.chainRule(
      [{ part: 'free', coefficient: node, span }],
      COORDINATES[direction],
      span,
    );
    return sum(...terms.map(({ coefficient }) => coefficient));
  }

  protected ofUnknown(node: SymbolNode): Term[] {
    return [{ part: 'free', coefficient: withInputs(node), span: node.span }];
  }

  protected override whole(node: Expression): Expression | undefined {
    return symbolsIn(node).every(({ role }) => role === 'unknown') ? withInputs(node) : undefined;
  }

  protected isKnown({ part, flux, delta }: Term): boolean {
    return !delta && (flux ? !flux.some((term) => this.holdsSlope(term)) : part === 'free');
  }

  protected holdsSlope({ coefficient }: Term): boolean {
    return slopesIn(coefficient, this.region.names).length > 0;
  }

  protected slopeOf(
    flux: readonly Term[],
    span: TextSpan,
    direction: Direction,
  ): Term[] | undefined {
    const isUnknown = ({ coefficient }: Term): boolean =>
      coefficient.kind === 'number' && valuesIn(coefficient, this.region.names).length > 0;
    return flux.every(isUnknown) ? this.chainRule(flux, COORDINATES[direction], span) : undefined;
  }

  protected chainRule(terms: readonly Term[], variable: PlaneVariable, span: TextSpan): Term[] {
    const { names } = this.region;
    const whole = sum(...terms.map(({ coefficient }) => coefficient));
    this.checkContinuous([whole], variable, span);
    const changes = valuesIn(whole, names).map((unknown): Term => {
      const factor = this.derivative(whole, inputOf(unknown, names));
      return variable === 't'
        ? { part: 'rate', coefficient: factor, unknown, span }
        : {
            part: 'free',
            coefficient: product(factor, slopeNode(unknown, names, variable === 'x' ? 0 : 1)),
            span,
          };
    });
    const own: Term = {
      part: 'free',
      coefficient: this.derivative(whole, variableKey(variable)),
      span,
    };
    return [...changes, own].filter(({ coefficient }) => !isLiteral(coefficient, 0));
  }

  protected nonlinear(span: TextSpan): InputError {
    return this.error(
      span,
      'is not linear in a rate or a second derivative; these may only be multiplied by the rest',
    );
  }
}

function withInputs(node: Expression): Expression {
  const isUnknown = isSymbol(node) && node.role === 'unknown' && node.input !== undefined;
  return isUnknown ? inputNode(node.input, node.text) : mapOperands(node, withInputs);
}
