// What holds at each end: its stated condition, or none where the equation needs none.
import { difference, negative, product, quotient, sum } from '../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../formula/algebra/differentiate.ts';
import { isZero } from '../../formula/algebra/simplify.ts';
import { Encloser } from '../../formula/enclosure/encloser.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import { evaluate } from '../../formula/evaluate.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Names } from '../../formula/scope.ts';
import { InputError } from '../../input-error.ts';
import { checkFinite, sampleTimes } from '../checks.ts';
import type { Side } from '../file.ts';
import type { BoundaryCondition, BoundaryType, Symmetry } from '../problem.ts';
import { INWARD, type Region } from '../setting.ts';
import { fluxCondition, type StatedCondition } from './conditions.ts';
import type { Interior } from './interior.ts';
import type { PointLoad } from './points.ts';

const NOTHING = parseFormula(0);

/** One end of a domain that is not a ring. */
export class End {
  readonly notes: string[] = [];
  private readonly field: string;
  private readonly where: string;

  constructor(
    private readonly side: Side,
    private readonly interior: Interior,
    private readonly region: Region,
    private readonly names: Names,
  ) {
    this.field = `boundary.${side}`;
    this.where = region.describe(region.ends[side].at);
  }

  /** Where nothing is stated and a condition is needed, `fallback` serves if there is one. */
  condition(
    stated: StatedCondition | undefined,
    fallback: StatedCondition | undefined,
    initial?: Formula,
  ): BoundaryCondition {
    const { interior, region, side } = this;
    if (interior.symmetry !== 'slab' && region.ends[side].at === 0) return this.centre(stated);
    const { diffusion } = interior.coefficients;
    const condition = stated ?? fallback;
    // Stored keyed files impose conditions where only round-off keeps the diffusion from 0.
    const isImposed =
      fallback &&
      (stated ? stated.isKeyed : !isZero(this.atEnd(diffusion.expression).expression)) &&
      this.isPlainlyPositive(diffusion);
    if (!isImposed && this.vanishes(diffusion.expression)) return this.degenerate(stated, initial);
    if (condition) return condition.normalForm(interior, region);
    throw missingCondition(side, region, this.names);
  }

  private centre(stated: StatedCondition | undefined): BoundaryCondition {
    if (stated && !this.isNoFlux(stated)) {
      throw stated.refusal(surplusAtCentre(this.region, this.interior.symmetry));
    }
    return free('centre');
  }

  /** Fichera's rule: where the diffusion vanishes, a condition is needed only if the flow enters. */
  private degenerate(
    stated: StatedCondition | undefined,
    initial: Formula | undefined,
  ): BoundaryCondition {
    const { interior, region, names, where } = this;
    const { diffusion, convection } = interior.coefficients;
    const inflow = INWARD[this.side] > 0 ? convection.expression : negative(convection.expression);
    const enters = this.rangesOf(inflow).some(({ lower }) => lower > 0);
    // A diffusion such as √x vanishes too slowly to shut a value out.
    const isSteep = this.rangesOf(differentiate(diffusion.expression, 'x')).some(
      ({ upper }) => upper === Infinity,
    );
    if (stated && !stated.isFlux && (enters || isSteep)) return stated.normalForm(interior, region);

    if (enters) {
      const cause = `the diffusion vanishes at ${where} while the convection enters there`;
      const terms = stated?.terms();
      if (terms && !this.vanishes(terms.value)) {
        // Of a total flux only what is carried in is left at this end, and that fixes the value.
        if (this.vanishes(terms.slope) && !isSteep) {
          const value = region.formula(quotient(negative(terms.free), terms.value), this.field);
          checkFinite(value, region, (complaint) => new InputError(this.field, complaint));
          return { type: 'dirichlet', value, alpha: 0 };
        }
      } else if (terms && this.vanishes(terms.free)) {
        this.notes.push(
          `As ${cause}, the ${this.side} condition is taken to mean that nothing diffuses through that end.`,
        );
        return free('degenerate');
      }
      const advice = `give the value that it brings, as in "${names.unknown} = 0", or a diffusive flux of 0`;
      if (stated) throw stated.refusal(`cannot hold, since ${cause}; ${advice}`);
      throw new InputError(this.field, `is missing, and ${cause}; ${advice}`);
    }

    // Where the capacity vanishes too, as at the pole of a globe, the end is a centre in all but name.
    const isLikeCentre =
      stated && this.isNoFlux(stated) && this.vanishes(interior.coefficients.capacity.expression);
    if (stated && !isLikeCentre) {
      const { slope, value, free: rest } = stated.terms();
      const isIdle = [slope, value, rest].every((each) => this.vanishes(each));
      const holds =
        isIdle || (!stated.isFlux && this.isSolvedBy(quotient(negative(rest), value), initial));
      const cause = `the diffusion vanishes at ${where}, and the equation itself gives ${names.unknown} there`;
      if (!holds) throw stated.refusal(`is a surplus condition: ${cause}; leave it out`);
      this.notes.push(`The ${this.side} condition is not needed: ${cause}. The two agree.`);
    }
    return free('degenerate');
  }

