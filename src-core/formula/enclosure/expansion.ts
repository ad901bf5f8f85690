import { zeros } from '../../numerics/zeros.ts';
import type { Variable } from '../expression.ts';
import { branchOf, isChoice, isJump } from './branch.ts';
import { encloseNode } from './node-range.ts';
import { nodesUnder, tapeOf, type TapeNode } from './tape.ts';
import { isBounded, isUndefined, isZero } from './interval.ts';
import { expandSmooth, type NodeSeries } from './recurrences.ts';
import { MAX_TERMS, TaylorSeries } from './series.ts';

/** Taylor arithmetic over the nodes of a formula, in one direction. */
export class Expansion {
  /** The nodes that only the series need, whose enclosures are not on the formula's own tape. */
  private readonly helpers: TapeNode[];
  private readonly fixed: NodeSeries[];
  private readonly varying: NodeSeries[];
  private readonly result: TaylorSeries;

  constructor(
    root: TapeNode,
    private readonly direction: Variable,
  ) {
    const nodes = nodesUnder(root, true);
    const storage = zeros(2 * MAX_TERMS * (nodes.length + 1));
    const allot = (slot: number): TaylorSeries =>
      new TaylorSeries(storage.subarray(2 * MAX_TERMS * slot, 2 * MAX_TERMS * (slot + 1)));
    const scratch = allot(nodes.length);
    const series = new Map(nodes.map((node, slot) => [node, allot(slot)]));
    const of = (node?: TapeNode): TaylorSeries => (node && series.get(node)) ?? scratch;
    const terms = nodes.map((node) => ({
      node,
      w: of(node),
      a: of(node.left),
      b: of(node.right),
      helper: of(node.helper),
      scratch,
    }));
    for (const { node, w } of terms) if (node.isConstant) w.setInterval(0, node);

    const tape = new Set(tapeOf(root));
    this.helpers = nodes.filter((node) => !node.isConstant && !tape.has(node));
    this.fixed = terms.filter(({ node }) => !node.isConstant && !node.uses(direction));
    this.varying = terms.filter(({ node }) => node.uses(direction));
    this.result = of(root);
  }

  /** The formula's series in steps of `radius`. Its tape must have been enclosed on the box. */
  expand(radius: number, order: number): TaylorSeries {
    for (const node of this.helpers) encloseNode(node);
    for (const { node, w } of this.fixed) w.setInterval(0, node);
    for (const term of this.varying) {
      term.w.setInterval(0, term.node);
      expandTerm(term, this.direction, radius, order);
    }
    return this.result;
  }
}

function expandTerm(term: NodeSeries, direction: Variable, radius: number, order: number): void {
  const { node, w, a, b } = term;
  if (node.input) {
    w.copy(node.input.series, 1);
    w.degree = Math.min(w.degree, order);
  } else if (node.left === node) {
    w.set(1, radius, Math.abs(radius));
    w.degree = 1;
  } else if (isUndefined(node)) {
    w.setUnbounded(1, order);
  } else if (node.mean) {
    if (isBounded(node)) node.mean.expand(w, direction, radius, order);
    else w.setUnbounded(1, order);
  } else if (node.operation === 'either') {
    expandEither(term, order);
  } else if (a.degree + b.degree === 0 || isSwitchedOff(term)) {
    w.degree = 0;
  } else if (isChoice(node)) {
    expandChoice(term, order);
  } else if (isBounded(node)) {
    expandSmooth(term, order);
  } else {
    w.setUnbounded(1, order);
  }
}

/** A factor that is zero at one point still has derivatives, hence the test of its degree. */
function isSwitchedOff({ node, a, b }: NodeSeries): boolean {
  if (node.operation === '*' && b.degree === 0 && isZero(node.right)) return true;
  return (node.operation === '*' || node.operation === '/') && a.degree === 0 && isZero(node.left);
}

/** Each coefficient comes from the form that bounds it better. */
function expandEither({ node, w, a, b }: NodeSeries, order: number): void {
  if (isUndefined(node.left) || isUndefined(node.right))
    return w.copy(isUndefined(node.left) ? b : a, 1);
  w.degree = Math.min(a.degree, b.degree, order);
  for (let k = 1; k <= w.degree; k++) {
    const { centre, size } = a.size[k] <= b.size[k] ? a : b;
    w.set(k, centre[k], size[k]);
  }
}

function expandChoice({ node, w, a, b, scratch }: NodeSeries, order: number): void {
  const branch = branchOf(node);
  if (isJump(node.operation)) {
    if (Number.isNaN(branch)) w.setUnbounded(1, order);
    else w.degree = 0;
  } else if (node.table) {
    scratch.setInterval(0, node.table.derivative(node.left, branch));
    scratch.degree = 0;
    w.degree = Number.isNaN(branch) ? 1 : a.degree;
    for (let k = 1; k <= w.degree; k++) w.setProduct(k, scratch, a, 0, 1);
    if (Number.isNaN(branch)) w.setUnbounded(2, order);
  } else if (Number.isNaN(branch)) {
    // A kink is Lipschitz: almost everywhere its slope is that of one of its branches.
    w.set(1, 0, Math.max(a.sizeAt(1), b.sizeAt(1)));
    w.setUnbounded(2, order);
  } else if (node.operation === 'abs') {
    w.copy(a, branch);
  } else {
    w.copy(branch > 0 ? a : b, 1);
  }
}
