import type { CertifiedHistory } from '../certify/history.ts';
import { isBounded } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import type { Pacer } from '../pacer.ts';
import type { Output } from '../problem/output.ts';
import type { OutputEnclosure } from '../result.ts';
import { encloseEvent } from './event.ts';
import { OutputEncloser } from './output-encloser.ts';
import type { PartialRange, SolutionReader } from './reader.ts';
import { briefDown } from './wording.ts';

/**
 * Encloses each output of the true solution; docs/outputs.md has the proof.
 *
 * @param provedUntil The radii are proved up to this time, and are estimates after it.
 * @param times They increase, and may start with 0.
 */
export async function readOutputs(
  outputs: readonly Output[],
  solution: SolutionReader,
  provedUntil: number,
  times: readonly number[],
  pacer: Pacer,
): Promise<Record<string, OutputEnclosure>> {
  const { histories, timeline } = solution;
  const enclosers = outputs.map((output) =>
    output.isEvent ? undefined : new OutputEncloser(output, solution.quantities(output)),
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
      : await encloseEvent(output, solution, pacer);
    const last = typeof ends.upper === 'number' ? ends.upper : times[times.length - 1];
    // An event's upper end may be the start of a span on which it holds, so it must come earlier.
    const isWithin = output.isEvent ? last < provedUntil : 0 < provedUntil && last <= provedUntil;
    const isProved = isWithin || provedUntil >= timeline.finalTime;
    const unproved = isProved ? own : beyondProof(histories[0], own ? 0 : provedUntil);
    const note = unproved ?? remark;
    entries.push([output.name, { ...ends, guaranteed: !unproved, ...(note && { note }) }]);
  }
  return Object.fromEntries(entries);
}

function beyondProof({ assumptions }: CertifiedHistory<unknown>, provedUntil: number): string {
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
