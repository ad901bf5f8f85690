import type { Span } from '../certify/history.ts';
import type { Interval } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Output } from '../problem/output.ts';
import { firstTime } from './first-time.ts';
import { HistoryReader } from './history-reader.ts';
import { OutputEncloser } from './output-encloser.ts';

/** Empirical: the halvings that an event may spend. A point is far cheaper to read than the rest. */
const HALVINGS = { atPoints: 20_000, otherwise: 2000 } as const;

/** Encloses the first time at which an output's condition holds: §6 of docs/outputs.md. */
export async function encloseEvent(
  output: Output,
  reader: HistoryReader,
  data: ProblemData,
  pacer: Pacer,
): Promise<Interval & { remark?: string; unproved?: string }> {
  const { problem, history } = reader;
  const fromAll = new OutputEncloser(output, reader);
  const fromData = new OutputEncloser(output, new HistoryReader(problem, data, history, true));

  let advice = '';
  const verdict = (encloser: OutputEncloser, span: Span): Interval => {
    const { lower, upper, definedness } = encloser.over(span);
    if (definedness === 'defined') return { lower, upper };
    if (lower === 1) advice = ' It may be undefined: guard a root, as in sqrt(max(u, 0)).';
    // A condition does not hold where it is undefined.
    return { lower: 0, upper: definedness === 'undefined' ? 0 : upper };
  };
  const condition = (span: Span): Interval => {
    const quick = span[0] < span[1] && reader.gapAround(span) && verdict(fromData, span);
    return quick && quick.lower === quick.upper ? quick : verdict(fromAll, span);
  };
  const isAtPoints = output.quantities.every(({ kind }) => kind === 'value');
  const halvings = HALVINGS[isAtPoints ? 'atPoints' : 'otherwise'];
  const { lower, upper } = await firstTime(condition, history.mesh, halvings, pacer);

  // The history puts a jump of the data at one point of its sliver, but it may be at any.
  const sliverAt = (t: number): Interval => {
    const sliver = t > 0 && t < Infinity ? data.breaks.t.at(t) : undefined;
    return { lower: Math.min(t, sliver?.from ?? t), upper: Math.max(t, sliver?.to ?? t) };
  };
  const [, firstStep] = history.mesh;
  let remark: string | undefined;
  if (lower < upper && upper === Infinity) {
    remark = `The condition may hold from t = ${brief(lower)} on, but is nowhere proved to.${advice}`;
  } else if (lower === 0 && upper > firstStep && history.radius(0, firstStep) === Infinity) {
    remark =
      'The solution has no bound just after the start, so the condition is not ruled out there.';
  }
  return {
    lower: sliverAt(lower).lower,
    upper: sliverAt(upper).upper,
    remark,
    unproved: fromAll.unproved ?? fromData.unproved,
  };
}
