import type { Breakdown } from '../../breakdown.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Schedule } from '../schedule.ts';
import { type Accuracy, tightened } from './accuracy.ts';

/** What two runs show together. */
export type Finding<Slab> =
  | { readonly kind: 'history'; readonly slabs: Slab[] }
  /** It is confirmed if the coarser run ends in the same way, at nearly the same time. */
  | { readonly kind: 'breakdown'; readonly breakdown: Breakdown; readonly isConfirmed: boolean }
  | { readonly kind: 'exhausted'; readonly breakdown: Breakdown }
  /** The finer run reaches the end, but the coarser does not. */
  | { readonly kind: 'unmatched' };

export type Answer<Slab> = Exclude<Finding<Slab>, { kind: 'unmatched' }>;

export interface Rung {
  readonly accuracy: Accuracy;
  /** In about microseconds. */
  readonly meter: { readonly work: number };
}

/** Runs of rising accuracy towards one goal, on an interval or on a rectangle. */
export interface Ladder<Run extends Rung, Slab> {
  /** The work that may go into the targets once there is this answer, and into any answer at all. */
  budgetFor(answer: Answer<Slab> | undefined): number;
  readonly mostWork: number;
  /** If a tenfold accuracy cannot cost more than this many times the work. */
  readonly mostGrowth?: number;
  /** Whether errors are known to fall slowly. */
  readonly isSlow: boolean;
  /** A run that has not started. */
  run(accuracy: Accuracy, coarser?: Run): Run;
  /** Whether a run after this one could be finer. By default it can. */
  hasRoomAfter?(run: Run): boolean;
  compare(pair: readonly [coarser: Run, finer: Run], mostWork: number): Promise<Finding<Slab>>;
  /** With each estimate at least a share of the one that the pair before gave for the same time. */
  heldUp(slabs: readonly Slab[], earlier: readonly Slab[], share: number): Slab[];
  /** The largest estimate at a covered instant, over its target. */
  excessOf(slabs: readonly Slab[]): number;
}

/** The share by which the times of a confirmed breakdown may differ. */
export const TIME_AGREEMENT = 1e-3;

// Empirical.
/** Each run is at least and at most this many times as accurate as the one before. */
export const LEAST_TIGHTENING = 10;
const MOST_TIGHTENING = 1000;
const USUAL_TIGHTENING = 20;
const LOWEST_LEVEL = 1e-12;
/** A run aims this many times below the target, so that the next one can confirm it. */
const AIM = 3;
/** The budget is this many times as large if the targets are in reach. */
const LAST_EFFORT = 2;
/** Work grows at least as this power of the accuracy, and faster than the second if it is rough. */
const LEAST_EXPONENT = 0.15;
const ROUGH_EXPONENT = 0.45;
/** An error is believed to fall as this power of the level at best, or the second if it is rough. */
const USUAL_ORDER = 0.8;
const SLOW_ORDER = 0.4;

/** Runs follow each other until the last two meet the targets, or the work reaches its limit. */
export async function climb<Run extends Rung, Slab>(
  ladder: Ladder<Run, Slab>,
  first: Accuracy,
  tightening = USUAL_TIGHTENING,
): Promise<Answer<Slab>> {
  const { mostWork, mostGrowth = Infinity } = ladder;
  let coarser = ladder.run(first);
  let [spent, limit, isRough, earlierLevel] = [0, mostWork, false, first.level];
  let answer: Answer<Slab> | undefined;
  let earlier: Finding<Slab> | undefined;

  for (;;) {
    const finer = ladder.run(tightened(coarser.accuracy, tightening, isRough), coarser);
    const workBefore = coarser.meter.work;
    const finding = await ladder.compare([coarser, finer], limit - spent);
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
    const isSlow = isRough || ladder.isSlow;
    const share = (finer.accuracy.level / earlierLevel) ** (isSlow ? SLOW_ORDER : USUAL_ORDER);
    answer = answerOf(ladder, finding, earlier, share);
    const excess = answer?.kind === 'history' ? ladder.excessOf(answer.slabs) : NaN;
    const isFinest = finer.accuracy.level < LOWEST_LEVEL || ladder.hasRoomAfter?.(finer) === false;
    if (answer && (excess <= 1 || isFinest)) return answer;

    // The excess is that of the coarser run. Unless the finer meets the targets, two more are needed.
    const wanted = (AIM * excess) / tightening || USUAL_TIGHTENING;
    const left = (wanted <= AIM ? LAST_EFFORT : 1) * ladder.budgetFor(answer) - spent;
    const leastGrowth = Math.min(LEAST_TIGHTENING ** exponent, mostGrowth);
    if (answer && work * leastGrowth > left) return answer;
    const affordable = Math.max(0, left / work / (1 + leastGrowth)) ** (1 / exponent);
    tightening = clamp(Math.min(wanted, affordable), LEAST_TIGHTENING, MOST_TIGHTENING);
    limit = answer ? spent + 1.5 * left : mostWork;
    [earlier, earlierLevel, coarser] = [finding, coarser.accuracy.level, finer];
  }
}

export function timesAgree(rough: number, t: number): boolean {
  return Math.abs(rough - t) <= TIME_AGREEMENT * t;
}

/** Of a slab's two estimates, the one that counts at its covered instants, or else 0. */
export function coveredRadius(
  schedule: Schedule,
  { start, end }: { readonly start: number; readonly end: number },
  radius: number,
  finalRadius: number,
): number {
  const covered = schedule.next(start);
  return covered > end ? 0 : covered < end ? radius : finalRadius;
}

function answerOf<Slab>(
  ladder: Pick<Ladder<Rung, Slab>, 'heldUp'>,
  finding: Finding<Slab>,
  earlier: Finding<Slab> | undefined,
  share: number,
): Answer<Slab> | undefined {
  if (finding.kind === 'unmatched') return undefined;
  if (finding.kind !== 'history' || earlier?.kind !== 'history') return finding;
  return { kind: 'history', slabs: ladder.heldUp(finding.slabs, earlier.slabs, share) };
}

function isStalled(finding: Finding<unknown>): boolean {
  return finding.kind === 'breakdown' && finding.breakdown.report.kind === 'stalled';
}
