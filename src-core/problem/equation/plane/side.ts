// What holds for each unknown on one side of a rectangle that is not periodic.
import { negative } from '../../../formula/algebra/arithmetic.ts';
import { holds, linearPart } from '../../../formula/algebra/linear-part.ts';
import { isJumping } from '../../../formula/algebra/one-sided.ts';
import { isZero } from '../../../formula/algebra/simplify.ts';
import { withValues } from '../../../formula/algebra/terms.ts';
import type { Expression } from '../../../formula/expression.ts';
import { type Direction, holdsUnknown, variablesIn } from '../../../formula/plane.ts';
import { nodesOf } from '../../../formula/walk.ts';
import { InputError } from '../../../input-error.ts';
import { findSample } from '../../checks.ts';
import type { BoundaryFile, Entry } from '../../file.ts';
import { type Pair, placeOfSide, type Side, type SideName } from '../../rectangle/rectangle.ts';
import { differsOnSide, missesLimit } from '../../rectangle/jumps.ts';
import type { Region, Setting } from '../../setting.ts';
import { NORMAL } from '../notation.ts';
import { readEquation } from '../parse.ts';
import type { Reading } from '../system/balance.ts';
import { QuasilinearCollector } from '../system/quasilinear.ts';
import { isMetWithoutSlopes, type Relation, relationOf, SideConditions } from '../system/side.ts';
import type { Start, State } from '../system/start.ts';
import { slopeNode, slopesIn } from '../system/unknowns.ts';
import { inComponents } from '../vectors.ts';
import type { PlaneOperator } from './operator.ts';
import { planeFormula, withParallelSwitches } from './switches.ts';

/** What the sides of a rectangle are read against. */
export interface Plate {
  readonly operators: readonly PlaneOperator[];
  readonly coordinates: Pair<string>;
  readonly start: Start;
  readonly setting: Setting;
  readonly region: Region;
}

export class PlaneSide {
  /** Whether a condition, taken on the side itself, is not its limit from inside. */
  switchesOnSide = false;
  private readonly conditions: SideConditions;
  private readonly field: string;
  /** Across the side, and along it. */
  private readonly normal: Direction;
  private readonly tangent: Direction;

  constructor(
    readonly side: SideName,
    entries: readonly Entry<string | BoundaryFile>[],
    private readonly plate: Plate,
  ) {
    const { operators, setting } = plate;
    this.field = `boundary.${side}`;
    this.normal = placeOfSide(side).direction;
    this.tangent = this.normal === 0 ? 1 : 0;
    const relations = setting.faults.all(entries, (entry) => this.relation(entry));
    this.conditions = new SideConditions(relations, operators, setting.names, this.normal);
  }

  /** This side's states over time, with the values that are fixed there. */
  get states(): State[] {
    return this.plate.start.fixed(this.side, this.conditions.values);
  }

  /** The unknowns that do not diffuse, and are given a slope of 0 all the same. */
  get level(): readonly number[] {
    return this.conditions.level;
  }

  condition({ unknown, name }: PlaneOperator, readings: Pair<Reading>): Side {
    const { setting, region, start } = this.plate;
    const { names } = setting;
    const { end } = placeOfSide(this.side);
    const place = region.describe(region.extent(this.normal)[end], this.normal);
    const stated = this.conditions.matched.get(unknown);
    if (!stated) {
      const slope = slopeNode(unknown, names, this.normal).name;
      throw new InputError(
        this.field,
        `is missing${names.unknowns ? ` for ${name}` : ''}; give a condition at ${place}, such as "${name} = 0" or "${slope} = 0"`,
      );
    }
    const { diffusion, total } = readings[this.normal];
    if (
      isZero(withValues(this.limit(diffusion))) &&
      !isMetWithoutSlopes(stated.residual, names, this.normal)
    ) {
      throw stated.refusal(
        `cannot hold, since the diffusion of ${name} vanishes at ${place}; write "${name}_${NORMAL} = 0", or keep the diffusion positive`,
      );
    }

    const fixed = this.conditions.values.get(unknown);
    if (!fixed) this.checkOneKind(stated, unknown);
    const flux = (): Expression => this.conditions.flux(unknown, this.limit(total));
    const value = planeFormula(
      fixed ?? (end === 0 ? negative(flux()) : flux()),
      region,
      this.field,
    );
    this.checkTangents(stated, value.expression);
    start.checkFinite(value.expression, stated.refusal, start.beside(this.side));
    return { type: fixed ? 'dirichlet' : 'neumann', value };
  }

  private relation({ field, input }: Entry<string | BoundaryFile>): Relation {
    const { setting, region, coordinates } = this.plate;
    const { names } = setting;
    if (typeof input !== 'string') {
      const u = names.unknown;
      throw new InputError(
        field,
        `must be an equation on a rectangle, such as "${u} = 0" or "${u}_${NORMAL} + 2*${u} = 1"`,
      );
    }
    const parsed = inComponents(readEquation(input, field, setting), coordinates, this.side);
    const terms = new QuasilinearCollector(parsed, region, { side: this.side }).terms();
    const typed = relationOf(terms, parsed.source, names, this.normal);
    const relation = { ...typed, residual: this.limit(typed.residual) };
    this.switchesOnSide ||=
      nodesOf(typed.residual).some(isJumping) &&
      differsOnSide(typed.residual, relation.residual, this.side, region.block);
    if (slopesIn(relation.residual, names, this.normal).length === 0)
      this.checkTangents(relation, relation.residual);
    return relation;
  }

  private checkOneKind({ residual, refusal }: Relation, unknown: number): void {
    const { region, operators } = this.plate;
    const slope = slopeNode(unknown, region.names, this.normal);
    const { factor, rest } = linearPart(residual, slope.input);
    if (holdsUnknown(factor) || holds(rest, slope.input)) return;
    if (!findSample(region.formula(factor, this.field), region, (value) => value === 0)) return;
    const u = operators[unknown].name;
    throw refusal(
      `fixes the value at some places or times and the flux at others; use "${u}_${NORMAL}" throughout, with a large coefficient of ${u} where it is fixed`,
    );
  }

  /** A slope along the side may be typed only as a part of the flux, where it drops out of the `rest`. */
  private checkTangents({ residual, refusal }: Relation, rest: Expression): void {
    const { names } = this.plate.setting;
    const left = slopesIn(rest, names, this.tangent);
    const unknown = slopesIn(residual, names, this.tangent).find((each) => left.includes(each));
    if (unknown === undefined) return;
    const [along, across] = [this.tangent, this.normal].map(
      (each) => slopeNode(unknown, names, each).name,
    );
    throw refusal(
      `holds ${along}, the slope along the ${this.side} side; the slope across it is ${across}`,
    );
  }

  private limit(node: Expression): Expression {
    const { region } = this.plate;
    const limit = region.atEnd(withParallelSwitches(node), this.side, this.field);
    // A switch in several variables is not decided from inside, but takes its value on the side.
    const isInDoubt = nodesOf(node).some((part) => isJumping(part) && variablesIn(part).length > 1);
    if (!isInDoubt || !missesLimit(node, limit, this.side, region.block)) return limit;
    const names = this.plate.coordinates.join(' and ');
    throw new InputError(
      this.field,
      `has data that switch right on this side, by a condition on ${names} together; write it as conditions on one at a time`,
    );
  }
}
