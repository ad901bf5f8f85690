import type { Span } from '../certify/history.ts';
import type { IntervalHistory } from '../certify/interval-history.ts';
import { type Interval, isBounded } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Output } from '../problem/output.ts';
import type { Problem } from '../problem/problem.ts';
import type { OutputEnclosure } from '../result.ts';
import type { PartialRange } from './composition.ts';
import { firstTime } from './first-time.ts';
import { HistoryReader } from './history-reader.ts';
import { OutputEncloser } from './output-encloser.ts';

/** Empirical: the halvings that an event may spend. A point is far cheaper to read than the rest. */
const HALVINGS = { atPoints: 20_000, otherwise: 2000 } as const;

/**
 * Encloses each output of the true solution; docs/outputs.md has the proof.
 *
 * @param history For sharp events it must cover every instant.
 * @param times They increase, and may start with 0.
 */
export async function encloseOutputs(
  outputs: readonly Output[],
  problem: Problem,
  data: ProblemData,
  history: IntervalHistory,
  times: readonly number[],
  pacer: Pacer,
): Promise<Record<string, OutputEnclosure>> {
  const reader = new HistoryReader(problem, data, history);
  const enclosers = outputs.map((output) => new OutputEncloser(output, reader));

  // Time runs outermost, so that the outputs share what is read at each instant.
  const series = outputs.map((): PartialRange[] => []);
  for (const [index, t] of times.entries()) {
    for (const [k, { isEvent }] of outputs.entries()) {
      if (pacer.due) await pacer.pause('outputs', index / times.length);
      if (!isEvent) series[k].push(enclosers[k].over([t, t]));
    }
  }

  const entries: [string, OutputEnclosure][] = [];
  for (const [k, output] of outputs.entries()) {
    const encloser = enclosers[k];
    const { remark, ...ends } = output.isEvent
      ? await event(output, encloser, data, history, pacer)
      : quantity(series[k], times);
    const gap = series[k].findIndex(({ definedness }) => definedness === 'undefined');
    const failure = gap < 0 ? undefined : `The formula is undefined at t = ${brief(times[gap])}.`;
    const unproved = history.assumptions.at(0) ?? failure ?? encloser.unproved;
    const note = unproved ?? remark;
    entries.push([output.name, { ...ends, guaranteed: !unproved, ...(note && { note }) }]);
  }
  return Object.fromEntries(entries);
}

function quantity(
  series: readonly PartialRange[],
  times: readonly number[],
): { lower: number[]; upper: number[]; remark?: string } {
  const unbounded = series.findIndex((range) => !isBounded(range));
  const doubtful = series.findIndex(({ definedness }) => definedness === 'doubtful');
  return {
    lower: series.map(({ lower }) => lower),
    upper: series.map(({ upper }) => upper),
    ...(doubtful >= 0 && {
      remark: `This holds where the formula is defined, which it may not be at t = ${brief(times[doubtful])}.`,
    }),
    ...(unbounded >= 0 && {
      remark: `The formula may be undefined or unbounded at t = ${brief(times[unbounded])}.`,
    }),
  };
}

async function event(
  { quantities }: Output,
  encloser: OutputEncloser,
  { breaks }: ProblemData,
  history: IntervalHistory,
  pacer: Pacer,
): Promise<Interval & { remark?: string }> {
  const { mesh } = history;
  const halvings =
    HALVINGS[quantities.every(({ kind }) => kind === 'value') ? 'atPoints' : 'otherwise'];
  let advice = '';
  const condition = (span: Span): Interval => {
    const { lower, upper, definedness } = encloser.over(span);
    if (definedness === 'defined') return { lower, upper };
    if (lower === 1) advice = ' It may be undefined: guard a root, as in sqrt(max(u, 0)).';
    // A condition does not hold where it is undefined.
    return { lower: 0, upper: definedness === 'undefined' ? 0 : upper };
  };
  const { lower, upper } = await firstTime(condition, mesh, halvings, pacer);
  // The history puts a jump of the data at one point of its sliver, but it may be at any.
  const sliverAt = (t: number): Interval => {
    const sliver = t > 0 && t < Infinity ? breaks.t.at(t) : undefined;
    return { lower: Math.min(t, sliver?.from ?? t), upper: Math.max(t, sliver?.to ?? t) };
  };
  return {
    lower: sliverAt(lower).lower,
    upper: sliverAt(upper).upper,
    ...(lower === 0 &&
      upper > mesh[1] &&
      history.radius(0, mesh[1]) === Infinity && {
        remark:
          'The solution has no bound just after the start, so the condition is not ruled out there.',
      }),
    ...(lower < upper &&
      upper === Infinity && {
        remark: `The condition may hold from t = ${brief(lower)} on, but is nowhere proved to.${advice}`,
      }),
  };
}
