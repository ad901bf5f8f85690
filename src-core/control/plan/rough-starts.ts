import type { Vector } from '../../numerics/vector.ts';
import type { CellTrack } from './error-track.ts';
import type { MeshErrors } from './mesh-errors.ts';

// Empirical: they affect how many steps and passes a run takes, never a bound.
/** A first step that does this many times the harm of the second has met something rough. */
const ROUGH = 4;
/** The share of the target that such a step is planned to keep. */
const SHARE = 0.25;

/**
 * Where the data are singular at a stop, the error of the first step falls far more slowly than the
 * method's order says. Many equal steps would be wasted on it: it takes one very short step, from
 * which the others grow. So its excess over the next step leaves the errors, and sets its length.
 */
export function separateRoughStarts(
  errors: MeshErrors,
  target: number,
): { errors: MeshErrors; openings: Vector } {
  const { cells, tracks } = errors;
  const openings = cells.sizes.map(() => Infinity);
  const withoutExcess = (track: CellTrack): CellTrack => {
    const harms = harmsOf(track);
    const added = track.added.map((error, i) => {
      const isOpening = cells.isFirst[i] && cells.isFirst[i + 1] === false;
      if (!(isOpening && harms[i] > target && harms[i] > ROUGH * harms[i + 1])) return error;
      openings[i] = Math.min(openings[i], (cells.sizes[i] * SHARE * target) / harms[i]);
      return (error * harms[i + 1]) / harms[i];
    });
    return { ...track, added };
  };
  const each = tracks?.each.map(withoutExcess) ?? [];
  return { errors: { ...errors, tracks: tracks && { ...tracks, each } }, openings };
}

/** The most that what each cell adds does to the error at any one covered instant. */
function harmsOf({ added, kept, within }: CellTrack): Vector {
  const harms = new Float64Array(added.length);
  for (let i = added.length - 1, later = 0; i >= 0; i--) {
    const effect = Math.max(later, within[i] >= 0 ? 1 : 0);
    harms[i] = effect * Math.abs(added[i]);
    later = effect * Math.abs(kept[i]);
  }
  return harms;
}
