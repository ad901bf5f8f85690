import { clamp } from '../../numerics/vector.ts';
import type { Pacer } from '../../pacer.ts';
import type { RecordedSlab, SystemGoal } from '../system/record.ts';
import { type Accuracy, FIRST_ACCURACY, LOOSE_ACCURACY, tightened } from './accuracy.ts';
import { heldUp } from './difference.ts';
import { March } from './march.ts';
import { type Finding, runPair } from './pair.ts';
import { type Setting, settingOf } from './setting.ts';

type Answer = Exclude<Finding, { kind: 'unmatched' }>;

// Empirical. Work is in the units of a `Meter`.
/** Each run is at least and at most this many times as accurate as the one before. */
const LEAST_TIGHTENING = 10;
const MOST_TIGHTENING = 1000;
const USUAL_TIGHTENING = 20;
const LOWEST_LEVEL = 1e-12;
/** A run aims this many times below the target, so that the next one can confirm it. */
const AIM = 3;
/** The work that may go into the targets for one unknown, and how much more if they are in reach. */
const TIGHTENING_WORK = 3e6;
const LAST_EFFORT = 2;
/** The work that may go into any answer at all. */
const MOST_WORK = 20e6;
/** What each stop adds to both limits, for each unknown. */
const STOP_WORK = 3000;
/** Work grows at least as this power of the accuracy, and faster than the second if it is rough. */
const LEAST_EXPONENT = 0.15;
const ROUGH_EXPONENT = 0.45;
/** An error is believed to fall as this power of the level at best, or the second if it is rough. */
const USUAL_ORDER = 0.8;
const SLOW_ORDER = 0.4;

/**
 * Solves a system with an estimate of its error, which is the distance from a coarser run. Runs
 * follow each other until that meets the targets, or until the work reaches its limit; see
 * docs/estimates.md.
 *
 * @throws Breakdown, if the solution ends before the schedule does.
 */
export async function estimateSystem(goal: SystemGoal, pacer: Pacer): Promise<RecordedSlab[]> {
  const setting = settingOf(goal);
  let answer = await tightenFrom(FIRST_ACCURACY, setting, pacer);
  if (answer.kind === 'exhausted') answer = await tightenFrom(LOOSE_ACCURACY, setting, pacer);
  if (answer.kind !== 'history') throw answer.breakdown;
  return answer.slabs;
}

async function tightenFrom(first: Accuracy, setting: Setting, pacer: Pacer): Promise<Answer> {
  const forStops = STOP_WORK * setting.system.length * setting.stops.length;
  const budget = TIGHTENING_WORK * Math.sqrt(setting.system.length) + forStops;
  const mostWork = MOST_WORK + forStops;
  let coarser = new March(setting, first);
  let tightening = first === FIRST_ACCURACY ? USUAL_TIGHTENING : LEAST_TIGHTENING;
  let [spent, limit, isRough, earlierLevel] = [0, mostWork, false, first.level];
  let answer: Answer | undefined;
  let earlier: Finding | undefined;

  for (;;) {
    const finer = new March(setting, tightened(coarser.accuracy, tightening, isRough));
    const workBefore = coarser.meter.work;
    const finding = await runPair(setting, [coarser, finer], limit - spent, pacer);
    const { work } = finer.meter;
    spent += work + coarser.meter.work - workBefore;
    if (finding.kind === 'exhausted') return answer ?? finding;
    // Steps that stall where coarser ones went on say nothing against the history that those gave.
    if (answer?.kind === 'history' && isStalled(finding)) return answer;
    if (finding.kind === 'breakdown' && finding.isConfirmed) return finding;
    const exponent = Math.max(
      LEAST_EXPONENT,
      Math.log(work / coarser.meter.work) / Math.log(tightening),
    );
    isRough ||= exponent > ROUGH_EXPONENT;
    const isSlow = isRough || setting.hasSwitches;
    const share = (finer.accuracy.level / earlierLevel) ** (isSlow ? SLOW_ORDER : USUAL_ORDER);
    answer = answerOf(finding, earlier, share);
    const excess = answer?.kind === 'history' ? excessOf(setting, answer.slabs) : NaN;
    if (answer && (excess <= 1 || finer.accuracy.level < LOWEST_LEVEL)) return answer;

    // The excess is that of the coarser run. Unless the finer meets the targets, two more are needed.
    const wanted = (AIM * excess) / tightening || USUAL_TIGHTENING;
    const left = (wanted <= AIM ? LAST_EFFORT : 1) * budget - spent;
    const leastGrowth = LEAST_TIGHTENING ** exponent;
    if (answer && work * leastGrowth > left) return answer;
    const affordable = Math.max(0, left / work / (1 + leastGrowth)) ** (1 / exponent);
    tightening = clamp(Math.min(wanted, affordable), LEAST_TIGHTENING, MOST_TIGHTENING);
    limit = answer ? spent + 1.5 * left : mostWork;
    [earlier, earlierLevel, coarser] = [finding, coarser.accuracy.level, finer];
  }
}

function answerOf(
  finding: Finding,
  earlier: Finding | undefined,
  share: number,
): Answer | undefined {
  if (finding.kind === 'unmatched') return undefined;
  if (finding.kind !== 'history' || earlier?.kind !== 'history') return finding;
  return { kind: 'history', slabs: heldUp(finding.slabs, earlier.slabs, share) };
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
