import { legendreMultiples } from '../../numerics/legendre.ts';
import { transpose } from '../../numerics/matrix.ts';
import { mix } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Pacer } from '../../pacer.ts';
import { estimateSystem } from '../estimate/estimate-system.ts';
import { handOver } from '../steering/handover.ts';
import { outsideScope } from './proof/scope.ts';
import type { RecordedSlab, SystemGoal, SystemRecord } from './record.ts';
import { excessOf } from './steering/round.ts';
import { bestRound } from './steering/rounds.ts';

/**
 * The history of a system: proved by docs/nonlinear.md for as long as that meets the targets, and
 * estimated from there on. It throws a `Breakdown` if the solution ends early.
 */
export async function certifySystem(goal: SystemGoal, pacer: Pacer): Promise<SystemRecord> {
  const obstacle = outsideScope(goal.problem, goal.data);
  if (obstacle)
    return { slabs: await estimateSystem(goal, pacer), provedUntil: 0, assumptions: [obstacle] };

  return handOver(await bestRound(goal, pacer), goal.slack ?? 1, {
    estimate: () => estimateSystem(goal, pacer),
    excessOf: (slab) => excessOf(slab, goal),
    restricted,
  });
}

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
