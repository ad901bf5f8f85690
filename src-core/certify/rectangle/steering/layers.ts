import type { Direction } from '../../../formula/plane.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { diffusivitiesAt } from './diffusivity.ts';
import {
  divided,
  type Edge,
  type Element,
  isWideEnough,
  narrowestAt,
  widthOf,
} from './elements.ts';

// Empirical: they affect the work, never the bound. Depths are in units of √(age · a/ρ).
/** A layer has died out to 1e-12 at this depth. */
const DEPTH = 10;
/** Its first edges are this factor apart, down to about the second depth. */
const SPACING = 2.5;
const INNER_DEPTH = 3;
/** The degree that its elements start with, and keep at least. */
export const LAYER_DEGREE = 4;
/** Edges nearer than this grade a corner, which stays. */
const CORNER_DEPTH = 0.5;
/** A layer that leaks is extended up to this depth. */
const MOST_DEPTH = 30;
/** A new layer takes at most this share of the element that it lies in. */
const MOST_SHARE = 1 / 4;
/** An edge stops before the element ahead is narrower than this share of its depth. */
const LEAST_ROOM = 0.5;
/** That element is not coarsened for this many steps, in which the layer arrives. */
const ARRIVAL_STEPS = 3;
/** Edges stay unless they would move by this share. */
const LEAST_MOVE = 0.04;
/** The diffusivity beside an edge is read this share of an element away from it. */
const BESIDE = 1e-3;

/**
 * Data that disagree at a side or a break send out a layer, which is a function of the distance
 * over the root of its age. Edges that move likewise keep their elements' work the same from step
 * to step, so few slabs are rejected, and no elements are left behind.
 */
export class Layers {
  /** The time of the last break, and the age for which the edges are placed. */
  private born = 0;
  private age = NaN;
  /** Until the first slab after that break is accepted. */
  isNew = true;
  /** The longest first step that the layers have room for. */
  longest = Infinity;

  constructor(
    private readonly data: RectangleData,
    private readonly direction: Direction,
  ) {}

  /** At a break in time, older layers stay where they are. */
  restart(elements: readonly Element[], t: number): Element[] {
    [this.born, this.age, this.isNew] = [t, NaN, true];
    const still = ({ at, isFixed }: Edge): Edge => ({ at, isFixed });
    return elements.map((each) => ({
      ...each,
      lower: still(each.lower),
      upper: still(each.upper),
    }));
  }

  /** Shortens the first step to suit the jumps at an element's ends, whose layers are to be this deep. */
  expect(element: Element, depths: readonly number[]): void {
    [element.lower, element.upper].forEach(({ at }, end) => {
      const roots = depths[end] < Infinity ? this.rootsBeside(at, element) : undefined;
      if (!roots) return;
      const room = (MOST_SHARE * widthOf(element)) / DEPTH;
      const tau = (Math.min(depths[end], room) / roots.most) ** 2;
      this.longest = Math.min(this.longest, Math.max(tau, (narrowestAt(at) / roots.least) ** 2));
    });
  }

  /** Once a slab is accepted, the layers are no longer new. */
  grow(): void {
    [this.isNew, this.longest] = [false, Infinity];
  }

  /** The elements for a step that ends at `end`. */
  follow(elements: readonly Element[], end: number): readonly Element[] {
    const factor = Math.sqrt((end - this.born) / this.age);
    if (Math.abs(factor - 1) < LEAST_MOVE) return elements;
    this.age = end - this.born;
    return factor > 0 ? stretched(elements, factor) : elements;
  }

  /** In its first step a layer has no smooth start to resolve. Only a shorter step helps it. */
  isUnresolvable(element: Element): boolean {
    return this.isNew && isInLayer(element);
  }

  /** With a layer at the given ends, if one can lie there. */
  seeded(element: Element, ends: readonly boolean[]): Element[] | undefined {
    const edges = [element.lower, element.upper];
    const ranges = edges.map((edge, end) =>
      ends[end] && edge.isFixed ? this.rootsBeside(edge.at, element) : undefined,
    );
    const deepest = Math.max(...ranges.map((range) => DEPTH * (range?.most ?? 0)));
    if (deepest === 0) return undefined;
    const room = ((MOST_SHARE * widthOf(element)) / deepest) ** 2;
    if (this.isNew) this.longest = Math.min(this.longest, room);
    // A new layer that does not fit waits for the shorter step.
    if (this.age > 2 * room) return this.isNew ? [element] : undefined;
    const [below, above] = ranges.map((range, end) => {
      const anchor = edges[end].at;
      const inner: Edge[] = [];
      if (!range) return inner;
      for (let depth = DEPTH * range.most; depth > INNER_DEPTH * range.least; depth /= SPACING)
        inner.push({ at: anchor + (end === 0 ? 1 : -1) * depth * Math.sqrt(this.age), anchor });
      return inner.filter(({ at }) => isWideEnough(anchor, at));
    });
    return divided(element, [...below.reverse(), ...above], (k) =>
      k === below.length ? element.degree : LAYER_DEGREE,
    );
  }

