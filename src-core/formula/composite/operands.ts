import { assign, isBounded, isUndefined, mignitude } from '../enclosure/interval.ts';
import type { Interval } from '../enclosure/interval.ts';
import { mayFail } from '../enclosure/domain.ts';
import { boundError, largestError } from '../enclosure/node-error.ts';
import { encloseNode, isAnnihilated } from '../enclosure/node-range.ts';
import type { TapeNode } from '../enclosure/tape.ts';

/** Two values within an interval, which differ by at most `error`. */
export interface Operand extends Interval {
  error: number;
}

/**
 * Sets the range and the error of each node. Unlike a formula in x and t, which is enclosed where
 * it is defined, a node that may be undefined anywhere is NaN. An infinite end is an overflow.
 */
export function encloseOperands(tape: readonly TapeNode[], inputs: readonly Operand[]): void {
  for (const node of tape) {
    if (node.input) {
      load(node, inputs[node.parameter]);
    } else {
      encloseNode(node);
      if ((mayFail(node) || mayLoseOverflow(node)) && !isAnnihilated(node)) assign(node, NaN, NaN);
      boundError(node);
    }
  }
}

function load(node: TapeNode, input: Operand): void {
  if (isBounded(input)) assign(node, input.lower, input.upper);
  else assign(node, NaN, NaN);
  const cap = largestError(node);
  node.error = input.error < cap ? input.error : cap;
}

/** Whether an operand that has overflowed may make a sample NaN, as in ∞ − ∞, 0·∞ or sin ∞. */
function mayLoseOverflow(node: TapeNode): boolean {
  const { left, right } = node;
  if ((isBounded(left) && isBounded(right)) || isUndefined(node)) return false;
  switch (node.operation) {
    case '*':
      return mignitude(left) === 0 || mignitude(right) === 0;
    case '+':
    case '-':
    case '/':
      return !isBounded(left) && !isBounded(right);
    case '^':
      return !isBounded(right);
    case 'sin':
    case 'cos':
      return true;
    default:
      return false;
  }
}
