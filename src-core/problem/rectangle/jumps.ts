// Whether data on a rectangle jump. These tests sample, so they steer the work and prove nothing.
import { Axis } from '../../formula/algebra/one-sided.ts';
import { evaluateExpression, evaluateInPlane } from '../../formula/evaluate.ts';
import type { Expression, Formula } from '../../formula/expression.ts';
import { inputsOf } from '../../formula/inputs.ts';
import {
  COORDINATES,
  type Direction,
  type PlaneVariable,
  variesWith,
  Y_INPUT,
} from '../../formula/plane.ts';
import { interiorPoints } from '../samples.ts';
import { type Extent, type Pair, placeOfSide, type SideName } from './rectangle.ts';

export type Point = Readonly<Record<PlaneVariable, number>>;
export type Field = (point: Point) => number;
/** The values of each variable that make up a grid. */
export type Grid = Readonly<Record<PlaneVariable, readonly number[]>>;

/** The rectangle and the times on which a problem is posed. */
export interface Block {
  readonly extent: Pair<Extent>;
  readonly finalTime: number;
}

/** A difference below this share of the data's size is put down to rounding. */
const ROUNDING = 1e-12;
/** Two distances from a place, as shares of the span. Over a jump, the gap is much the same at both. */
const [NEAR, FAR] = [1e-14, 1e-10];
/** Along each variable. */
export const SAMPLES = 18;

/** The limits and jumps along a direction, of expressions that have its coordinate as x. */
export function axisOf({ extent, finalTime }: Block, direction: Direction, field: string): Axis {
  const [x0, x1] = extent[direction];
  return new Axis('x', { x0, x1, t0: 0, t1: finalTime, y: extent[1 - direction] }, field);
}

export function spanOf({ extent, finalTime }: Block, variable: PlaneVariable): Extent {
  return variable === 't' ? [0, finalTime] : extent[variable === 'x' ? 0 : 1];
}

/** The length against which a distance along a variable is small, and yet not lost to rounding. */
export function scaleOf(block: Block, variable: PlaneVariable): number {
  const [from, to] = spanOf(block, variable);
  return Math.max(to - from, -from, to);
}

export function* pointsOf({ x: xs, y: ys, t: ts }: Grid): Generator<Point> {
  for (const t of ts) for (const y of ys) for (const x of xs) yield { x, y, t };
}

/** Inner points, with a single one along a variable on which none of the expressions depends. */
export function gridFor(nodes: readonly Expression[], block: Block): Grid {
  const along = (variable: PlaneVariable): number[] => {
    const points = [...interiorPoints(spanOf(block, variable), SAMPLES)];
    return nodes.some((node) => variesWith(node, variable)) ? points : [points[SAMPLES / 2]];
  };
  return { x: along('x'), y: along('y'), t: along('t') };
}

/** An expression with each unknown and slope held at some value that is unlikely to hide a term. */
export function withUnknownsHeld(node: Expression): Field {
  const count = (inputsOf(node).at(-1) ?? Y_INPUT) + 1;
  const inputs = Array.from({ length: count }, (_, input) => 1 / (Math.SQRT2 + input));
  return ({ x, y, t }) => {
    inputs[Y_INPUT] = y;
    return evaluateExpression(node, x, t, inputs);
  };
}

/** A formula that holds no unknown. */
export function fieldOf(formula: Formula): Field {
  return ({ x, y, t }) => evaluateInPlane(formula, x, y, t);
}

/** What rounding may make of a field's values, or of a difference of them. */
export function noiseOf(field: Field, grid: Grid): number {
  return ROUNDING * sizeOf(field, grid);
}

/** The largest magnitude that is finite. */
export function sizeOf(field: Field, grid: Grid): number {
  let size = 0;
  for (const point of pointsOf(grid)) {
    const value = Math.abs(field(point));
    if (value > size && value < Infinity) size = value;
  }
  return size;
}

/**
 * Whether the gap between two limits stays open as they are approached. That of √x at 0 does not.
 *
 * @param gapAt The gap at a distance, which is a share of the scale.
 */
export function staysOpen(gapAt: (share: number) => number, noise: number): boolean {
  const near = Math.abs(gapAt(NEAR));
  return near > noise && 2 * near >= Math.abs(gapAt(FAR));
}

/** Whether an expression differs on two opposite sides. */
export function jumpsAtSeam(node: Expression, direction: Direction, block: Block): boolean {
  const variable = COORDINATES[direction];
  if (!variesWith(node, variable)) return false;
  const [from, to] = block.extent[direction];
  const [field, grid, scale] = [
    withUnknownsHeld(node),
    gridFor([node], block),
    scaleOf(block, variable),
  ];
  const noise = noiseOf(field, grid);
  return [...pointsOf({ ...grid, [variable]: [from] })].some((point) =>
    staysOpen(
      (share) =>
        field({ ...point, [variable]: from + share * scale }) -
        field({ ...point, [variable]: to - share * scale }),
      noise,
    ),
  );
}

/** Whether `limit` is not what an expression tends to at a side. */
export function missesLimit(
  node: Expression,
  limit: Expression,
  side: SideName,
  block: Block,
): boolean {
  const { direction, end } = placeOfSide(side);
  const variable = COORDINATES[direction];
  const [field, atSide, grid] = [
    withUnknownsHeld(node),
    withUnknownsHeld(limit),
    gridFor([node], block),
  ];
  const [at, inward] = [
    block.extent[direction][end],
    (end === 0 ? 1 : -1) * scaleOf(block, variable),
  ];
  const noise = noiseOf(field, grid);
  return [...pointsOf({ ...grid, [variable]: [at] })].some((point) =>
    staysOpen(
      (share) => field({ ...point, [variable]: at + share * inward }) - atSide(point),
      noise,
    ),
  );
}

/** Whether an expression's value on a side itself is other than `limit`. */
export function differsOnSide(
  node: Expression,
  limit: Expression,
  side: SideName,
  block: Block,
): boolean {
  const { direction, end } = placeOfSide(side);
  const [field, atSide] = [node, limit].map(withUnknownsHeld);
  const grid = gridFor([node], block);
  const noise = noiseOf(field, grid);
  const onSide = { ...grid, [COORDINATES[direction]]: [block.extent[direction][end]] };
  return [...pointsOf(onSide)].some((point) => Math.abs(field(point) - atSide(point)) > noise);
}
