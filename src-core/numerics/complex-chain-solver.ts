import { type Chain, isSameShift, type ReducedElement } from './chain.ts';
import {
  type Complex,
  complexArray,
  invert,
  multiplyBoth,
  scale,
  subtractProduct,
} from './complex.ts';
import type { Vector } from './vector.ts';

const PARTS = ['re', 'im'] as const;

/**
 * `RealChainSolver` for a complex shift, as the stages of a Radau method need. The chain comes with
 * each call, so that one solver's storage can follow a mesh that changes.
 */
export class ComplexChainSolver {
  private factors = complexArray(0);
  private bands = complexArray(0);
  private reduced = complexArray(0);
  private swapped = new Uint8Array(0);
  private readonly seam = complexArray(3);
  private readonly seamValue = complexArray(1);
  /** The vertices' values when a ring's seam is held at −1. */
  private seamResponse = complexArray(0);
  private factored?: { chain: Chain; shift: Complex };

  /** Replaces the right-hand side `v` by the solution. */
  solve(chain: Chain, shift: Complex, v: Complex<Vector>): void {
    if (!this.holds(chain, shift)) this.factor(chain, shift);
    const { reduced } = this;
    const { degree: p, elements, fixed } = chain;
    const count = elements.length;
    const n = p + 1;

    for (let e = 0; e < count; e++) {
      multiplyBoth(elements[e].qTransposed, v, e * p + 1, reduced, e * n);
      this.forward(e, n);
      if (e > 0 || !fixed[0]) {
        v.re[e * p] += reduced.re[e * n + n - 2];
        v.im[e * p] += reduced.im[e * n + n - 2];
      }
      if (e + 1 < count || !fixed[1]) {
        v.re[e * p + p] += reduced.re[e * n + n - 1];
        v.im[e * p + p] += reduced.im[e * n + n - 1];
      }
    }
    if (chain.isRing) this.solveRing(v, count, p);
    else this.solveRow(v, count, p);
    for (let e = 0; e < count; e++) {
      for (let side = 0; side < 2; side++) {
        reduced.re[e * n + n - 2 + side] = v.re[(e + side) * p];
        reduced.im[e * n + n - 2 + side] = v.im[(e + side) * p];
      }
      this.backward(e, n);
      multiplyBoth(elements[e].z, reduced, e * n, v, e * p + 1);
    }
  }

  /** The system of the vertices, which stand `p` entries apart. */
  private solveRow(v: Complex<Vector>, count: number, p: number): void {
    const { bands } = this;
    for (let e = 0; e < count; e++) subtractProduct(v, e * p + p, bands, 3 * e + 3, v, e * p);
    scale(v, count * p, bands, 3 * count + 1);
    for (let e = count - 1; e >= 0; e--) {
      subtractProduct(v, e * p, bands, 3 * e + 2, v, e * p + p);
      scale(v, e * p, bands, 3 * e + 1);
    }
  }

  private solveRing(v: Complex<Vector>, count: number, p: number): void {
    const { seam, seamValue, seamResponse } = this;
    for (const part of PARTS) {
      seamValue[part][0] = v[part][0] + v[part][count * p];
      v[part][0] = v[part][count * p] = 0;
    }
    this.solveRow(v, count, p);
    subtractProduct(seamValue, 0, seam, 0, v, (count - 1) * p);
    subtractProduct(seamValue, 0, seam, 2, v, p);
    scale(seamValue, 0, seam, 1);
    for (let i = 0; i <= count; i++) subtractProduct(v, i * p, seamValue, 0, seamResponse, i);
  }

  private holds(chain: Chain, shift: Complex): boolean {
    if (this.factored?.chain !== chain) return false;
    const { re, im } = this.factored.shift;
    return isSameShift(shift.re, re) && isSameShift(shift.im, im);
  }

  private reserve(count: number, n: number): void {
    if (this.swapped.length >= count * n) return;
    const room = this.factored ? 2 * count : count;
    this.factors = complexArray(room * n * n);
    this.bands = complexArray(3 * (room + 1));
    this.reduced = complexArray(room * n);
    this.seamResponse = complexArray(room + 1);
    this.swapped = new Uint8Array(room * n);
  }

  private factor(chain: Chain, shift: Complex): void {
    const { degree, elements, alphas, fixed, isRing } = chain;
    const n = degree + 1;
    const last = 3 * elements.length;
    this.reserve(elements.length, n);
    this.factored = { chain, shift };
    const { bands, factors, seam, seamResponse } = this;
    bands.re[1] = bands.im[1] = 0;
    for (let e = 0; e < elements.length; e++) {
      this.factorElement(elements[e], e, n, shift);
      gatherCorner(factors.re, (e + 1) * n * n - 1, n, bands.re, 3 * e);
      gatherCorner(factors.im, (e + 1) * n * n - 1, n, bands.im, 3 * e);
    }
    for (let v = 0; v <= elements.length; v++) bands.re[3 * v + 1] += alphas[v];
    for (const part of isRing ? PARTS : []) {
      const band = bands[part];
      seam[part].set([band[last], band[1] + band[last + 1], band[2]]);
    }
    if (fixed[0] || isRing) fixVertex(bands, 0);
    if (fixed[1] || isRing) fixVertex(bands, last);
    invert(bands, 1);
    for (let at = 3; at <= last; at += 3) {
      scale(bands, at, bands, at - 2);
      subtractProduct(bands, at + 1, bands, at, bands, at - 1);
      invert(bands, at + 1);
    }
    if (!isRing) return;
    const count = elements.length;
    seamResponse.im.fill(0);
    seamResponse.re.fill(0)[0] = seamResponse.re[count] = -1;
    this.solveRow(seamResponse, count, 1);
    subtractProduct(seam, 1, seam, 0, seamResponse, count - 1);
    subtractProduct(seam, 1, seam, 2, seamResponse, 1);
    invert(seam, 1);
  }

