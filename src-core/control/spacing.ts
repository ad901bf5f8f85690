import { clamp, largestMagnitude, tabulate } from '../numerics/vector.ts';
import type { Grid } from '../result.ts';

/** The samples on an element or a slab. Very many of those have about the second in all. */
const SAMPLES = 9;
const MOST_SAMPLES = 8192;

export function equallySpaced([first, last]: readonly [number, number], count: number): number[] {
  return tabulate(count, (i) =>
    i === count - 1 ? last : first + (last - first) * (i / (count - 1)),
  );
}

export function pointCount({ x, y }: Grid): number {
  return x.length * (y?.length ?? 1);
}

/** The edges, and some points between each two. */
export function samplesOf(edges: readonly number[]): number[] {
  const count = clamp(Math.ceil(MOST_SAMPLES / edges.length), 2, SAMPLES);
  const after = (end: number, j: number): number[] =>
    equallySpaced([edges[j], end], count).slice(1);
  return [edges[0], ...edges.slice(1).flatMap(after)];
}

/** At most `count` entries, evenly spread, with the first and the last. */
export function thinned<Entry>(entries: readonly Entry[], count: number): readonly Entry[] {
  if (entries.length <= count) return entries;
  return equallySpaced([0, entries.length - 1], count).map((at) => entries[Math.round(at)]);
}

export function largestFinite(values: readonly number[]): number {
  return largestMagnitude(Float64Array.from(values).filter(Number.isFinite));
}
