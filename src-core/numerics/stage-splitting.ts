import { inverse, Matrix as DenseMatrix } from 'ml-matrix';
import type { Matrix } from './matrix.ts';
import type { Vector } from './vector.ts';

/**
 * A⁻¹ = B·U, with B lower triangular and U unit upper triangular. For a mode of rate λ, the sweep
 * (B + τλ)⁻¹(B − A⁻¹) is then nilpotent at τλ = 0 and vanishes as τλ grows.
 */
export interface StageSplitting {
  /** The diagonal of B. */
  readonly shifts: Vector;
  /** For each stage, its row of B − A⁻¹, and then its row of −B left of the diagonal. */
  readonly couplings: readonly Vector[];
}

export function splitStages({ rows, entries }: Matrix): StageSplitting {
  const whole = inverse(DenseMatrix.from1DArray(rows, rows, entries));
  const lower = whole.clone();
  for (let k = 0; k < rows; k++) {
    for (let j = k + 1; j < rows; j++) {
      const share = lower.get(k, j) / lower.get(k, k);
      for (let i = k; i < rows; i++) lower.set(i, j, lower.get(i, j) - share * lower.get(i, k));
      lower.set(k, j, 0);
    }
  }
  const rest = DenseMatrix.sub(lower, whole);
  return {
    shifts: Float64Array.from(lower.diag()),
    couplings: lower
      .to2DArray()
      .map((row, i) => Float64Array.of(...rest.getRow(i), ...row.slice(0, i).map((b) => -b))),
  };
}
