// One unknown on a rectangle, in the two ways that a result holds it.
import { typedArray } from '../../charts/sequences.ts';
import type { Box, Grid, Sequence } from '../../charts/spec.ts';
import type { Notation } from '../../notation.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { finalBound } from '../coverage.ts';
import { sampledHistory } from '../solution/history-charts.ts';
import { outsideSpots, spotsOf } from '../spots.ts';
import type { Unknown } from '../unknowns.ts';
import { isGuaranteed } from '../wording.ts';

export type Quantity = 'solution' | 'error';

export interface PlaneHistory {
  grid: Grid;
  spots: readonly Box[];
  solution: Sequence;
  /** Left out if it nowhere exceeds the solution's radius, or is not known. */
  error?: Sequence;
  titles: Record<Quantity, string>;
  /** Whether the radii are. */
  guaranteed: boolean;
  result: PackedResult;
  notation: Notation;
}

/** The certified history at the times of the result's field. */
export function planeHistory(unknown: Unknown): PlaneHistory | undefined {
  const { result, notation } = unknown;
  const { x, y, guaranteed = false } = result.field ?? {};
  const sampled = x && y && sampledHistory(unknown);
  if (!sampled) return undefined;
  const { solution, error, titles } = sampled;
  const spots = spotsOf(result);
  return { grid: { x, y }, spots, solution, error, titles, guaranteed, result, notation };
}

/** The method's own solution at the final time, and its error if the problem has an exact one. */
export function finalPlane({ result, notation }: Unknown): PlaneHistory | undefined {
  const { x, y, u, exact } = result.solution ?? {};
  if (!x || !y || !u) return undefined;
  const { computed, finalTime } = notation;
  const bound = finalBound(result);
  const [grid, spots, t] = [{ x, y }, spotsOf(result), [result.mesh[result.steps]]];
  const errors = exact && [typedArray(u.length, (n) => exact[n] - u[n])];
  return {
    ...{ grid, spots, result, notation },
    solution: { label: computed, x: t, values: [u], radius: [bound.upper], resolution: Infinity },
    error: errors && {
      label: `exact − ${computed}`,
      x: t,
      values: outsideSpots(errors, grid, spots),
      diverging: true,
    },
    titles: { solution: `Solution at ${finalTime}`, error: `Error at ${finalTime}` },
    guaranteed: isGuaranteed(bound),
  };
}
