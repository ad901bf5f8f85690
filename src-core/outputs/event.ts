import type { CertifiedHistory, Span } from '../certify/history.ts';
import type { Interval } from '../formula/enclosure/interval.ts';
import { brief } from '../formula/wording.ts';
import type { Pacer } from '../pacer.ts';
import type { Output } from '../problem/output.ts';
import { type Condition, firstTime } from './first-time.ts';
import { OutputEncloser } from './output-encloser.ts';
import { gapFinder, type SolutionReader } from './reader.ts';
import { briefDown } from './wording.ts';

/** Empirical: the halvings that an event may spend. A point is far cheaper to read than the rest. */
const HALVINGS = { atPoints: 20_000, otherwise: 2000 } as const;

const NEVER: Interval = { lower: 0, upper: 0 };

/** Encloses the first time at which an output's condition holds: §6 of docs/outputs.md. */
export async function encloseEvent(
  output: Output,
  solution: SolutionReader,
  pacer: Pacer,
): Promise<Interval & { coveredLower?: number; remark?: string; unproved?: string }> {
  const { histories, timeline, prefersData } = solution;
  const [{ mesh, uncovered }] = histories;
  const gapAround = gapFinder(uncovered);
  const fromAll = new OutputEncloser(output, solution.quantities(output));
  const ofData = solution.fromData?.(output);
  const fromData = ofData && new OutputEncloser(output, ofData);

  let advice = '';
  const verdict = (encloser: OutputEncloser, span: Span): Interval => {
    const { lower, upper, definedness } = encloser.over(span);
    if (definedness === 'defined') return { lower, upper };
    if (lower === 1) advice = ' It may be undefined: guard a root, as in sqrt(max(u, 0)).';
    // A condition does not hold where it is undefined.
    return { lower: 0, upper: definedness === 'undefined' ? 0 : upper };
  };
  const condition = (span: Span): Interval => {
    if (!(fromData && span[0] < span[1] && gapAround(span))) return verdict(fromAll, span);
    const [first, second] = prefersData ? [fromData, fromAll] : [fromAll, fromData];
    const quick = verdict(first, span);
    return quick.lower === quick.upper ? quick : verdict(second, span);
  };
  const isAtPoints = output.quantities.every(({ kind }) => kind === 'value');
  const halvings = HALVINGS[isAtPoints ? 'atPoints' : 'otherwise'];
  const { lower, upper } = await firstTime(condition, mesh, halvings, pacer);

  // The history puts a jump of the data at one point of its sliver, but it may be at any.
  const sliverAt = (t: number): Interval => {
    const sliver = t > 0 && t < Infinity ? timeline.breaks.t.at(t) : undefined;
    return { lower: Math.min(t, sliver?.from ?? t), upper: Math.max(t, sliver?.to ?? t) };
  };
  const [, firstStep] = mesh;
  const isUnbounded = (history: CertifiedHistory<unknown>): boolean =>
    history.radius(0, firstStep) === Infinity;
  let remark: string | undefined;
  if (lower < upper && upper === Infinity) {
    remark = `The condition may hold from t = ${brief(lower)} on, but is nowhere proved to.${advice}`;
  } else if (lower === 0 && upper > firstStep && histories.some(isUnbounded)) {
    remark =
      'The solution has no bound just after the start, so the condition is not ruled out there.';
  }
  // Without §4 most conditions are undecided just after a jump, so a second sweep leaves that out.
  let coveredLower: number | undefined;
  const gap = prefersData ? undefined : gapAround([lower, lower]);
  if (gap && upper > gap[1]) {
    const covered: Condition = (span) => (gapAround(span) ? NEVER : condition(span));
    const later = await firstTime(covered, mesh, halvings, pacer);
    if (gap[1] < later.lower && later.lower <= upper) {
      coveredLower = sliverAt(later.lower).lower;
      const outcome =
        coveredLower < Infinity
          ? `does not hold before t = ${briefDown(coveredLower)}`
          : 'never holds';
      remark = `The bound is too wide to rule the condition out just after the jump at t = ${brief(gap[0])}. Outside the uncovered spans it ${outcome}.`;
    }
  }
  return {
    lower: sliverAt(lower).lower,
    upper: sliverAt(upper).upper,
    ...(coveredLower !== undefined && { coveredLower }),
    remark,
    unproved: fromAll.unproved ?? fromData?.unproved,
  };
}
