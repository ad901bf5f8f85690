import { isLiteral, negative, product, sum } from '../../../formula/algebra/arithmetic.ts';
import { proportion, simplify } from '../../../formula/algebra/simplify.ts';
import type { Expression } from '../../../formula/expression.ts';
import type { Source } from '../../../formula/source.ts';
import { InputError } from '../../../input-error.ts';
import { scaled, type Term } from '../collector.ts';

/** The terms of one equation, which sum to 0. */
export interface Collected {
  readonly source: Source;
  readonly terms: readonly Term[];
}

/** Substitution can double the terms with each equation, and is given up past this many. */
const MOST_TERMS = 2000;

export function rateOf(terms: readonly Term[], unknown: number): Expression {
  const own = terms.filter((term) => isRate(term) && term.unknown === unknown);
  return simplify(sum(...own.map(({ coefficient }) => coefficient)));
}

/** Each equation's terms, with the rate of any other unknown replaced by what its own equation gives. */
export function withOwnRates(
  equations: readonly Collected[],
  unknowns: readonly string[],
): Term[][] {
  const done = new Map<number, Term[]>();

  const resolve = (unknown: number, waiting: readonly number[]): Term[] => {
    const { source, terms } = equations[unknown];
    const resolved =
      done.get(unknown) ??
      terms.flatMap((term) => {
        const other = term.unknown ?? unknown;
        if (!isRate(term) || other === unknown) return [term];
        if (isLiteral(rateOf(terms, other), 0)) return [];
        if (waiting.includes(other)) {
          const rates = `${unknowns[other]}_t and ${unknowns[unknown]}_t`;
          throw source.error(
            term.span,
            `makes ${rates} depend on each other; solve the equations for one of them`,
          );
        }
        const given = resolve(other, [...waiting, unknown]);
        const factor = negative(proportion(term.coefficient, rateOf(given, other)));
        const rest = given.filter((each) => !isRate(each));
        return scaled(rest, (each) => product(factor, each)).map((each) => ({
          ...each,
          span: term.span,
        }));
      });
    if (isLiteral(rateOf(resolved, unknown), 0)) throw withoutRate(source.field, unknowns[unknown]);
    if (resolved.length > MOST_TERMS) {
      throw new InputError(
        source.field,
        `has too many terms once the other rates are put in; the limit is ${MOST_TERMS}`,
      );
    }
    done.set(unknown, resolved);
    return resolved;
  };

  return equations.map((_, unknown) => resolve(unknown, []));
}

export function withoutRate(field: string, unknown = 'u'): InputError {
  const advice = `each needs one, such as ${unknown}_t; write an algebraic relation as a formula under "parameters"`;
  return new InputError(
    field,
    `has no derivative in time, and algebraic or elliptic equations are not solved; ${advice}`,
  );
}

function isRate({ part, delta }: Term): boolean {
  return part === 'rate' && !delta;
}
