// What holds for each unknown at one end of a domain that is not a ring.
import {
  isLiteral,
  negative,
  ONE,
  product,
  quotient,
  sum,
} from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { isZero, simplify } from '../../../formula/algebra/simplify.ts';
import { withValues } from '../../../formula/algebra/terms.ts';
import type { Expression } from '../../../formula/expression.ts';
import { hasInputs, inputsOf, slopeInput, valueInput } from '../../../formula/inputs.ts';
import { InputError } from '../../../input-error.ts';
import type { BoundaryFile, Entry, Side } from '../../file.ts';
import { type BoundaryCondition, RADIAL_POWER, type Symmetry } from '../../problem.ts';
import { INWARD, type Refusal, type Region, type Setting } from '../../setting.ts';
import { readKeyedCondition } from '../conditions.ts';
import { free, missingCondition, surplusAtCentre } from '../ends.ts';
import { readEquation } from '../parse.ts';
import type { Reading } from './balance.ts';
import type { Operator } from './operator.ts';
import { QuasilinearCollector } from './quasilinear.ts';
import { isMetWithoutSlopes, type Relation, relationOf, SideConditions } from './side.ts';
import { type Start, type State, valueAt } from './start.ts';
import { slopeNode, unknownOf, valueNode } from './unknowns.ts';

/** Terms that cancel to within this share of their size are taken to agree. */
const AGREEMENT = 1e-12;

/** What the ends of a system are read against. */
export interface Body {
  readonly operators: readonly Operator[];
  /** The sign of each equation's coefficient of u_t. */
  readonly signs: readonly number[];
  readonly symmetry: Symmetry;
  readonly start: Start;
  readonly setting: Setting;
  readonly region: Region;
}

export class SystemEnd {
  readonly notes: string[] = [];
  private readonly conditions: SideConditions;
  private readonly field: string;
  private readonly at: number;
  private readonly isCentre: boolean;

  constructor(
    private readonly side: Side,
    entries: readonly Entry<string | BoundaryFile>[],
    private readonly body: Body,
  ) {
    const { operators, symmetry, setting, region } = body;
    this.field = `boundary.${side}`;
    this.at = region.ends[side].at;
    this.isCentre = symmetry !== 'slab' && this.at === 0;
    const relations = setting.faults.all(entries, (entry) => this.relation(entry));
    const surplus =
      this.isCentre &&
      relations.find(({ residual }) => !isMetWithoutSlopes(residual, setting.names));
    if (surplus) throw surplus.refusal(surplusAtCentre(region, symmetry));
    this.conditions = new SideConditions(
      this.isCentre ? [] : relations.map((each) => this.atEnd(each)),
      operators,
      setting.names,
    );
    for (const { name } of this.conditions.level.map((unknown) => operators[unknown])) {
      this.notes.push(
        `The ${side} condition on ${name} is not imposed: ${name} does not diffuse, and takes none. Other conditions read that slope as 0.`,
      );
    }
  }

  /** This end's states over time, with the values that are fixed there. */
  get states(): State[] {
    return this.body.start.fixed(this.side, this.conditions.values);
  }

  condition({ unknown, name, diffuses }: Operator, reading: Reading): BoundaryCondition {
    const { region, setting } = this.body;
    if (!diffuses) return free('degenerate');
    if (this.isCentre) return free('centre');
    const stated = this.conditions.matched.get(unknown);
    const value = this.conditions.values.get(unknown);
    const isDegenerate = isZero(withValues(this.limit(reading.diffusion)));
    const takesValue = !isDegenerate || this.takesValue(unknown, reading);
    if (!stated && takesValue) {
      const names = { unknown: name, coordinate: region.coordinate };
      throw missingCondition(this.side, region, names, setting.names.unknowns !== undefined);
    }
    const isImplied = value && !takesValue && this.isImplied(unknown, value, reading);
    if (isImplied) {
      this.notes.push(
        `The ${this.side} condition on ${name} is not needed: its diffusion vanishes there, and the equation itself gives that value.`,
      );
    } else if (
      isDegenerate &&
      stated &&
      !(value ? takesValue : isMetWithoutSlopes(stated.residual, setting.names))
    ) {
      const cause = `the diffusion of ${name} vanishes at ${region.describe(this.at)}`;
      throw stated.refusal(
        takesValue
          ? `cannot hold, since ${cause}; give the value, as in "${name} = 0"`
          : `is a surplus condition: ${cause}; leave it out`,
      );
    }

    const refusal: Refusal =
      stated?.refusal ?? ((complaint) => new InputError(this.field, complaint));
    if (value && !isImplied) return this.checked('dirichlet', value, refusal);
    const flux = this.conditions.flux(
      unknown,
      this.limit(isDegenerate ? reading.flux : reading.total),
    );
    if (isDegenerate && isLiteral(flux, 0)) return free('degenerate');
    return this.checked('neumann', this.outward(flux), refusal);
  }