  /** Whether a steady diffusion, in a slab of capacity 1, is above 0 at this end in doubles. */
  private isPlainlyPositive(diffusion: Formula): boolean {
    const { symmetry, coefficients } = this.interior;
    const isPlain = symmetry === 'slab' && !coefficients.capacity.uses.x && !diffusion.uses.t;
    return isPlain && evaluate(diffusion, this.region.ends[this.side].at, 0) > 0;
  }

  private isNoFlux(stated: StatedCondition): boolean {
    const { value, free: rest } = stated.terms();
    return stated.isFlux && isZero(value) && isZero(rest);
  }

  /** Whether u = value(t) solves ρ u_t + (b − a′) u_x + c u = f at this end, whatever its slope. */
  private isSolvedBy(value: Expression, initial: Formula | undefined): boolean {
    const { capacity, diffusion, convection, reaction, source } = this.interior.coefficients;
    const drift = difference(convection.expression, differentiate(diffusion.expression, 'x'));
    const change = product(capacity.expression, differentiate(value, 't'));
    const residual = difference(
      sum(change, product(reaction.expression, value)),
      source.expression,
    );
    const start = new Encloser(this.atEnd(difference(value, initial?.expression ?? value))).range(
      instant(0),
    );
    const isContinuous = this.region.along('t', this.field).isContinuous(value);
    return holdsZero(start) && isContinuous && this.vanishes(drift) && this.vanishes(residual);
  }

  /** Whether rounding cannot tell the limit at this end from 0, at any sampled time. */
  private vanishes(node: Expression): boolean {
    return this.rangesOf(node).every(holdsZero);
  }

  private rangesOf(node: Expression): Interval[] {
    const formula = this.atEnd(node);
    const encloser = new Encloser(formula);
    return [...sampleTimes(formula, this.region)].map((t) => ({ ...encloser.range(instant(t)) }));
  }

  private atEnd(node: Expression): Formula {
    return this.region.formula(this.region.atEnd(node, this.side, this.field), this.field);
  }
}

export function missingCondition(
  side: Side,
  region: Region,
  { unknown: u, coordinate: x }: Names,
  isOneOfSeveral = false,
): InputError {
  const { at } = region.ends[side];
  const centre = x === 'r' && at === 0 ? ', or "symmetry" if that is a centre' : '';
  return new InputError(
    `boundary.${side}`,
    `is missing${isOneOfSeveral ? ` for ${u}` : ''}; give a condition at ${region.describe(at)}, such as "${u} = 0" or "${u}_${x} = 0"${centre}`,
  );
}

export function surplusAtCentre(region: Region, symmetry: Symmetry): string {
  return `is a surplus condition: ${region.describe(0)} is the centre of the ${symmetry}, which takes none; leave it out`;
}

/** The condition with the load at its end taken in. All of the load's weight lies in the domain. */
export function withLoad(
  condition: BoundaryCondition,
  load: PointLoad | undefined,
  region: Region,
): BoundaryCondition {
  if (!load) return condition;
  const { type } = condition;
  checkLoadable(type, load, region);
  const alpha = condition.alphaFormula ?? parseFormula(condition.alpha);
  const loaded = fluxCondition(
    sum(alpha.expression, load.alpha),
    sum(condition.value.expression, load.value),
    region,
    'boundary',
  );
  checkFinite(loaded.value, region, load.refusal);
  if (loaded.alphaFormula) checkFinite(loaded.alphaFormula, region, load.refusal);
  return type === 'periodic' ? { ...loaded, type } : loaded;
}

/** Refuses a delta at an end through which no flux is given. */
export function checkLoadable(
  type: BoundaryType,
  { at, refusal }: PointLoad,
  region: Region,
): void {
  const where = `is at ${region.describe(at)}`;
  if (type === 'dirichlet')
    throw refusal(`${where}, where the value is fixed, so it would have no effect; move it inside`);
  if (type === 'degenerate')
    throw refusal(
      `${where}, where the diffusion vanishes, so it would never spread; move it inside`,
    );
  if (type === 'centre') {
    throw refusal(
      `${where}, the centre, where it cannot be solved for; spread it over a small radius, as in "(${region.coordinate} < 0.01)"`,
    );
  }
}

/** An end that takes no condition. */
export function free(type: BoundaryType): BoundaryCondition {
  return { type, value: NOTHING, alpha: 0 };
}

function instant(t: number): Region['box'] {
  return { x0: 0, x1: 0, t0: t, t1: t };
}

function holdsZero({ lower, upper }: Interval): boolean {
  return lower <= 0 && upper >= 0 && upper - lower < Infinity;
}
