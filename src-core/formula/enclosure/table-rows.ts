import { clamp } from '../../numerics/vector.ts';
import { encloseTape } from './node-range.ts';
import type { Interval } from './interval.ts';
import { finestWidth, type Stretch } from './sweep.ts';
import { tapeOf, type TapeNode } from './tape.ts';

/**
 * The slivers in which a table's operand passes its rows, found without bisection. Undefined unless
 * the operand is affine in its variable.
 */
export function rowSlivers(node: TapeNode, from: number, to: number): Stretch[] | undefined {
  const { left: operand, table } = node;
  const tape = tapeOf(operand);
  if (!table || operand.occurrences !== 1 || !tape.every(isAffine)) return undefined;
  const at = (v: number): Interval => {
    encloseTape(tape, { x0: v, x1: v, t0: v, t1: v });
    return operand;
  };
  const [first, last] = [from, to].map((v) => ({ lower: at(v).lower, upper: operand.upper }));
  const rate = (last.lower - first.lower) / (to - from);
  if (!Number.isFinite(rate) || rate === 0) return undefined;

  const isSlope = node.operation === 'slope';
  /** Steps away from the guess until the operand is surely on one side of the row. */
  const edge = (row: number, guess: number, side: -1 | 1): number => {
    const isClear = ({ lower, upper }: Interval): boolean =>
      side * rate > 0 ? lower >= row : isSlope ? upper < row : upper <= row;
    let v = guess;
    let step = Math.max((Math.abs(guess) * Number.EPSILON) / 2, finestWidth(from, to));
    for (; v !== (side > 0 ? to : from) && !isClear(at(v)); step *= 2) {
      v = clamp(guess + side * step, from, to);
    }
    return v;
  };
  const [least, most] = [Math.min(first.lower, last.lower), Math.max(first.upper, last.upper)];
  const { xs } = table.table;
  return (isSlope ? xs.slice(1, -1) : xs)
    .filter((row) => least < row && (isSlope ? row <= most : row < most))
    .map((row) => {
      const guess = tape.length === 1 ? row : clamp(from + (row - first.lower) / rate, from, to);
      return { from: edge(row, guess, -1), to: edge(row, guess, 1) };
    });
}

/** Given that the variable occurs once. */
function isAffine({ operation, right }: TapeNode): boolean {
  if (operation === '/') return right.isConstant;
  return ['x', 't', '+', '-', '*', 'negate'].includes(operation);
}
