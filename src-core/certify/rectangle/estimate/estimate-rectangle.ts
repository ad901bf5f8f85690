import { LIMITS } from '../../../limits.ts';
import { surfaceMagnitude } from '../../../numerics/surface-extremes.ts';
import type { Pacer } from '../../../pacer.ts';
import type { Spot } from '../../../problem/rectangle/data.ts';
import type { Accuracy } from '../../estimate/accuracy.ts';
import {
  climb,
  coveredRadius,
  type Finding,
  type Ladder,
  TIME_AGREEMENT,
  timesAgree,
} from '../../estimate/ladder.ts';
import { marginBreakdown } from '../../estimate/wording.ts';
import { type RecordedSurfaceSlab, type RectangleGoal, surfacesAt } from '../record.ts';
import { compared, heldUp } from './difference.ts';
import { crossedMargin, crossing, exhaustion } from './endings.ts';
import { Run } from './run.ts';
import { type Setting, settingOf } from './setting.ts';

// Empirical. Work is in about microseconds.
const FIRST_ACCURACY: Accuracy = { level: 1e-2, degree: 5, stages: 3 };
/** The work that may go into the targets for one unknown, and into any answer at all. */
const TIGHTENING_WORK = 8e6;
const MOST_WORK = 90e6;
/** An estimate above this share of its unknown says nothing, and is worth more work. */
const VAGUE = 0.1;
const VAGUE_WORK = 60e6;
/** What each stop adds to both limits, for each unknown. */
const STOP_WORK = 1e5;
/** The nodes that the first run may have. */
const FIRST_NODES = 3000;
/**
 * A run may have this many times the nodes of the one before, and must be allowed the second. Two
 * runs that the same limit holds back would share their error.
 */
const NODE_GROWTH = 4;
const LEAST_NODE_GROWTH = 2.5;

/**
 * Solves a problem on a rectangle with an estimate of its error outside the spots, which is the
 * distance from a coarser run; see docs/estimates.md.
 *
 * @throws Breakdown, if the solution ends before the schedule does.
 */
export async function estimateRectangle(
  goal: RectangleGoal,
  pacer: Pacer,
): Promise<RecordedSurfaceSlab[]> {
  const setting = settingOf(goal);
  const { data, schedule, targets } = goal;
  const mostNodes = LIMITS.rectangleUnknowns / targets.length;
  const forStops = STOP_WORK * targets.length * setting.steps.stops.length;
  const ladder: Ladder<Run, RecordedSurfaceSlab> = {
    budgetFor: (answer) =>
      forStops +
      (answer?.kind === 'history' && isVague(answer.slabs, data.spots)
        ? VAGUE_WORK
        : TIGHTENING_WORK * Math.sqrt(targets.length)),
    mostGrowth: 1.5 * NODE_GROWTH,
    mostWork: MOST_WORK + forStops,
    isSlow: setting.hasSwitches,
    run(accuracy, coarser) {
      const nodes = coarser ? NODE_GROWTH * Math.max(coarser.nodes, FIRST_NODES) : FIRST_NODES;
      return new Run(setting, accuracy, Math.min(nodes, mostNodes), pacer);
    },
    hasRoomAfter: ({ isCrowded, nodes }) => !isCrowded || LEAST_NODE_GROWTH * nodes <= mostNodes,
    compare: (pair, mostWork) => runPair(setting, pair, mostWork),
    heldUp,
    excessOf: (slabs) =>
      slabs
        .flatMap((slab) =>
          targets.map(
            (target, i) =>
              coveredRadius(schedule, slab, slab.radii[i], slab.finalRadii[i]) / target,
          ),
        )
        .reduce((largest, excess) => Math.max(largest, excess || 0), 0),
  };
  const answer = await climb(ladder, FIRST_ACCURACY);
  if (answer.kind !== 'history') throw answer.breakdown;
  return answer.slabs;
}

function isVague(slabs: readonly RecordedSurfaceSlab[], spots: readonly Spot[]): boolean {
  const last = slabs[slabs.length - 1];
  return surfacesAt(last, last.end).every(
    (surface, i) => last.finalRadii[i] > VAGUE * surfaceMagnitude(surface, spots),
  );
}

/** Takes the finer run to its end, and the coarser as far as the comparison needs it. */
async function runPair(
  setting: Setting,
  [coarser, finer]: readonly [Run, Run],
  mostWork: number,
): Promise<Finding<RecordedSurfaceSlab>> {
  const { data, horizon } = setting;
  const workBefore = coarser.meter.work;
  const isExhausted = (): boolean =>
    finer.meter.work + coarser.meter.work - workBefore > mostWork ||
    finer.slabs.bytes > LIMITS.historyBytes;

  const slabs: RecordedSurfaceSlab[] = [];
  while (finer.slabs.end < horizon) {
    await finer.advance();
    const { ending } = finer;
    const { end } = finer.slabs;
    const reach = ending ? Math.min(horizon, end * (1 + TIME_AGREEMENT)) : end;
    while (coarser.slabs.end < reach && !coarser.ending && !isExhausted()) await coarser.advance();
    if (ending) {
      const other = coarser.ending?.report;
      const isConfirmed =
        other?.kind === ending.report.kind && timesAgree(other.t, ending.report.t);
      return { kind: 'breakdown', breakdown: ending, isConfirmed };
    }
    if (isExhausted()) return { kind: 'exhausted', breakdown: exhaustion(setting, finer.slabs) };
    if (coarser.slabs.end < end) continue;

    const slab = compared(finer.slabs.list[slabs.length], coarser.slabs, data.spots);
    const errors = slab.finalRadii.map((radius, i) => radius + finer.tolerances[i]);
    const margin = crossedMargin(setting, finer.slabs, errors);
    if (margin) {
      const [rough, found] = [coarser, finer].map((run) =>
        crossing(setting, run.slabs, margin, end),
      );
      const breakdown = marginBreakdown(data.rectangle, margin, found, true);
      return { kind: 'breakdown', breakdown, isConfirmed: timesAgree(rough.t, found.t) };
    }
    slabs.push(slab);
  }
  return coarser.slabs.end < horizon ? { kind: 'unmatched' } : { kind: 'history', slabs };
}
