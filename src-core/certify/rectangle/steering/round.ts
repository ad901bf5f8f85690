import type { Pacer } from '../../../pacer.ts';
import { coveredRadius } from '../../estimate/ladder.ts';
import type { Proved } from '../../steering/handover.ts';
import type { ModelledRectangle } from '../models/modelled-rectangle.ts';
import { Obstacle } from '../proof/error-operator.ts';
import type { BarrierState } from '../proof/rectangle-barrier.ts';
import type { RecordedSurfaceSlab, RectangleGoal, SurfaceSlab } from '../record.ts';
import type { Aim } from './budget.ts';
import { affordableLayout } from './first-layout.ts';
import type { ShapeChoice } from './growth.ts';
import { type Means, RectangleMarch } from './march.ts';
import { precisionOf, ProofJudge, type ProofTrial } from './proof-judge.ts';

export interface Round extends Proved<RecordedSurfaceSlab> {
  readonly aim: Aim;
  readonly slabs: RecordedSurfaceSlab[];
  excess: number;
  metUntil: number;
  /** Set if the round was given up for a computed shape. */
  shape?: ShapeChoice;
  /** The ratio of the amplitude alone to the target, at the last slab's end. */
  lasting: number;
  /** The largest ratio of an unknown to its target. */
  precision: number;
  work: number;
}

// Empirical: they affect the work, never the bound.
/** An amplitude this far above its target is not carried on. */
const FAR_ABOVE = 50;
/** Nor is a march whose mesh is at the limit, and this much too coarse. */
const CROWDED_EXCESS = 10;
/** Or one whose growth over this factor of time leads far past the limit. Sizes are shares of that, by side. */
const TREND_SPAN = 100;
const TELLING_SIZE = 0.45;
const HOPELESS_SIZE = 1.2;

/** Marches once, and proves each slab as it comes. */
export async function proveRound(
  model: ModelledRectangle,
  goal: RectangleGoal,
  aim: Aim,
  means: Means,
  pacer: Pacer,
): Promise<Round> {
  const round: Round = {
    aim,
    slabs: [],
    excess: 0,
    metUntil: 0,
    lasting: 0,
    precision: 0,
    work: 0,
  };
  const judge = new ProofJudge(model, goal, aim, pacer);
  const layout = affordableLayout(goal.data, judge.prices(0, 0), means.mostNodes);
  if (!layout) return { ...round, failure: 'crowded' };
  const march = new RectangleMarch(goal, judge, layout, means);
  const last = goal.schedule.stops[goal.schedule.stops.length - 1];

  for await (const trial of march.slabs(pacer)) {
    const barrier = trial.outcome();
    round.work = march.work;
    if (barrier instanceof Obstacle) {
      const precision = Math.max(round.precision, precisionOf(trial.sites.slab, goal));
      return { ...round, failure: barrier.kind, shape: judge.budget?.shapeWanted, precision };
    }
    judge.accept(trial, barrier);
    extend(round, trial, barrier.states, goal);
    const { end } = trial.slab;
    if (end === last) break;
    if (march.isCrowded && worstOf(trial) > CROWDED_EXCESS) return { ...round, failure: 'crowded' };
    if (willBeCrowded(round.slabs, goal, means)) return { ...round, failure: 'crowded' };
    if (round.lasting > FAR_ABOVE) return { ...round, failure: 'too-wide' };
  }
  return { ...round, failure: march.failure, work: march.work };
}

/** The largest ratio of a slab's radii to their targets, at its covered instants. */
export function excessOf(slab: RecordedSurfaceSlab, { schedule, targets }: RectangleGoal): number {
  const excesses = targets.map(
    (target, i) => coveredRadius(schedule, slab, slab.radii[i], slab.finalRadii[i]) / target,
  );
  return Math.max(...excesses);
}

/** Towards a singular corner, the nodes along a side grow evenly with the logarithm of the time. */
function willBeCrowded(
  slabs: readonly SurfaceSlab[],
  { schedule }: RectangleGoal,
  { mostNodes }: Means,
): boolean {
  const last = slabs[slabs.length - 1];
  const earlier = slabs.find(({ end }) => TREND_SPAN * end >= last.end) ?? last;
  const [before, now] = [earlier, last].map(({ unknowns: [[{ x, y }]] }) =>
    Math.sqrt((x.size * y.size) / mostNodes),
  );
  if (now < TELLING_SIZE || earlier === slabs[0]) return false;
  const spans = Math.log(schedule.next(last.start) / last.end) / Math.log(TREND_SPAN);
  return now + spans * (now - before) > HOPELESS_SIZE;
}

function worstOf({ excess }: ProofTrial): number {
  return Math.max(...excess.inSpace.flat());
}

function extend(
  round: Round,
  trial: ProofTrial,
  states: readonly BarrierState[],
  goal: RectangleGoal,
): void {
  const { sites, excess: costs } = trial;
  const earlier = round.slabs.at(-1)?.parts ?? { time: 0, space: 0, roundOff: 0 };
  const slab = {
    ...sites.slab,
    // Copies, which do not keep alive the scratch memory around them.
    unknowns: sites.slab.unknowns.map((inTime) =>
      inTime.map((each) => ({ ...each, coefficients: each.coefficients.slice() })),
    ),
    radii: states.map(({ radius }) => radius),
    finalRadii: states.map(({ finalRadius }) => finalRadius),
    parts: {
      time: earlier.time + costs.inTime,
      space: earlier.space + worstOf(trial),
      roundOff: earlier.roundOff + costs.rounding,
    },
  };
  const overTargets = (sizes: readonly number[]): number =>
    Math.max(...sizes.map((size, i) => size / goal.targets[i]));
  round.slabs.push(slab);
  round.excess = Math.max(round.excess, excessOf(slab, goal));
  if (round.excess <= 1 && overTargets(slab.finalRadii) <= 1) round.metUntil = slab.end;
  round.lasting = overTargets(states.map(({ amplitude, shape }) => amplitude * shape.upper));
  round.precision = Math.max(round.precision, precisionOf(slab, goal));
}
