import { magnitude } from '../../formula/enclosure/interval.ts';
import type { Pacer } from '../../pacer.ts';
import type { ModelledSystem } from './models/modelled-system.ts';
import { type Failure, SystemBarrier } from './proof/barrier.ts';
import { valuePatch } from './proof/cell-fields.ts';
import { recordUnknowns } from './proof/recorded-slab.ts';
import type { RecordedSlab, SystemGoal } from './record.ts';
import { type Aim, SystemMarch } from './steering/march.ts';

/** What one march has proved, from 0 on. */
export interface Round {
  readonly aim: Aim;
  readonly slabs: readonly RecordedSlab[];
  /** Why it ended before the last stop, if it did. */
  readonly failure?: Failure | 'unsolved' | 'work';
  /** The largest ratio of a radius to its target at the covered instants, and up to when it is below 1. */
  readonly excess: number;
  readonly metUntil: number;
  /** The largest size of each unknown, and the factor by which the shape grew. */
  readonly sizes: readonly number[];
  readonly growth: number;
  /** The share of the amplitude that is due to rounding. */
  readonly roundOff: number;
  readonly work: number;
}

/** A barrier above this share of the solution, and above its target, is not worth carrying on. */
const USELESS_SHARE = 0.03;

/** Marches once, and proves each slab as it comes. */
export async function proveRound(
  system: ModelledSystem,
  { problem, schedule, targets }: SystemGoal,
  aim: Aim,
  workLimit: number,
  pacer: Pacer,
): Promise<Round> {
  const march = new SystemMarch(system, schedule, aim);
  const barrier = new SystemBarrier(system);
  const slabs: RecordedSlab[] = [];
  const sizes = targets.map(() => 0);
  const parts = { time: 0, space: 0, roundOff: 0 };
  let [t, excess, metUntil, growth] = [0, 0, 0, 1];
  let failure: Round['failure'] = 'unsolved';

  for (const proposed of march.slabs()) {
    if (pacer.due) await pacer.pause('companion', t / problem.finalTime);
    if (march.work > workLimit) failure = 'work';
    if (failure === 'work') break;
    if (!proposed) continue;
    const { evidence, rates, excess: costs } = proposed;
    const found = barrier.advance(evidence, rates);
    if (typeof found === 'string') failure = found;
    if (typeof found === 'string') break;

    const { start, end } = evidence.solution.frame;
    const unknowns = recordUnknowns(evidence, found);
    parts.time += costs.inTime;
    parts.space += Math.max(...costs.inSpace);
    parts.roundOff += costs.rounding;
    slabs.push({ start, end, unknowns, parts: { ...parts } });
    t = end;
    const covered = schedule.next(start);
    let isUseless = false;
    unknowns.forEach(({ radius, finalRadius }, i) => {
      const [size, shape] = [evidence.solution, evidence.shape].map(({ fields }) =>
        Math.max(...fields.map((inputs, s) => (s % 3 ? 0 : magnitude(valuePatch(inputs, i).range)))),
      );
      sizes[i] = Math.max(sizes[i], size);
      growth = Math.max(growth, shape / aim.scales[i]);
      const asked = covered < end ? radius : covered === end ? finalRadius : 0;
      excess = Math.max(excess, asked / targets[i]);
      isUseless ||= found.amplitude.end * shape > Math.max(USELESS_SHARE * sizes[i], 1e3 * targets[i]);
    });
    if (excess <= 1 && unknowns.every(({ finalRadius }, i) => finalRadius <= targets[i])) metUntil = end;
    if ((globalThis as any).DBG) (globalThis as any).DBG(evidence, found, costs, march);
    if (isUseless) failure = 'too-wide';
    if (isUseless) break;
  }
  const roundOff = parts.roundOff / (parts.time + parts.space + parts.roundOff) || 0;
  const isWhole = t === schedule.stops.at(-1);
  return { aim, slabs, failure: isWhole ? undefined : failure, excess, metUntil, sizes, growth, roundOff, work: march.work };
}
