import { isLiteral, product, ZERO } from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { binary } from '../../formula/build.ts';
import type { Expression } from '../../formula/expression.ts';
import { hasInputs, inputNode, inputsOf, slopeInput } from '../../formula/inputs.ts';
import type { Datum } from '../../problem/breaks.ts';
import { extend } from '../extension.ts';
import type { SystemLayout, SystemSite } from './system-layout.ts';

/** One formula of one unknown's equation, or its derivative by an `input`. */
export interface Term {
  readonly role: 'capacity' | 'flux' | 'source' | 'condition';
  readonly unknown: number;
  /** What messages call it, and where its data break. */
  readonly datum: Datum;
  readonly expression: Expression;
  /** Where a condition holds. The other terms hold at every point. */
  readonly site?: SystemSite;
  readonly input?: number;
}

/** The terms of a system, leaving out those that are zero. */
export function termsOf({ grid, sites, isContinuous }: SystemLayout): Term[] {
  const inside = grid.data.equations.flatMap(({ of }, unknown): Term[] => {
    const { capacity, diffusion, flux, source } = of;
    // An undershoot may take a(u) below 0, where diffusion would run backwards.
    const a = diffusion.formula.expression;
    const diffusive = product(
      hasInputs(a) ? binary('max', a, ZERO) : a,
      inputNode(slopeInput(unknown)),
    );
    return [
      { role: 'capacity', unknown, datum: capacity, expression: capacity.formula.expression },
      { role: 'source', unknown, datum: source, expression: source.formula.expression },
      { role: 'flux', unknown, datum: diffusion, expression: diffusive },
      { role: 'flux', unknown, datum: flux, expression: flux.formula.expression },
    ];
  });
  const atSites = sites
    .filter(({ unknown, type }) => isContinuous[unknown] || type === 'point')
    .map((site): Term => {
      const { unknown, value } = site;
      return {
        role: 'condition',
        unknown,
        datum: value,
        expression: value.formula.expression,
        site,
      };
    });
  return [...inside, ...atSites]
    .filter(isNonzero)
    .map((term) => ({ ...term, expression: extend(term.expression) }));
}

export function derivativesOf(terms: readonly Term[]): Term[] {
  return terms
    .flatMap((term) =>
      inputsOf(term.expression).map((input) => ({
        ...term,
        input,
        expression: differentiate(term.expression, input),
      })),
    )
    .filter(isNonzero);
}

function isNonzero({ expression }: Term): boolean {
  return !isLiteral(expression, 0);
}
