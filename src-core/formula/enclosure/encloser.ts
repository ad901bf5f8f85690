import type { Formula, Variable } from '../expression.ts';
import { end, slice, start, type Box } from './box.ts';
import { branchOf, isChoice, isJump } from './branch.ts';
import { Cases } from './cases.ts';
import { boundError, COORDINATE_ERROR, largestError } from './node-error.ts';
import { encloseTape } from './node-range.ts';
import { type Definedness, type Input, tapeOf, type TapeNode } from './tape.ts';
import { productUp, sumUp } from './directed.ts';
import { Domain } from './domain.ts';
import { Expansion } from './expansion.ts';
import { assign, isBounded, isUndefined, magnitude, narrow, type Interval } from './interval.ts';
import { MAX_TERMS, type TaylorSeries } from './series.ts';
import { compileForms } from './singular/forms.ts';
import { GradedRounding } from './singular/graded-rounding.ts';
import { bisectedIntegral, type IntegralBound } from './singular/integral.ts';
import type { Place } from './singular/place.ts';
import { Poles } from './singular/poles.ts';
import { zonesOf } from './singular/zones.ts';
import { Sweep } from './sweep.ts';

export type { Box } from './box.ts';

export interface Enclosure {
  /**
   * The formula's exact value lies in [lower, upper] on the box, except perhaps on a set of measure
   * zero within it. They are ∓Infinity where it may be undefined or unbounded, and never NaN.
   */
  lower: number;
  upper: number;
  /**
   * A bound on |computed − exact| for a sample inside the box, whose x and t may each be off by
   * two ulps of their largest value in the box.
   */
  rounding: number;
}

/** A jump this close to a point, relative to it, counts as being at that point. */
export const SAME_INSTANT = 16 * Number.EPSILON;
/** At zero, where nothing is relatively close, the least normal double serves. */
const BESIDE_ZERO = 2 ** -1022;
/** A round-off within this share of the values is not worth refining. */
const TIGHT_ROUNDING = 100 * Number.EPSILON;

/** Encloses one branch of a formula, and its derivative. */
export interface BranchEnclosure extends Interval {
  readonly slope: Interval;
}

/**
 * Rigorous bounds on a formula and its derivatives over boxes; see docs/enclosures.md.
 * Every call returns the same object, so copy what you keep.
 */
export class Encloser {
  /** Whether `range` is the true range but for round-off, so that bisection cannot improve it. */
  readonly isSharp: boolean;
  private readonly root: TapeNode;
  private readonly tape: TapeNode[];
  private readonly written: TapeNode;
  private readonly writtenTape: TapeNode[];
  private readonly places: readonly Place[];
  private readonly poles: Poles;
  private readonly graded: GradedRounding;
  private readonly domain: Domain;
  private readonly sweeps: Sweep[];
  private readonly cases: Cases | undefined;
  private readonly expansions: Partial<Record<Variable, Expansion>> = {};
  private readonly result: Enclosure = { lower: NaN, upper: NaN, rounding: NaN };

  /** Each call reads the formula's `inputs` as they then are. */
  constructor(formula: Formula, inputs?: readonly Input[]) {
    const { root, written, places } = compileForms(formula.expression, inputs);
    [this.root, this.written, this.places] = [root, written, places];
    const tape = (this.tape = tapeOf(root));
    this.writtenTape = root === written ? tape : tapeOf(written);
    this.domain = new Domain(written, this.writtenTape);
    this.poles = new Poles(root, tape);
    const zones = root === written ? [] : zonesOf(formula.expression);
    this.graded = new GradedRounding({ root: written, tape: this.writtenTape }, places, zones);
    this.sweeps = tape.filter(isOverestimatedChoice).map((node) => new Sweep(node));
    const hasJumps = tape.some(({ operation }) => isJump(operation));
    this.cases = hasJumps ? new Cases(root, tape) : undefined;
    const isLoose =
      hasJumps || root !== written || tape.some(({ operation }) => operation === 'bessel');
    this.isSharp = !isLoose && root.occurrences === Number(root.usesX) + Number(root.usesT);
  }

