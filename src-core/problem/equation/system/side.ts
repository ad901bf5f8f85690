// The conditions of one side, matched to the unknowns and solved for their values and fluxes.
import { difference, product, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { holds, linearPart, solveFor } from '../../../formula/algebra/linear-part.ts';
import { isZero, proportion, simplify, substitute } from '../../../formula/algebra/simplify.ts';
import type { Expression } from '../../../formula/expression.ts';
import type { Direction } from '../../../formula/plane.ts';
import type { Names } from '../../../formula/scope.ts';
import { withValues } from '../../../formula/algebra/terms.ts';
import { operandsOf } from '../../../formula/walk.ts';
import type { Refusal } from '../../setting.ts';
import type { Term } from '../collector.ts';
import { checkConditionTerms } from '../conditions.ts';
import { match } from '../matching.ts';
import type { Source } from '../../../formula/source.ts';
import { inputOf, slopesIn, unknownOf, valuesIn } from './unknowns.ts';

/** The condition residual = 0 at an end. The residual does not hold the coordinate that is fixed there. */
export interface Relation {
  readonly residual: Expression;
  /** The unknowns in the order in which it names them. */
  readonly order: readonly number[];
  readonly refusal: Refusal;
}

/** What a side needs to know of an unknown. */
export interface Member {
  readonly name: string;
  readonly diffuses: boolean;
}

export class SideConditions {
  /** The condition of each unknown that has one. */
  readonly matched = new Map<number, Relation>();
  /** The values that are fixed, by unknown. None holds another that is fixed. */
  readonly values = new Map<number, Expression>();
  /** The unknowns that do not diffuse, and are given a slope of 0 all the same. */
  readonly level: number[] = [];
  /** Each slope's condition, with the slopes that come before it eliminated. */
  private readonly pivots: { unknown: number; residual: Expression; refusal: Refusal }[] = [];

  constructor(
    relations: readonly Relation[],
    private readonly members: readonly Member[],
    private readonly names: Names,
    /** Across the side. A slope in the other direction is none that a condition gives. */
    private readonly direction: Direction = 0,
  ) {
    const needed = relations.filter((relation) => !this.acceptLevel(relation));
    const candidates = needed.map((relation) => this.candidatesOf(relation));
    for (const [i, unknown] of match(candidates).entries()) {
      if (unknown === undefined) {
        const names = candidates[i].map((each) => members[each].name);
        const cause = names.length > 1 ? `${names.join(' and ')} each have` : `${names[0]} has`;
        throw needed[i].refusal(`is a surplus condition: ${cause} one ${this.here} already`);
      }
      this.matched.set(unknown, needed[i]);
    }
    for (const [unknown, relation] of this.matched) {
      if (this.slopesIn(relation.residual).length === 0) this.fix(unknown, relation);
      else this.addPivot(unknown, relation);
    }
  }

  /** An unknown's flux at this end, without the slopes that the conditions give. */
  flux(unknown: number, total: Expression): Expression {
    // Its own condition comes first, as typed, so that a diffusion typed in both places cancels.
    const own = this.matched.get(unknown);
    const reduced = own && eliminate(total, own.residual, this.slopeInput(unknown));
    return this.reduce(reduced ?? total);
  }

  private get here(): string {
    return this.names.coordinates ? 'on this side' : 'at this end';
  }

  private slopeInput(unknown: number): number {
    return inputOf(unknown, this.names, this.direction);
  }

  private slopesIn(node: Expression): number[] {
    return slopesIn(node, this.names, this.direction);
  }

  private reduce(node: Expression): Expression {
    const level = this.level.reduce(
      (rest, unknown) => substitute(rest, this.slopeInput(unknown), ZERO),
      node,
    );
    return this.pivots.reduce((rest, { unknown, residual, refusal }) => {
      const reduced = eliminate(rest, residual, this.slopeInput(unknown));
      if (reduced) return reduced;
      throw refusal(
        `cannot be solved for the slope of ${this.members[unknown].name}; write it linear in the slope, or in the flux as the equation has it`,
      );
    }, simplify(level));
  }

  private addPivot(unknown: number, { residual, refusal }: Relation): void {
    const input = this.slopeInput(unknown);
    const reduced = this.reduce(residual);
    const isTaken = (other: number): boolean =>
      this.pivots.some((pivot) => pivot.unknown === other);
    // Elimination may remove the very slope that the condition was matched to.
    const [pivot] =
      holds(reduced, input) && !isTaken(unknown)
        ? [unknown]
        : this.slopesIn(reduced).filter(
            (other) => !this.values.has(other) && this.members[other].diffuses,
          );
    if (pivot === undefined)
      throw refusal(`repeats or contradicts the other conditions ${this.here}`);
    this.pivots.push({ unknown: pivot, residual: reduced, refusal });
  }

  private fix(unknown: number, { residual, refusal }: Relation): void {
    const input = inputOf(unknown, this.names);
    const rest = [...this.values].reduce(
      (node, [other, value]) => substitute(node, inputOf(other, this.names), value),
      residual,
    );
    const value = solveFor(simplify(rest), input);
    if (!value)
      throw refusal(
        `cannot be solved for ${this.members[unknown].name} beside the other conditions ${this.here}`,
      );
    for (const [other, each] of this.values)
      this.values.set(other, simplify(substitute(each, input, value)));
    this.values.set(unknown, value);
  }

  private acceptLevel({ residual }: Relation): boolean {
    const [unknown, other] = this.slopesIn(residual);
    const isLevel =
      unknown !== undefined &&
      other === undefined &&
      !this.members[unknown].diffuses &&
      isMetWithoutSlopes(residual, this.names, this.direction);
    if (isLevel) this.level.push(unknown);
    return isLevel;
  }

  /** The unknowns whose condition this may be: those whose slopes it holds, or else whose values. */
  private candidatesOf({ residual, order, refusal }: Relation): number[] {
    const slopes = this.slopesIn(residual);
    const held = slopes.length > 0 ? slopes : valuesIn(residual, this.names);
    if (held.length === 0) throw refusal(`says nothing about an unknown ${this.here}`);
    const diffusing = order.filter(
      (unknown) => held.includes(unknown) && this.members[unknown].diffuses,
    );
    if (diffusing.length === 0) {
      throw refusal(
        `is a surplus condition: ${this.members[held[0]].name} does not diffuse, and takes none; leave it out`,
      );
    }
    const solvable = diffusing.filter(
      (unknown) => slopes.length > 0 || solveFor(residual, inputOf(unknown, this.names)),
    );
    if (solvable.length > 0) return solvable;
    const { name } = this.members[diffusing[0]];
    throw refusal(`may hold for several values of ${name}; solve it, as in "${name} = …"`);
  }
}

/** A typed condition, from its terms. */
export function relationOf(
  terms: readonly Term[],
  source: Source,
  names: Names,
  direction: Direction = 0,
): Relation {
  checkConditionTerms(terms, source);
  const residual = sum(...terms.map(({ coefficient }) => coefficient));
  const slopes = slopesIn(residual, names, direction).map((unknown) =>
    inputOf(unknown, names, direction),
  );
  return {
    residual: slopes.reduce(withoutIdleSlope, simplify(residual)),
    order: orderOf(residual, names),
    refusal: (complaint) => source.error(source.whole, complaint),
  };
}

/** Whether a condition holds a slope, and is met wherever all slopes are 0. */
export function isMetWithoutSlopes(
  residual: Expression,
  names: Names,
  direction: Direction = 0,
): boolean {
  const slopes = slopesIn(residual, names, direction);
  const flat = slopes.reduce(
    (rest, unknown) => substitute(rest, inputOf(unknown, names, direction), ZERO),
    residual,
  );
  return slopes.length > 0 && isZero(flat);
}

/** A weight such as 1 − theta may switch a slope's term off. */
function withoutIdleSlope(residual: Expression, input: number): Expression {
  const { factor, rest } = linearPart(residual, input);
  return isZero(withValues(factor)) && !holds(rest, input) ? rest : residual;
}

/** The unknowns in an expression, from left to right. */
function orderOf(root: Expression, names: Names): number[] {
  const visit = (node: Expression): number[] =>
    node.kind === 'number' && node.input !== undefined
      ? [unknownOf(node.input, names) ?? []].flat()
      : operandsOf(node).flatMap(visit);
  return [...new Set(visit(root))];
}

/** What an expression is where the residual is 0, without that input. Undefined if no way is found. */
function eliminate(node: Expression, residual: Expression, input: number): Expression | undefined {
  if (!holds(node, input)) return node;
  const [own, given] = [node, residual].map((each) => linearPart(each, input));
  const ways = [
    () =>
      !isZero(given.factor) &&
      difference(own.rest, product(proportion(own.factor, given.factor), given.rest)),
    () => {
      const value = solveFor(residual, input);
      return value && substitute(node, input, value);
    },
    () => {
      const [top, bottom] = [node, residual].map((each) => differentiate(each, input));
      return !isZero(bottom) && difference(node, product(proportion(top, bottom), residual));
    },
  ];
  for (const way of ways) {
    const found = way();
    const plain = found && simplify(found);
    if (plain && !holds(plain, input)) return plain;
  }
  return undefined;
}
