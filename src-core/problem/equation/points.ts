// Deltas, and jumps within a flux, as terms at single points.
import {
  difference,
  isLiteral,
  negative,
  product,
  quotient,
  signedLiteral,
  sum,
  ZERO,
} from '../../formula/algebra/arithmetic.ts';
import type { Place } from '../../formula/algebra/one-sided.ts';
import { isZero, simplify } from '../../formula/algebra/simplify.ts';
import { SAME_INSTANT } from '../../formula/enclosure/encloser.ts';
import { evaluate, evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression } from '../../formula/expression.ts';
import { dataPartsOf, hasInputs } from '../../formula/inputs.ts';
import type { Source } from '../../formula/source.ts';
import { dependsOn } from '../../formula/walk.ts';
import { brief } from '../../formula/wording.ts';
import { sampleTimes } from '../checks.ts';
import { SIDES } from '../file.ts';
import { PROBLEM_LIMITS } from '../limits.ts';
import { interiorPoints } from '../samples.ts';
import type { Refusal, Region } from '../setting.ts';
import { coefficientOf, type Term } from './collector.ts';

/** A jump below this share of the values is put down to rounding. */
const JUMP_ROUNDING = 1e-13;
const SIZE_SAMPLES = 8;

/** The term (value − alpha·u) δ(x − at) in the source. It may be at an end. */
export interface PointLoad {
  readonly at: number;
  readonly value: Expression;
  readonly alpha: Expression;
  readonly refusal: Refusal;
}

/** The loads in terms that sum to 0, once they are divided by `divisor`. */
export function pointLoads(
  terms: readonly Term[],
  divisor: Expression,
  source: Source,
  region: Region,
  isRing: boolean,
): PointLoad[] {
  return terms.flatMap((term) => {
    const site = new Site(region, source.field, isRing, (complaint) =>
      source.error(term.span, complaint),
    );
    const weight = simplify(quotient(term.coefficient, divisor));
    if (term.delta) return site.ofDelta(term, term.delta, weight);
    return term.flux ? site.ofFlux(term.flux, weight) : [];
  });
}

/** In increasing order, with the loads at one place added up. */
export function mergeLoads(loads: readonly PointLoad[]): PointLoad[] {
  const merged: PointLoad[] = [];
  for (const load of loads.toSorted((a, b) => a.at - b.at)) {
    const last = merged.at(-1);
    if (last && isSamePlace(last.at, load.at)) {
      merged[merged.length - 1] = {
        ...last,
        value: sum(last.value, load.value),
        alpha: sum(last.alpha, load.alpha),
      };
    } else merged.push(load);
  }
  return merged.filter(({ value, alpha }) => !isZero(value) || !isZero(alpha));
}

function isSamePlace(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_INSTANT * Math.abs(b);
}

/** Finds the loads of one term. */
class Site {
  constructor(
    private readonly region: Region,
    private readonly field: string,
    private readonly isRing: boolean,
    private readonly refusal: Refusal,
  ) {}

  /** δ(s·(x − a)) is δ(x − a)/|s|. */
  ofDelta({ part }: Term, argument: Expression, weight: Expression): PointLoad[] {
    const { region } = this;
    const x = region.coordinate;
    if (part !== 'free' && part !== 'value') {
      throw this.refusal('multiplies a derivative by a delta, which cannot be solved for');
    }
    const shift = simplify(argument);
    if (dependsOn(shift, 't')) {
      throw this.refusal(
        dependsOn(shift, 'x')
          ? 'is a delta that moves, which cannot be solved for; use a narrow Gaussian'
          : 'is an impulse in time; use a short pulse such as "(1 < t < 1.001)/0.001", or put it in "initial"',
      );
    }
    const root = region.along('x', this.field).root(shift);
    if (!root) throw this.refusal(`needs a delta of the form "delta(${x} - a)", with a constant a`);
    const [left, right] = region.domain;
    const at = region.domain.find((end) => isSamePlace(root.at, end)) ?? root.at;
    if (!(left <= at && at <= right)) {
      throw this.refusal(
        `is at ${region.describe(at)}, outside the domain [${brief(left)}, ${brief(right)}]`,
      );
    }
    const slope = evaluateExpression(root.slope, 0, 0) < 0 ? negative(root.slope) : root.slope;
    return [this.load(at, part, quotient(this.valueAt(weight, { ...root, at }), slope))];
  }

  /** (d·u + e)_x holds [d]·u δ and [e] δ wherever d and e jump. */
  ofFlux(flux: readonly Term[], weight: Expression): PointLoad[] {
    const { region, field } = this;
    const loads: PointLoad[] = [];
    if (isLiteral(weight, 0)) return loads;
    for (const part of ['value', 'free'] as const) {
      const coefficient = coefficientOf(flux, part);
      const add = (place: Place, size: Expression): void => {
        if (
          loads.push(this.load(place.at, part, product(this.valueAt(weight, place), size))) >
          PROBLEM_LIMITS.points
        ) {
          throw this.refusal(
            `has too many jumps inside a derivative; the limit is ${PROBLEM_LIMITS.points}`,
          );
        }
      };
      for (const jump of region.along('x', field).jumps(coefficient)) {
        if (!jump)
          throw this.refusal(
            'differentiates a jump that moves or cannot be located; smooth the jump',
          );
        add(jump.place, jump.size);
      }
      const size = this.isRing ? seamJump(coefficient, region, field) : ZERO;
      if (!isZero(size)) add(region.ends.left, size);
    }
    return loads;
  }

  /** A delta has no product with what jumps at its place. */
  private valueAt(weight: Expression, place: Place): Expression {
    const { region, field } = this;
    const axis = region.along('x', field);
    const side = SIDES.find((each) => region.ends[each].at === place.at);
    const jump = !side
      ? axis.jumpAt(weight, place)
      : this.isRing
        ? seamJump(weight, region, field)
        : ZERO;
    if (!isZero(jump)) {
      throw this.refusal(
        `acts at ${region.describe(place.at)}, where a factor of it jumps, and so has no meaning; write each flux inside a derivative`,
      );
    }
    return side ? region.atEnd(weight, side, field) : axis.limit(weight, place, 1);
  }

  private load(at: number, part: 'free' | 'value', size: Expression): PointLoad {
    const { region, refusal } = this;
    return {
      at: this.isRing && at === region.domain[1] ? region.domain[0] : at,
      value: part === 'free' ? negative(size) : ZERO,
      alpha: part === 'value' ? size : ZERO,
      refusal,
    };
  }
}

/** Whether an expression jumps at a place by more than round-off. An end stands for a ring's seam. */
export function jumpsAt(node: Expression, at: number, region: Region, field: string): boolean {
  const formula = region.formula(node, field);
  if (!formula.uses.x) return false;
  if (hasInputs(formula.expression)) {
    return dataPartsOf(formula).some((part) => jumpsAt(part.expression, at, region, field));
  }
  const jump = region.domain.includes(at)
    ? seamJump(node, region, field)
    : region.along('x', field).jumpAt(node, { at, exactly: signedLiteral(at) });
  const xs = [...interiorPoints(region.domain, SIZE_SAMPLES)];
  return [...sampleTimes(formula, region)].some((t) => {
    const size = Math.max(...xs.map((x) => Math.abs(evaluate(formula, x, t))));
    return !(Math.abs(evaluateExpression(jump, at, t)) <= JUMP_ROUNDING * size);
  });
}

/** On a ring, the jump from the right end to the left. */
export function seamJump(node: Expression, region: Region, field: string): Expression {
  return difference(region.atEnd(node, 'left', field), region.atEnd(node, 'right', field));
}