  range(box: Box): Enclosure {
    this.enclose(box);
    return this.conclude(box);
  }

  /**
   * Fills out[k], for k up to 64, with a bound on |∂ᵏf| · radiusᵏ / k! over the box. It is Infinity
   * from k = 1 where f may jump along the direction, and from k = 2 where it may have a kink.
   */
  taylor(box: Box, direction: Variable, radius: number, out: Float64Array): Enclosure {
    if (out.length > MAX_TERMS) throw new RangeError(`At most ${MAX_TERMS} Taylor coefficients`);
    this.enclose(box);
    const series = this.expand(direction, radius, Math.max(out.length - 1, 1));
    for (let k = 1; k < out.length; k++) out[k] = series.sizeAt(k);
    const result = this.conclude(box);
    out[0] = magnitude(result);
    if (out[0] === Infinity) out.fill(Infinity);
    return result;
  }

  /** Encloses ∂f, with its sign. It is bounded only if f is Lipschitz along the direction. */
  slope(box: Box, direction: Variable): Interval {
    this.enclose(box);
    return this.expand(direction, 1, 1).slope();
  }

  /** Bounds the integral, along the direction over the box, of the largest |f| across it. */
  integral(box: Box, direction: Variable): number {
    return bisectedIntegral((part) => this.integralAtOnce(part, direction), box, direction);
  }

  /**
   * For a formula in one variable, encloses between two points the branch that it takes at `near`:
   * each comparison and floor keeps the value that it has there.
   */
  branch(variable: Variable, near: number, far: number): BranchEnclosure {
    this.enclose(between(variable, near, near));
    const switches = this.tape.filter((node) => isJump(node.operation) && isBounded(node));
    this.forgetBranches();
    for (const node of switches) node.assumedBranch = branchOf(node);
    encloseTape(this.tape, between(variable, near, far));
    const { lower, upper } = isUndefined(this.root)
      ? { lower: -Infinity, upper: Infinity }
      : this.root;
    const slope = this.expand(variable, 1, 1).slope();
    for (const node of switches) node.assumedBranch = NaN;
    return { lower: lower + 0, upper: upper + 0, slope };
  }

  /**
   * Encloses the limit at a point from below (−1) or above (1). The formula jumps there if its
   * branches on the two sides have no value in common near it. `slope` is that of the side's branch.
   */
  limit(variable: Variable, point: number, side: -1 | 1): BranchEnclosure & { jumps: boolean } {
    const distance = point === 0 ? BESIDE_ZERO : SAME_INSTANT * Math.abs(point);
    const [near, far] = [point + side * distance, point - side * distance];
    const [own, other] = [this.branch(variable, near, far), this.branch(variable, far, near)];
    const jumps = own.upper < other.lower || other.upper < own.lower;
    const branch = this.branch(variable, near, point);
    const { lower, upper } = jumps ? branch : this.range(between(variable, near, point));
    return { lower, upper, slope: branch.slope, jumps };
  }

  /** A range holds only where the formula is defined. This tells whether that is the whole box. */
  definedness(box: Box): Definedness {
    this.enclose(box);
    const { domain } = this;
    const { definedness } = domain;
    if (definedness !== 'defined') return definedness;
    return domain.isInDoubt && domain.failsNearCorner(box) ? 'doubtful' : 'defined';
  }

  /** Searches inside the box for a negative operand of a root, which `range` seeks at corners. */
  isUndefinedInside(box: Box): boolean {
    this.enclose(box);
    return this.domain.failsBetweenZeros(box);
  }

  private expand(direction: Variable, radius: number, order: number): TaylorSeries {
    const expansion = (this.expansions[direction] ??= new Expansion(this.root, direction));
    return expansion.expand(radius, order);
  }

