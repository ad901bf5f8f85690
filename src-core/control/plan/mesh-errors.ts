import type { Vector } from '../../numerics/vector.ts';
import { type Cells, gather, groupSteps } from './cells.ts';
import { type CellTrack, type ErrorTrack, gatherTrack } from './error-track.ts';

/** What the steps of one mesh did to a bound: the worst of the tracks, plus the theorem. */
export interface MeshErrors {
  readonly cells: Cells;
  readonly tracks?: { readonly each: readonly CellTrack[]; readonly order: number };
  readonly theorem?: { readonly shares: Vector; readonly order: number };
}

/** Condenses the errors of each step. `stops` are the nodes that every plan must keep. */
export function meshErrors(
  mesh: readonly number[],
  stops: readonly number[],
  {
    tracks,
    theorem,
  }: {
    tracks?: { each: readonly ErrorTrack[]; order: number };
    theorem?: MeshErrors['theorem'];
  },
): MeshErrors {
  const cells = groupSteps(mesh, tracks?.each[0].added ?? (theorem?.shares as Vector), stops);
  return {
    cells,
    tracks: tracks && { ...tracks, each: tracks.each.map((track) => gatherTrack(cells, track)) },
    theorem: theorem && {
      ...theorem,
      shares: gather(cells, 0, (total, j) => total + theorem.shares[j]),
    },
  };
}
