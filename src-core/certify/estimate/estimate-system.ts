import type { Pacer } from '../../pacer.ts';
import type { RecordedSlab, SystemGoal } from '../system/record.ts';
import { FIRST_ACCURACY, LOOSE_ACCURACY } from './accuracy.ts';
import { heldUp } from './difference.ts';
import { climb, coveredRadius, type Ladder, LEAST_TIGHTENING } from './ladder.ts';
import { March } from './march.ts';
import { runPair } from './pair.ts';
import { settingOf } from './setting.ts';

// Empirical. Work is in the units of a `Meter`.
/** The work that may go into the targets for one unknown. */
const TIGHTENING_WORK = 3e6;
/** The work that may go into any answer at all. */
const MOST_WORK = 20e6;
/** What each stop adds to both limits, for each unknown. */
const STOP_WORK = 3000;

/**
 * Solves a system with an estimate of its error, which is the distance from a coarser run. Runs
 * follow each other until that meets the targets, or until the work reaches its limit; see
 * docs/estimates.md.
 *
 * @throws Breakdown, if the solution ends before the schedule does.
 */
export async function estimateSystem(goal: SystemGoal, pacer: Pacer): Promise<RecordedSlab[]> {
  const setting = settingOf(goal);
  const { length } = setting.system;
  const forStops = STOP_WORK * length * setting.stops.length;
  const ladder: Ladder<March, RecordedSlab> = {
    budgetFor: () => TIGHTENING_WORK * Math.sqrt(length) + forStops,
    mostWork: MOST_WORK + forStops,
    isSlow: setting.hasSwitches,
    run: (accuracy) => new March(setting, accuracy),
    compare: (pair, mostWork) => runPair(setting, pair, mostWork, pacer),
    heldUp,
    excessOf: (slabs) => excessOf(goal, slabs),
  };
  let answer = await climb(ladder, FIRST_ACCURACY);
  if (answer.kind === 'exhausted') answer = await climb(ladder, LOOSE_ACCURACY, LEAST_TIGHTENING);
  if (answer.kind !== 'history') throw answer.breakdown;
  return answer.slabs;
}

function excessOf({ schedule, targets }: SystemGoal, slabs: readonly RecordedSlab[]): number {
  let excess = 0;
  for (const slab of slabs) {
    slab.unknowns.forEach(({ radius, finalRadius }, i) => {
      excess = Math.max(
        excess,
        coveredRadius(schedule, slab, radius, finalRadius) / targets[i] || 0,
      );
    });
  }
  return excess;
}
