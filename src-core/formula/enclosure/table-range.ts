import type { Formula, Table } from '../expression.ts';
import { end, slice, start, width, type Box } from './box.ts';
import { compile } from './compile.ts';
import { include, isUndefined, type Interval } from './interval.ts';
import { encloseTape, isAnnihilated, mayBeOff, mayBeZeroSwitch } from './node-range.ts';
import type { TableBounds } from './table-bounds.ts';
import { tapeOf, type TapeNode } from './tape.ts';

/** The most bisections spent on one use of a table. */
const BUDGET = 400;

export interface TableOutOfRange {
  readonly table: Table;
  /** The least and the largest argument that the formula was seen to ask for. */
  readonly asked: Interval;
}

/**
 * The uses of tables that surely leave the table's range somewhere in the box, and are not switched
 * off there. Each is witnessed at a point, so overestimation reports nothing.
 */
export function tablesOutOfRange(formula: Formula, box: Box): TableOutOfRange[] {
  const root = compile(formula.expression);
  return [...nodesInUse(root, () => false)].flatMap((node) => {
    const asked = node.table && searchArguments(root, node, node.table, box);
    return node.table && asked ? [{ table: node.table.table, asked }] : [];
  });
}

/** Bisects first the box whose operand may reach furthest past what is allowed or already seen. */
function searchArguments(
  root: TapeNode,
  use: TapeNode,
  table: TableBounds,
  whole: Box,
): Interval | undefined {
  const tape = tapeOf(root);
  const operand = use.left;
  const asked = { lower: Infinity, upper: -Infinity };
  const reached = { ...table.domain };
  const assess = (box: Box): Interval & { box: Box } => {
    for (const point of corners(box)) {
      encloseTape(tape, point);
      if (isUndefined(operand) || !nodesInUse(root, mayBeOff).has(use)) continue;
      const value = operand.lower / 2 + operand.upper / 2;
      if (table.excludes(operand)) include(reached, value, value);
      if (table.excludes(operand) || table.covers(operand)) include(asked, value, value);
    }
    encloseTape(tape, box);
    const counts = !isUndefined(operand) && nodesInUse(root, isAnnihilated).has(use);
    const { lower, upper } = counts ? operand : table.domain;
    return { box, lower, upper };
  };
  const excess = (v: Interval): number =>
    Math.max(reached.lower - v.lower, v.upper - reached.upper);

  const variables = (['x', 't'] as const).filter((v) => root.uses(v) && width(whole, v) > 0);
  const open = [assess(whole)];
  for (let spent = 0; spent < BUDGET && open.length > 0 && variables.length > 0; spent++) {
    const worst = open.reduce((a, b) => (excess(b) > excess(a) ? b : a));
    if (!(excess(worst) > 0)) break;
    open.splice(open.indexOf(worst), 1);
    const { box } = worst;
    const shares = variables.map((v) => width(box, v) / width(whole, v));
    const side = variables[shares.indexOf(Math.max(...shares))];
    const [from, to] = [start(box, side), end(box, side)];
    const middle = from + (to - from) / 2;
    if (middle <= from || middle >= to) continue;
    open.push(assess(slice(box, side, from, middle)), assess(slice(box, side, middle, to)));
  }
  return table.covers(reached) ? undefined : asked;
}

/** The nodes that count, given which products and quotients a switch has turned off. */
function nodesInUse(root: TapeNode, isOff: (node: TapeNode) => boolean): Set<TapeNode> {
  const found = new Set([root]);
  for (const node of found) {
    const operands = [node.left, node.right];
    for (const next of isOff(node) ? operands.filter(mayBeZeroSwitch) : operands) found.add(next);
  }
  return found;
}

function corners({ x0, x1, t0, t1 }: Box): Box[] {
  return [x0, x1].flatMap((x) => [t0, t1].map((t) => ({ x0: x, x1: x, t0: t, t1: t })));
}
