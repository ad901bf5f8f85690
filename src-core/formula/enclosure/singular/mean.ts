import { clamp } from '../../../numerics/vector.ts';
import type { Variable } from '../../expression.ts';
import { end, slice, start, type Box } from '../box.ts';
import { singularOperand } from '../branch.ts';
import { Expansion } from '../expansion.ts';
import { assign, isBounded, magnitude, type Interval } from '../interval.ts';
import { boundErrorsAtExactPoints } from '../node-error.ts';
import { encloseTape } from '../node-range.ts';
import { computeTape } from '../node-value.ts';
import type { TaylorSeries } from '../series.ts';
import { nodesUnder, type Subformula, tapeOf, TapeNode } from '../tape.ts';
import type { Place } from './place.ts';

interface Copy {
  readonly slope: TapeNode;
  readonly slopeTape: readonly TapeNode[];
  /** The nodes of both u and u′. */
  readonly tape: readonly TapeNode[];
}

/** Gauss's rule on [0, 1], which is exact up to `RULE_DEGREE`. */
const NODES = [0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970263];
const WEIGHTS = [
  0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692,
];
const RULE_DEGREE = 7;
/** A series needs a step, even on a hull that is one point. */
const LEAST_RADIUS = 1e-30;

/**
 * The mean (w + 1) ∫₀¹ θʷ u′(p + θs) dθ of a slope, between a place p and the point p + s. For
 * w = 0 it is (u(p + s) − u(p))/s, but it has no singularity. It and its derivatives are enclosed
 * by those of u′ on the hull of the box and the place.
 */
export class Mean implements Subformula {
  private copied: Copy | undefined;
  private readonly hull = { lower: NaN, upper: NaN };
  private readonly expansions: Partial<Record<Variable, Expansion>> = {};

  constructor(
    private readonly u: TapeNode,
    readonly slope: TapeNode,
    readonly place: Place,
    readonly weight: number,
  ) {}

  enclose(out: Interval, box: Box): void {
    const { variable, at } = this.place;
    const { slope, tape } = this.onHull;
    const from = Math.min(start(box, variable), at.lower);
    assign(this.hull, from, Math.max(end(box, variable), at.upper));
    encloseTape(tape, slice(box, variable, from, this.hull.upper));
    if (tape.every(isSmooth) && isBounded(slope)) assign(out, slope.lower, slope.upper);
    else assign(out, -Infinity, Infinity);
  }

  expand(w: TaylorSeries, direction: Variable, radius: number, order: number): void {
    const series = this.slopeSeries(direction, radius, order);
    if (direction !== this.place.variable) return w.copy(series, 1);
    // The derivative of order k brings out θᵏ.
    const { weight } = this;
    w.degree = series.degree;
    for (let k = 1; k <= w.degree; k++) w.setMultiple(k, series, (weight + 1) / (weight + 1 + k));
  }

  /** By Gauss's rule. Clamping keeps the points within the hull, and the mean within its range. */
  compute(x: number, t: number): number {
    const { variable, at } = this.place;
    const { slope, slopeTape } = this.onHull;
    const [p, v] = [at.value, variable === 'x' ? x : t];
    let [sum, total, least, most] = [0, 0, Infinity, -Infinity];
    NODES.forEach((theta, i) => {
      const point = clamp(p + theta * (v - p), Math.min(p, v), Math.max(p, v));
      computeTape(slopeTape, variable === 'x' ? point : x, variable === 'x' ? t : point);
      const weight = WEIGHTS[i] * theta ** this.weight;
      [sum, total] = [sum + weight * slope.value, total + weight];
      [least, most] = [Math.min(least, slope.value), Math.max(most, slope.value)];
    });
    return clamp(sum / total, least, most);
  }

  /**
   * The rule is exact for a slope of degree d. Both it and the mean have norm 1, so they differ by
   * at most twice the error of Chebyshev interpolation of that degree.
   */
  error(): number {
    const { hull, place, weight } = this;
    const { slope, slopeTape } = this.onHull;
    boundErrorsAtExactPoints(slopeTape);
    const degree = Math.max(RULE_DEGREE - weight, 0);
    const radius = Math.max((hull.upper - hull.lower) / 2, LEAST_RADIUS);
    const series = this.slopeSeries(place.variable, radius, degree + 1);
    const ofRule = 2 ** (1 - degree) * series.sizeAt(degree + 1);
    const shift = 4 * Number.EPSILON * magnitude(hull) + place.at.error;
    const ofPoints = (series.sizeAt(1) * shift) / radius;
    const ofSum = (12 + 2 * weight) * Number.EPSILON * magnitude(slope);
    return slope.error + ofRule + ofPoints + ofSum;
  }

  copy(): Mean {
    return new Mean(this.u, this.slope, this.place, this.weight);
  }

  private slopeSeries(direction: Variable, radius: number, order: number): TaylorSeries {
    const expansion = (this.expansions[direction] ??= new Expansion(this.onHull.slope, direction));
    return expansion.expand(radius, order);
  }

  /** The formula's own tape holds enclosures on the box, so those on the hull need other nodes. */
  private get onHull(): Copy {
    if (this.copied) return this.copied;
    const roots = [this.u, this.slope];
    const copies = new Map<TapeNode, TapeNode>();
    const of = (node: TapeNode): TapeNode => copies.get(node) ?? node;
    for (const node of inOrder(roots.flatMap((root) => nodesUnder(root, true)))) {
      if (node.isConstant) continue;
      const { index, operation, left, right, parameter, helper, mean } = node;
      const [a, b] = left === node ? [] : [of(left), of(right)];
      const copy = new TapeNode(index, operation, a, b, parameter);
      copy.annihilates = node.annihilates;
      copy.table = node.table;
      copy.helper = helper && of(helper);
      copy.mean = mean?.copy();
      copies.set(node, copy);
    }
    return (this.copied = {
      slope: of(this.slope),
      slopeTape: tapeOf(of(this.slope)),
      tape: inOrder(roots.map(of).flatMap(tapeOf)),
    });
  }
}

/** If this holds for every node of u and u′, then u is the integral of u′. */
function isSmooth(node: TapeNode): boolean {
  const operand = node.operation === '/' ? undefined : singularOperand(node);
  return isBounded(node) && !(operand && operand.lower < 0);
}

function inOrder(nodes: TapeNode[]): TapeNode[] {
  return [...new Set(nodes)].sort((a, b) => a.index - b.index);
}
