// A narrow feature of the data can fall between the nodes of every run alike. It is looked for as on
// an interval, along a number of lines.
import { literal } from '../../../formula/build.ts';
import type { Expression } from '../../../formula/expression.ts';
import {
  COORDINATES,
  type Direction,
  holdsUnknown,
  isY,
  swapped,
  variesWith,
} from '../../../formula/plane.ts';
import { mapOperands, operandsOf } from '../../../formula/walk.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import type { Extent, Pair } from '../../../problem/rectangle/rectangle.ts';
import { interiorPoints } from '../../../problem/samples.ts';
import { curvesOf } from '../../../space/rectangle/curves.ts';
import { showing } from '../../estimate/features.ts';
import { Mesh } from '../../estimate/mesh.ts';
import { byDirection } from '../steering/elements.ts';

// Empirical.
const LINES_IN_SPACE = 12;
const LINES_IN_TIME = 2;
const FEWEST_ELEMENTS = 2;
/** Data that need more edges than this are not narrow in a few places, and are left to the runs. */
const MOST_ADDED_EDGES = 16;

/** The breaks along x and y, and the edges between them that show each part of the expressions. */
export function fixedEdges(
  { rectangle: { extent }, breaks }: RectangleData,
  expressions: readonly Expression[],
): Pair<readonly number[]> {
  const parts = expressions.flatMap(smoothParts);
  return byDirection((direction: Direction) => {
    const [from, to] = extent[direction];
    const coarse = Mesh.between(breaks[COORDINATES[direction]].partition(from, to));
    const roots = coarse.adapted((e) => coarse.width(e) > (1.01 * (to - from)) / FEWEST_ELEMENTS);
    const turned = direction === 0 ? parts : parts.map((part) => swapped(part));
    const lines = onLines(turned, extent[1 - direction], LINES_IN_SPACE);
    const shown = showing(roots, lines, 'x', [0, 0]);
    return (shown.count - roots.count > MOST_ADDED_EDGES ? roots : shown).edges;
  });
}

export function stopsShowing(
  { rectangle: { extent } }: RectangleData,
  stops: readonly number[],
  expressions: readonly Expression[],
): number[] {
  const lines = onLines(expressions.flatMap(smoothParts), extent[1], LINES_IN_TIME);
  return showing(Mesh.between([...new Set([0, ...stops])]), lines, 't', extent[0]).edges.slice(1);
}

/** The largest parts that hold no unknown and no curve. What a curve bounds is projected, and never missed. */
function smoothParts(node: Expression): Expression[] {
  const isSmooth = !holdsUnknown(node) && curvesOf(node).length === 0;
  return isSmooth ? [node] : operandsOf(node).flatMap(smoothParts);
}

function onLines(parts: readonly Expression[], across: Extent, count: number): Expression[] {
  const held = (node: Expression, y: number): Expression =>
    isY(node) ? literal(y) : mapOperands(node, (operand) => held(operand, y));
  return parts.flatMap((part) =>
    variesWith(part, 'y')
      ? Array.from(interiorPoints(across, count), (y) => held(part, y))
      : [part],
  );
}
