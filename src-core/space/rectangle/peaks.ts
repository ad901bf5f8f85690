import type { Vector } from '../../numerics/vector.ts';
import { peaksAndFlanks } from '../interval/peaks.ts';

/**
 * The `count` highest local maxima of heights in grids of one size, which lie one after another. The
 * highest comes first, and its flanks along x and y last. A negative height is never chosen.
 */
export function planePeaks(heights: Vector, width: number, size: number, count: number): number[] {
  const rows = size / width;
  const beside = (entry: number, dx: number, dy: number): number => {
    const [i, j] = [(entry % width) + dx, Math.floor((entry % size) / width) + dy];
    return i >= 0 && i < width && j >= 0 && j < rows ? heights[entry + dy * width + dx] : -1;
  };
  const isPeak = (entry: number): boolean =>
    EARLIER.every(
      ([dx, dy]) =>
        heights[entry] > beside(entry, dx, dy) && heights[entry] >= beside(entry, -dx, -dy),
    );
  const peaks = [...heights.keys()].filter(isPeak).sort((a, b) => heights[b] - heights[a]);
  if (peaks.length === 0) return [];
  const flanks = (index: number, length: number, stride: number): number[] => {
    const entryAt = (k: number): number => peaks[0] + (k - index) * stride;
    const height = (k: number): number => (k >= 0 && k < length ? heights[entryAt(k)] : -1);
    return peaksAndFlanks(length, height, 0).map(entryAt);
  };
  const [i, j] = [peaks[0] % width, Math.floor((peaks[0] % size) / width)];
  return [
    ...new Set([...peaks.slice(0, count), ...flanks(i, width, 1), ...flanks(j, rows, width)]),
  ];
}

/** The steps to the four neighbours that come earlier in a grid. */
const EARLIER = [
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
] as const;
