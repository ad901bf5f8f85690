import type { Variable } from '../../expression.ts';
import { end, slice, start, type Box } from '../box.ts';
import { singularOperand } from '../branch.ts';
import { Expansion } from '../expansion.ts';
import { assign, isBounded, type Interval } from '../interval.ts';
import { encloseTape } from '../node-range.ts';
import type { TaylorSeries } from '../series.ts';
import { nodesUnder, type Subformula, tapeOf, TapeNode } from '../tape.ts';
import type { Place } from './place.ts';

/**
 * The mean (w + 1) ∫₀¹ θʷ u′(p + θs) dθ of a slope, between a place p and the point p + s. For
 * w = 0 it is (u(p + s) − u(p))/s, but it has no singularity. It and its derivatives are enclosed
 * by those of u′ on the hull of the box and the place.
 */
export class Mean implements Subformula {
  private copied: { slope: TapeNode; tape: TapeNode[] } | undefined;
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
    encloseTape(tape, slice(box, variable, from, Math.max(end(box, variable), at.upper)));
    if (tape.every(isSmooth) && isBounded(slope)) assign(out, slope.lower, slope.upper);
    else assign(out, -Infinity, Infinity);
  }

  expand(w: TaylorSeries, direction: Variable, radius: number, order: number): void {
    const expansion = (this.expansions[direction] ??= new Expansion(this.onHull.slope, direction));
    const series = expansion.expand(radius, order);
    if (direction !== this.place.variable) return w.copy(series, 1);
    // The derivative of order k brings out θᵏ.
    const { weight } = this;
    w.degree = series.degree;
    for (let k = 1; k <= w.degree; k++) w.setMultiple(k, series, (weight + 1) / (weight + 1 + k));
  }

  copy(): Mean {
    return new Mean(this.u, this.slope, this.place, this.weight);
  }

  /** The formula's own tape holds enclosures on the box, so those on the hull need other nodes. */
  private get onHull(): { slope: TapeNode; tape: TapeNode[] } {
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
    return (this.copied = { slope: of(this.slope), tape: inOrder(roots.map(of).flatMap(tapeOf)) });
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
