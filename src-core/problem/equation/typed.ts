import {
  isLiteral,
  negative,
  product,
  quotient,
  raise,
  X,
} from '../../formula/algebra/arithmetic.ts';
import { isZero, simplify, termsOverX } from '../../formula/algebra/simplify.ts';
import { definitionsIn } from '../../formula/definition.ts';
import { evaluate } from '../../formula/evaluate.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { printExpression } from '../../formula/print.ts';
import type { TextSpan } from '../../formula/source.ts';
import { tokenize } from '../../formula/tokenize.ts';
import { quote } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import {
  checkBounded,
  checkFinite,
  checkPositive,
  findPole,
  findSample,
  place,
} from '../checks.ts';
import { EarlierFault } from '../faults.ts';
import { COEFFICIENT_KEYS, type Entry } from '../file.ts';
import { RADIAL_POWER, type Symmetry } from '../problem.ts';
import type { Refusal, Region, Setting } from '../setting.ts';
import { type Interior, SYMMETRIES, symmetryNotes } from './interior.ts';
import { spanOf, type Term } from './collector.ts';
import { LinearCollector } from './linear.ts';
import {
  Balance,
  type Coefficients,
  conductionsOf,
  divisorsOf,
  excessOf,
  type Reading,
} from './operator.ts';
import { type Parsed, readEquation } from './parse.ts';
import { jumpsAt, pointLoads, seamJump } from './points.ts';
import { followsSymmetry } from './tree.ts';

const FIELD = 'equation';

/** The normal form of a typed equation, but for its ends. */
export function readTyped(
  { field, input }: Entry,
  symmetry: Symmetry | undefined,
  setting: Setting,
): Interior {
  const parsed = readEquation(input, field, setting);
  if (!setting.region) throw new EarlierFault();
  return new TypedEquation(parsed, symmetry, setting, setting.region).interior();
}

class TypedEquation {
  private readonly terms: Term[];
  private readonly balance: Balance;

  constructor(
    private readonly parsed: Parsed,
    private readonly symmetry: Symmetry | undefined,
    private readonly setting: Setting,
    private readonly region: Region,
  ) {
    const radialPower = RADIAL_POWER[symmetry ?? 'slab'];
    this.terms = new LinearCollector(parsed, region, {
      radialPower,
      jumpsAtSeam: (node) => setting.isRing && jumpsAt(node, region.domain[0], region, FIELD),
    }).terms();
    this.balance = new Balance(this.terms, conductionsOf(this.terms));
  }

  interior(): Interior {
    const { region, terms, setting } = this;
    for (const { coefficient, delta, flux = [], span } of terms) {
      const factors = delta ? [] : [coefficient, ...flux.map((term) => term.coefficient)];
      for (const factor of factors) checkFinite(this.formula(factor), region, this.refusal(span));
    }
    this.checkParabolic();
    const reading = this.chooseReading();
    const excess = excessOf(
      reading.coefficients.capacity,
      this.signOf(reading.coefficients.capacity),
    );
    const entries = COEFFICIENT_KEYS.map((key) => {
      const formula = this.formula(quotient(reading.coefficients[key], excess));
      const refusal: Refusal = (complaint) =>
        new InputError(FIELD, `has the ${key} ${quote(formula.text)}, which ${complaint}`);
      checkFinite(formula, region, refusal);
      if (key !== 'source') checkBounded(formula, region, refusal);
      return [key, formula] as const;
    });
    const divisor = product(reading.divisor, excess);
    const unit = quotient(divisor, raise(X, reading.volumePower));
    return {
      symmetry: SYMMETRIES[reading.radialPower],
      coefficients: Object.fromEntries(entries) as Coefficients<Formula>,
      loads: pointLoads(terms, divisor, this.parsed.source, region, setting.isRing),
      unit: simplify(this.signOf(unit) < 0 ? negative(unit) : unit),
      notes: [
        ...this.jumpNotes(),
        ...symmetryNotes([this.parsed.tree], this.symmetry, reading.radialPower, region),
      ],
    };
  }

  private checkParabolic(): void {
    const { balance, region, terms } = this;
    const { unknown: u, coordinate: x } = this.setting.names;
    if (isLiteral(balance.rate, 0)) {
      const advice = `write it as ${u}_t; for a steady state, take a long finalTime`;
      throw new InputError(FIELD, `has no derivative in time; ${advice}`);
    }
    if (isLiteral(balance.spreading, 0)) {
      const cause = terms.find(({ flux }) => flux?.some(({ part }) => part === 'slope'));
      const advice = 'only parabolic equations are solved';
      if (cause) throw this.refusal(cause.span)(`gives a diffusion of 0; ${advice}`);
      throw new InputError(FIELD, `has no term of second order, such as ${u}_${x}${x}; ${advice}`);
    }

    const sign = this.signOf(balance.rate);
    const [rate, spreading] = [balance.rate, balance.spreading].map((each) =>
      this.formula(sign < 0 ? negative(each) : each),
    );
    const ofRate = this.refusal(spanOf(terms.filter(({ part }) => part === 'rate')));
    const ofSpreading = this.refusal(spanOf(balance.conductions.flatMap((each) => each.terms)));
    checkPositive(rate, region, (complaint) => ofRate(`gives a capacity that ${complaint}`));
    const backward = findSample(spreading, region, (value) => value < 0);
    if (backward) {
      const advice = `check its sign, or for a final condition, as in Black–Scholes, let t be the time to expiry: change the sign of ${u}_t, and give the final value as "initial"`;
      throw ofSpreading(
        `is a backward diffusion${place(spreading, backward, region.coordinate)}, which is ill-posed; ${advice}`,
      );
    }
    checkPositive(spreading, region, (complaint) =>
      ofSpreading(`gives a diffusion that ${complaint}`),
    );
  }

