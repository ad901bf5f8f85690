import type { Vector } from '../../numerics/vector.ts';
import { type Cells, gather } from './cells.ts';

/**
 * One error as it builds up along a mesh: E_j = kept_j · E_{j−1} + added_j, from E_0 = 0. What a
 * step adds behaves like a power of its length, and what it keeps is taken to depend on time alone.
 */
export interface ErrorTrack {
  readonly added: Vector;
  kept(step: number): number;
  /** The largest error at the covered instants of a step, if that passes |E|; NaN if it has none. */
  measured(step: number): number;
}

/** The same by cells. */
export interface CellTrack {
  readonly added: Vector;
  readonly kept: Vector;
  /** By how much the error within each cell passes |E| at its end, or NaN if none is covered. */
  readonly within: Vector;
}

export function gatherTrack(cells: Cells, { added, kept, measured }: ErrorTrack): CellTrack {
  const byCell = {
    added: gather(cells, 0, (error, j) => kept(j) * error + added[j]),
    kept: gather(cells, 1, (share, j) => share * kept(j)),
  };
  const worst = gather(cells, NaN, (most, j) =>
    measured(j) > most || Number.isNaN(most) ? measured(j) : most,
  );
  let error = 0;
  const within = worst.map((largest, i) => {
    error = byCell.kept[i] * error + byCell.added[i];
    return Math.max(0, largest - Math.abs(error));
  });
  return { ...byCell, within };
}

/** E at the end of each cell, if each added `added` in place of its own. */
export function accumulate(kept: Vector, added: Vector): Vector {
  const errors = new Float64Array(added.length);
  for (let i = 0, error = 0; i < added.length; i++) errors[i] = error = kept[i] * error + added[i];
  return errors;
}

/** The transpose of `accumulate`: what a unit added on each cell does to Σ weights · E. */
export function influence(kept: Vector, weights: Vector): Vector {
  const effects = new Float64Array(weights.length);
  for (let i = weights.length - 1, later = 0; i >= 0; i--) {
    effects[i] = later + weights[i];
    later = kept[i] * effects[i];
  }
  return effects;
}