  private factorElement(element: ReducedElement, e: number, n: number, shift: Complex): void {
    const { mass, stiffness } = element;
    const a = this.factors;
    const { re, im } = a;
    const m = n - 2;
    const base = e * n * n;
    const { re: shiftRe, im: shiftIm } = shift;
    for (let i = 0; i < n; i++) {
      const first = i > 0 && i < m ? i - 1 : 0;
      for (let at = i * n + first; at < (i + 1) * n; at++) {
        re[base + at] = shiftRe * mass[at] + stiffness[at];
        im[base + at] = shiftIm * mass[at];
      }
    }
    for (let k = 0; k < m; k++) {
      const pivot = base + k * n + k;
      const next = pivot + n;
      const swap =
        k + 1 < m &&
        Math.abs(re[next]) + Math.abs(im[next]) > Math.abs(re[pivot]) + Math.abs(im[pivot]);
      this.swapped[e * n + k] = swap ? 1 : 0;
      if (swap) {
        exchange(re, pivot, next, n - k);
        exchange(im, pivot, next, n - k);
      }
      invert(a, pivot);
      const left = base + m * n + k;
      if (k + 1 < m) scale(a, next, a, pivot);
      scale(a, left, a, pivot);
      scale(a, left + n, a, pivot);
      eliminate(a, pivot, next, left, n, n - k);
    }
  }

  private forward(e: number, n: number): void {
    const { factors: a, reduced: r } = this;
    const m = n - 2;
    const base = e * n * n;
    const at = e * n;
    r.re[at + m] = r.im[at + m] = r.re[at + m + 1] = r.im[at + m + 1] = 0;
    for (let k = 0; k < m; k++) {
      if (this.swapped[at + k]) {
        exchange(r.re, at + k, at + k + 1, 1);
        exchange(r.im, at + k, at + k + 1, 1);
      }
      if (k + 1 < m) subtractProduct(r, at + k + 1, a, base + (k + 1) * n + k, r, at + k);
      subtractProduct(r, at + m, a, base + m * n + k, r, at + k);
      subtractProduct(r, at + m + 1, a, base + (m + 1) * n + k, r, at + k);
    }
  }

  private backward(e: number, n: number): void {
    const { re: aRe, im: aIm } = this.factors;
    const { re, im } = this.reduced;
    const at = e * n;
    for (let k = n - 3; k >= 0; k--) {
      const row = (at + k) * n;
      let x = re[at + k];
      let y = im[at + k];
      for (let j = n - 1; j > k; j--) {
        x -= aRe[row + j] * re[at + j] - aIm[row + j] * im[at + j];
        y -= aRe[row + j] * im[at + j] + aIm[row + j] * re[at + j];
      }
      re[at + k] = x * aRe[row + k] - y * aIm[row + k];
      im[at + k] = x * aIm[row + k] + y * aRe[row + k];
    }
  }
}

/**
 * Subtracts the pivot's row from the next interior row, if there is one, and from both vertex rows.
 * Each row starts with its multiplier.
 */
function eliminate(
  { re, im }: Complex<Vector>,
  pivot: number,
  next: number,
  left: number,
  n: number,
  length: number,
): void {
  const right = left + n;
  const nextRe = next < left ? re[next] : 0;
  const nextIm = next < left ? im[next] : 0;
  const leftRe = re[left];
  const leftIm = im[left];
  const rightRe = re[right];
  const rightIm = im[right];
  for (let j = 1; j < length; j++) {
    const x = re[pivot + j];
    const y = im[pivot + j];
    re[next + j] -= nextRe * x - nextIm * y;
    im[next + j] -= nextRe * y + nextIm * x;
    re[left + j] -= leftRe * x - leftIm * y;
    im[left + j] -= leftRe * y + leftIm * x;
    re[right + j] -= rightRe * x - rightIm * y;
    im[right + j] -= rightRe * y + rightIm * x;
  }
}

function exchange(a: Vector, first: number, second: number, length: number): void {
  for (let j = 0; j < length; j++) {
    const held = a[first + j];
    a[first + j] = a[second + j];
    a[second + j] = held;
  }
}

/** Adds an element's 2 × 2 Schur complement, which ends at `corner`, to the vertex system. */
function gatherCorner(factors: Vector, corner: number, n: number, bands: Vector, at: number): void {
  bands[at + 1] += factors[corner - n - 1];
  bands[at + 2] = factors[corner - n];
  bands[at + 3] = factors[corner - 1];
  bands[at + 4] = factors[corner];
}

function fixVertex(bands: Complex<Vector>, at: number): void {
  bands.re.fill(0, at, at + 3)[at + 1] = 1;
  bands.im.fill(0, at, at + 3);
}
