import { clamp, tabulate } from '../numerics/vector.ts';

/** The samples on an element or a slab. Very many of those have about the second in all. */
const SAMPLES = 9;
const MOST_SAMPLES = 8192;

export function equallySpaced([first, last]: readonly [number, number], count: number): number[] {
  return tabulate(count, (i) =>
    i === count - 1 ? last : first + (last - first) * (i / (count - 1)),
  );
}

/** The edges, and some points between each two. */
export function samplesOf(edges: readonly number[]): number[] {
  const count = clamp(Math.ceil(MOST_SAMPLES / edges.length), 2, SAMPLES);
  const after = (end: number, j: number): number[] =>
    equallySpaced([edges[j], end], count).slice(1);
  return [edges[0], ...edges.slice(1).flatMap(after)];
}
