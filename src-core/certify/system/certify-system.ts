import { brief } from '../../formula/wording.ts';
import { legendreMultiples } from '../../numerics/legendre.ts';
import { transpose } from '../../numerics/matrix.ts';
import { mix } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Pacer } from '../../pacer.ts';
import { estimateSystem } from '../estimate/estimate-system.ts';
import { outsideScope } from './proof/scope.ts';
import type { RecordedSlab, SystemGoal, SystemRecord } from './record.ts';
import { excessOf, type Round } from './steering/round.ts';
import { bestRound } from './steering/rounds.ts';

const CAUSES: Readonly<Record<NonNullable<Round['failure']>, string>> = {
  irregular: 'a formula jumps, or is not bounded, within reach of the solution',
  'not-parabolic': 'the diffusion or the capacity is not shown to stay positive',
  'too-wide': 'errors may grow faster than the proof can follow',
  unsolved: 'no step could be solved accurately enough',
  jump: 'a jump in the data is not shown to be smoothed out',
  work: 'the proof has met its limit on work',
};

/** A bound that misses its targets gives way only to an estimate that is better by this factor. */
const MUCH_BETTER = 100;

/**
 * The history of a system: proved by docs/nonlinear.md for as long as that meets the targets, and
 * estimated from there on. It throws a `Breakdown` if the solution ends early.
 */
export async function certifySystem(goal: SystemGoal, pacer: Pacer): Promise<SystemRecord> {
  const obstacle = outsideScope(goal.problem, goal.data);
  if (obstacle)
    return { slabs: await estimateSystem(goal, pacer), provedUntil: 0, assumptions: [obstacle] };

  const { slabs, failure, excess, metUntil } = await bestRound(goal, pacer);
  const reach = slabs.at(-1)?.end ?? 0;
  const whole = { slabs, provedUntil: reach, assumptions: [] };
  if (!failure && excess <= (goal.slack ?? 1)) return whole;

  const estimated = await estimateSystem(goal, pacer);
  const missed = estimated.reduce((most, slab) => Math.max(most, excessOf(slab, goal)), 0);
  if (!failure && missed > 1 && excess < MUCH_BETTER * missed) return whole;
  const later = estimated.filter(({ end }) => end > metUntil);
  return {
    slabs: [
      ...slabs.filter(({ end }) => end <= metUntil),
      ...later.map((slab) => (slab.start < metUntil ? restricted(slab, metUntil) : slab)),
    ],
    provedUntil: metUntil,
    assumptions: [
      failure
        ? `No proof goes past t = ${brief(reach, 3)}, where ${CAUSES[failure]}.`
        : `The bound that can be proved is ${brief(excess, 2)} times the error aimed at.`,
    ],
  };
}

/** The same polynomials, from a later start. */
function restricted(slab: RecordedSlab, start: number): RecordedSlab {
  const scale = (slab.end - start) / (slab.end - slab.start);
  const unknowns = slab.unknowns.map((unknown) => {
    const { coefficients } = unknown;
    const { length } = coefficients;
    const { edges, pieces } = coefficients[0];
    const one = zeros(length).fill(1, 0, 1);
    const { entries } = transpose(legendreMultiples(one, length, scale, 1 - scale));
    const pieceOf = (k: number, e: number): Float64Array =>
      mix(
        zeros(pieces[e].length),
        entries,
        coefficients.map((each) => each.pieces[e]),
        k * length,
      );
    return {
      ...unknown,
      coefficients: coefficients.map((_, k) => ({
        edges,
        pieces: pieces.map((_, e) => pieceOf(k, e)),
      })),
    };
  });
  return { ...slab, start, unknowns };
}
