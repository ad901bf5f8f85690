import { type Complex, complexArray } from './complex.ts';
import type { Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/**
 * Elements in a row, each with `inner` unknowns of its own, and `shared` ones at each of its two
 * vertices. A vector lists these for each element in turn: its own, the left, and the right.
 */
export interface BlockLayout {
  readonly inner: number;
  readonly shared: number;
  /** Whether the two ends are one vertex. */
  readonly isRing: boolean;
}

/** By rows, in the order of the layout. A vertex has the sum of its elements' equations. */
export interface BlockElement {
  readonly mass: Vector;
  readonly stiffness: Vector;
}

/** A square complex matrix whose first `count` unknowns are eliminated by Gauss's method. */
class Elimination {
  private readonly pivots: Int32Array;

  /** It keeps the factors in `entries`. Pivots come from the first `count` rows, which are scaled. */
  constructor(
    readonly entries: Complex<Vector>,
    readonly size: number,
    private readonly count: number,
  ) {
    const { re, im } = entries;
    this.pivots = new Int32Array(count);
    const scales = zeros(count);
    for (let i = 0; i < count; i++) {
      let sum = 0;
      for (let at = i * size; at < (i + 1) * size; at++) sum += Math.abs(re[at]) + Math.abs(im[at]);
      scales[i] = 1 / sum;
    }
    for (let k = 0; k < count; k++) {
      let [best, pivot] = [-1, k];
      for (let i = k; i < count; i++) {
        const score = scales[i] * (Math.abs(re[i * size + k]) + Math.abs(im[i * size + k]));
        if (score > best) {
          best = score;
          pivot = i;
        }
      }
      this.pivots[k] = pivot;
      scales[pivot] = scales[k];
      for (let j = k; pivot > k && j < size; j++) swap(entries, k * size + j, pivot * size + j);
      this.clearColumn(k);
    }
  }

  /** Takes the eliminated unknowns out of the other rows of a right-hand side. */
  forward(v: Complex<Vector>, at: number): void {
    const { size, count, pivots } = this;
    const { re, im } = this.entries;
    const { re: x, im: y } = v;
    for (let k = 0; k < count; k++) {
      swap(v, at + k, at + pivots[k]);
      const a = x[at + k];
      const b = y[at + k];
      for (let i = k + 1, entry = i * size + k; i < size; i++, entry += size) {
        x[at + i] -= re[entry] * a - im[entry] * b;
        y[at + i] -= re[entry] * b + im[entry] * a;
      }
    }
  }

  /** Finds the eliminated unknowns, once the others are in their places. */
  backward({ re: x, im: y }: Complex<Vector>, at: number): void {
    const { size, count } = this;
    const { re, im } = this.entries;
    for (let k = count - 1; k >= 0; k--) {
      const row = k * size;
      let a = x[at + k];
      let b = y[at + k];
      for (let j = k + 1; j < size; j++) {
        a -= re[row + j] * x[at + j] - im[row + j] * y[at + j];
        b -= re[row + j] * y[at + j] + im[row + j] * x[at + j];
      }
      x[at + k] = a * re[row + k] - b * im[row + k];
      y[at + k] = a * im[row + k] + b * re[row + k];
    }
  }

  /** The pivot is replaced by its reciprocal, and the entries below it by their multipliers. */
  private clearColumn(k: number): void {
    const { size } = this;
    const { re, im } = this.entries;
    const top = k * size;
    const scale = Math.abs(re[top + k]) + Math.abs(im[top + k]);
    const square = scale * ((re[top + k] / scale) ** 2 + (im[top + k] / scale) ** 2);
    const c = (re[top + k] = re[top + k] / scale / square);
    const d = (im[top + k] = -im[top + k] / scale / square);
    for (let row = top + size; row < size * size; row += size) {
      const a = re[row + k] * c - im[row + k] * d;
      const b = re[row + k] * d + im[row + k] * c;
      re[row + k] = a;
      im[row + k] = b;
      if (a === 0 && b === 0) continue;
      for (let j = k + 1; j < size; j++) {
        const p = re[top + j];
        const q = im[top + j];
        re[row + j] -= a * p - b * q;
        im[row + j] -= a * q + b * p;
      }
    }
  }
}

function swap({ re, im }: Complex<Vector>, i: number, j: number): void {
  const a = re[i];
  const b = im[i];
  re[i] = re[j];
  im[i] = im[j];
  re[j] = a;
  im[j] = b;
}

/**
 * Solves (shift·mass + stiffness) v = r on a chain of dense elements. Each element's own unknowns
 * are eliminated first, and then the inner vertices from left to right, which leaves the two ends.
 * A singular system gives NaN.
 */
export class BlockChainSolver {
  private readonly elements: Elimination[];
  /** Front e has the vertex before element e + 1, the left end, and the vertex after it. */
  private readonly fronts: Elimination[] = [];
  private readonly ends: Elimination;
  private readonly work: Complex<Vector>;

  constructor(
    private readonly layout: BlockLayout,
    elements: readonly BlockElement[],
    shift: Complex,
  ) {
    const { inner, shared, isRing } = layout;
    const size = inner + 2 * shared;
    this.elements = elements.map(({ mass, stiffness }) => {
      const entries = complexArray(size * size);
      for (let i = 0; i < size * size; i++) {
        entries.re[i] = shift.re * mass[i] + stiffness[i];
        entries.im[i] = shift.im * mass[i];
      }
      return new Elimination(entries, size, inner);
    });
    const gather = (count: number, parts: [Elimination, number[]][]): Complex<Vector> => {
      const sum = complexArray((count * shared) ** 2);
      for (const [part, places] of parts) this.addRemainder(part, places, sum, count * shared);
      return sum;
    };
    let [last] = this.elements;
    for (const element of this.elements.slice(1)) {
      const front = gather(3, [
        [last, [1, 0]],
        [element, [0, 2]],
      ]);
      this.fronts.push((last = new Elimination(front, 3 * shared, shared)));
    }
    const count = isRing ? 1 : 2;
    const ends = gather(count, [[last, [0, count - 1]]]);
    this.ends = new Elimination(ends, count * shared, count * shared);
    this.work = complexArray(3 * shared * elements.length);
  }

  /** In place. A vertex has the sum of its two right-hand sides, and both entries get its value. */
  solve(v: Complex<Vector>): void {
    const { elements, fronts, ends, work } = this;
    const { inner, shared, isRing } = this.layout;
    const size = inner + 2 * shared;
    const [left, right] = [inner, inner + shared];
    const endsAt = 3 * shared * fronts.length;
    const lastEnd = isRing ? endsAt : endsAt + shared;
    /** The vector and the place at which the chain up to element e keeps its two ends. */
    const chain = (e: number): [Complex<Vector>, number] =>
      e === 0 ? [v, left] : [work, 3 * shared * (e - 1) + shared];

    work.re.fill(0);
    work.im.fill(0);
    elements.forEach((element, e) => element.forward(v, e * size));
    for (let e = 0; e <= fronts.length; e++) {
      const [from, at] = chain(e);
      const front = 3 * shared * e;
      const isLast = e === fronts.length;
      this.move(from, at, work, isLast ? endsAt : front + shared, 1);
      this.move(from, at + shared, work, isLast ? lastEnd : front, 1);
      if (isLast) break;
      this.move(v, (e + 1) * size + left, work, front, 1);
      this.move(v, (e + 1) * size + right, work, front + 2 * shared, 1);
      fronts[e].forward(work, front);
    }
    ends.forward(work, endsAt);
    ends.backward(work, endsAt);
    for (let e = fronts.length; e >= 0; e--) {
      const [to, at] = chain(e);
      const front = 3 * shared * e;
      const isLast = e === fronts.length;
      if (!isLast) {
        fronts[e].backward(work, front);
        this.move(work, front, v, (e + 1) * size + left, 0);
        this.move(work, front + 2 * shared, v, (e + 1) * size + right, 0);
      }
      this.move(work, isLast ? endsAt : front + shared, to, at, 0);
      this.move(work, isLast ? lastEnd : front, to, at + shared, 0);
    }
    elements.forEach((element, e) => element.backward(v, e * size));
  }

  /** Copies one vertex, or adds it if `kept` is 1. */
  private move(
    from: Complex<Vector>,
    at: number,
    to: Complex<Vector>,
    toAt: number,
    kept: 0 | 1,
  ): void {
    for (let k = 0; k < this.layout.shared; k++) {
      to.re[toAt + k] = from.re[at + k] + (kept && to.re[toAt + k]);
      to.im[toAt + k] = from.im[at + k] + (kept && to.im[toAt + k]);
    }
  }

  /** Adds what an elimination has left for its two vertices to those places of a larger matrix. */
  private addRemainder(
    { entries, size }: Elimination,
    places: readonly number[],
    sum: Complex<Vector>,
    width: number,
  ): void {
    const { shared } = this.layout;
    const first = size - 2 * shared;
    const place = (i: number): number => places[i < shared ? 0 : 1] * shared + (i % shared);
    for (let i = 0; i < 2 * shared; i++) {
      for (let j = 0; j < 2 * shared; j++) {
        const [from, to] = [(first + i) * size + first + j, place(i) * width + place(j)];
        sum.re[to] += entries.re[from];
        sum.im[to] += entries.im[from];
      }
    }
  }
}
