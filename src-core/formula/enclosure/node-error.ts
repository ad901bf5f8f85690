/**
 * Running error analysis. A node's exact and computed values both lie in its enclosure, so a
 * Lipschitz constant on the operands' enclosures carries their errors over, and no error exceeds
 * the enclosure's width.
 */
import { besselError } from './bessel-bounds.ts';
import { branchOf } from './branch.ts';
import type { TapeNode } from './tape.ts';
import { ERF_ERROR, LIBRARY_ERROR, mayBeWhole } from './elementary.ts';
import { isBounded, magnitude, mignitude, type Interval } from './interval.ts';

/** A sample's coordinate may be off by two ulps of the largest in the box. */
export const COORDINATE_ERROR = 2 * Number.EPSILON;
const ARITHMETIC_ERROR = Number.EPSILON / 2;
/** Covers the round-off and the underflow of the analysis itself. */
const SAFETY = 1 + 1e-9;
const UNDERFLOW = 1e-300;

/** Sets the node's `error` from its operands' errors and the enclosures. */
export function boundError(node: TapeNode): void {
  const error = (inheritedError(node) + ownError(node) * magnitude(node)) * SAFETY + UNDERFLOW;
  const cap = largestError(node);
  // NaN, from 0·∞, fails the test.
  node.error = error < cap ? error : cap;
}

/** The errors on a tape, for a sample whose coordinates are exact. */
export function boundErrorsAtExactPoints(tape: readonly TapeNode[]): void {
  for (const node of tape) {
    if (node.operation === 'x' || node.operation === 't') node.error = 0;
    else boundError(node);
  }
}

/** The enclosure's width, and two ulps more because a computed power may lie just outside. */
export function largestError(v: Interval): number {
  const width = v.upper - v.lower;
  if (width === 0) return 0;
  return width > 0 ? width + 2 * Number.EPSILON * magnitude(v) : Infinity;
}

/** The relative error that the operation itself commits. An absolute one counts as inherited. */
function ownError({ operation }: TapeNode): number {
  switch (operation) {
    case '*':
    case '+':
    case '-':
    case '/':
    case 'sqrt':
      return ARITHMETIC_ERROR;
    case 'x':
    case 't':
      return COORDINATE_ERROR;
    case 'square':
    case 'oddPower':
      return Number.EPSILON;
    case 'negate':
    case 'abs':
    case 'min':
    case 'max':
    case 'mod':
    case 'table':
    case 'bessel':
      return 0;
    case 'erf':
    case 'erfc':
      return ERF_ERROR;
    default:
      return LIBRARY_ERROR;
  }
}

function inheritedError(node: TapeNode): number {
  const { left: a, right: b, table } = node;
  if (node.mean) return isBounded(node) ? node.mean.error() : Infinity;
  if (table && node.operation === 'table') {
    return a.error * magnitude(table.derivative(a, branchOf(node))) + table.roundOff(a, node);
  }
  switch (node.operation) {
    case 'x':
    case 't':
      return 0;
    case '*':
    case 'square':
    case 'oddPower':
      return a.error * magnitude(b) + b.error * magnitude(a);
    case '+':
    case '-':
      return a.error + b.error;
    case '/':
      return (a.error + b.error * magnitude(node)) / mignitude(b);
    case 'min':
    case 'max':
      return choiceError(node);
    case 'compare':
    case 'floor':
    case 'slope':
      return Infinity;
    case 'sqrt':
      return a.error === 0 ? 0 : Math.min(a.error / (2 * node.lower), Math.sqrt(a.error));
    case '^':
      return powerError(node);
    case 'bessel':
      return a.error + besselError(node.parameter, magnitude(a));
    default:
      return a.error * lipschitzConstant(node);
  }
}

function choiceError(node: TapeNode): number {
  const branch = branchOf(node);
  if (Number.isNaN(branch)) return Math.max(node.left.error, node.right.error);
  return branch > 0 ? node.left.error : node.right.error;
}

function lipschitzConstant(node: TapeNode): number {
  switch (node.operation) {
    case 'exp':
    case 'cosh':
      return node.upper;
    case 'sinh':
      return 1 + magnitude(node);
    case 'log':
      return 1 / mignitude(node.left);
    case 'tan':
      return 1 + magnitude(node) ** 2;
    case 'atan':
      return 1 / (1 + mignitude(node.left) ** 2);
    case 'tanh':
      return Math.min(1, 4 * Math.exp(-2 * mignitude(node.left)));
    case 'erf':
    case 'erfc':
      return (2 / Math.sqrt(Math.PI)) * Math.exp(-(mignitude(node.left) ** 2));
    default:
      return 1;
  }
}

/** From ∂uᵖ/∂u = p·uᵖ⁻¹, or Hölder's |uᵖ − vᵖ| ≤ |u − v|ᵖ for p ≤ 1, and ∂uᵖ/∂p = uᵖ log u. */
function powerError(node: TapeNode): number {
  const { left: u, right: p } = node;
  if (u.lower < 0 && p.error > 0 && mayBeWhole(p)) return Infinity;
  const near = mignitude(u);
  const far = magnitude(u);
  const largest = (v: number, shift: number): number =>
    Math.max(v ** (p.lower - shift), v ** (p.upper - shift));

  let fromBase = magnitude(p) * Math.max(largest(near, 1), largest(far, 1)) * u.error;
  if (p.lower > 0 && p.upper <= 1 && !(fromBase < largest(u.error, 0))) {
    fromBase = largest(u.error, 0);
  }
  // Below 1, uᵖ |log u| is at most 1/(e·p).
  const belowOne = Math.min(
    -Math.log(near) * node.upper,
    p.lower > 0 ? 1 / (Math.E * p.lower) : Infinity,
  );
  const fromExponent = p.error === 0 ? 0 : Math.max(belowOne, Math.log(far) * node.upper) * p.error;
  return fromBase + fromExponent;
}
