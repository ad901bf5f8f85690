import { encloseBessel } from './bessel-bounds.ts';
import type { Box } from './box.ts';
import { branchOf } from './branch.ts';
import type { TapeNode } from './tape.ts';
import { productDown, productUp } from './directed.ts';
import * as elementary from './elementary.ts';
import {
  add,
  assign,
  divide,
  isUndefined,
  isZero,
  magnitude,
  mignitude,
  multiply,
  narrow,
  subtract,
  wholePower,
} from './interval.ts';

/** Encloses every node of a tape on the box, under the assumptions that the nodes carry. */
export function encloseTape(tape: readonly TapeNode[], box: Box): void {
  for (const node of tape) {
    if (node.operation === 'x') assign(node, box.x0, box.x1);
    else if (node.operation === 't') assign(node, box.t0, box.t1);
    else if (node.input) assign(node, node.input.lower, node.input.upper);
    else if (node.mean) node.mean.enclose(node, box);
    else encloseNode(node);
    if (node.assumedLower > node.lower || node.assumedUpper < node.upper) {
      narrow(node, node.assumedLower, node.assumedUpper);
    }
  }
}

/** Whether the node is a product or quotient that a switch has turned off. */
export function isAnnihilated({ operation, left, right }: TapeNode): boolean {
  if (operation === '*' && right.annihilates && isZero(right)) return true;
  return (operation === '*' || operation === '/') && left.annihilates && isZero(left);
}

/** Whether a switch may turn it off somewhere on the box. */
export function mayBeOff({ operation, left, right }: TapeNode): boolean {
  if (operation === '*' && mayBeZeroSwitch(right)) return true;
  return (operation === '*' || operation === '/') && mayBeZeroSwitch(left);
}

export function mayBeZeroSwitch(node: TapeNode): boolean {
  return node.annihilates && mignitude(node) === 0;
}

/** Encloses one node, given its operands' enclosures. */
export function encloseNode(node: TapeNode): void {
  const { left: a, right: b } = node;
  if (isUndefined(a) || isUndefined(b)) {
    if (node.operation === 'either') return encloseEither(node);
    return isAnnihilated(node) ? assign(node, 0, 0) : assign(node, NaN, NaN);
  }
  switch (node.operation) {
    case '*':
      return multiply(node, a, b);
    case '+':
      return add(node, a, b);
    case '-':
      return subtract(node, a, b);
    case '/':
      return isAnnihilated(node) ? assign(node, 0, 0) : divide(node, a, b);
    case 'negate':
      return assign(node, -a.upper, -a.lower);
    case 'square':
      return encloseSquare(node);
    case 'oddPower':
      return wholePower(node, b, node.parameter);
    case 'exp':
      return elementary.encloseExp(node, a);
    case 'sin':
      return elementary.encloseSin(node, a);
    case 'cos':
      return elementary.encloseCos(node, a);
    case 'compare':
      return encloseSteps(node, 0, 1);
    case 'floor':
      return encloseSteps(node, Math.floor(a.lower), Math.floor(a.upper));
    case 'mod':
      return encloseMod(node);
    case 'table':
    case 'slope':
      return encloseTable(node);
    case 'abs':
      return assign(node, mignitude(a), magnitude(a));
    case 'min':
      return assign(node, Math.min(a.lower, b.lower), Math.min(a.upper, b.upper));
    case 'max':
      return assign(node, Math.max(a.lower, b.lower), Math.max(a.upper, b.upper));
    case '^':
      return elementary.enclosePower(node, a, b);
    case 'sqrt':
      return elementary.encloseSqrt(node, a);
    case 'log':
      return elementary.encloseLog(node, a);
    case 'tan':
      return elementary.encloseTan(node, a);
    case 'atan':
      return elementary.encloseAtan(node, a);
    case 'sinh':
      return elementary.encloseSinh(node, a);
    case 'cosh':
      return elementary.encloseCosh(node, a);
    case 'tanh':
      return elementary.encloseTanh(node, a);
    case 'either':
      return encloseEither(node);
    case 'bessel':
      return encloseBessel(node, a, node.parameter);
    case 'erf':
      return elementary.encloseErf(node, a);
    case 'erfc':
      return elementary.encloseErfc(node, a);
  }
}

function encloseEither(node: TapeNode): void {
  const { left, right } = node;
  const { lower, upper } = isUndefined(left) ? right : left;
  assign(node, lower, upper);
  if (!isUndefined(right)) narrow(node, right.lower, right.upper);
}

function encloseSquare(node: TapeNode): void {
  const least = mignitude(node.left);
  const most = magnitude(node.left);
  assign(node, productDown(least, least), productUp(most, most));
}

/** The branch of a comparison or a floor is its value. */
function encloseSteps(node: TapeNode, lower: number, upper: number): void {
  const branch = branchOf(node);
  if (Number.isNaN(branch)) assign(node, lower, upper);
  else assign(node, branch, branch);
}

/** Over the part of the operand that lies in the table's domain. */
function encloseTable(node: TapeNode): void {
  const { table, left } = node;
  if (!table || table.excludes(left)) assign(node, NaN, NaN);
  else if (node.operation === 'table') table.encloseValues(node, left);
  else table.encloseSlopes(node, left, branchOf(node));
}

function encloseMod(node: TapeNode): void {
  const { left, right: modulus } = node;
  assign(node, left.lower, left.upper);
  // The value computed in doubles can overshoot [0, m], unless the multiples of m are exact.
  const size = magnitude(left.left) + magnitude(modulus);
  const isExact = modulus.lower === modulus.upper && Number.isInteger(modulus.lower * 256);
  const margin = isExact && size < 2 ** 44 ? 0 : 4 * Number.EPSILON * size;
  narrow(node, Math.min(modulus.lower, 0) - margin, Math.max(modulus.upper, 0) + margin);
}