  /** Encloses the tape, and decides by bisection the switches that overestimation left open. */
  private enclose(box: Box): void {
    this.forgetBranches();
    encloseTape(this.tape, box);
    for (const sweep of this.sweeps) {
      if (!Number.isNaN(branchOf(sweep.node))) continue;
      const branch = sweep.prove(start(box, sweep.variable), end(box, sweep.variable));
      if (Number.isFinite(branch)) sweep.node.assumedBranch = branch;
      encloseTape(this.tape, box);
    }
  }

  private forgetBranches(): void {
    for (const { node } of this.sweeps) node.assumedBranch = NaN;
  }

  private integralAtOnce(box: Box, direction: Variable): IntegralBound {
    const length = sumUp(end(box, direction), -start(box, direction));
    this.enclose(box);
    const isNearPole = this.poles.areNear;
    const plain = productUp(length, magnitude(this.conclude(box)));
    if (!isNearPole) return { bound: plain, isNearPole };
    this.enclose(box);
    const doubtful = this.domain.isInDoubt;
    const bound = Math.min(plain, this.poles.integral(box, direction));
    return { bound: doubtful && this.domain.failsNearCorner(box) ? Infinity : bound, isNearPole };
  }

  /** Reads the result off the tape, and then reuses the tape and series to refine and check it. */
  private conclude(box: Box): Enclosure {
    const { root, written, result, cases } = this;
    for (const node of this.writtenTape) boundError(node);
    const isDefined = !isUndefined(root) && (!isUndefined(written) || this.isOnPlace(box));
    assign(result, isDefined ? root.lower : -Infinity, isDefined ? root.upper : Infinity);
    result.rounding = this.graded.meetsZone(box) ? Infinity : written.error;
    const doubtful = this.domain.isInDoubt;
    const mayGain = !this.isSharp && (this.places.length > 0 || !isBounded(result));
    const isNearPole = isDefined && mayGain && this.poles.areNear;
    if (isNearPole) this.poles.narrowRange(result, box);
    if (cases && isDefined) {
      if (isNearPole) encloseTape(this.tape, box);
      cases.enclose(box);
      narrow(result, cases.essential.lower, cases.essential.upper);
      if (root === written)
        result.rounding = Math.min(result.rounding, largestError(cases.complete));
    }
    if (!isBounded(result) || (doubtful && this.domain.failsNearCorner(box))) {
      assign(result, -Infinity, Infinity);
      result.rounding = Infinity;
    } else if (isNearPole || root !== written) {
      this.refineRounding(box);
    }
    // Adding zero turns −0 into 0.
    assign(result, result.lower + 0, result.upper + 0);
    return result;
  }

  /** Whether the box lies within a singular place, where the formula stands for its limit. */
  private isOnPlace(box: Box): boolean {
    return this.places.some(
      ({ variable, at }) => at.lower <= start(box, variable) && end(box, variable) <= at.upper,
    );
  }

  /** The errors of the coordinates act on the whole formula, not on the parts that cancel in it. */
  private refineRounding(box: Box): void {
    const { result } = this;
    if (result.rounding <= TIGHT_ROUNDING * magnitude(result)) return;
    const computing = this.graded.bound(box, result.rounding);
    if (computing === Infinity) return;
    encloseTape(this.tape, box);
    const [inX, inT] = (['x', 't'] as const).map((v) => {
      const shift = COORDINATE_ERROR * Math.max(-start(box, v), end(box, v));
      return this.root.uses(v) ? productUp(shift, this.expand(v, 1, 1).sizeAt(1)) : 0;
    });
    const moving = Math.min(sumUp(inX, inT), largestError(result));
    result.rounding = Math.min(result.rounding, sumUp(computing, moving));
  }
}

function between(variable: Variable, a: number, b: number): Box {
  return slice({ x0: 0, x1: 0, t0: 0, t1: 0 }, variable, Math.min(a, b), Math.max(a, b));
}

function isOverestimatedChoice(node: TapeNode): boolean {
  return isChoice(node) && node.usesX !== node.usesT && node.occurrences > 1;
}
