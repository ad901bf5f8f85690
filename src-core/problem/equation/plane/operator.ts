// One unknown's equation on a rectangle but for its sides: the operators along x and y, read together.
import {
  negative,
  ONE,
  product,
  quotient,
  raise,
  sum,
} from '../../../formula/algebra/arithmetic.ts';
import { linearPart } from '../../../formula/algebra/linear-part.ts';
import { simplify, termsOverX, variesInSpace } from '../../../formula/algebra/simplify.ts';
import { keyOf, termsOf } from '../../../formula/algebra/terms.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import {
  COORDINATES,
  type Direction,
  DIRECTIONS,
  holdsUnknown,
  planeInput,
  withAsX,
} from '../../../formula/plane.ts';
import { coordinatesIn, variableNode } from '../../../formula/scope.ts';
import { quote } from '../../../formula/wording.ts';
import { InputError } from '../../../input-error.ts';
import { checkBounded, checkPositive } from '../../checks.ts';
import type { Pair } from '../../rectangle/rectangle.ts';
import type { Refusal, Region, Setting } from '../../setting.ts';
import type { Term } from '../collector.ts';
import type { Parsed } from '../parse.ts';
import type { Reading } from '../system/balance.ts';
import { Operator } from '../system/operator.ts';
import type { QuasilinearCollector } from '../system/quasilinear.ts';
import type { Start, State } from '../system/start.ts';
import { slopesIn } from '../system/unknowns.ts';

export class PlaneOperator {
  readonly name: string;
  readonly diffuses: boolean;
  private readonly parts: readonly Operator[];

  constructor(
    readonly parsed: Parsed,
    terms: readonly Term[],
    readonly unknown: number,
    collector: QuasilinearCollector,
    setting: Setting,
    private readonly region: Region,
  ) {
    // Both have the rate. Any other term goes to one of them, so that their sources add up.
    const directionOf = ({ direction, coefficient }: Term): Direction =>
      direction ?? (slopesIn(coefficient, setting.names, 1).includes(unknown) ? 1 : 0);
    this.parts = DIRECTIONS.map((direction) => {
      const own = terms.filter((term) => term.part === 'rate' || directionOf(term) === direction);
      return new Operator(parsed, own, unknown, collector, setting, region, direction);
    });
    [{ name: this.name, diffuses: this.diffuses }] = this.parts;
    this.checkBothDiffuse();
    for (const part of this.parts) part.checkOrder();
  }

  /** The sign of the coefficient of u_t. Refuses what is undefined or ill-posed. */
  check(start: Start): number {
    const [sign] = this.parts.map((part) => part.check(start));
    // What holds no unknown is known at all times, and is checked at them.
    const check = (node: Expression, refusal: Refusal): void => {
      if (!holdsUnknown(node))
        checkPositive(this.formula(sign < 0 ? negative(node) : node), this.region, refusal);
    };
    check(
      this.parts[0].balance.rate,
      (complaint) => new InputError(this.field, `gives a capacity that ${complaint}`),
    );
    for (const { balance, refusal } of this.diffuses ? this.parts : [])
      check(balance.spreading, (complaint) => refusal(`gives a diffusion that ${complaint}`));
    return sign;
  }

  /** The readings along x and y, by the divisor that leaves the fewest slopes in the source. */
  read(sign: number, start: Start, states: readonly State[]): Pair<Reading> {
    const [x, y] = this.parts.map((part) => part.divisors(0, sign, start, states));
    const unit = sign < 0 ? negative(ONE) : ONE;
    // With k(x)·u_xx + l(y)·u_yy, it takes k·l to leave no drift.
    const safe = [...x.safe, ...y.safe, simplify(product(unit, x.safe[0], y.safe[0]))];
    const found =
      this.leastDrifting([...safe, ...this.radialDivisors(x.safe[0])]) ??
      this.leastDrifting([...x.others, ...y.others]);
    if (!found)
      throw (
        this.parts.find(({ balance }) => !balance.reading(safe[0], 0)) ?? this.parts[0]
      ).withoutReading();
    // A capacity that is the same everywhere is divided out.
    const [{ divisor, capacity }] = found;
    const readings = variesInSpace(capacity)
      ? found
      : (this.readingsBy(product(divisor, capacity)) ?? found);
    for (const [i, part] of this.parts.entries()) part.checked(readings[i], start);
    this.checkBounded(readings);
    return readings;
  }

