import { chebyshevExtrema, chebyshevTransform } from '../../numerics/chebyshev.ts';
import { ParityTransform } from '../../numerics/parity-transform.ts';
import { Partition, type Surface, type TensorMesh } from '../../numerics/surface.ts';
import { commonMesh, sampleSurface } from '../../numerics/surface-map.ts';
import { clamp, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import type { RectangleData, Spot } from '../../problem/rectangle/data.ts';

/** A function that a mesh is to hold, up to an error. */
export interface Wanted {
  readonly surface: Surface;
  readonly error: number;
}

type Axis = keyof TensorMesh;

interface Element {
  readonly from: number;
  readonly to: number;
  readonly degree: number;
}

// Empirical: they affect the size of a mesh, never a bound.
const LEAST_DEGREE = 3;
/** Two elements are merged up to the first degree, and up to the second if one of them is that high already. */
const MERGED_DEGREE = 16;
const MOST_DEGREE = 26;
/** A function is read along a line at this many points and one more, which shows the terms past any degree used. */
const READING_DEGREE = 32;
/** Where the lines cross each element, besides its edges. */
const CROSSINGS = [0.3, 0.7];

const TRANSFORM = new ParityTransform(chebyshevTransform(READING_DEGREE));

/** A small mesh for some functions, made by merging their own elements and lowering the degrees. */
export function fitMesh(wanted: readonly Wanted[], data: RectangleData): TensorMesh {
  const finest = commonMesh(wanted.map(({ surface }) => surface));
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const readers = wanted.map((each) => degreeReader(each, axis, data.spots));
    const element = (from: number, to: number): Element => ({
      from,
      to,
      degree: readers.reduce((least, read) => read(from, to, least), LEAST_DEGREE),
    });
    return merged(finest[axis].edges, element, (edge) => !data.breaks[axis].at(edge));
  });
  return { x, y };
}

/** Removes edge after edge while that saves nodes. The easiest go first, so that no sliver is left over. */
function merged(
  edges: readonly number[],
  element: (from: number, to: number) => Element,
  isRemovable: (edge: number) => boolean,
): Partition {
  const elements = edges.slice(1).map((to, e) => element(edges[e], to));
  const mergerAt = (e: number): Element | undefined => {
    const [first, second] = elements.slice(e, e + 2);
    if (!second || !isRemovable(first.to)) return undefined;
    const both = element(first.from, second.to);
    const higher = Math.max(first.degree, second.degree);
    const most = Math.min(
      first.degree + second.degree,
      clamp(higher + 1, MERGED_DEGREE, MOST_DEGREE),
    );
    // A lower degree than that of a part means that the points have missed a narrow feature.
    return both.degree <= most ? { ...both, degree: Math.max(both.degree, higher) } : undefined;
  };
  const mergers = elements.map((_, e) => mergerAt(e));
  for (;;) {
    const [easiest] = mergers
      .filter((each) => each !== undefined)
      .sort((a, b) => a.degree - b.degree || a.to - a.from - (b.to - b.from));
    if (!easiest) break;
    const e = mergers.indexOf(easiest);
    elements.splice(e, 2, easiest);
    mergers.splice(e, 2, mergerAt(e));
    if (e > 0) mergers[e - 1] = mergerAt(e - 1);
  }
  return new Partition(
    [edges[0], ...elements.map(({ to }) => to)],
    elements.map(({ degree }) => degree),
  );
}

/** Gives the degree, from `least` on, that a function needs on a span of an axis, along lines across the rectangle. */
function degreeReader(
  { surface, error }: Wanted,
  axis: Axis,
  spots: readonly Spot[],
): (from: number, to: number, least: number) => number {
  const across = axis === 'x' ? 'y' : 'x';
  const lines = linesAcross(surface[across]);
  const errors = lines.map((line) => error * leniency(line, across, spots));
  const [along, series] = [0, 1].map(() => new Float64Array(READING_DEGREE + 1));
  const [pointStride, lineStride] = axis === 'x' ? [1, along.length] : [lines.length, 1];
  return (from, to, least) => {
    const points = chebyshevExtrema(READING_DEGREE).map((s) => from + ((to - from) * (s + 1)) / 2);
    const values =
      axis === 'x' ? sampleSurface(surface, points, lines) : sampleSurface(surface, lines, points);
    return errors.reduce((degree, allowed, line) => {
      for (let i = 0; i < along.length; i++) along[i] = values[i * pointStride + line * lineStride];
      TRANSFORM.apply(along, 0, series);
      return degreeWithin(series, allowed, degree);
    }, least);
  };
}

function linesAcross({ edges }: Partition): number[] {
  const within = edges
    .slice(1)
    .flatMap((to, e) => CROSSINGS.map((share) => edges[e] + share * (to - edges[e])));
  return [...edges, ...within];
}

/** Within a spot an error counts only by what it does outside, which falls like the square of its distance from the point. */
function leniency(line: number, axis: Axis, spots: readonly Spot[]): number {
  const factors = spots.map((spot) => {
    const [at, [from, to]] = [spot.at[axis === 'x' ? 0 : 1], spot[axis]];
    return (Math.max(at - from, to - at) / (line - at)) ** 2;
  });
  return Math.max(1, ...factors);
}

function degreeWithin(series: Vector, error: number, least: number): number {
  let degree = least;
  while (sumOfMagnitudes(series, degree + 1) > error) degree++;
  return degree;
}
