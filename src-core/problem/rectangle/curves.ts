// The search for a jump along a curve or a moving line, which no tensor mesh can follow.
import { isJumping } from '../../formula/algebra/one-sided.ts';
import { binary, unary } from '../../formula/build.ts';
import { Encloser } from '../../formula/enclosure/encloser.ts';
import { Input } from '../../formula/enclosure/tape.ts';
import type { Expression } from '../../formula/expression.ts';
import { formulaOf } from '../../formula/inputs.ts';
import { isCondition } from '../../formula/operations.ts';
import { holdsUnknown, isY, type PlaneVariable, variablesIn } from '../../formula/plane.ts';
import { nodesOf, operandsOf } from '../../formula/walk.ts';
import { spreadShare } from '../samples.ts';
import { type PlaneBreaks, stretchesOf } from './breaks.ts';
import {
  type Block,
  type Field,
  gridFor,
  noiseOf,
  type Point,
  pointsOf,
  scaleOf,
  spanOf,
  staysOpen,
  withUnknownsHeld,
} from './jumps.ts';
import type { Extent } from './rectangle.ts';

type Cell = Readonly<Record<PlaneVariable, Extent>>;

/** The search starts from about this many stretches between the breaks of each variable. */
const MOST_STRETCHES = 6;
/** The search of one switch ends after this many cells. */
const MOST_CELLS = 3000;
/** A cell in which the data cross a switch without a jump is still halved, up to this many times. */
const LEAST_DEPTH = 4;
const MOST_DEPTH = 24;
const BISECTIONS = 60;
/** Where a cell is sampled, as shares of its sides. They miss the diagonals and the round numbers. */
const SHARES = { x: [0.013, 0.979], y: [0.017, 0.971], t: [0.011, 0.983] } as const;

export interface CurvedJump {
  readonly at: Point;
  readonly moves: boolean;
}

/** A place where the expression jumps because of a switch in several variables. A kink is none. */
export function findCurvedJump(
  root: Expression,
  breaks: PlaneBreaks,
  block: Block,
): CurvedJump | undefined {
  const switches = nodesOf(root).flatMap(stairsOf).filter(isCurved);
  if (switches.length === 0) return undefined;
  const field = withUnknownsHeld(root);
  const noise = noiseOf(field, gridFor([root], block));
  const [xs, ys, ts] = (['x', 'y', 't'] as const).map((variable) =>
    stretchesOf(breaks[variable], spanOf(block, variable), MOST_STRETCHES),
  );
  const cells = ts.flatMap((t) => ys.flatMap((y) => xs.map((x) => ({ x, y, t }))));
  for (const node of switches) {
    const stairs = withUnknownsHeld(node);
    const at = search(node, cells, (crossing) =>
      jumpBetween(stairs, field, crossing, block, noise),
    );
    if (at) return { at, moves: variablesIn(node).includes('t') };
  }
  return undefined;
}

/** What is piecewise constant, and changes where the node may jump. */
function stairsOf(node: Expression): Expression[] {
  if (node.kind === 'binary' && node.operation === 'mod')
    return [unary('floor', binary('/', node.left, node.right))];
  // |v|/v jumps with no condition to show it.
  if (node.kind === 'unary' && node.operation === 'abs') return [unary('step', node.operand)];
  return isJumping(node) ? [node] : [];
}

function isCurved(node: Expression): boolean {
  return variablesIn(node).length > 1 && !holdsUnknown(node) && !operandsOf(node).every(isStairs);
}

/** Whether an expression changes only where a switch within it does. */
function isStairs(node: Expression): boolean {
  if (node.kind === 'variable' || isY(node)) return false;
  const isFloor = node.kind === 'unary' && node.operation === 'floor';
  return isCondition(node) || isFloor || operandsOf(node).every(isStairs);
}

/** Halves the cells on which the switch is undecided, so that the smallest disc is met too. */
function search(
  node: Expression,
  cells: readonly Cell[],
  test: (crossing: readonly Point[]) => Point | undefined,
): Point | undefined {
  const y = new Input();
  const encloser = new Encloser(formulaOf(node), [y]);
  const [valueAt, variables] = [withUnknownsHeld(node), variablesIn(node)];
  const open = cells.map((cell) => ({ cell, depth: 0 }));
  for (const [i, { cell, depth }] of open.entries()) {
    const [[x0, x1], [t0, t1]] = [cell.x, cell.t];
    [y.lower, y.upper] = cell.y;
    const { lower, upper } = encloser.range({ x0, x1, t0, t1 });
    if (lower === upper) continue;
    // A variable that the switch lacks takes another value in each cell, as the jump may come and go.
    const inside = (variable: PlaneVariable): number[] => {
      const [from, to] = cell[variable];
      const shares = variables.includes(variable) ? SHARES[variable] : [spreadShare(i)];
      return shares.map((share) => from + share * (to - from));
    };
    const [first, ...others] = pointsOf({ x: inside('x'), y: inside('y'), t: inside('t') });
    const beyond = others.find((corner) => Math.abs(valueAt(corner) - valueAt(first)) > 0);
    const found = beyond && test([first, beyond]);
    if (found) return found;
    if (depth >= (beyond ? LEAST_DEPTH : MOST_DEPTH) || open.length > MOST_CELLS) continue;
    open.push(
      ...variables.reduce(halved, [cell]).map((part) => ({ cell: part, depth: depth + 1 })),
    );
  }
  return undefined;
}

function halved(cells: Cell[], variable: PlaneVariable): Cell[] {
  return cells.flatMap((cell) => {
    const [from, to] = cell[variable];
    const middle = from / 2 + to / 2;
    return [
      { ...cell, [variable]: [from, middle] },
      { ...cell, [variable]: [middle, to] },
    ];
  });
}

/** Where the switch changes between two points, if the field jumps there. */
function jumpBetween(
  stairs: Field,
  field: Field,
  [from, to]: readonly Point[],
  block: Block,
  noise: number,
): Point | undefined {
  const at = (share: number): Point => ({
    x: from.x + share * (to.x - from.x),
    y: from.y + share * (to.y - from.y),
    t: from.t + share * (to.t - from.t),
  });
  const first = stairs(from);
  let [low, high] = [0, 1];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (stairs(at(middle)) === first) low = middle;
    else high = middle;
  }
  const length = Math.max(
    ...(['x', 'y', 't'] as const).map((v) => Math.abs(to[v] - from[v]) / scaleOf(block, v)),
  );
  const gapAt = (share: number): number =>
    field(at(high + share / length)) - field(at(low - share / length));
  return staysOpen(gapAt, noise) ? at(high) : undefined;
}
