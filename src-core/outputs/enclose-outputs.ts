import type { UnknownHistory } from '../certify/history.ts';
import type { IntervalHistory } from '../certify/interval-history.ts';
import { isBounded } from '../formula/enclosure/interval.ts';
import { Input } from '../formula/enclosure/tape.ts';
import { valueInput } from '../formula/inputs.ts';
import { brief } from '../formula/wording.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Output } from '../problem/output.ts';
import { componentsOf, type Problem } from '../problem/problem.ts';
import type { OutputEnclosure } from '../result.ts';
import type { PartialRange } from './composition.ts';
import { DataRanges } from './data-ranges.ts';
import { encloseEvent } from './event.ts';
import { HistoryReader } from './history-reader.ts';
import { LinearReader } from './linear-reader.ts';
import { OutputEncloser } from './output-encloser.ts';
import { briefDown } from './wording.ts';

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
  const readers = readersOf(problem, data, histories);
  const enclosers = outputs.map((output) =>
    output.isEvent ? undefined : new OutputEncloser(output, readers),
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
      : await encloseEvent(output, readers, data, pacer);
    const last = typeof ends.upper === 'number' ? ends.upper : times[times.length - 1];
    // An event's upper end may be the start of a span on which it holds, so it must come earlier.
    const isWithin = output.isEvent ? last < provedUntil : 0 < provedUntil && last <= provedUntil;
    const isProved = isWithin || provedUntil >= problem.finalTime;
    const unproved = isProved ? own : beyondProof(histories[0], own ? 0 : provedUntil);
    const note = unproved ?? remark;
    entries.push([output.name, { ...ends, guaranteed: !unproved, ...(note && { note }) }]);
  }
  return Object.fromEntries(entries);
}

function readersOf(
  problem: Problem,
  data: ProblemData,
  histories: readonly UnknownHistory[],
): HistoryReader[] {
  if (!problem.system) return [new LinearReader(problem, data, histories[0] as IntervalHistory)];
  return componentsOf(problem).map((component, k, { length }) => {
    const inputs = Array.from({ length: valueInput(length) }, () => new Input());
    const ranges = new DataRanges(component, data.equations[k], inputs);
    return new HistoryReader(component, ranges, histories[k]);
  });
}

function beyondProof({ assumptions }: UnknownHistory, provedUntil: number): string {
  const [reason = 'The history is estimated.'] = assumptions;
  if (provedUntil === 0) return reason;
  return `This is guaranteed until t = ${briefDown(provedUntil)}, and estimated after it. ${reason}`;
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
