import type { UnknownHistory } from '../certify/history.ts';
import { IntervalHistory } from '../certify/interval-history.ts';
import { isBounded } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Output } from '../problem/output.ts';
import type { Problem } from '../problem/problem.ts';
import type { OutputEnclosure } from '../result.ts';
import type { PartialRange } from './composition.ts';
import { encloseEvent } from './event.ts';
import { HistoryReader } from './history-reader.ts';
import { OutputEncloser } from './output-encloser.ts';

/**
 * Encloses each output of the true solution; docs/outputs.md has the proof.
 *
 * @param histories One for each unknown. For sharp events they must cover every instant.
 * @param provedUntil Their radii are proved up to this time, and are estimates after it.
 * @param times They increase, and may start with 0.
 */
export async function encloseOutputs(
  outputs: readonly Output[],
  problem: Problem,
  data: ProblemData,
  histories: readonly UnknownHistory[],
  provedUntil: number,
  times: readonly number[],
  pacer: Pacer,
): Promise<Record<string, OutputEnclosure>> {
  const [history] = histories;
  if (!(history instanceof IntervalHistory)) throw new Error('Outputs need a linear problem');
  const reader = new HistoryReader(problem, data, history);
  const enclosers = outputs.map((output) =>
    output.isEvent ? undefined : new OutputEncloser(output, reader),
  );

  // Time runs outermost, so that the outputs share what is read at each instant.
  const series = outputs.map((): PartialRange[] => []);
  for (const [index, t] of times.entries()) {
    for (const [k, encloser] of enclosers.entries()) {
      if (pacer.due) await pacer.pause('outputs', index / times.length);
      if (encloser) series[k].push(encloser.over([t, t]));
    }
  }

  const entries: [string, OutputEnclosure][] = [];
  for (const [k, output] of outputs.entries()) {
    const encloser = enclosers[k];
    const {
      remark,
      unproved: own,
      ...ends
    } = encloser
      ? quantity(series[k], times, encloser.unproved)
      : await encloseEvent(output, reader, data, pacer);
    const unproved = provedUntil < problem.finalTime ? history.assumptions.at(0) : own;
    const note = unproved ?? remark;
    entries.push([output.name, { ...ends, guaranteed: !unproved, ...(note && { note }) }]);
  }
  return Object.fromEntries(entries);
}

function quantity(
  series: readonly PartialRange[],
  times: readonly number[],
  unproved: string | undefined,
): { lower: number[]; upper: number[]; remark?: string; unproved?: string } {
  const gap = series.findIndex(({ definedness }) => definedness === 'undefined');
  const unbounded = series.findIndex((range) => !isBounded(range));
  const doubtful = series.findIndex(({ definedness }) => definedness === 'doubtful');
  return {
    lower: series.map(({ lower }) => lower),
    upper: series.map(({ upper }) => upper),
    unproved: gap < 0 ? unproved : `The formula is undefined at t = ${brief(times[gap])}.`,
    ...(doubtful >= 0 && {
      remark: `This holds where the formula is defined, which it may not be at t = ${brief(times[doubtful])}.`,
    }),
    ...(unbounded >= 0 && {
      remark: `The formula may be undefined or unbounded at t = ${brief(times[unbounded])}.`,
    }),
  };
}