  /** With one more element for each layer that ends beside it, if it is far wider than that. */
  extended(element: Element): Element[] | undefined {
    const [below, above] = [element.lower, element.upper].map(({ at, anchor }, end): Edge[] => {
      if (anchor === undefined || at > anchor !== (end === 0)) return [];
      const depth = Math.abs(at - anchor);
      const reach = Math.sqrt(this.age) * (this.rootsBeside(anchor, element)?.most ?? 0);
      const isOpen = depth < MOST_SHARE ** 2 * widthOf(element) && 2 * depth < MOST_DEPTH * reach;
      return isOpen ? [{ at: 2 * at - anchor, anchor }] : [];
    });
    if (below.length + above.length === 0) return undefined;
    return divided(element, [...below, ...above], (k) =>
      k === below.length ? element.degree : LAYER_DEGREE,
    );
  }

  /** A new edge, which moves if it lies in a layer. */
  edgeIn(element: Element, at: number): Edge {
    const { lower, upper } = element;
    const anchor = [upper, lower].find(
      ({ anchor }, k) => anchor !== undefined && anchor < at === (k === 0),
    )?.anchor;
    if (anchor === undefined) return { at };
    const reach = Math.sqrt(this.age) * (this.rootsBeside(anchor, element)?.least ?? 0);
    return Math.abs(at - anchor) > CORNER_DEPTH * reach ? { at, anchor } : { at };
  }

  /** The range of √(a/ρ) beside an anchor, on the side of an element. */
  private rootsBeside(
    anchor: number,
    element: Element,
  ): { least: number; most: number } | undefined {
    const place = anchor + (element.lower.at < anchor ? -1 : 1) * BESIDE * widthOf(element);
    const all = diffusivitiesAt(
      this.data,
      this.direction,
      place,
      this.born + (this.age || 0),
    ).flat();
    if (all.length === 0) return undefined;
    return { least: Math.sqrt(Math.min(...all)), most: Math.sqrt(Math.max(...all)) };
  }
}

export function isInLayer({ lower, upper }: Element): boolean {
  const anchors = [lower, upper].map(({ at, isFixed, anchor }) => (isFixed ? at : anchor));
  return (
    anchors[0] !== undefined && anchors[0] === anchors[1] && !lower.isCarried && !upper.isCarried
  );
}

/**
 * A layer that runs out of room stays as it is, and the element ahead gets ready for it. One that
 * shrinks leaves behind only the edges that meet a corner's grading.
 */
function stretched(elements: readonly Element[], factor: number): Element[] {
  let edges = [elements[0].lower, ...elements.map(({ upper }) => upper)];
  const ready = [...elements];
  const carried = new Set<number>();
  const moved = ({ at, anchor = at }: Edge): number => anchor + factor * (at - anchor);
  const depthOf = (edge: Edge): number => Math.abs(moved(edge) - (edge.anchor ?? edge.at));
  const isSqueezed = (_: Element, e: number): boolean => {
    const [lower, upper] = [edges[e], edges[e + 1]];
    if ((lower.anchor ?? upper.anchor) === undefined) return false;
    const isWhole = (lower.anchor ?? lower.at) === (upper.anchor ?? upper.at);
    const least = Math.min(upper.at - lower.at, LEAST_ROOM * (depthOf(lower) + depthOf(upper)));
    const [from, to] = [moved(lower), moved(upper)];
    return !((isWhole || to - from >= least) && isWideEnough(from, to));
  };
  for (let e = elements.findIndex(isSqueezed); e >= 0; e = elements.findIndex(isSqueezed)) {
    const ahead = factor > 1 ? carriedAhead(edges, e) : undefined;
    if (ahead && !carried.has(ahead.index)) {
      carried.add(ahead.index);
      edges[ahead.index] = ahead.edge;
      continue;
    }
    for (const k of [e, e + 1]) {
      const stopped = edges[k];
      const { at, anchor } = stopped;
      if (anchor === undefined) continue;
      const endsLayer = factor > 1 && !stopped.isCarried;
      const isBeside = (edge: Edge): boolean =>
        edge.anchor === anchor && edge.at < anchor === at < anchor;
      edges = edges.map((edge) =>
        edge === stopped || (endsLayer && isBeside(edge)) ? { at: edge.at } : edge,
      );
      const degree = Math.max(ready[e].degree, elements[2 * k - e - 1].degree);
      if (endsLayer) ready[e] = { ...ready[e], degree, wait: ARRIVAL_STEPS, replaced: undefined };
    }
  }
  const placed = edges.map((edge) => ({ ...edge, at: moved(edge) }));
  return ready.map((each, e) => ({ ...each, lower: placed[e], upper: placed[e + 1] }));
}

/** If a layer that squeezes an element meets a grading towards its own anchor, it takes that along. */
function carriedAhead(
  edges: readonly Edge[],
  e: number,
): { index: number; edge: Edge } | undefined {
  const [index, behind] = edges[e].anchor === undefined ? [e, e + 1] : [e + 1, e];
  const { at, isFixed, anchor: own } = edges[index];
  const { anchor } = edges[behind];
  if (isFixed || own !== undefined || anchor === undefined) return undefined;
  const isGraded = Math.abs(edges[2 * index - behind].at - at) > Math.abs(at - anchor) / 2;
  return isGraded ? { index, edge: { at, anchor, isCarried: true } } : undefined;
}
