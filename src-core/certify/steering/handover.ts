import { brief } from '../../formula/wording.ts';

const CAUSES = {
  irregular: 'a formula jumps, or is not bounded, within reach of the solution',
  'not-parabolic': 'the diffusion or the capacity is not shown to stay positive',
  'too-wide': 'errors may grow faster than the proof can follow',
  unsolved: 'no step could be solved accurately enough',
  jump: 'a jump in the data is not shown to be smoothed out',
  work: 'the proof has met its limit on work',
  crowded: 'the proof would need more unknowns than the limit allows',
} as const;

/** A bound that misses its targets gives way only to an estimate that is better by this factor. */
const MUCH_BETTER = 100;

interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** What a march has proved, from 0 on. */
export interface Proved<Slab> {
  readonly slabs: readonly Slab[];
  /** Why it ended before the last stop, if it did. */
  readonly failure?: keyof typeof CAUSES;
  /** The largest ratio of a radius to its target at the covered instants, and up to when it is below 1. */
  readonly excess: number;
  readonly metUntil: number;
}

/** What takes over where a proof falls short. */
export interface Estimator<Slab> {
  estimate(): Promise<readonly Slab[]>;
  excessOf(slab: Slab): number;
  /** The same polynomials, from a later start. */
  restricted(slab: Slab, start: number): Slab;
}

/** The proof if it misses its targets by at most `slack`, or else its good part and then an estimate. */
export async function handOver<Slab extends Stretch>(
  { slabs, failure, excess, metUntil }: Proved<Slab>,
  slack: number,
  estimator: Estimator<Slab>,
): Promise<{ slabs: readonly Slab[]; provedUntil: number; assumptions: string[] }> {
  const reach = slabs.at(-1)?.end ?? 0;
  const whole = { slabs, provedUntil: reach, assumptions: [] };
  if (!failure && excess <= slack) return whole;

  const estimated = await estimator.estimate();
  const missed = estimated.reduce((most, slab) => Math.max(most, estimator.excessOf(slab)), 0);
  if (!failure && missed > 1 && excess < MUCH_BETTER * missed) return whole;
  const later = estimated.filter(({ end }) => end > metUntil);
  return {
    slabs: [
      ...slabs.filter(({ end }) => end <= metUntil),
      ...later.map((slab) => (slab.start < metUntil ? estimator.restricted(slab, metUntil) : slab)),
    ],
    provedUntil: metUntil,
    assumptions: [
      failure
        ? `No proof goes past t = ${brief(reach, 3)}, where ${CAUSES[failure]}.`
        : `The bound that can be proved is ${brief(excess, 2)} times the error aimed at.`,
    ],
  };
}
