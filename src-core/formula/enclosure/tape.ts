import type { UnaryOperation, Variable } from '../expression.ts';
import type { Box } from './box.ts';
import type { Interval } from './interval.ts';
import { TaylorSeries } from './series.ts';
import type { TableBounds } from './table-bounds.ts';

/**
 * What is left of a formula's operations once comparisons, logic and whole powers are spelt out:
 * - `compare` is 1 for the outcomes in the node's `parameter` and 0 for the others;
 * - `square` is left², and `oddPower` is rightⁿ, with rightⁿ⁻¹ on the left;
 * - `mod` has v − m·floor(v/m) on the left and m on the right;
 * - `bessel` is the derivative of J₀ whose order is the `parameter`;
 * - `table` and `slope` look their operand up in the node's `table`;
 * - `mean` is the node's `mean`, of the slope of left, with the distance s on the right;
 * - `either` has two forms of one function as operands.
 */
export type Operation =
  | Variable
  | Exclude<UnaryOperation, 'step' | 'besselj0' | 'besselj1'>
  | 'number'
  | 'input'
  | '+'
  | '-'
  | '*'
  | '/'
  | '^'
  | 'square'
  | 'oddPower'
  | 'compare'
  | 'min'
  | 'max'
  | 'mod'
  | 'bessel'
  | 'table'
  | 'slope'
  | 'mean'
  | 'either';

/** The outcomes of a comparison, as bits. */
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

/** Whether a formula has a value at every point of a box, is not known to, or has none at any. */
export type Definedness = 'defined' | 'doubtful' | 'undefined';

/** That of a result which needs both. */
export function worse(a: Definedness, b: Definedness): Definedness {
  return a === 'defined' || b === 'undefined' ? b : a;
}

/** A function of x and t that the caller encloses, anew for each box. */
export class Input implements Interval {
  lower = -Infinity;
  upper = Infinity;
  definedness: Definedness = 'defined';
  /** Its Taylor coefficients from order 1 on, along whichever direction is asked for next. */
  readonly series = new TaylorSeries();
}

/** A part of a formula that encloses itself, on a tape of its own. */
export interface Subformula {
  enclose(out: Interval, box: Box): void;
  /** Fills coefficients 1 to `order`, after `enclose` has found a bound. */
  expand(w: TaylorSeries, direction: Variable, radius: number, order: number): void;
  compute(x: number, t: number): number;
  /** Bounds the error of `compute` on the box, after `enclose` has found a bound. */
  error(): number;
  copy(): Subformula;
}

/** One operation on a tape, and its enclosure on the box in hand. */
export class TapeNode implements Interval {
  /** A node with one operand has it on both sides, and a node with none has itself. */
  readonly left: TapeNode;
  readonly right: TapeNode;
  readonly usesX: boolean;
  readonly usesT: boolean;
  readonly usesInput: boolean;
  /** How often the variables enter. Interval arithmetic overestimates when it is more than once. */
  occurrences: number;
  /** Whether this is a switch: where it is zero, so is its product or quotient with anything. */
  annihilates = false;
  /** The node from which the Taylor series follows, for the functions that need one. */
  helper: TapeNode | undefined = undefined;
  /** What the node stands for, if it is an input. */
  input: Input | undefined = undefined;
  table: TableBounds | undefined = undefined;
  mean: Subformula | undefined = undefined;
  isPi = false;

  lower = NaN;
  upper = NaN;
  /** The value computed in doubles, at the point in hand. */
  value = NaN;
  /** A bound on the round-off of that value, at any point of the box. */
  error = NaN;

  /** The branch that this switch is known or supposed to take, or NaN. See `branchOf`. */
  assumedBranch = NaN;
  /** Bounds that follow from the suppositions. */
  assumedLower = -Infinity;
  assumedUpper = Infinity;

  constructor(
    /** The place on the tape, which is after the operands and the helper. */
    readonly index: number,
    readonly operation: Operation,
    left?: TapeNode,
    right?: TapeNode,
    /** The true outcomes of `compare`, an exponent, an order, or an input's or table's index. */
    readonly parameter = 0,
  ) {
    this.left = left ?? this;
    this.right = right ?? this.left;
    this.usesX = left ? left.usesX || this.right.usesX : operation === 'x' || operation === 'input';
    this.usesT = left ? left.usesT || this.right.usesT : operation === 't' || operation === 'input';
    this.usesInput = left ? left.usesInput || this.right.usesInput : operation === 'input';
    this.occurrences = left ? left.occurrences : Number(!this.isConstant);
    if (right && operation !== 'oddPower') this.occurrences += right.occurrences;
  }

  get isConstant(): boolean {
    return !this.usesX && !this.usesT;
  }

  uses(variable: Variable): boolean {
    return variable === 'x' ? this.usesX : this.usesT;
  }
}

/** The nodes that `root` needs, itself included, each after those that it needs in turn. */
export function nodesUnder(root: TapeNode, withHelpers = false): TapeNode[] {
  const found = new Set([root]);
  for (const node of found) {
    if (node.isConstant || node.mean) continue;
    found.add(node.left).add(node.right);
    if (withHelpers && node.helper) found.add(node.helper);
  }
  return [...found].sort((a, b) => a.index - b.index);
}

/** The nodes whose enclosures depend on the box. Constants are enclosed once, when compiled. */
export function tapeOf(root: TapeNode): TapeNode[] {
  return nodesUnder(root).filter((node) => !node.isConstant);
}
