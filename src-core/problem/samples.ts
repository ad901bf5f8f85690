/** The golden section. Points offset by it miss the round numbers at which users put jumps. */
const OFFSET = (3 - Math.sqrt(5)) / 2;
/** How near the first and last points come to the ends, as a fraction of the interval. */
const MARGIN = 1e-6;

export type Endpoints = readonly [start: number, end: number];

/** `count` points in increasing order, none at an end or at a simple fraction of the interval. */
export function interiorPoints([start, end]: Endpoints, count: number): Float64Array {
  const points = new Float64Array(count);
  const margin = MARGIN * (end - start);
  const spacing = (end - start) / (count - 2);
  for (let i = 1; i < count - 1; i++) points[i] = start + (i - 1 + OFFSET) * spacing;
  points[0] = start + margin;
  points[count - 1] = end - margin;
  return points;
}

/** `interiorPoints` for y. They are shifted a little, so that a grid misses the diagonals of a square. */
export function skewPoints([start, end]: Endpoints, count: number): Float64Array {
  const shift = MARGIN * (end - start);
  return interiorPoints([start + shift, end - 2 * shift], count);
}

/** The i-th of a sequence that spreads evenly over (0, 1). */
export function spreadShare(i: number): number {
  return ((i + 1) * OFFSET) % 1;
}

/** The ends and the simple fractions of an interval, where poles and zeros are likeliest. */
export function roundPoints([start, end]: Endpoints): number[] {
  const parts = 20;
  return Array.from({ length: parts + 1 }, (_, i) => (1 - i / parts) * start + (i / parts) * end);
}

/** A point of the domain at one time. It has a y on a rectangle. */
export interface Sample {
  readonly x: number;
  readonly y?: number;
  readonly t: number;
}

/** Each x with each y, x running fastest. Without `ys`, the points have none. */
export function gridOf(xs: Iterable<number>, ys?: Iterable<number>): Omit<Sample, 't'>[] {
  const row = [...xs];
  return ys ? [...ys].flatMap((y) => row.map((x) => ({ x, y }))) : row.map((x) => ({ x }));
}
