// How far a result reaches, and how far it is proved.
import type { BreakdownKind, BreakdownReport } from '../breakdown.ts';
import { brief } from '../formula/wording.ts';
import { briefDown } from '../outputs/wording.ts';
import type { Spot } from '../problem/rectangle/data.ts';
import type { Bound, Result } from '../result.ts';
import { coordinatesOf, type Origin } from './result-format.ts';
import { oneLine } from './wording.ts';

export type Reach = Pick<Result, 'breakdown' | 'history'> & Partial<Pick<Result, 'mesh'>>;

/** A breakdown is located by an estimate, of which more digits would promise too much. */
const BREAKDOWN_DIGITS = 4;

const HAPPENINGS: Readonly<Record<BreakdownKind, (unknown: string) => string>> = {
  'blow-up': (unknown) => `${unknown} blows up`,
  'not-parabolic': (unknown) => `the equation for ${unknown} ceases to be parabolic`,
  undefined: (unknown) => `the equation for ${unknown} becomes undefined`,
  stalled: (unknown) => `the steps for ${unknown} stall`,
};

/** The time at which a result ends, such as "T = 1", or before a breakdown "t = 3.52701". */
export function endText(
  { breakdown, history, mesh }: Reach,
  problem: Omit<Origin, 'name'>,
): string {
  if (breakdown) return `t = ${briefDown(history?.t.at(-1) ?? mesh?.at(-1) ?? 0)}`;
  return `${isTTaken(problem) ? 't' : 'T'} = ${problem.finalTime}`;
}

/** Whether the problem has its own use for T, as for a temperature. */
export function isTTaken(problem: Pick<Origin, 'names' | 'system' | 'rectangle'>): boolean {
  const equations = problem.rectangle?.equations ?? problem.system ?? [];
  const unknowns = [problem.names?.unknown, ...equations.map(({ unknown }) => unknown)];
  return [...unknowns, ...coordinatesOf(problem)].includes('T');
}

/** Such as "u blows up near t = 3.545, x = 0". */
export function breakdownText(
  { kind, t, x, y, unknown }: BreakdownReport,
  problem: Pick<Origin, 'names' | 'rectangle'>,
): string {
  const names = ['t', ...coordinatesOf(problem), 'y'];
  const place = (y === undefined ? [t, x] : [t, x, y]).map(
    (value, i) => `${names[i]} = ${brief(value, BREAKDOWN_DIGITS)}`,
  );
  return `${HAPPENINGS[kind](oneLine(unknown))} near ${place.join(', ')}`;
}

/** Such as "a spot at (0, 1)", or "5 spots" if there are more than `most`. */
export function spotsText(spots: readonly Spot[], most: number): string {
  if (spots.length > most) return `${spots.length} spots`;
  const places = spots.map(({ at }) => `(${at.map((value) => brief(value)).join(', ')})`);
  return `${spots.length > 1 ? 'spots' : 'a spot'} at ${new Intl.ListFormat('en-GB').format(places)}`;
}

/** Every screen and export asks this, so that none can call an estimate guaranteed. */
export function isGuaranteed({ guaranteed, kind }: Bound): boolean {
  return guaranteed && kind !== 'estimated';
}

/** Whether the bracket on the error at one of the history's times is proved. */
export function isGuaranteedAt(bound: Bound, t: number): boolean {
  return isGuaranteed(bound) || t <= (bound.guaranteedUntil ?? -Infinity);
}
