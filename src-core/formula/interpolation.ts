import type { InputError } from '../input-error.ts';
import { binary, choose, literal } from './build.ts';
import type { Expression, Table } from './expression.ts';
import { FORMULA_LIMITS } from './limits.ts';
import type { Callable } from './scope.ts';
import { standardName } from './tokenize.ts';

/**
 * Checks the columns of a table, and turns them round if x decreases. An x that stands twice is a
 * jump, so only `callTable` may make an expression of the result.
 */
export function makeTable(
  name: string,
  xs: readonly number[],
  ys: readonly number[],
  refusal: (complaint: string) => InputError,
): Table {
  if (xs.length !== ys.length) {
    throw refusal(`needs two lists of one length, not ${xs.length} and ${ys.length}`);
  }
  const direction = Math.sign(xs[xs.length - 1] - xs[0]);
  if (xs.length < 2) throw refusal(`needs two rows or more, but has ${xs.length}`);
  const disorder = xs.findIndex((x, i) => i > 0 && (x - xs[i - 1]) * (direction || 1) < 0);
  if (disorder > 0) {
    const rows = `row ${disorder + 1} has ${xs[disorder]} after ${xs[disorder - 1]}`;
    throw refusal(`must be in order of its first column, but ${rows}`);
  }

  // A row that repeats the one before it says nothing.
  const rows = [...xs.keys()].filter((i) => xs[i] !== xs[i - 1] || ys[i] !== ys[i - 1]);
  const jumps = rows.filter((row, i) => xs[row] === xs[rows[i - 1]]);
  const lone = rows.find((row, i) => {
    const [before, after] = [xs[rows[i - 1]] ?? xs[row], xs[rows[i + 1]] ?? xs[row]];
    return before === xs[row] && after === xs[row];
  });
  if (lone !== undefined) {
    const advice = 'a jump takes two rows, and cannot be at an end';
    throw refusal(`has too many values at ${xs[lone]}, in row ${lone + 1}; ${advice}`);
  }
  if (jumps.length > FORMULA_LIMITS.tableJumps) {
    throw refusal(`has ${jumps.length} jumps; the limit is ${FORMULA_LIMITS.tableJumps}`);
  }
  if (direction < 0) rows.reverse();
  return { name, xs: rows.map((i) => xs[i]), ys: rows.map((i) => ys[i]) };
}

/** A table's value. One with jumps becomes a choice among its continuous pieces. */
export function callTable(table: Table, operand: Expression): Expression {
  const { name, xs, ys } = table;
  const jumps = [...xs.keys()].filter((i) => xs[i] === xs[i - 1]);
  if (jumps.length === 0) return { kind: 'table', table, operand };
  const starts = [0, ...jumps, xs.length];

  const pieces = (first: number, last: number): Expression => {
    const middle = starts[Math.ceil((first + last) / 2)];
    if (first < last) {
      const half = starts.indexOf(middle);
      const isBelow = binary('<', operand, literal(xs[middle]));
      return choose(isBelow, pieces(first, half - 1), pieces(half, last));
    }
    // Each piece is asked only within its own rows, but for the ends of the whole table.
    const [from, to] = [starts[first], starts[first + 1]];
    const raised = from > 0 ? binary('max', operand, literal(xs[from])) : operand;
    const held = to < xs.length ? binary('min', raised, literal(xs[to - 1])) : raised;
    const piece = { name, xs: xs.slice(from, to), ys: ys.slice(from, to) };
    return { kind: 'table', table: piece, operand: held };
  };
  return pieces(0, jumps.length);
}

/** The tables as functions for a vocabulary. */
export function tableFunctions(tables: Readonly<Record<string, Table>>): [string, Callable][] {
  return Object.entries(tables).map(([name, table]) => [
    standardName(name),
    {
      arity: [1, 1],
      needsBrackets: true,
      isTable: true,
      build: ([operand]) => callTable(table, operand),
    },
  ]);
}
