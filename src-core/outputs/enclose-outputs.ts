import type { UnknownHistory } from '../certify/history.ts';
import type { IntervalHistory } from '../certify/interval-history.ts';
import { Input } from '../formula/enclosure/tape.ts';
import { valueInput } from '../formula/inputs.ts';
import type { Pacer } from '../pacer.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Output } from '../problem/output.ts';
import { componentsOf, type Problem } from '../problem/problem.ts';
import type { OutputEnclosure } from '../result.ts';
import { DataRanges } from './interval/data-ranges.ts';
import { HistoryReader } from './interval/history-reader.ts';
import { IntervalQuantities } from './interval/interval-quantities.ts';
import { LinearReader } from './interval/linear-reader.ts';
import { readOutputs } from './read-outputs.ts';
import type { SolutionReader } from './reader.ts';

/** `readOutputs` on an interval, from a history for each unknown. */
export function encloseOutputs(
  outputs: readonly Output[],
  problem: Problem,
  data: ProblemData,
  histories: readonly UnknownHistory[],
  provedUntil: number,
  times: readonly number[],
  pacer: Pacer,
): Promise<Record<string, OutputEnclosure>> {
  const readers = readersOf(problem, data, histories);
  const [first] = readers;
  const solution: SolutionReader = {
    histories,
    timeline: { finalTime: problem.finalTime, breaks: data.breaks },
    quantities: ({ isEvent }) => new IntervalQuantities(readers, isEvent),
    fromData: ({ isEvent }) =>
      first instanceof LinearReader
        ? new IntervalQuantities([first.ignoringGaps()], isEvent)
        : undefined,
    prefersData: first instanceof LinearReader,
  };
  return readOutputs(outputs, solution, provedUntil, times, pacer);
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
