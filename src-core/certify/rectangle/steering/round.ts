import { surfaceMagnitude } from '../../../numerics/surface-extremes.ts';
import type { Pacer } from '../../../pacer.ts';
import type { ModelledRectangle } from '../models/modelled-rectangle.ts';
import { Obstacle } from '../proof/error-operator.ts';
import type { BarrierState } from '../proof/rectangle-barrier.ts';
import type { RecordedSurfaceSlab, RectangleGoal } from '../record.ts';
import type { Aim } from './budget.ts';
import { surfacesAt } from './cuts.ts';
import { firstLayout } from './first-layout.ts';
import { growthOver, ownGrowth } from './growth.ts';
import { type Means, RectangleMarch } from './march.ts';
import { ProofJudge, type ProofTrial } from './proof-judge.ts';

/** What one march has proved, from 0 on. */
export interface Round {
  readonly aim: Aim;
  readonly slabs: RecordedSurfaceSlab[];
  /** Why it ended before the last stop, if it did. */
  failure?: Obstacle['kind'] | 'unsolved' | 'work' | 'crowded';
  /** The largest ratio of a radius to its target at the covered instants, and up to when it is below 1. */
  excess: number;
  metUntil: number;
  /** The rate at which the flat barrier grew, if the round was given up for a computed shape. */
  steepRate?: number;
  /** The same ratio for the amplitude alone, at the last slab's end. */
  lasting: number;
  /** The largest ratio of an unknown to its target. */
  precision: number;
  work: number;
}

// Empirical: they affect the work, never the bound.
/** A computed shape is worth its cost if the flat one would grow by more than this. */
const STEEP_GROWTH = 2e3;
/** An amplitude this far above its target is not carried on. */
const FAR_ABOVE = 1e3;

/** Marches once, and proves each slab as it comes. With `mayShape`, it ends where a shape would pay. */
export async function proveRound(
  model: ModelledRectangle,
  goal: RectangleGoal,
  aim: Aim,
  means: Means & { readonly mayShape: boolean },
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
  const layout = firstLayout(goal.data, judge.prices(0, 0), means.mostNodes);
  if (!layout) return { ...round, failure: 'crowded' };
  const march = new RectangleMarch(goal, judge, layout, means);
  const last = goal.schedule.stops[goal.schedule.stops.length - 1];

  for await (const trial of march.slabs(pacer)) {
    const barrier = trial.outcome();
    round.work = march.work;
    if (barrier instanceof Obstacle) return { ...round, failure: barrier.kind };
    judge.accept(trial, barrier);
    extend(round, trial, barrier.states, goal);
    const { end } = trial.slab;
    if (end === last) break;
    if (march.isCrowded && worstOf(trial) > (goal.slack ?? 1))
      return { ...round, failure: 'crowded' };
    if (round.lasting > FAR_ABOVE) return { ...round, failure: 'too-wide' };
    const rates = means.mayShape ? judge.budget?.rates : undefined;
    if (rates && ownGrowth(growthOver(rates, last - end, Infinity)) > STEEP_GROWTH)
      return { ...round, failure: 'too-wide', steepRate: rates.entries[0] };
  }
  return { ...round, failure: march.failure, work: march.work };
}

/** The largest ratio of a slab's radii to their targets, at its covered instants. */
export function excessOf(slab: RecordedSurfaceSlab, { schedule, targets }: RectangleGoal): number {
  const covered = schedule.next(slab.start);
  if (covered > slab.end) return 0;
  const radii = covered < slab.end ? slab.radii : slab.finalRadii;
  return Math.max(...radii.map((radius, i) => radius / targets[i]));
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
  const sizes = surfacesAt(slab, 1).map((surface) => surfaceMagnitude(surface));
  round.precision = Math.max(round.precision, overTargets(sizes));
}
