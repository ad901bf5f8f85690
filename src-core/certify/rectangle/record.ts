import { chebyshevValues } from '../../numerics/chebyshev.ts';
import type { Surface } from '../../numerics/surface.ts';
import { mix } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { RectangleData } from '../../problem/rectangle/data.ts';
import type { Parts } from '../history.ts';
import type { Schedule } from '../schedule.ts';

/** What a history on a rectangle is to achieve. */
export interface RectangleGoal {
  readonly data: RectangleData;
  /** Its last stop is the time at which the history ends. */
  readonly schedule: Schedule;
  /** For each unknown, the error to stay below at the covered instants. */
  readonly targets: readonly number[];
  /** A proof that reaches the end is kept if it misses them by at most this factor, by default 1. */
  readonly slack?: number;
}

/** Polynomials in x, y and t over one step. */
export interface SurfaceSlab {
  readonly start: number;
  readonly end: number;
  /** For each unknown, its Chebyshev coefficients in time. All are on one mesh. */
  readonly unknowns: readonly (readonly Surface[])[];
}

/** Each unknown at a time within a slab. */
export function surfacesAt({ start, end, unknowns }: SurfaceSlab, t: number): Surface[] {
  const weights = chebyshevValues(unknowns[0].length - 1, (t - start - (end - t)) / (end - start));
  return unknowns.map((inTime) => {
    const all = inTime.map(({ coefficients }) => coefficients);
    return { ...inTime[0], coefficients: mix(zeros(all[0].length), weights, all) };
  });
}

export interface RecordedSurfaceSlab extends SurfaceSlab {
  /** For each unknown, its error outside the spots: at all instants after the start, and at the end. */
  readonly radii: readonly number[];
  readonly finalRadii: readonly number[];
  /** How the radii divide by their causes, in any unit. */
  readonly parts: Parts;
}

/** The slabs of a history, from 0 on. */
export interface RectangleRecord {
  readonly slabs: readonly RecordedSurfaceSlab[];
  /** The radii are proved on the slabs that end by this time, and are estimates after it. */
  readonly provedUntil: number;
  /** Why the proof ends there. It is empty if the proof reaches the end. */
  readonly assumptions: readonly string[];
}
