import type { Variable } from '../../expression.ts';
import { end, start, width, type Box } from '../box.ts';
import { productUp, quotientDown, quotientUp, sumDown, sumUp } from '../directed.ts';
import { Expansion } from '../expansion.ts';
import {
  assign,
  include,
  isBounded,
  isUndefined,
  isZero,
  magnitude,
  mignitude,
  narrow,
  type Interval,
} from '../interval.ts';
import { encloseNode, encloseTape, mayBeOff } from '../node-range.ts';
import { tapeOf, type TapeNode } from '../tape.ts';
import { poleOperand } from './place.ts';
import { flat, point, PowerArithmetic, type PowerLaw } from './power-law.ts';

/** A value is near zero on a box if its largest size there is this many times its least. */
const NEAR_ZERO = 8;
const MAX_BASES = 6;
/** The choices tried for a formula with a logarithm or an exponential; see `PowerArithmetic`. */
const STEEPNESSES = [1, 2, 8, 32];
/** A range is found for at least this reach of the base, so that its powers do not underflow. */
const LEAST_REACH = 1e-30;

/** A node that is near zero, and strictly monotone along a direction with at least this slope. */
interface Base {
  readonly node: TapeNode;
  readonly range: Interval;
  readonly slopes: Readonly<Record<Variable, number>>;
}

/** The part of a box where the base is sign·reach·σ, and the formula's law and range there. */
interface Side {
  readonly reach: number;
  readonly law: PowerLaw;
  readonly range: Interval;
}

/**
 * Bounds a formula on a box at or near a pole of one of its parts, by following every node as a
 * power of a base that vanishes there. Each bound starts from the tape as enclosed on the box, and
 * leaves other enclosures on it.
 */
export class Poles {
  private readonly operands: TapeNode[];
  private readonly steepnesses: readonly number[];
  private readonly expansions = {
    x: new Map<TapeNode, Expansion>(),
    t: new Map<TapeNode, Expansion>(),
  };

  constructor(
    private readonly root: TapeNode,
    private readonly tape: readonly TapeNode[],
  ) {
    this.operands = root.usesInput ? [] : tape.flatMap((node) => poleOperand(node) ?? []);
    const hasChoice = tape.some(({ operation }) => ['log', 'exp', 'erfc'].includes(operation));
    this.steepnesses = hasChoice ? STEEPNESSES : [1];
  }

  /** According to the enclosures now on the tape. */
  get areNear(): boolean {
    return this.operands.some(isNearZero);
  }

  narrowRange(out: Interval, box: Box): void {
    for (const base of this.bases(box)) {
      for (const steepness of this.steepnesses) {
        const hull = { lower: Infinity, upper: -Infinity };
        for (const { range } of this.sides(base, box, steepness, LEAST_REACH)) {
          include(hull, range.lower, range.upper);
        }
        narrow(out, hull.lower, hull.upper);
      }
    }
  }

  /** A floor that takes two values, as where `mod` starts again, is taken with each in turn. */
  integral(box: Box, direction: Variable): number {
    const step = this.tape.find(
      ({ operation, lower, upper }) => operation === 'floor' && upper - lower === 1,
    );
    if (!step) return this.integralByLaw(box, direction);
    const parts = [step.lower, step.upper].map((branch) => {
      step.assumedBranch = branch;
      encloseTape(this.tape, box);
      const length = sumUp(end(box, direction), -start(box, direction));
      const plain = isBounded(this.root) ? productUp(length, magnitude(this.root)) : Infinity;
      return Math.min(plain, this.integralByLaw(box, direction));
    });
    step.assumedBranch = NaN;
    return parts.reduce(sumUp);
  }

  /** By the change of variable to σ, in which ∫σᵖ ≤ 1/(p + 1). A pole that moves has no envelope. */
  private integralByLaw(box: Box, direction: Variable): number {
    let least = Infinity;
    const other = direction === 'x' ? 't' : 'x';
    const isFixed = ({ node }: Base): boolean => !node.uses(other) || width(box, other) === 0;
    for (const base of this.bases(box).filter(
      (each) => each.slopes[direction] > 0 && isFixed(each),
    )) {
      for (const steepness of this.steepnesses) {
        const parts = this.sides(base, box, steepness, 0).map(({ reach, law }) => {
          const rise = sumDown(law.exponent.lower, 1);
          const length = quotientUp(reach, base.slopes[direction]);
          return rise > 0
            ? quotientUp(productUp(length, magnitude(law.coefficient)), rise)
            : Infinity;
        });
        if (parts.length > 0) least = Math.min(least, parts.reduce(sumUp));
      }
    }
    return least;
  }

