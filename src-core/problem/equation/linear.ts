import { isLiteral, ONE } from '../../formula/algebra/arithmetic.ts';
import type { Expression, Variable } from '../../formula/expression.ts';
import type { TextSpan } from '../../formula/source.ts';
import { dependsOn } from '../../formula/walk.ts';
import type { InputError } from '../../input-error.ts';
import { coefficientOf, Collector, type Term } from './collector.ts';
import type { SymbolNode } from './tree.ts';

/** The terms of an equation that is linear in its one unknown. */
export class LinearCollector extends Collector {
  protected ofUnknown({ span }: SymbolNode): Term[] {
    return [{ part: 'value', coefficient: ONE, span }];
  }

  protected isKnown(term: Term): boolean {
    return (
      !term.delta &&
      (term.flux ? term.flux.every((each) => this.isKnown(each)) : term.part === 'free')
    );
  }

  protected holdsSlope({ part }: Term): boolean {
    return part === 'slope';
  }

  protected nonlinear(span: TextSpan): InputError {
    return this.error(
      span,
      'is not linear in the unknown; write a nonlinear problem with "equation"',
    );
  }

  protected slopeOf(flux: readonly Term[], span: TextSpan): Term[] | undefined {
    const isSteadyMultiple = ({ part, coefficient }: Term): boolean =>
      part === 'value' && !dependsOn(coefficient, 'x');
    return flux.every(isSteadyMultiple)
      ? flux.map(({ coefficient }) => ({ part: 'slope', coefficient, span }))
      : undefined;
  }

  /** The derivative of e + d·u, which must not jump. */
  protected chainRule(terms: readonly Term[], variable: Variable, span: TextSpan): Term[] {
    const [free, factor] = [coefficientOf(terms, 'free'), coefficientOf(terms, 'value')];
    this.checkContinuous([free, factor], variable, span);
    const slope = (node: Expression): Expression => this.derivative(node, variable);
    const all: Term[] = [
      { part: 'free', coefficient: slope(free), span },
      { part: 'value', coefficient: slope(factor), span },
      { part: variable === 'x' ? 'slope' : 'rate', coefficient: factor, span },
    ];
    return all.filter(({ coefficient }) => !isLiteral(coefficient, 0));
  }
}
