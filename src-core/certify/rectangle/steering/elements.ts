import { Partition, type TensorMesh } from '../../../numerics/surface.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';

/** Empirical: past this, two elements are cheaper than one. */
export const MOST_DEGREE = 24;

export interface Edge {
  readonly at: number;
  /** A side of the rectangle, or a break of the data. */
  readonly isFixed?: boolean;
  /** If the edge moves with a layer, the fixed edge from which that spreads. */
  readonly anchor?: number;
  /** It lies ahead of that layer, and only makes way for it. */
  readonly isCarried?: boolean;
}

export interface Element {
  readonly lower: Edge;
  readonly upper: Edge;
  readonly degree: number;
  /** Which end, if it is the innermost of a grading towards a singularity. */
  readonly singularEnd?: number;
  /** It is left as fine as it is for this many more steps, out of the `pause` that it was given. */
  readonly wait?: number;
  readonly pause?: number;
  /** If it was coarsened for this step, what it replaced: each degree, and share of the width. */
  readonly replaced?: readonly { readonly degree: number; readonly share: number }[];
}

/** The elements along x, and along y. */
export type Layout = Pair<readonly Element[]>;

export function byDirection<Item>(item: (direction: 0 | 1) => Item): Pair<Item> {
  return [item(0), item(1)];
}

export function widthOf({ lower, upper }: Element): number {
  return upper.at - lower.at;
}

export function extentOf(elements: readonly Element[]): number {
  return elements[elements.length - 1].upper.at - elements[0].lower.at;
}

export function meshOf(layout: Layout): TensorMesh {
  const [x, y] = layout.map(
    (elements) =>
      new Partition(
        [elements[0].lower.at, ...elements.map(({ upper }) => upper.at)],
        elements.map(({ degree }) => degree),
      ),
  );
  return { x, y };
}

export function nodesOf(layout: Layout): number {
  const [x, y] = layout.map((elements) => elements.reduce((sum, { degree }) => sum + degree, 1));
  return x * y;
}

/** The pieces of an element between the given inner edges. */
export function divided(
  element: Element,
  inner: readonly Edge[],
  degreeOf: (piece: number) => number,
): Element[] {
  const edges = [element.lower, ...inner, element.upper];
  const { wait, pause } = element;
  return edges
    .slice(1)
    .map((upper, k) => ({ lower: edges[k], upper, degree: degreeOf(k), wait, pause }));
}

/** An element must span this many doubles, so that its nodes are told apart. */
const LEAST_DOUBLES = 2 ** 10;

export function narrowestAt(place: number): number {
  return LEAST_DOUBLES * Number.EPSILON * Math.abs(place);
}

export function isWideEnough(from: number, to: number): boolean {
  return Math.abs(to - from) > narrowestAt(from);
}