  /** The innermost come first. Being monotone, a base is zero on a null set only. */
  private bases(box: Box): Base[] {
    const parts = new Set(this.operands.filter(isNearZero).flatMap(tapeOf));
    return [...parts]
      .filter(
        (node) => isNearZero(node) && isBounded(node) && !PASSES_ZEROS.includes(node.operation),
      )
      .slice(0, MAX_BASES)
      .map((node) => ({
        node,
        range: { lower: node.lower, upper: node.upper },
        slopes: { x: this.leastSlope(node, box, 'x'), t: this.leastSlope(node, box, 't') },
      }))
      .filter(({ slopes }) => slopes.x > 0 || slopes.t > 0);
  }

  private leastSlope(node: TapeNode, box: Box, direction: Variable): number {
    if (!node.uses(direction) || width(box, direction) === 0) return 0;
    const known = this.expansions[direction];
    const expansion = known.get(node) ?? new Expansion(node, direction);
    known.set(node, expansion);
    return mignitude(expansion.expand(1, 1).slope());
  }

  /** A side on which the formula is undefined is left out, as it is from the range of a root. */
  private sides({ node, range }: Base, box: Box, steepness: number, leastReach: number): Side[] {
    return [-1, 1].flatMap((sign) => {
      const [near, far] = sign > 0 ? [range.lower, range.upper] : [-range.upper, -range.lower];
      if (far <= 0) return [];
      const reach = Math.max(far, leastReach);
      const sigma = { lower: quotientDown(Math.max(near, 0), reach), upper: 1 };
      const own = { exponent: point(1), coefficient: point(sign * reach) };
      encloseTape(this.tape, box);
      const law = this.follow(node, own, new PowerArithmetic(sigma, steepness));
      const { lower, upper } = this.root;
      return isUndefined(this.root) ? [] : [{ reach, law, range: { lower, upper } }];
    });
  }

  /** Finds each node's law, and narrows its range by it. Returns the law of the root. */
  private follow(base: TapeNode, own: PowerLaw, arithmetic: PowerArithmetic): PowerLaw {
    const laws = new Map<TapeNode, PowerLaw>();
    const lawOf = (node: TapeNode): PowerLaw => laws.get(node) ?? flat(node);
    for (const node of this.tape) {
      const { left, right } = node;
      if (node !== base && (node.mean || !(laws.has(left) || laws.has(right)))) continue;
      const law = node === base ? own : encloseByLaw(node, lawOf(left), lawOf(right), arithmetic);
      const tells = law !== undefined && isTelling(law);
      if (tells) {
        const { lower, upper } = arithmetic.range(law);
        narrow(node, lower, upper);
      }
      laws.set(node, tells && !isZero(law.exponent) ? law : flat(node));
    }
    return lawOf(this.root);
  }
}

/** Encloses the node anew from its operands, and returns its law if it has one. */
function encloseByLaw(
  node: TapeNode,
  a: PowerLaw,
  b: PowerLaw,
  arithmetic: PowerArithmetic,
): PowerLaw | undefined {
  const { left, right } = node;
  encloseNode(node);
  if (node.operation === 'either' && isUndefined(right) && !isUndefined(left)) return a;
  const law =
    isUndefined(left) || isUndefined(right) ? flat(point(NaN)) : arithmetic.of(node, a, b);
  if (!law || !isUndefined(law.coefficient)) return law;
  // Where a product is defined although an operand is not, its switch is off.
  if (mayBeOff(node)) assign(node, 0, 0);
  else assign(node, NaN, NaN);
  return undefined;
}

/** Their zeros are those of an operand, which makes the better base. */
const PASSES_ZEROS = [
  '*',
  '/',
  'negate',
  'square',
  'oddPower',
  'sqrt',
  '^',
  'abs',
  'exp',
  'compare',
  'mean',
];

function isNearZero(v: Interval): boolean {
  return NEAR_ZERO * mignitude(v) < magnitude(v);
}

function isTelling({ exponent, coefficient }: PowerLaw): boolean {
  return isBounded(exponent) && (isBounded(coefficient) || mignitude(coefficient) > 0);
}