  /** Fichera's rule, on the initial data: the flow enters, or the diffusion vanishes as slowly as √x. */
  private takesValue(unknown: number, { diffusion, flux, source }: Reading): boolean {
    const state = this.body.start.near(this.at);
    const drift = sum(
      differentiate(flux, valueInput(unknown)),
      differentiate(source, slopeInput(unknown)),
    );
    const steepness = valueAt(this.limit(differentiate(diffusion, 'x')), state);
    return valueAt(this.outward(this.limit(drift)), state) > 0 || Math.abs(steepness) === Infinity;
  }

  /** Whether the value starts from the initial data and solves the equation at this end, whatever the slope. */
  private isImplied(
    unknown: number,
    value: Expression,
    { capacity, total, source }: Reading,
  ): boolean {
    const { start, setting } = this.body;
    const along = product(
      differentiate(total, valueInput(unknown)),
      slopeNode(unknown, setting.names),
    );
    const terms = [
      differentiate(total, 'x'),
      along,
      source,
      negative(product(capacity, differentiate(value, 't'))),
    ].map((term) => this.limit(term));
    const [first, ...later] = this.states;
    const cancel = (values: number[]): boolean =>
      Math.abs(values.reduce((all, each) => all + each)) <=
      AGREEMENT * Math.max(...values.map(Math.abs));
    const solves = (state: State): boolean =>
      [0, 1].every((slope) => {
        const inputs = state.inputs.with(slopeInput(unknown), slope);
        return cancel(terms.map((term) => valueAt(term, { ...state, inputs })));
      });
    const initial = start.round.find(({ x }) => x === this.at)?.inputs[valueInput(unknown)] ?? NaN;
    const isAlone =
      !hasInputs(value) &&
      terms.flatMap(inputsOf).every((input) => unknownOf(input, setting.names) === unknown);
    return isAlone && cancel([initial, -valueAt(value, first)]) && later.every(solves);
  }

  private checked(
    type: 'dirichlet' | 'neumann',
    value: Expression,
    refusal: Refusal,
  ): BoundaryCondition {
    const { region, start } = this.body;
    const formula = region.formula(value, this.field);
    start.checkFinite(formula.expression, refusal, [start.near(this.at)]);
    return { type, value: formula, alpha: 0 };
  }

  private relation({ field, input }: Entry<string | BoundaryFile>): Relation {
    if (typeof input !== 'string') return this.keyedRelation(input);
    const { setting, region, symmetry } = this.body;
    const parsed = readEquation(input, field, setting);
    const geometry = { radialPower: RADIAL_POWER[symmetry], side: this.side };
    const terms = new QuasilinearCollector(parsed, region, geometry).terms();
    return relationOf(terms, parsed.source, setting.names);
  }

  /** The keyed form means the diffusion as the equation states it. */
  private keyedRelation(input: BoundaryFile): Relation {
    const { operators, signs, symmetry, setting } = this.body;
    if (operators.length > 1) {
      throw new InputError(
        this.field,
        'must be a list of equations in a system, one for each unknown that diffuses',
      );
    }
    const stated = readKeyedCondition(input, this.side, setting);
    const { value, free: rest } = stated.terms();
    const [{ balance }] = operators;
    const volume = symmetry === 'slab' ? ONE : balance.withVolume(ONE);
    const flux = product(
      quotient(balance.spreading, signs[0] < 0 ? negative(volume) : volume),
      slopeNode(0, setting.names),
    );
    const residual = sum(
      ...(stated.isFlux ? [this.outward(flux)] : []),
      product(value, valueNode(0, setting.names)),
      rest,
    );
    return { residual: simplify(residual), order: [0], refusal: stated.refusal };
  }

  private atEnd(relation: Relation): Relation {
    return { ...relation, residual: this.limit(relation.residual) };
  }

  private limit(node: Expression): Expression {
    return this.body.region.atEnd(node, this.side, this.field);
  }

  private outward(node: Expression): Expression {
    return INWARD[this.side] > 0 ? negative(node) : node;
  }
}
