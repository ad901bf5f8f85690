import { magnitude } from '../../../formula/enclosure/interval.ts';
import type { Pacer } from '../../../pacer.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
import { type Failure, SystemBarrier } from '../proof/barrier.ts';
import { valuePatch } from '../proof/cell-fields.ts';
import type { Measured } from '../proof/defects.ts';
import { recordUnknowns } from '../proof/recorded-slab.ts';
import type { RecordedSlab, SystemGoal } from '../record.ts';
import { type ProposedSlab, SystemMarch } from './march.ts';
import type { Aim } from './survey.ts';

/** What one march has proved, from 0 on. */
export interface Round {
  readonly aim: Aim;
  readonly slabs: RecordedSlab[];
  /** Why it ended before the last stop, if it did. */
  failure?: Failure | 'unsolved' | 'jump' | 'work';
  /** The largest ratio of a radius to its target at the covered instants, and up to when it is below 1. */
  excess: number;
  metUntil: number;
  /** The largest size of each unknown, and the factor by which the shape grew. */
  readonly sizes: number[];
  growth: number;
  /** The share of the amplitude that is due to rounding. */
  roundOff: number;
  work: number;
}

/** Empirical: a barrier above this share of the solution, and far above its target, is not carried on. */
const USELESS_SHARE = 0.1;
const FAR_ABOVE = 1e3;

/** Marches once, and proves each slab as it comes. */
export async function proveRound(
  system: ModelledSystem,
  goal: SystemGoal,
  aim: Aim,
  workLimitBy: (t: number) => number,
  pacer: Pacer,
): Promise<Round> {
  const march = new SystemMarch(system, goal.schedule, aim);
  const barrier = new SystemBarrier(system);
  const sizes = aim.scales.map(() => 0);
  const round: Round = {
    aim,
    slabs: [],
    excess: 0,
    metUntil: 0,
    sizes,
    growth: 1,
    roundOff: 0,
    work: 0,
  };
  const reach = (): number => round.slabs.at(-1)?.end ?? 0;
  for (const proposed of march.slabs()) {
    round.work = march.work;
    round.failure =
      march.work > workLimitBy(reach())
        ? 'work'
        : proposed && extend(round, barrier, proposed, goal);
    if (round.failure) break;
    if (pacer.due) await pacer.pause('companion', reach() / goal.problem.finalTime);
  }
  const isWhole = reach() === goal.schedule.stops.at(-1);
  return {
    ...round,
    failure: isWhole ? undefined : (round.failure ?? (march.metJump ? 'jump' : 'unsolved')),
  };
}

/** The largest ratio of a slab's radii to their targets, at its covered instants. */
export function excessOf({ start, end, unknowns }: RecordedSlab, goal: SystemGoal): number {
  const covered = goal.schedule.next(start);
  if (covered > end) return 0;
  return Math.max(
    ...unknowns.map(
      (each, i) => (covered < end ? each.radius : each.finalRadius) / goal.targets[i],
    ),
  );
}

/** Adds a slab if it can be proved, and says if the round should end. */
function extend(
  round: Round,
  barrier: SystemBarrier,
  { evidence, rates, excess: costs }: ProposedSlab,
  goal: SystemGoal,
): Failure | undefined {
  const found = barrier.advance(evidence, rates);
  if (typeof found === 'string') return found;
  const { start, end } = evidence.solution.frame;
  const earlier = round.slabs.at(-1)?.parts ?? { time: 0, space: 0, roundOff: 0 };
  const parts = {
    time: earlier.time + costs.inTime,
    space: earlier.space + Math.max(...costs.inSpace),
    roundOff: earlier.roundOff + costs.rounding,
  };
  const slab = { start, end, unknowns: recordUnknowns(evidence, found), parts };
  round.slabs.push(slab);
  round.roundOff = parts.roundOff / (parts.time + parts.space + parts.roundOff) || 0;
  round.excess = Math.max(round.excess, excessOf(slab, goal));
  const isMet = slab.unknowns.every(({ finalRadius }, i) => finalRadius <= goal.targets[i]);
  if (round.excess <= 1 && isMet) round.metUntil = end;

  const areUseless = goal.targets.map((target, i) => {
    const shape = sizeOf(evidence.shape, i);
    round.sizes[i] = Math.max(round.sizes[i], sizeOf(evidence.solution, i));
    round.growth = Math.max(round.growth, shape / round.aim.scales[i]);
    return (
      found.amplitude.end * shape > Math.max(USELESS_SHARE * round.sizes[i], FAR_ABOVE * target)
    );
  });
  return areUseless.includes(true) ? 'too-wide' : undefined;
}

function sizeOf({ frame, fields }: Measured, i: number): number {
  return Math.max(...frame.elements.map((_, e) => magnitude(valuePatch(fields[3 * e], i).range)));
}