  /** The first reading whose coefficients are bounded, or else the first. */
  private chooseReading(): Reading {
    const { balance, symmetry } = this;
    const divisors = divisorsOf(balance.conductions).filter((divisor) =>
      balance.conductions.every(({ weight }) => this.isContinuous(quotient(weight, divisor))),
    );
    if (divisors.length === 0) {
      const refusal = this.refusal(spanOf(balance.conductions.flatMap((each) => each.terms)));
      throw refusal(
        'has no meaning where its factors jump; write the whole flux inside one derivative',
      );
    }
    const mayBeRadial = !this.setting.isRing && this.region.domain[0] >= 0;
    const isWrittenOut = mayBeRadial && !(symmetry && followsSymmetry(this.parsed.tree));
    const written = divisors.flatMap((divisor) =>
      isWrittenOut ? balance.writtenPowers(divisor).map((m) => balance.reading(divisor, m)) : [],
    );
    const stated = divisors.map((divisor) =>
      balance.reading(divisor, RADIAL_POWER[symmetry ?? 'slab']),
    );
    const best = (readings: Reading[]): Reading =>
      readings.find((each) => this.isBounded(each)) ?? readings[0];
    if (!symmetry) return best([...written, ...stated]);

    const reading = best(stated);
    if (!isWrittenOut || written.some(({ radialPower }) => radialPower === reading.radialPower))
      return reading;
    // Away from 0, a slab may have any convection, and a hollow body any flow besides its own term.
    const isFlat = termsOverX(balance.reading(divisors[0], 0).coefficients.convection).length === 0;
    const isOther =
      symmetry === 'slab'
        ? written.length > 0 && !this.isBounded(reading)
        : written.length > 0 || (isFlat && termsOverX(reading.coefficients.convection).length > 0);
    if (!isOther) return reading;
    const other = SYMMETRIES[written.at(0)?.radialPower ?? 0];
    const advice = `write laplacian(${this.setting.names.unknown}) or div(…), or leave "symmetry" out`;
    const refusal = this.refusal(spanOf(balance.conductions.flatMap((each) => each.terms)));
    throw refusal(`is written for a ${other}, but the symmetry is "${symmetry}"; ${advice}`);
  }

  private jumpNotes(): string[] {
    const { unknown: u, coordinate: x } = this.setting.names;
    const { conductions } = this.balance;
    const axis = this.region.along('x', FIELD);
    return conductions.flatMap(({ weight, conductivity, terms }) => {
      if (axis.isContinuous(weight) || !axis.isContinuous(conductivity)) return [];
      const k = this.jumpingName(terms) ?? 'k';
      const area = printExpression(conductivity, x);
      const isSlab = isLiteral(conductivity, 1);
      const meant = isSlab
        ? `(${k}*${u}_${x})_${x}`
        : `(${k}*(${area})*${u}_${x})_${x} or div(${k}*grad(${u}))`;
      return (
        `A factor ${k} that jumps stands outside the derivative, as in ${k}*${u}_${x}${x}, so ${u}_${x} is continuous there. ` +
        `For a conductivity, whose flux ${k}*${u}_${x} is continuous, write ${meant}.`
      );
    });
  }

  /** The first parameter in these terms that jumps. */
  private jumpingName(terms: readonly Term[]): string | undefined {
    const definitions = definitionsIn('x', this.setting.parameters);
    const { start, end } = spanOf(terms);
    return tokenize(this.parsed.source, true).find((token) => {
      const definition = start <= token.start && token.end <= end && definitions.get(token.text);
      return definition && !this.isContinuous(definition.expression);
    })?.text;
  }

  private isContinuous(node: Expression): boolean {
    const { region } = this;
    const plain = simplify(node);
    if (this.setting.isRing && !isZero(seamJump(plain, region, FIELD))) return false;
    return region.along('x', FIELD).isContinuous(plain);
  }

  private isBounded({ coefficients }: Reading): boolean {
    return COEFFICIENT_KEYS.every(
      (key) => key === 'source' || !findPole(this.formula(coefficients[key]), this.region),
    );
  }

  private signOf(node: Expression): number {
    const formula = this.formula(node);
    const sample = findSample(formula, this.region, (value) => Math.abs(value) > 0);
    return sample ? Math.sign(evaluate(formula, sample.x, sample.t)) : 1;
  }

  private formula(node: Expression): Formula {
    return this.region.formula(node, FIELD);
  }

  private refusal(span: TextSpan): Refusal {
    return (complaint) => this.parsed.source.error(span, complaint);
  }
}
