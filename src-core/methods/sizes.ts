import type { Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';

/** An unknown that is zero throughout has this size, so that sizes can divide. */
const LEAST_SIZE = 1e-200;

/** Writes, for each entry, the largest magnitude that its unknown has in any of the vectors. */
export function measureSizes(space: Space, sizes: Vector, vectors: readonly Vector[]): void {
  sizes.fill(LEAST_SIZE);
  for (const v of vectors) space.raiseSizes?.(sizes, v);
}

/**
 * The largest entry of the vectors, in units of the sizes, or Infinity if any is undefined. With
 * `skipsZeros` it leaves out the unknowns that have no size yet.
 */
export function relativeSize(
  vectors: readonly Vector[],
  sizes: Vector,
  skipsZeros = false,
): number {
  let largest = 0;
  for (const v of vectors) {
    for (let i = 0; i < v.length; i++) {
      const share = Math.abs(v[i]) / sizes[i];
      if (share <= largest) continue;
      if (Number.isNaN(share)) return Infinity;
      if (!skipsZeros || sizes[i] > LEAST_SIZE) largest = share;
    }
  }
  return largest;
}
