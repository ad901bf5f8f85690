import { combine, dot, mix, type Vector } from './vector.ts';
import { zeros } from './zeros.ts';

/** This many earlier iterates are remembered. */
const DEPTH = 12;
/** A difference is left out if the later ones span all but this share of its square. */
const DEPENDENT = 1e-11;

/**
 * Anderson's acceleration of the iteration x ← x + f(x). It steps from the combination of the latest
 * iterates whose f is least, which for a linear f is GMRES (Walker and Ni, 2011).
 */
export class Anderson {
  /** The changes of the weighted f and of the plain step x + f between iterates, the latest first. */
  private readonly residuals: Vector[] = [];
  private readonly steps: Vector[] = [];
  private readonly spare: Vector[] = [];
  /** The products of the `residuals` with each other, and with the latest weighted f. */
  private gram: number[][] = [];
  private overlaps: number[] = [];
  private last?: { residual: Vector; step: Vector };

  /** Forgets the earlier iterates, as it must when the weights change. */
  reset(): void {
    this.spare.push(...this.residuals.splice(0), ...this.steps.splice(0));
    if (this.last) this.spare.push(this.last.residual, this.last.step);
    [this.gram, this.overlaps, this.last] = [[], [], undefined];
  }

  /** Replaces x by the next iterate. Entry i of f counts in units of `sizes[i % sizes.length]`. */
  advance(x: Vector, f: Vector, sizes: Vector): void {
    const [residual, step] = [0, 1].map(() => this.spare.pop() ?? zeros(x.length));
    for (let at = 0; at < f.length; at += sizes.length) {
      for (let i = 0; i < sizes.length; i++) residual[at + i] = f[at + i] / sizes[i];
    }
    combine(step, 1, x, 1, f);
    const { last } = this;
    this.last = { residual, step };
    if (last) {
      this.steps.unshift(combine(last.step, 1, step, -1, last.step));
      this.remember(combine(last.residual, 1, residual, -1, last.residual), residual);
    }
    combine(x, 1, step, -1, mix(x, this.leastSquares(), this.steps));
  }

  private remember(change: Vector, residual: Vector): void {
    const { residuals, steps } = this;
    this.spare.push(...residuals.splice(DEPTH - 1), ...steps.splice(DEPTH));
    const overlaps = residuals.map((earlier) => dot(earlier, residual));
    const products = overlaps.map((overlap, k) => overlap - this.overlaps[k]);
    this.gram = [
      [dot(change, change), ...products],
      ...products.map((product, k) => [product, ...this.gram[k].slice(0, products.length)]),
    ];
    this.overlaps = [dot(change, residual), ...overlaps];
    residuals.unshift(change);
  }

  /** By elimination on the normal equations. */
  private leastSquares(): Vector {
    const rows = this.gram.map((row) => [...row]);
    const weights = Float64Array.from(this.overlaps);
    const kept: number[] = [];
    rows.forEach((row, k) => {
      for (const j of kept) {
        const share = row[j] / rows[j][j];
        for (let i = j; i < row.length; i++) row[i] -= share * rows[j][i];
        weights[k] -= share * weights[j];
      }
      if (row[k] > DEPENDENT * this.gram[k][k]) kept.push(k);
      else weights[k] = 0;
    });
    for (const k of kept.reverse()) {
      for (let i = k + 1; i < rows.length; i++) weights[k] -= rows[k][i] * weights[i];
      weights[k] /= rows[k][k];
    }
    return weights;
  }
}