  notes(): string[] {
    return this.parts.flatMap((part) => part.notes()).slice(0, 1);
  }

  private get field(): string {
    return this.parsed.source.field;
  }

  private formula(node: Expression): Formula {
    return this.region.formula(node, this.field);
  }

  /** Where a coordinate r starts at 0, these take u_rr + m/r·u_r into one flux, which leaves no pole. */
  private radialDivisors(divisor: Expression): Expression[] {
    const { region } = this;
    const hasPole = (direction: Direction): boolean =>
      region.extent(direction)[0] === 0 &&
      this.parts[direction].balance.terms.some(
        ({ coefficient }) => termsOverX(withAsX(coefficient, direction)).length > 0,
      );
    return DIRECTIONS.filter(hasPole).flatMap((direction) => {
      const r = variableNode(COORDINATES[direction], region.names);
      return [1, 2].map((m) => simplify(quotient(divisor, raise(r, m))));
    });
  }

  private readingsBy(divisor: Expression): Pair<Reading> | undefined {
    const [x, y] = this.parts.map(({ balance }) => balance.reading(divisor, 0));
    return x && y && [x, y];
  }

  /** The first readings whose source holds no slope, or else the first of those with the fewest. */
  private leastDrifting(divisors: readonly Expression[]): Pair<Reading> | undefined {
    let best: Pair<Reading> | undefined;
    let fewest = Infinity;
    const distinct = new Map(divisors.map((divisor) => [keyOf(termsOf(divisor)), divisor]));
    for (const divisor of distinct.values()) {
      const readings = fewest > 0 && this.readingsBy(divisor);
      const count = readings ? this.driftsOf(readings) : Infinity;
      if (readings && count < fewest) [best, fewest] = [readings, count];
    }
    return best;
  }

  private driftsOf(readings: Pair<Reading>): number {
    const source = sourceOf(readings);
    return DIRECTIONS.flatMap((direction) => slopesIn(source, this.region.names, direction)).length;
  }

  private checkBothDiffuse(): void {
    const [x, y] = this.parts;
    if (x.diffuses === y.diffuses) return;
    const [along, across] = x.diffuses
      ? coordinatesIn(this.region.names)
      : coordinatesIn(this.region.names).toReversed();
    throw (x.diffuses ? x : y).refusal(
      `spreads ${this.name} along ${along}, but nothing does along ${across}; add a term such as 0.001*${this.name}_${across}${across}, or solve on an interval`,
    );
  }

  /** Refuses a pole of a coefficient. One of the source is left to the solver. */
  private checkBounded(readings: Pair<Reading>): void {
    const { region, unknown } = this;
    const source = sourceOf(readings);
    const factorOf = (direction?: Direction): Expression =>
      linearPart(source, planeInput(unknown, direction)).factor;
    const coefficients = {
      capacity: [readings[0].capacity],
      diffusion: readings.map(({ diffusion }) => diffusion),
      drift: DIRECTIONS.map(factorOf),
      reaction: [factorOf()],
    };
    for (const [name, nodes] of Object.entries(coefficients)) {
      for (const formula of nodes
        .filter((node) => !holdsUnknown(node))
        .map((node) => this.formula(node))) {
        checkBounded(
          formula,
          region,
          (complaint) =>
            new InputError(
              this.field,
              `has the ${name} ${quote(formula.text)}, which ${complaint}`,
            ),
        );
      }
    }
  }
}

export function sourceOf(readings: Pair<Reading>): Expression {
  return simplify(sum(...readings.map(({ source }) => source)));
}
