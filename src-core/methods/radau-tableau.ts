import { inverse } from 'ml-matrix';
import { LagrangeBasis } from '../numerics/lagrange.ts';
import { radauNodes } from '../numerics/legendre.ts';
import { matrix } from '../numerics/matrix.ts';
import { memoize } from '../numerics/memoize.ts';
import { decoupleStages, type StageDecoupling } from '../numerics/stage-decoupling.ts';
import { splitStages, type StageSplitting } from '../numerics/stage-splitting.ts';
import type { Vector } from '../numerics/vector.ts';

export interface RadauTableau extends StageDecoupling {
  /** The stages' fractions of the step, cᵢ; the last is 1. */
  readonly fractions: readonly number[];
  /** Interpolation at 0 and the stages, which gives the collocation polynomial. */
  readonly polynomial: LagrangeBasis;
  /** The weights that extrapolate from the stages back to the start of the step. */
  readonly toStart: Vector;
  /** A⁻¹, by rows. */
  readonly inverse: Vector;
  readonly splitting: StageSplitting;
}

export const radauTableau = memoize((stages): RadauTableau => {
  const c = radauNodes(stages).map((node) => (node + 1) / 2);
  const basis = new LagrangeBasis(c);
  const rows = Array.from(c, (upTo) => basis.integrals(0, upTo));
  const a = matrix(stages, stages, (i, j) => rows[i][j]);
  return {
    ...decoupleStages(a),
    fractions: [...c],
    polynomial: new LagrangeBasis(Float64Array.of(0, ...c)),
    toStart: basis.at(0),
    inverse: Float64Array.from(inverse(rows.map((row) => [...row])).to1DArray()),
    splitting: splitStages(a),
  };
});
