import { EQUAL, GREATER, LESS, type TapeNode } from './tape.ts';
import { isUndefined, isZero, type Interval } from './interval.ts';

/** The branch of a switch whose operand is undefined on the whole box. */
const UNDEFINED_BRANCH = Infinity;

/** The outcomes that a comparison of a with b can have. */
export function possibleOutcomes(a: Interval, b: Interval): number {
  if (a === b) return EQUAL;
  return (
    (a.lower < b.upper ? LESS : 0) |
    (a.lower <= b.upper && b.lower <= a.upper ? EQUAL : 0) |
    (a.upper > b.lower ? GREATER : 0)
  );
}

/** Whether the node chooses between smooth branches. */
export function isChoice({ operation }: TapeNode): boolean {
  return (
    isJump(operation) ||
    operation === 'abs' ||
    operation === 'min' ||
    operation === 'max' ||
    operation === 'table'
  );
}

export function isJump(operation: TapeNode['operation']): boolean {
  return operation === 'compare' || operation === 'floor' || operation === 'slope';
}

/** The operand at whose zero a root, power, logarithm or quotient stops being smooth. */
export function singularOperand({ operation, left, right }: TapeNode): TapeNode | undefined {
  if (operation === '/') return right;
  return operation === 'sqrt' || operation === '^' || operation === 'log' ? left : undefined;
}

/**
 * A number for the smooth branch that a switch takes on the whole box, or NaN if it is undecided.
 * It is the value of a comparison or a floor, a table's piece, the sign of the operand of abs, and
 * for min and max 1 if they take the left operand and −1 if the right.
 */
export function branchOf(node: TapeNode): number {
  const { left: a, right: b, assumedBranch } = node;
  if (!Number.isNaN(assumedBranch)) return assumedBranch;
  const singular = singularOperand(node);
  if (singular) return strictSign(singular);
  if (isUndefined(a) || isUndefined(b)) return UNDEFINED_BRANCH;
  if (node.table) {
    if (node.table.excludes(a)) return UNDEFINED_BRANCH;
    return node.operation === 'slope' ? node.table.slopePiece(a) : node.table.linearPiece(a);
  }
  switch (node.operation) {
    case 'compare': {
      const outcomes = possibleOutcomes(a, b);
      if ((outcomes & node.parameter) === 0) return 0;
      return (outcomes & ~node.parameter) === 0 ? 1 : NaN;
    }
    case 'floor':
      return Math.floor(a.lower) === Math.floor(a.upper) ? Math.floor(a.lower) : NaN;
    case 'abs':
      return a.lower >= 0 ? 1 : a.upper <= 0 ? -1 : NaN;
    case 'max':
      return a.lower >= b.upper ? 1 : a.upper <= b.lower ? -1 : NaN;
    default:
      return a.upper <= b.lower ? 1 : a.lower >= b.upper ? -1 : NaN;
  }
}

function strictSign(v: Interval): number {
  if (isUndefined(v)) return UNDEFINED_BRANCH;
  return v.lower > 0 ? 1 : v.upper < 0 ? -1 : isZero(v) ? 0 : NaN;
}
