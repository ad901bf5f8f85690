import { lastAtMost } from '../numerics/vector.ts';
import type { Breaks } from '../problem/breaks.ts';
import type { Coverage, Span } from './history.ts';

/** What happens on the time axis of a problem. A `RectangleData` is one. */
export interface Timeline {
  readonly finalTime: number;
  readonly breaks: { readonly t: Breaks };
  /** The times at which the solution itself jumps, in order. */
  readonly jumpTimes: readonly number[];
}

/** A coverage laid out on the time axis of one problem. */
export class Schedule {
  /** The times at which a slab must end: the listed ones, and the breaks of the data. */
  readonly stops: readonly number[];
  /** Open intervals, in order and apart. */
  readonly uncovered: readonly Span[];
  private readonly times: readonly number[];
  private readonly throughout: boolean;
  private readonly gapStarts: readonly number[];

  constructor(timeline: Timeline, { times, settle }: Coverage) {
    const { finalTime, jumpTimes } = timeline;
    this.times = times;
    this.stops = stopsOf(timeline, times);
    this.throughout = settle !== undefined;

    const gaps: [number, number][] = [];
    for (const t of settle ? jumpTimes : []) {
      const to = Math.min(t + (settle ?? 0), finalTime);
      const last = gaps.at(-1);
      if (last && t <= last[1]) last[1] = to;
      else gaps.push([t, to]);
    }
    this.uncovered = gaps;
    this.gapStarts = gaps.map(([from]) => from);
  }

  /** The covered instants after t begin here: at t itself if they follow at once. */
  next(t: number): number {
    const { times } = this;
    const listed = times[Math.min(lastAtMost(times, t) + 1, times.length - 1)];
    if (!this.throughout) return listed;
    const gap = this.uncovered[lastAtMost(this.gapStarts, t)];
    return gap && t < gap[1] ? Math.min(listed, gap[1]) : t;
  }

  /** The covered part of (start, end], as spans and single instants. */
  within(start: number, end: number): Span[] {
    const spans: Span[] = [];
    for (let t = start; t < end;) {
      const from = this.next(t);
      if (from > end) break;
      const nextGap = this.gapStarts[lastAtMost(this.gapStarts, from) + 1] ?? Infinity;
      t = this.next(from) === from ? Math.min(end, nextGap) : from;
      spans.push([from, t]);
    }
    return spans;
  }
}

/** The listed times and the breaks of the data, in order. A listed time on a break stands for it. */
export function stopsOf(
  { finalTime, breaks: { t: breaks } }: Omit<Timeline, 'jumpTimes'>,
  times: readonly number[],
): number[] {
  const listed = new Set(times.map((t) => breaks.at(t)));
  const others = breaks.list.filter((each) => !listed.has(each)).map(({ at }) => at);
  return [...times, ...others.filter((t) => 0 < t && t < finalTime)].sort((a, b) => a - b);
}
