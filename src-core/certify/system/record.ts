import type { ProblemData } from '../../problem/breaks.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Parts, SlabPolynomial } from '../history.ts';
import type { Schedule } from '../schedule.ts';

/** What a system's history is to achieve. */
export interface SystemGoal {
  readonly problem: Problem;
  readonly data: ProblemData;
  /** Its last stop is the time at which the history ends. */
  readonly schedule: Schedule;
  /** For each unknown, the error to stay below at the covered instants. */
  readonly targets: readonly number[];
  /** A proof that reaches the end is kept if it misses them by at most this factor, by default 1. */
  readonly slack?: number;
}

/** One unknown over one slab, with bounds on its error or estimates of it. */
export interface RecordedUnknown extends Pick<SlabPolynomial, 'coefficients'> {
  /** At all instants after the slab's start, and at its end alone. */
  readonly radius: number;
  readonly finalRadius: number;
}

export interface RecordedSlab extends Pick<SlabPolynomial, 'start' | 'end'> {
  readonly unknowns: readonly RecordedUnknown[];
  /** How the radii divide by their causes, in any unit. */
  readonly parts: Parts;
}

/** The slabs of a system's history, from 0 on. */
export interface SystemRecord {
  readonly slabs: readonly RecordedSlab[];
  /** The radii are proved on the slabs that end by this time, and are estimates after it. */
  readonly provedUntil: number;
  /** Why the proof ends there. It is empty if the proof reaches the end. */
  readonly assumptions: readonly string[];
}
