import type { Span } from '../../certify/history.ts';
import type { IntervalHistory } from '../../certify/interval-history.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import type { Problem } from '../../problem/problem.ts';
import { AfterJump } from './after-jump.ts';
import { DataRanges } from './data-ranges.ts';
import { HistoryReader, RECENT_SLABS } from './history-reader.ts';
import { recent } from '../recent.ts';
import type { Piecewise } from './spikes.ts';

/**
 * Adds what a linear equation says of its solution just after a jump: §4 of docs/outputs.md. Each
 * bound that needs the equation to be linear is reached through this class alone.
 */
export class LinearReader extends HistoryReader<IntervalHistory> {
  private readonly afterJumpAt: (start: number) => (end: number) => AfterJump;

  /** @param ignoresGaps Takes the radius to be infinite in the uncovered spans, where it is slow to find. */
  constructor(
    problem: Problem,
    private readonly problemData: ProblemData,
    history: IntervalHistory,
    private readonly ignoresGaps = false,
  ) {
    super(problem, new DataRanges(problem, problemData), history);
    this.afterJumpAt = recent(2, (start) => {
      const profile = this.enclosures([start, start])[0];
      // The profile is the one before the jump, which may be anywhere in its sliver.
      const before = Math.min(start, problemData.breaks.t.at(start)?.from ?? start);
      return recent(RECENT_SLABS, (end) => new AfterJump(this.data, profile, [before, end]));
    });
  }

  /** A reader that takes the uncovered spans from the data alone. */
  ignoringGaps(): LinearReader {
    return new LinearReader(this.problem, this.problemData, this.history, true);
  }

  override enclosures(span: Span, place?: Interval): Piecewise[] {
    const gap = span[0] < span[1] ? this.gapAround(span) : undefined;
    if (!gap) return super.enclosures(span, place);
    const fromHistory = this.radius(span) === Infinity ? [] : super.enclosures(span, place);
    return [...fromHistory, this.afterJump(gap[0], span[1]).enclosure];
  }

  override radius(span: Span): number {
    const isIgnored = this.ignoresGaps && span[0] < span[1] && this.gapAround(span);
    return isIgnored ? Infinity : super.radius(span);
  }

  /** Covers (start, end] at least. Durations are rounded up to powers of 2, so that few arise. */
  afterJump(start: number, end: number): AfterJump {
    const rounded = start + 2 ** Math.ceil(Math.log2(end - start));
    return this.afterJumpAt(start)(Math.min(Math.max(rounded, end), this.problem.finalTime));
  }
}
