import type { Surface } from '../../../numerics/surface.ts';
import {
  forEachCell,
  surfaceDistance,
  surfaceMagnitude,
} from '../../../numerics/surface-extremes.ts';
import type { Spot } from '../../../problem/rectangle/data.ts';
import { earlierRadii, FRACTIONS, ROUND_OFF, SAFETY } from '../../estimate/difference.ts';
import { type RecordedSurfaceSlab, type SurfaceSlab, surfacesAt } from '../record.ts';
import type { SlabList } from './slab-list.ts';
import { tailsOf } from './tails.ts';

/** The relative width to which a distance is bracketed. */
const SLACK = 0.2;

/**
 * A slab of one run, with its distance from a coarser run as the estimate of its error outside the
 * spots. Its own last terms are added, as two runs can agree by chance at one time.
 */
export function compared(
  slab: SurfaceSlab,
  coarser: SlabList,
  spots: readonly Spot[],
): RecordedSurfaceSlab {
  const { start, end, unknowns } = slab;
  const samples = FRACTIONS.map((fraction) => {
    const t = fraction < 1 ? start + fraction * (end - start) : end;
    const others = coarser.at(t);
    return surfacesAt(slab, t).map((surface, i) => ({
      gap: SAFETY * surfaceDistance(surface, others[i], spots, SLACK).upper,
      space: largestTail(surface, spots),
      roundOff: ROUND_OFF * surfaceMagnitude(surface),
    }));
  });
  const parts = { time: 0, space: 0, roundOff: 0 };
  const errors = unknowns.map((inTime, i) => {
    const totals = samples.map(({ [i]: { gap, space, roundOff } }) => gap + space + roundOff);
    const degree = inTime.length - 1;
    const time = surfaceMagnitude(inTime[degree], spots) / degree;
    const { space, roundOff } = samples[samples.length - 1][i];
    const unit = time + space + roundOff || 1;
    parts.time += time / unit;
    parts.space += space / unit;
    parts.roundOff += roundOff / unit;
    return { radius: Math.max(...totals) + time, final: totals[totals.length - 1] };
  });
  const radii = errors.map(({ radius }) => radius);
  return { start, end, unknowns, radii, finalRadii: errors.map(({ final }) => final), parts };
}

/** As on an interval, against two runs that agree by chance. */
export function heldUp(
  slabs: readonly RecordedSurfaceSlab[],
  earlier: readonly RecordedSurfaceSlab[],
  share: number,
): RecordedSurfaceSlab[] {
  const floorsOf = earlierRadii(earlier, ({ radii, finalRadii }, i) => ({
    radius: radii[i],
    finalRadius: finalRadii[i],
  }));
  return slabs.map((slab) => ({
    ...slab,
    radii: slab.radii.map((radius, i) => Math.max(radius, share * floorsOf(slab, i).radius)),
    finalRadii: slab.finalRadii.map((radius, i) =>
      Math.max(radius, share * floorsOf(slab, i).finalRadius),
    ),
  }));
}

function largestTail(surface: Surface, spots: readonly Spot[]): number {
  let largest = 0;
  forEachCell(surface, spots, (column, row) => {
    largest = Math.max(largest, ...tailsOf(surface, [column, row]));
  });
  return largest;
}
