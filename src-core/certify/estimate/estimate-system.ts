import { clamp } from '../../numerics/vector.ts';
import type { Pacer } from '../../pacer.ts';
import type { RecordedSlab, SystemGoal } from '../system/record.ts';
import { firstAccuracy, tightened } from './accuracy.ts';
import { March } from './march.ts';
import { type Finding, runPair } from './pair.ts';
import { settingOf } from './setting.ts';

// Empirical. Work is in the units of a `Meter`.
/** Each run is at least and at most this many times as accurate as the one before. */
const LEAST_TIGHTENING = 10;
const MOST_TIGHTENING = 1000;
const USUAL_TIGHTENING = 30;
const LOWEST_LEVEL = 1e-12;
/** A run aims this many times below the target, so that the next one can confirm it. */
const AIM = 3;
/** The work that may go into the targets for one unknown, and how much more if they are in reach. */
const TIGHTENING_WORK = 3e6;
const LAST_EFFORT = 2.5;
/** The work that may go into any answer at all. */
const MOST_WORK = 30e6;
/** The work of a run goes as its accuracy to a power between these. */
const WORK_EXPONENTS = [0.15, 0.6] as const;

/**
 * Solves a system with an estimate of its error, which is the distance from a coarser run. Runs
 * follow each other until that meets the targets, or until the work reaches its limit; see
 * docs/estimates.md.
 *
 * @throws Breakdown, if the solution ends before the schedule does.
 */
export async function estimateSystem(goal: SystemGoal, pacer: Pacer): Promise<RecordedSlab[]> {
  const setting = settingOf(goal);
  const budget = TIGHTENING_WORK * Math.sqrt(setting.system.length);
  let coarser = new March(setting, firstAccuracy());
  let [tightening, spent, limit] = [USUAL_TIGHTENING, 0, MOST_WORK];
  let answer: Exclude<Finding, { kind: 'unmatched' }> | undefined;

  for (;;) {
    const finer = new March(setting, tightened(coarser.accuracy, tightening));
    const workBefore = coarser.meter.work;
    const finding = await runPair(setting, [coarser, finer], limit - spent, pacer);
    const { work } = finer.meter;
    spent += work + coarser.meter.work - workBefore;
    if (finding.kind === 'exhausted') return concluded(answer ?? finding);
    // Steps that stall where coarser ones went on say nothing against the history that those gave.
    if (answer?.kind === 'history' && isStalled(finding)) return answer.slabs;
    if (finding.kind === 'breakdown' && finding.isConfirmed) return concluded(finding);
    answer = finding.kind === 'unmatched' ? undefined : finding;

    const excess = finding.kind === 'history' ? excessOf(goal, finding.slabs) : NaN;
    if (answer && excess <= 1) return concluded(answer);
    const wanted = (AIM * excess) / tightening || USUAL_TIGHTENING;
    const exponent = clamp(
      Math.log(work / coarser.meter.work) / Math.log(tightening),
      ...WORK_EXPONENTS,
    );
    const isInReach = wanted <= AIM * LEAST_TIGHTENING && finding.kind === 'history';
    const left = (isInReach ? LAST_EFFORT : 1) * budget - spent;
    const affordable = Math.max(0, left / work) ** (1 / exponent);
    if (answer && (affordable < LEAST_TIGHTENING || finer.accuracy.level < LOWEST_LEVEL)) {
      return concluded(answer);
    }
    tightening = clamp(Math.min(wanted, affordable), LEAST_TIGHTENING, MOST_TIGHTENING);
    limit = answer ? spent + 1.5 * left : MOST_WORK;
    coarser = finer;
  }
}

function concluded(finding: Exclude<Finding, { kind: 'unmatched' }>): RecordedSlab[] {
  if (finding.kind !== 'history') throw finding.breakdown;
  return finding.slabs;
}

function isStalled(finding: Finding): boolean {
  return finding.kind === 'breakdown' && finding.breakdown.report.kind === 'stalled';
}

/** The largest estimate at a covered instant, over its target. */
function excessOf({ schedule, targets }: SystemGoal, slabs: readonly RecordedSlab[]): number {
  let excess = 0;
  for (const { start, end, unknowns } of slabs) {
    const covered = schedule.next(start);
    if (covered > end) continue;
    unknowns.forEach(({ radius, finalRadius }, i) => {
      excess = Math.max(excess, (covered < end ? radius : finalRadius) / targets[i] || 0);
    });
  }
  return excess;
}
