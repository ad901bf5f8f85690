import { Breakdown } from '../../breakdown.ts';
import { LIMITS } from '../../limits.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Pacer } from '../../pacer.ts';
import type { RecordedSlab, SystemGoal } from '../system/record.ts';
import { exhaustion } from './collapse.ts';
import { compared } from './difference.ts';
import { type Accuracy, March } from './march.ts';
import { type Setting, settingOf } from './setting.ts';

/** A run that has ended, at the last stop unless it has a breakdown. */
interface Run {
  readonly march: March;
  readonly breakdown?: Breakdown;
  readonly isExhausted?: boolean;
}

// Empirical. Work is in the units of `March.work`.
const FIRST_LEVEL = 1e-3;
const LOWEST_LEVEL = 1e-13;
/** Each run is at least and at most this many times as accurate as the one before. */
const LEAST_TIGHTENING = 10;
const MOST_TIGHTENING = 1000;
/** The work that may go into meeting the targets, for one unknown, and into any answer at all. */
const TIGHTENING_WORK = 3e6;
const MOST_WORK = 40e6;
/** Two runs confirm a breakdown if its times differ by at most this share. */
const TIME_AGREEMENT = 1e-3;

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
  let coarser = await run(
    setting,
    new March(setting, accuracyAt(FIRST_LEVEL)),
    MOST_WORK / 3,
    pacer,
  );
  if (coarser.isExhausted) throw coarser.breakdown;
  let spent = coarser.march.work;
  let answer: RecordedSlab[] | Breakdown | undefined = coarser.breakdown;
  let wanted = coarser.breakdown ? 0 : FIRST_LEVEL / neededLevel(setting, coarser.march);
  let exponent = 0.35;

  for (;;) {
    const { accuracy, work, peaks } = coarser.march;
    const affordable = Math.max(0, (budget - spent) / work / 2) ** (1 / exponent);
    const isSettled = answer !== undefined;
    if (isSettled && (affordable < LEAST_TIGHTENING / 3 || accuracy.level <= LOWEST_LEVEL)) break;
    const tightening = clamp(Math.min(wanted, affordable), LEAST_TIGHTENING, MOST_TIGHTENING);
    const march = new March(
      setting,
      accuracyAt(accuracy.level / tightening, accuracy),
      coarser.breakdown ? undefined : peaks,
    );
    const finer = await run(setting, march, isSettled ? 1.5 * budget - spent : MOST_WORK, pacer);
    spent += march.work;
    if (isSettled && finer.isExhausted) break;
    exponent = clamp(Math.log(march.work / work) / Math.log(tightening), 0.12, 0.6);

    if (finer.breakdown) {
      if (finer.isExhausted || confirms(finer.breakdown, coarser.breakdown)) throw finer.breakdown;
      [answer, wanted] = [finer.breakdown, 30];
    } else if (coarser.breakdown) [answer, wanted] = [undefined, 0];
    else {
      answer = await compare(finer, coarser, pacer);
      const excess = excessOf(setting, answer);
      if (excess <= 1) break;
      wanted = (3 * excess) / tightening;
    }
    coarser = finer;
  }
  if (answer instanceof Breakdown) throw answer;
  return answer as RecordedSlab[];
}

/** The degree always changes, so that two runs do not share their error on the same elements. */
function accuracyAt(level: number, coarser?: Accuracy): Accuracy {
  const digits = -Math.log10(level);
  const degree = Math.max(Math.round(3.4 + 0.8 * digits), (coarser?.degree ?? 0) + 1);
  return { level, degree, stages: digits < 5.5 ? 4 : digits < 9.5 ? 6 : 8 };
}

function neededLevel({ targets }: Setting, { coveredScales }: March): number {
  return Math.min(...targets.map((target, i) => target / coveredScales[i]));
}

async function run(setting: Setting, march: March, mostWork: number, pacer: Pacer): Promise<Run> {
  const { slabs } = march;
  try {
    for (const steps = march.steps(); !steps.next().done;) {
      if (march.work > mostWork || slabs.bytes > LIMITS.historyBytes / 2) {
        return { march, breakdown: exhaustion(setting, slabs), isExhausted: true };
      }
      if (pacer.due) await pacer.pause('companion', slabs.end / setting.horizon);
    }
    return { march };
  } catch (error) {
    if (error instanceof Breakdown) return { march, breakdown: error };
    throw error;
  }
}

function confirms({ report }: Breakdown, earlier?: Breakdown): boolean {
  const gap = Math.abs(report.t - (earlier?.report.t ?? Infinity));
  return report.kind === earlier?.report.kind && gap <= TIME_AGREEMENT * report.t;
}

async function compare(finer: Run, coarser: Run, pacer: Pacer): Promise<RecordedSlab[]> {
  const recorded: RecordedSlab[] = [];
  for (const slab of finer.march.slabs.list) {
    recorded.push(compared(slab, coarser.march.slabs));
    if (pacer.due) await pacer.pause('companion', 1);
  }
  return recorded;
}

/** The largest estimate at a covered instant, over its target. */
function excessOf({ schedule, targets }: Setting, slabs: readonly RecordedSlab[]): number {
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
