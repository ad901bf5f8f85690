// One unknown's equation on a rectangle but for its sides: the operators along x and y, read together.
import { ONE, product, quotient, sum } from '../../../formula/algebra/arithmetic.ts';
import { simplify, variesInSpace } from '../../../formula/algebra/simplify.ts';
import type { Expression } from '../../../formula/expression.ts';
import { type Direction, DIRECTIONS, holdsUnknown } from '../../../formula/plane.ts';
import { coordinatesIn } from '../../../formula/scope.ts';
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

  /** The sign of the coefficient of u_t. Refuses what is undefined or ill-posed on the initial data. */
  check(start: Start): number {
    return this.parts.map((part) => part.check(start))[0];
  }

  /** The readings along x and y, by the divisor that leaves the fewest slopes in the source. */
  read(sign: number, start: Start, states: readonly State[]): Pair<Reading> {
    const [x, y] = this.parts.map((part) => part.divisors(0, sign, start, states));
    // With k(x)·u_xx + l(y)·u_yy, it takes k·l to leave no drift.
    const both = simplify(quotient(product(x.safe[0], y.safe[0]), x.safe.at(-1) ?? ONE));
    const found =
      this.readingsBy([...x.safe, ...y.safe, both])
        .toSorted((a, b) => this.driftsOf(a) - this.driftsOf(b))
        .at(0) ?? this.readingsBy([...x.others, ...y.others]).at(0);
    if (!found) {
      const stuck = this.parts.find(
        ({ balance }) => balance.fluxes.length > 0 && !balance.reading(x.safe[0], 0),
      );
      throw (stuck ?? this.parts[0]).withoutReading();
    }
    // A capacity that is the same everywhere is divided out.
    const [{ divisor, capacity }] = found;
    const plain = variesInSpace(capacity)
      ? found
      : (this.readingsBy([product(divisor, capacity)]).at(0) ?? found);
    for (const [i, part] of this.parts.entries()) part.checked(plain[i], start);
    this.checkCoefficients(plain);
    return plain;
  }

  notes(): string[] {
    return this.parts.flatMap((part) => part.notes()).slice(0, 1);
  }

  private readingsBy(divisors: readonly Expression[]): Pair<Reading>[] {
    return divisors.flatMap((divisor) => {
      const [x, y] = this.parts.map(({ balance }) => balance.reading(divisor, 0));
      return x && y ? [[x, y] as const] : [];
    });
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

  /** A capacity or a diffusion that holds no unknown is known at all times, and is checked at them. */
  private checkCoefficients(readings: Pair<Reading>): void {
    const { region } = this;
    const { field } = this.parsed.source;
    const check = (node: Expression, refusal: Refusal): void => {
      if (holdsUnknown(node)) return;
      const formula = region.formula(node, field);
      checkBounded(formula, region, refusal);
      checkPositive(formula, region, refusal);
    };
    check(
      readings[0].capacity,
      (complaint) => new InputError(field, `gives a capacity that ${complaint}`),
    );
    for (const [i, part] of this.diffuses ? this.parts.entries() : [])
      check(readings[i].diffusion, (complaint) =>
        part.refusal(`gives a diffusion that ${complaint}`),
      );
  }
}

export function sourceOf(readings: Pair<Reading>): Expression {
  return simplify(sum(...readings.map(({ source }) => source)));
}
