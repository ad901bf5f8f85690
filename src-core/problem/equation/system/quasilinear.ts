import { isLiteral, product, sum } from '../../../formula/algebra/arithmetic.ts';
import type { Expression, Variable } from '../../../formula/expression.ts';
import { inputNode, valueInput } from '../../../formula/inputs.ts';
import type { Names } from '../../../formula/scope.ts';
import type { TextSpan } from '../../../formula/source.ts';
import { mapOperands } from '../../../formula/walk.ts';
import type { InputError } from '../../../input-error.ts';
import type { Region } from '../../setting.ts';
import { Collector, type Geometry, type Term } from '../collector.ts';
import type { Parsed } from '../parse.ts';
import { isSymbol, type SymbolNode, symbolsIn } from '../tree.ts';
import { slopeNode, slopesIn, valuesIn } from './unknowns.ts';

/**
 * The terms of an equation that need only be linear in its highest derivatives. The unknowns and
 * their slopes stand in the coefficients as inputs, so each term is free, a rate or a flux.
 */
export class QuasilinearCollector extends Collector {
  constructor(
    parsed: Parsed,
    region: Region,
    private readonly names: Names,
    geometry: Geometry,
  ) {
    super(parsed, region, geometry);
  }

  /** The derivative in x of a formula in the unknowns, which must not jump. */
  slope(node: Expression, span: TextSpan): Expression {
    const terms = this.chainRule([{ part: 'free', coefficient: node, span }], 'x', span);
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
    return slopesIn(coefficient).length > 0;
  }

  protected slopeOf(flux: readonly Term[], span: TextSpan): Term[] | undefined {
    const isUnknown = ({ coefficient }: Term): boolean =>
      coefficient.kind === 'number' && valuesIn(coefficient).length > 0;
    return flux.every(isUnknown) ? this.chainRule(flux, 'x', span) : undefined;
  }

  protected chainRule(terms: readonly Term[], variable: Variable, span: TextSpan): Term[] {
    const whole = sum(...terms.map(({ coefficient }) => coefficient));
    this.checkContinuous([whole], variable, span);
    const changes = valuesIn(whole).map((unknown): Term => {
      const factor = this.derivative(whole, valueInput(unknown));
      return variable === 't'
        ? { part: 'rate', coefficient: factor, unknown, span }
        : { part: 'free', coefficient: product(factor, slopeNode(unknown, this.names)), span };
    });
    const own: Term = { part: 'free', coefficient: this.derivative(whole, variable), span };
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
