import type { Variable } from '../expression.ts';
import { width, type Box } from './box.ts';
import { branchOf, possibleOutcomes } from './branch.ts';
import { encloseTape } from './node-range.ts';
import { EQUAL, GREATER, LESS, type TapeNode } from './tape.ts';
import { assign, include, isUndefined, mignitude, type Interval } from './interval.ts';

/** Comparisons beyond this many stay undecided. Each one triples the work at worst. */
const MAX_SUPPOSITIONS = 3;

/**
 * Encloses a formula case by case where its comparisons are undecided. All comparisons of the same
 * two operands get the same outcome, so (x < 1) and (x ≥ 1) are never both 0.
 */
export class Cases {
  /** Holds at every point of the box. */
  readonly complete: Interval = { lower: NaN, upper: NaN };
  /** Holds outside a set of measure zero. */
  readonly essential: Interval = { lower: NaN, upper: NaN };
  private readonly comparisons: TapeNode[];

  constructor(
    private readonly root: TapeNode,
    private readonly tape: readonly TapeNode[],
  ) {
    this.comparisons = tape.filter((node) => node.operation === 'compare');
  }

  /** Starts from the tape as enclosed on the box, and leaves other enclosures on it. */
  enclose(box: Box): void {
    assign(this.complete, Infinity, -Infinity);
    assign(this.essential, Infinity, -Infinity);
    this.explore(box, MAX_SUPPOSITIONS, false);
  }

  private explore(box: Box, depth: number, negligible: boolean): void {
    const open = depth > 0 ? this.comparisons.find(isUndecided) : undefined;
    if (!open) {
      includeRange(this.complete, this.root);
      if (!negligible) includeRange(this.essential, this.root);
      return;
    }
    const { left, right } = open;
    const outcomes = possibleOutcomes(left, right);
    const [leftRange, rightRange] = [left, right].map(({ lower, upper }) => ({ lower, upper }));
    const rarelyEqual = outcomes !== EQUAL && areRarelyEqual(left, right, box);
    const related = this.comparisons.filter((node) => node.left === left && node.right === right);
    for (const outcome of [LESS, EQUAL, GREATER]) {
      if ((outcomes & outcome) === 0) continue;
      const undo = [left, left.left, right, right.left, ...related].map(remember);
      for (const node of related) node.assumedBranch = node.parameter & outcome ? 1 : 0;
      if (outcome !== GREATER) supposeOrder(left, leftRange, right, rightRange);
      if (outcome !== LESS) supposeOrder(right, rightRange, left, leftRange);
      encloseTape(this.tape, box);
      this.explore(box, depth - 1, negligible || (outcome === EQUAL && rarelyEqual));
      for (const restore of undo) restore();
    }
  }
}

function isUndecided(node: TapeNode): boolean {
  return Number.isNaN(branchOf(node));
}

function includeRange(hull: Interval, v: Interval): void {
  if (isUndefined(v)) assign(hull, -Infinity, Infinity);
  else include(hull, v.lower, v.upper);
}

function remember(node: TapeNode): () => void {
  const { assumedBranch, assumedLower, assumedUpper } = node;
  return () => Object.assign(node, { assumedBranch, assumedLower, assumedUpper });
}

/** What small ≤ large says of each. It keeps (|x| < 1)·exp(−1/(1 − x²)) bounded at x = 1. */
function supposeOrder(
  small: TapeNode,
  smallRange: Interval,
  large: TapeNode,
  largeRange: Interval,
): void {
  suppose(small, -Infinity, largeRange.upper);
  suppose(large, smallRange.lower, Infinity);
  if (small.operation === 'abs') suppose(small.left, -largeRange.upper, largeRange.upper);
}

function suppose(node: TapeNode, lower: number, upper: number): void {
  node.assumedLower = Math.max(node.assumedLower, lower);
  node.assumedUpper = Math.min(node.assumedUpper, upper);
}

/** Whether a = b can hold only on a set of measure zero in the box. */
function areRarelyEqual(a: TapeNode, b: TapeNode, box: Box): boolean {
  const along = (variable: Variable): boolean =>
    width(box, variable) > 0 &&
    a.uses(variable) !== b.uses(variable) &&
    neverRests(a.uses(variable) ? a : b, variable);
  return along('x') || along('t');
}

/** Whether the node takes each value, and each null set of values, on a null set of the variable. */
function neverRests(node: TapeNode, variable: Variable): boolean {
  const { left, right } = node;
  const [moving, other] = left.uses(variable) ? [left, right] : [right, left];
  switch (node.operation) {
    case 'x':
    case 't':
      return true;
    case '+':
    case '-':
      return !other.uses(variable) && neverRests(moving, variable);
    case '*':
    case '/':
      return other.isConstant && mignitude(other) > 0 && neverRests(moving, variable);
    case '^':
      return right.isConstant && mignitude(right) > 0 && neverRests(left, variable);
    case 'oddPower':
      return neverRests(right, variable);
    case 'mod':
      return right.isConstant && neverRests(left.left, variable);
    case 'input':
    case 'compare':
    case 'floor':
    case 'min':
    case 'max':
    case 'table':
    case 'slope':
    case 'mean':
      return false;
    default:
      return neverRests(left, variable);
  }
}
