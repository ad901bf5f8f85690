import {
  difference,
  negative,
  product,
  quotient,
  raise,
  sum,
  X,
  ZERO,
} from '../../../formula/algebra/arithmetic.ts';
import { substitute } from '../../../formula/algebra/simplify.ts';
import { binary, literal, PI, unary } from '../../../formula/build.ts';
import type { Expression } from '../../../formula/expression.ts';
import { COORDINATES, type Direction, variableKey, Y } from '../../../formula/plane.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import {
  type Pair,
  type PlaneEquation,
  placeOfSide,
  SIDE_NAMES,
  type SideName,
} from '../../../problem/rectangle/rectangle.ts';

const TWO = literal(2);
const QUARTER_TURN = quotient(PI, TWO);
const SLIVER_MARGIN = 4;
/** Keeps the formula defined at the point itself. Anywhere else it is lost in the rounding. */
const TINY = literal(1e-150);

/**
 * The angle φ at which a place is seen from a point of a wall, measured from the inward normal. The
 * coordinates are scaled so that a constant diffusion leaves it steady: §6 of docs/rectangles.md.
 */
export class Angle {
  readonly expression: Expression;
  /** φ times this jumps at the point as the Dirichlet values do. It is a formula in t. */
  readonly amplitude: Expression;
  private readonly across: Direction;
  private readonly along: Direction;
  private readonly normal: Expression;
  private readonly tangent: Expression;
  private readonly stretch: Expression;
  /** At a corner, the wall that meets `wall` there. */
  private readonly other?: SideName;

  constructor(
    private readonly data: RectangleData,
    { diffusion, sides }: PlaneEquation,
    private readonly at: Pair<number>,
    private readonly wall: SideName,
  ) {
    const { direction, end } = placeOfSide(wall);
    [this.across, this.along] = [direction, direction === 0 ? 1 : 0];
    const offset = (d: Direction): Expression => difference([X, Y][d], exactDouble(at[d]));
    this.stretch = unary(
      'sqrt',
      quotient(diffusion[direction].expression, diffusion[this.along].expression),
    );
    this.normal = end === 0 ? offset(direction) : negative(offset(direction));
    this.tangent = product(this.stretch, offset(this.along));
    // The half-angle formula has no pole on either wall.
    // The doubling keeps TINY out of the inner sum, whose constants an enclosure adds up first.
    const below = sum(product(TWO, sum(this.normal, unary('sqrt', this.squaredDistance))), TINY);
    this.expression = product(TWO, unary('atan', quotient(product(TWO, this.tangent), below)));

    this.other = SIDE_NAMES[this.along][data.rectangle.extent[this.along].indexOf(at[this.along])];
    const limit = (side: SideName, way: 0 | 1): Expression =>
      this.limitOf(sides[side].value.expression, side, way);
    if (this.other) {
      const rise = difference(
        limit(wall, placeOfSide(this.other).end ? 0 : 1),
        limit(this.other, end ? 0 : 1),
      );
      this.amplitude = quotient(rise, this.valueOn(wall));
    } else {
      this.amplitude = quotient(difference(limit(wall, 1), limit(wall, 0)), PI);
    }
  }

  /** The sides through the point, on each of which φ is constant but for its jump. */
  get walls(): SideName[] {
    return this.other ? [this.wall, this.other] : [this.wall];
  }

  valueOn(side: SideName): Expression {
    if (side === this.other) return ZERO;
    if (side !== this.wall) return this.expression;
    if (this.other)
      return placeOfSide(this.other).end === 0 ? QUARTER_TURN : negative(QUARTER_TURN);
    const isBelow = binary('<', [X, Y][this.along], literal(this.sliver(this.along)[1]));
    return difference(QUARTER_TURN, product(PI, isBelow));
  }

  /** It is unbounded at the point. */
  slope(direction: Direction): Expression {
    const { end } = placeOfSide(this.wall);
    const inward = end === 0 ? negative(this.tangent) : this.tangent;
    const top = direction === this.across ? inward : product(this.stretch, this.normal);
    return quotient(top, this.squaredDistance);
  }

  private get squaredDistance(): Expression {
    return sum(raise(this.normal, 2), raise(this.tangent, 2));
  }

  /** Of a side's datum at the point, from below (0) or from above (1). */
  private limitOf(datum: Expression, side: SideName, way: 0 | 1): Expression {
    const { direction, end } = placeOfSide(side);
    return COORDINATES.reduce((rest, variable, d) => {
      const [from, to] = this.sliver(d as Direction);
      // So far beyond the sliver, rounding leaves no doubt about a switch.
      const margin = SLIVER_MARGIN * (to - from);
      const place = [from - margin, to + margin][d === direction ? 1 - end : way];
      return substitute(rest, variableKey(variable), literal(place));
    }, datum);
  }

  private sliver(direction: Direction): readonly [from: number, to: number] {
    const at = this.at[direction];
    const { from = at, to = at } = this.data.breaks[COORDINATES[direction]].at(at) ?? {};
    return [from, to];
  }
}

/** A literal stands for its decimal, which may lie just outside the rectangle. */
function exactDouble(value: number): Expression {
  return value === 0 ? ZERO : { kind: 'number', value, bounds: { lower: value, upper: value } };
}
