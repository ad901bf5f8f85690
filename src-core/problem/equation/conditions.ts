// A side's condition, typed or keyed, as an equation in u and its slope at that end.
import {
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  ZERO,
} from '../../formula/algebra/arithmetic.ts';
import { isZero } from '../../formula/algebra/simplify.ts';
import { withValues } from '../../formula/algebra/terms.ts';
import { evaluate } from '../../formula/evaluate.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import type { Source } from '../../formula/source.ts';
import { InputError } from '../../input-error.ts';
import { checkFinite, findSample } from '../checks.ts';
import { EarlierFault } from '../faults.ts';
import { type BoundaryFile, type Entry, type FormulaInput, isGiven, type Side } from '../file.ts';
import type { BoundaryCondition } from '../problem.ts';
import type { Refusal, Region, Setting } from '../setting.ts';
import type { Interior } from './interior.ts';
import { coefficientOf, type Term } from './collector.ts';
import { LinearCollector } from './linear.ts';
import { readEquation, readFormula } from './parse.ts';

/** A condition that has been read, and that needs the equation to be put into the normal form. */
export interface StatedCondition {
  readonly refusal: Refusal;
  /** Its terms at the end: slope·u_x + value·u + free = 0. Each is an expression in t. */
  terms(): Record<'slope' | 'value' | 'free', Expression>;
  /** Whether it holds the slope, even if that term vanishes at the end. */
  readonly isFlux: boolean;
  readonly isKeyed: boolean;
  normalForm(interior: Interior, region: Region): BoundaryCondition;
}

export function readCondition(
  { field, input }: Entry<string | BoundaryFile>,
  side: Side,
  radialPower: number,
  setting: Setting,
): StatedCondition {
  return typeof input === 'string'
    ? readTypedCondition({ field, input }, side, radialPower, setting)
    : readKeyedCondition(input, side, setting);
}

/** a ∂ₙu + alpha·u = value, of the type that its alpha calls for. */
export function fluxCondition(
  alpha: Expression,
  value: Expression,
  region: Region,
  field: string,
): BoundaryCondition {
  const [alphaFormula, valueFormula] = [alpha, value].map((each) => region.formula(each, field));
  if (isLiteral(alphaFormula.expression, 0))
    return { type: 'neumann', value: valueFormula, alpha: 0 };
  return { type: 'robin', value: valueFormula, alpha: evaluate(alphaFormula, 0, 0), alphaFormula };
}

export function checkConditionTerms(terms: readonly Term[], source: Source): void {
  for (const { part, delta, span } of terms) {
    if (delta) throw source.error(span, 'has a delta, which cannot stand in a condition');
    if (part === 'rate') {
      throw source.error(
        span,
        'is a derivative in time; a condition may hold the unknown and its slope only',
      );
    }
  }
}

function readTypedCondition(
  { field, input: text }: Entry,
  side: Side,
  radialPower: number,
  setting: Setting,
): StatedCondition {
  const parsed = readEquation(text, field, setting);
  const { region, names } = setting;
  if (!region) throw new EarlierFault();
  const refusal: Refusal = (complaint) => parsed.source.error(parsed.source.whole, complaint);
  const terms = new LinearCollector(parsed, region, { radialPower, side }).terms();
  checkConditionTerms(terms, parsed.source);
  const [slope, value, free] = (['slope', 'value', 'free'] as const).map((part) => {
    // A weight such as 1 − theta may switch its term off.
    const coefficient = coefficientOf(terms, part);
    return isZero(withValues(coefficient)) ? ZERO : coefficient;
  });
  if (isZero(slope) && isZero(value)) throw refusal(`says nothing about ${names.unknown}`);
  const atEnd = (node: Expression): Expression => region.atEnd(node, side, field);

  return {
    refusal,
    isFlux: !isZero(slope),
    isKeyed: false,
    terms: () => ({ slope: atEnd(slope), value: atEnd(value), free: atEnd(free) }),
    normalForm({ coefficients }) {
      if (isZero(atEnd(slope))) {
        if (isZero(atEnd(value))) throw refusal(`says nothing about ${names.unknown} at this end`);
        const fixed = region.formula(atEnd(quotient(negative(free), value)), field);
        return checked({ type: 'dirichlet', value: fixed, alpha: 0 }, region, refusal);
      }
      if (findSample(region.formula(atEnd(slope), field), region, (each) => each === 0)) {
        const advice = `use "${names.unknown}_${names.coordinate}" throughout, with a large coefficient of ${names.unknown} while it is fixed`;
        throw refusal(`fixes the value at some times and the flux at others; ${advice}`);
      }
      // The quotient comes before the limit, so that a diffusion typed in both places cancels.
      const outward = quotient(
        coefficients.diffusion.expression,
        side === 'left' ? negative(slope) : slope,
      );
      const [alpha, flux] = [value, negative(free)].map((each) => atEnd(product(outward, each)));
      return checked(fluxCondition(alpha, flux, region, field), region, refusal);
    },
  };
}

function checked(
  condition: BoundaryCondition,
  region: Region,
  refusal: Refusal,
): BoundaryCondition {
  for (const formula of [condition.value, condition.alphaFormula]) {
    if (formula) checkFinite(formula, region, refusal);
  }
  return condition;
}

export function readKeyedCondition(
  { type = 'dirichlet', ...given }: BoundaryFile,
  side: Side,
  setting: Setting,
): StatedCondition {
  const field = `boundary.${side}`;
  const read = (key: 'value' | 'alpha', input: FormulaInput | undefined): Formula => {
    const refusal: Refusal = (complaint) => new InputError(`${field}.${key}`, complaint);
    if (key === 'alpha' && type === 'robin' && !isGiven(input)) throw refusal('is required');
    const formula = readFormula(isGiven(input) ? input : 0, `${field}.${key}`, ['t'], setting);
    if (setting.region) checkFinite(formula, setting.region, refusal);
    const isIdle = formula.uses.t ? isZero(formula.expression) : evaluate(formula, 0, 0) === 0;
    if (key === 'alpha' && type !== 'robin' && !isIdle) {
      throw refusal('belongs to the type "robin" only; change the type or remove it');
    }
    return formula;
  };
  const [value, alpha] = (['value', 'alpha'] as const).map((key) =>
    setting.faults.attempt(() => read(key, given[key])),
  );
  if (!value || !alpha) throw new EarlierFault();

  return {
    refusal: (complaint) => new InputError(field, complaint),
    isFlux: type !== 'dirichlet',
    isKeyed: true,
    terms: () => ({
      slope: ZERO,
      value: type === 'dirichlet' ? ONE : alpha.expression,
      free: negative(value.expression),
    }),
    normalForm({ unit }, region) {
      if (type === 'dirichlet') return { type, value, alpha: 0 };
      if (isLiteral(unit, 1)) {
        return {
          type,
          value,
          alpha: evaluate(alpha, 0, 0) + 0,
          ...(alpha.uses.t && { alphaFormula: alpha }),
        };
      }
      const [scaledAlpha, scaledValue] = [alpha, value].map(({ expression }) =>
        region.atEnd(quotient(expression, unit), side, field),
      );
      return checked(fluxCondition(scaledAlpha, scaledValue, region, field), region, this.refusal);
    },
  };
}
