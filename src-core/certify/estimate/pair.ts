import { LIMITS } from '../../limits.ts';
import type { Pacer } from '../../pacer.ts';
import type { RecordedSlab } from '../system/record.ts';
import { exhaustion } from './collapse.ts';
import { compared } from './difference.ts';
import { type Finding, TIME_AGREEMENT, timesAgree } from './ladder.ts';
import type { March } from './march.ts';
import type { Setting } from './setting.ts';
import { marginBreakdown } from './wording.ts';

/** Two runs are kept at a time. */
const MOST_BYTES = LIMITS.historyBytes / 2;

/** Takes the finer run to its end, and the coarser as far as the comparison needs it. */
export async function runPair(
  setting: Setting,
  [coarser, finer]: readonly [March, March],
  mostWork: number,
  pacer: Pacer,
): Promise<Finding<RecordedSlab>> {
  const { problem, watch, horizon } = setting;
  const workBefore = coarser.meter.work;
  const isExhausted = (): boolean =>
    finer.meter.work + coarser.meter.work - workBefore > mostWork ||
    Math.max(finer.slabs.bytes, coarser.slabs.bytes) > MOST_BYTES;
  const advance = async (march: March, isDone: () => boolean): Promise<void> => {
    while (!isDone() && !march.ending && !isExhausted()) {
      march.advance();
      if (pacer.due) await pacer.pause('companion', finer.slabs.end / horizon);
    }
  };

  const slabs: RecordedSlab[] = [];
  while (finer.slabs.end < horizon) {
    const start = finer.slabs.end;
    await advance(finer, () => finer.slabs.end > start);
    const {
      ending,
      slabs: { end },
    } = finer;
    const reach = ending ? Math.min(horizon, end * (1 + TIME_AGREEMENT)) : end;
    await advance(coarser, () => coarser.slabs.end >= reach && coarser.slabs.end > 0);
    if (ending) {
      const other = coarser.ending?.report;
      const isConfirmed =
        other?.kind === ending.report.kind && timesAgree(other.t, ending.report.t);
      return { kind: 'breakdown', breakdown: ending, isConfirmed };
    }
    if (isExhausted()) return { kind: 'exhausted', breakdown: exhaustion(setting, finer.slabs) };
    if (coarser.slabs.end < end) continue;

    const margin = watch.crossed(finer.slabs, coarser.slabs, finer.tolerances);
    if (margin) {
      const [rough, crossing] = [coarser, finer].map((run) =>
        watch.crossing(run.slabs, margin, end),
      );
      const breakdown = marginBreakdown(problem, margin, crossing, true);
      return { kind: 'breakdown', breakdown, isConfirmed: timesAgree(rough.t, crossing.t) };
    }
    slabs.push(compared(finer.slabs.covering(end), coarser.slabs));
  }
  return coarser.slabs.end < horizon ? { kind: 'unmatched' } : { kind: 'history', slabs };
}
