import { lastAtMost } from '../../src-core/numerics/vector.ts';
import type { Numbers, Range } from './spec.ts';

/** A plain loop: `Float64Array.from` with a callback is many times slower on long arrays. */
export function typedArray(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let j = 0; j < length; j++) values[j] = valueAt(j);
  return values;
}

export function products(a: Numbers, b: Numbers): Float64Array {
  const values = new Float64Array(a.length);
  for (let j = 0; j < a.length; j++) values[j] = a[j] * b[j];
  return values;
}

export function stepSizes(mesh: Numbers): Float64Array {
  return typedArray(mesh.length - 1, (j) => mesh[j + 1] - mesh[j]);
}

/** The sums of the first 0, 1, …, n values: one for each node of the mesh. */
export function runningSum(values: Numbers): Float64Array {
  let sum = 0;
  return typedArray(values.length + 1, (j) => (j === 0 ? 0 : (sum += values[j - 1])));
}

/** The least and the greatest finite value above `floor`; [∞, −∞] if there is none. */
export function extent(sequences: readonly Numbers[], floor = -Infinity): Range {
  let [least, greatest] = [Infinity, -Infinity];
  for (const values of sequences) {
    for (let j = 0; j < values.length; j++) {
      const value = values[j];
      if (!(value > floor && value < Infinity)) continue;
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  return [least, greatest];
}

/** The last j with x[j] ≤ at, or 0 if there is none. */
export function indexAtOrBefore(x: Numbers, at: number): number {
  return Math.max(0, lastAtMost(x, at));
}

/** The step, counted from 0, that holds the time t. */
export function stepAt(mesh: Numbers, t: number): number {
  return Math.min(indexAtOrBefore(mesh, t), mesh.length - 2);
}

export function nearestIndex(x: Numbers, at: number): number {
  const j = indexAtOrBefore(x, at);
  return j + 1 < x.length && x[j + 1] - at < at - x[j] ? j + 1 : j;
}
