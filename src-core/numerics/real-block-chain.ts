import type { BlockElement, BlockLayout } from './block-chain.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** What is eliminated at one element, with its factors. */
interface Front {
  /** The row and column of each of the element's own. */
  readonly slots: Int32Array;
  /** The same for what the front before has left. */
  readonly carried: Int32Array;
  /** Places that hold no unknown. */
  readonly idle: readonly number[];
  readonly count: number;
  readonly entries: Vector;
  readonly pivots: Int32Array;
  readonly values: Vector;
}

/**
 * `BlockChainSolver` for a real shift, at a third of the cost, and with storage that it reuses. It is
 * the frontal method: each front has an element's own unknowns, its left vertex, its right vertex and
 * on a ring the seam, and eliminates the first two. The last front eliminates all.
 */
export class RealBlockChain {
  private readonly size: number;
  private readonly fronts: readonly Front[];
  private readonly scales: Vector;

  constructor({ inner, shared, isRing }: BlockLayout, elements: number) {
    const [left, right, seam] = [inner, inner + shared, inner + 2 * shared];
    const size = (this.size = isRing ? seam + shared : seam);
    const run = (from: number, length = shared): number[] =>
      Array.from({ length }, (_, k) => from + k);
    const carried = Int32Array.from(isRing ? [...run(left), ...run(seam)] : run(left));
    const slots = Int32Array.from(run(0, seam));
    this.scales = zeros(size);
    this.fronts = Array.from({ length: elements }, (_, e) => {
      const isLast = e === elements - 1;
      const atSeam = isRing ? [...(e === 0 ? [left] : []), ...(isLast ? [right] : [])] : [];
      const own = atSeam.length > 0 ? slots.slice() : slots;
      for (const vertex of atSeam) own.set(run(seam), vertex);
      return {
        slots: own,
        carried: e > 0 ? carried : new Int32Array(0),
        idle: atSeam.flatMap((vertex) => run(vertex)),
        count: isLast ? size : right,
        entries: zeros(size * size),
        pivots: new Int32Array(size),
        values: zeros(size),
      };
    });
  }

  /** Factors shift·mass + stiffness. A singular system gives NaN when it is solved. */
  factor(elements: readonly BlockElement[], shift: number): void {
    const { size, fronts } = this;
    fronts.forEach((front, e) => {
      const { slots, carried, idle, entries } = front;
      const { mass, stiffness } = elements[e];
      entries.fill(0);
      for (const place of idle) entries[place * size + place] = 1;
      for (let i = 0, at = 0; i < slots.length; i++) {
        const row = slots[i] * size;
        for (let j = 0; j < slots.length; j++, at++) {
          entries[row + slots[j]] += shift * mass[at] + stiffness[at];
        }
      }
      for (let i = 0, first = size - carried.length; i < carried.length; i++) {
        for (let j = 0; j < carried.length; j++) {
          const remainder = fronts[e - 1].entries[(first + i) * size + first + j];
          entries[carried[i] * size + carried[j]] += remainder;
        }
      }
      this.eliminate(front);
    });
  }

  /** In place. A vertex has the sum of its two right-hand sides, and both entries get its value. */
  solve(v: Vector): void {
    const { size, fronts } = this;
    const width = fronts[0].slots.length;
    for (let e = 0; e < fronts.length; e++) {
      const { slots, carried, count, entries, pivots, values } = fronts[e];
      for (let i = 0; i < size; i++) values[i] = 0;
      for (let i = 0; i < width; i++) values[slots[i]] += v[e * width + i];
      for (let i = 0, first = size - carried.length; i < carried.length; i++) {
        values[carried[i]] += fronts[e - 1].values[first + i];
      }
      for (let i = 0; i < size; i++) {
        const pivot = i < count ? pivots[i] : i;
        const value = values[pivot];
        values[pivot] = values[i];
        values[i] = value - partialDot(entries, i * size, values, 0, Math.min(i, count));
      }
    }
    for (let e = fronts.length - 1; e >= 0; e--) {
      const { slots, carried, count, entries, values } = fronts[e];
      for (let i = count - 1; i >= 0; i--) {
        const rest = partialDot(entries, i * size, values, i + 1, size);
        values[i] = (values[i] - rest) * entries[i * size + i];
      }
      for (let i = 0; i < width; i++) v[e * width + i] = values[slots[i]];
      for (let i = 0, first = size - carried.length; i < carried.length; i++) {
        fronts[e - 1].values[first + i] = values[carried[i]];
      }
    }
  }

  /** Gauss's method with scaled partial pivoting. Each pivot is replaced by its reciprocal. */
  private eliminate({ count, entries, pivots }: Front): void {
    const { size, scales } = this;
    for (let i = 0; i < count; i++) {
      let total = 0;
      for (let at = i * size; at < (i + 1) * size; at++) total += Math.abs(entries[at]);
      scales[i] = 1 / total;
    }
    for (let k = 0, top = 0; k < count; k++, top += size) {
      let pivot = k;
      for (let i = k + 1, best = scales[k] * Math.abs(entries[top + k]); i < count; i++) {
        const score = scales[i] * Math.abs(entries[i * size + k]);
        if (score > best) [best, pivot] = [score, i];
      }
      pivots[k] = pivot;
      scales[pivot] = scales[k];
      for (let j = 0; pivot > k && j < size; j++) {
        const entry = entries[top + j];
        entries[top + j] = entries[pivot * size + j];
        entries[pivot * size + j] = entry;
      }
      const reciprocal = (entries[top + k] = 1 / entries[top + k]);
      for (let row = top + size; row < size * size; row += size) {
        const multiplier = (entries[row + k] *= reciprocal);
        if (multiplier === 0) continue;
        for (let j = k + 1; j < size; j++) entries[row + j] -= multiplier * entries[top + j];
      }
    }
  }
}

/** Σ entries[row + j] · values[j] for j from `from` up to `to`, in two sums that do not wait. */
function partialDot(
  entries: Vector,
  row: number,
  values: Vector,
  from: number,
  to: number,
): number {
  let even = 0;
  let odd = 0;
  let j = from;
  for (; j + 1 < to; j += 2) {
    even += entries[row + j] * values[j];
    odd += entries[row + j + 1] * values[j + 1];
  }
  return j < to ? even + odd + entries[row + j] * values[j] : even + odd;
}
