import { tapeOf, type TapeNode } from '../tape.ts';
import { type Algebra, hasNoValue } from './algebra.ts';
import type { Calculus } from './calculus.ts';
import { type Place, poleOperand } from './place.ts';

/** The highest order to which the zero of one sum or function is followed. */
const HIGHEST_ORDER = 6;
/** Derivatives grow with their order, so none is taken of a node with more parts than this. */
const LARGEST_DIFFERENTIATED = 400;

/** A node as sᵖ times a cofactor, where s is the distance from the place. */
interface Power {
  readonly power: number;
  readonly cofactor: TapeNode;
}

interface Factored extends Power {
  /** The node with the powers of s cancelled where it has a pole, and otherwise as it was. */
  readonly whole: TapeNode;
  /** Whether it is a pole at the place, or arithmetic on one. */
  readonly hasPole: boolean;
}

/** Rewrites a formula so that the whole powers of the distance from one place cancel. */
export class Factoring {
  private readonly algebra: Algebra;
  private readonly known = new Map<TapeNode, Factored>();
  private hasCancelled = false;

  constructor(
    private readonly calculus: Calculus,
    private readonly place: Place,
  ) {
    this.algebra = calculus.algebra;
  }

  /** The same function in another form, or undefined if nothing is gained. */
  rewrite(root: TapeNode): TapeNode | undefined {
    const { whole } = this.factor(root);
    const isOwnMean = ({ mean, right }: TapeNode): boolean =>
      !!mean && right === this.place.distance;
    const gains = this.hasCancelled || tapeOf(whole).some(isOwnMean);
    return gains && whole !== root ? whole : undefined;
  }

  private factor(node: TapeNode): Factored {
    const factored = this.known.get(node) ?? this.factorAnew(node);
    this.known.set(node, factored);
    return factored;
  }

  private factorAnew(node: TapeNode): Factored {
    const { algebra, place } = this;
    if (!node.uses(place.variable))
      return { power: 0, cofactor: node, whole: node, hasPole: false };
    if (node.left === node || node.mean)
      return { ...this.deflate(0, node), whole: node, hasPole: false };

    const [a, b] = [this.factor(node.left), this.factor(node.right)];
    const isSame = a.whole === node.left && b.whole === node.right;
    const rebuilt = isSame ? node : this.like(node, algebra.rebuild(node, a.whole, b.whole));
    const operand = poleOperand(node);
    const isPole = operand !== undefined && this.vanishes(operand);
    // A quotient that is switched off at the place, as in (x > 1)/x, has nothing to cancel.
    if (
      isPole &&
      node.operation === '/' &&
      node.left.annihilates &&
      a.power === 0 &&
      this.vanishes(node.left)
    )
      return { power: 0, cofactor: rebuilt, whole: rebuilt, hasPole: false };
    switch (node.operation) {
      case '+':
      case '-': {
        const least = Math.min(a.power, b.power);
        const result = this.add(node, a, b, rebuilt);
        return {
          ...result,
          whole: least < 0 ? this.expand(result) : rebuilt,
          hasPole: a.hasPole || b.hasPole,
        };
      }
      case 'negate':
      case '*':
      case '/':
      case 'square':
      case 'oddPower': {
        const result = this.multiply(node, a, b);
        const hasPole = isPole || a.hasPole || b.hasPole;
        return {
          ...result,
          whole: hasPole ? this.like(node, this.expand(result)) : rebuilt,
          hasPole,
        };
      }
      case 'sqrt':
      case '^':
      case 'log':
        // The fractional power is left to `PowerLaw`, which needs to see s in the operand.
        if (a.power === 0) break;
        return {
          power: 0,
          cofactor: algebra.rebuild(node, this.expand(a), b.whole),
          whole: rebuilt,
          hasPole: isPole,
        };
    }
    return { ...this.deflate(0, rebuilt), whole: rebuilt, hasPole: isPole };
  }

  /** The plain sum is tried first, since its derivatives have no inexact factors from the means. */
  private add(node: TapeNode, a: Power, b: Power, plain: TapeNode): Power {
    const least = Math.min(a.power, b.power);
    const direct = least >= 0 ? this.deflate(0, plain) : undefined;
    if (direct && direct.power >= least) return direct;
    return this.deflate(
      least,
      this.algebra.rebuild(node, this.expand(a, least), this.expand(b, least)),
    );
  }

  private multiply(node: TapeNode, a: Power, b: Power): Power {
    const other = node.operation === 'negate' ? 0 : node.operation === '/' ? -b.power : b.power;
    this.hasCancelled ||= a.power * other < 0;
    const cofactor = this.like(node, this.algebra.rebuild(node, a.cofactor, b.cofactor));
    return { power: a.power + other, cofactor };
  }

  /** Takes out one more factor s for as long as the cofactor is zero at the place, and smooth. */
  private deflate(least: number, node: TapeNode): Power {
    const { calculus, place } = this;
    let [power, cofactor] = [least, node];
    while (
      power < least + HIGHEST_ORDER &&
      cofactor.uses(place.variable) &&
      this.vanishes(cofactor)
    ) {
      if (tapeOf(cofactor).length > LARGEST_DIFFERENTIATED) break;
      const quotient = calculus.meanSlope(cofactor, place);
      if (!quotient || hasNoValue(calculus.valueAt(quotient, place))) break;
      [power, cofactor] = [power + 1, quotient];
    }
    return { power, cofactor };
  }

  private vanishes(node: TapeNode): boolean {
    return this.calculus.valueAt(node, this.place) === this.algebra.zero;
  }

  /** The node that is sᵖ times the cofactor, divided by s to the power `common`. */
  private expand({ power, cofactor }: Power, common = 0): TapeNode {
    return this.algebra.timesPower(cofactor, this.place.distance, power - common);
  }

  /** A switch stays a switch. It holds its condition as a factor, unless that is constant. */
  private like(original: TapeNode, node: TapeNode): TapeNode {
    if (original.annihilates && node.index > original.index) node.annihilates = true;
    return node;
  }
}
