import { combine, dot, largestMagnitude, mix, type Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** The iteration restarts after this many steps, which bounds its memory, and at most this often. */
const BASIS_SIZE = 60;
const MOST_CYCLES = 5;

/** The generalised minimal residual method (Saad and Schultz, 1986), with storage that it reuses. */
export class Gmres {
  private readonly basis: Vector[] = [];
  /** The Hessenberg matrix by columns, made triangular by the rotations. */
  private readonly columns: Vector[] = [];
  private readonly cos = zeros(BASIS_SIZE);
  private readonly sin = zeros(BASIS_SIZE);
  private readonly weights = zeros(BASIS_SIZE + 1);
  private readonly scratch: Vector;

  /** `apply` writes Av to `out`. */
  constructor(
    private readonly length: number,
    private readonly apply: (v: Vector, out: Vector) => void,
  ) {
    this.scratch = zeros(length);
  }

  /** Solves Ax = b until the residual is `accuracy` times b, or as nearly as it can. */
  solve(b: Vector, x: Vector, accuracy: number): void {
    const residual = this.basisVector(0);
    const allowed = accuracy * euclideanNorm(b, this.scratch);
    x.fill(0);
    residual.set(b);
    for (let cycle = 1; !this.cycle(x, allowed) && cycle < MOST_CYCLES; cycle++) {
      this.apply(x, residual);
      combine(residual, 1, b, -1, residual);
    }
  }

  /** Improves x by what the residual in `basis[0]` spans, and says whether that was enough. */
  private cycle(x: Vector, allowed: number): boolean {
    const { basis, columns, weights, scratch } = this;
    let size = (weights[0] = euclideanNorm(basis[0], scratch));
    let count = 0;
    for (; count < BASIS_SIZE && Math.abs(weights[count]) > allowed; count++) {
      for (let i = 0, v = basis[count]; i < v.length; i++) v[i] /= size;
      size = this.extend(count);
      this.rotate(count, size);
    }
    const isDone = !(Math.abs(weights[count]) > allowed);
    for (let k = count - 1; k >= 0; k--) {
      weights[k] /= columns[k][k];
      for (let i = 0; i < k; i++) weights[i] -= columns[k][i] * weights[k];
    }
    combine(x, 1, x, 1, mix(scratch, weights, basis.slice(0, count)));
    return isDone;
  }

  /** Arnoldi's step, by modified Gram–Schmidt. It returns the length of the new vector. */
  private extend(k: number): number {
    const next = this.basisVector(k + 1);
    const column = (this.columns[k] ??= zeros(k + 1));
    this.apply(this.basis[k], next);
    for (let i = 0; i <= k; i++) {
      const earlier = this.basis[i];
      const overlap = (column[i] = dot(earlier, next));
      for (let j = 0; j < next.length; j++) next[j] -= overlap * earlier[j];
    }
    return Math.sqrt(dot(next, next));
  }

  private rotate(k: number, below: number): void {
    const { cos, sin, weights } = this;
    const column = this.columns[k];
    for (let i = 0; i < k; i++) {
      const upper = column[i];
      column[i] = cos[i] * upper + sin[i] * column[i + 1];
      column[i + 1] = cos[i] * column[i + 1] - sin[i] * upper;
    }
    const radius = Math.hypot(column[k], below);
    cos[k] = column[k] / radius;
    sin[k] = below / radius;
    column[k] = radius;
    weights[k + 1] = -sin[k] * weights[k];
    weights[k] *= cos[k];
  }

  private basisVector(k: number): Vector {
    return (this.basis[k] ??= zeros(this.length));
  }
}

/** Scaled first, so that no square overflows or underflows. */
function euclideanNorm(v: Vector, scratch: Vector): number {
  const scale = largestMagnitude(v);
  if (!(scale > 0)) return scale;
  for (let i = 0; i < v.length; i++) scratch[i] = v[i] / scale;
  return scale * Math.sqrt(dot(scratch, scratch));
}
