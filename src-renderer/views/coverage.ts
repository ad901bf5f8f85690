import { roundedDown } from '../../src-core/exchange/index.ts';
import type { Settings, Tolerances } from '../../src-core/options.ts';
import { isGiven, type ProblemFile } from '../../src-core/problem/file.ts';
import type { Bound } from '../../src-core/result.ts';
import { extent, typedArray } from '../charts/sequences.ts';
import { readField } from '../editor/paths.ts';
import type { Notation } from '../notation.ts';
import type { PackedResult } from '../worker/packed.ts';
import { separateResults } from './unknowns.ts';

type Field = NonNullable<PackedResult['field']>;

/** The instants that a bound covers. */
export type Coverage = 'final' | 'listed' | 'throughout';

export const COVERAGE_LABELS: Record<Coverage, string> = {
  final: 'at the final time',
  listed: 'at the listed times',
  throughout: 'at all times',
};

/** The paper's bounds hold at T, whatever else is listed. */
function isFinalOnly(kind: Bound['kind'] | undefined): boolean {
  return kind === 'theorem' || kind === 'remark5';
}

export function coverageOf({ history, bound }: PackedResult): Coverage {
  if (isFinalOnly(bound.kind)) return 'final';
  if (history?.throughout) return 'throughout';
  return history && history.t.length > 1 ? 'listed' : 'final';
}

/** A solution that breaks down never comes to the final time. */
export function coverageLabel(coverage: Coverage, result: PackedResult | undefined): string {
  return result?.breakdown && coverage === 'final' ? 'at the last time' : COVERAGE_LABELS[coverage];
}

/** What a run with these inputs will cover. */
export function askedCoverage(
  problem: ProblemFile,
  { bound, throughout }: Pick<Settings, 'bound' | 'throughout'>,
): Coverage {
  if (isFinalOnly(bound)) return 'final';
  if (throughout) return 'throughout';
  return isGiven(readField(problem, 'times')) ? 'listed' : 'final';
}

/** Names what a bound of this coverage bounds, briefly enough for an axis. */
export function errorLabel(coverage: Coverage, { finalTime }: Notation): string {
  return {
    final: `error at ${finalTime}`,
    listed: 'worst listed error',
    throughout: 'worst error',
  }[coverage];
}

/** The bound at T alone, which is the time that the theorems and the final solution concern. */
export function finalBound(result: PackedResult): Bound {
  const { bound, history } = result;
  if (!history || coverageOf(result) === 'final') return bound;
  const last = history.t.length - 1;
  return { ...bound, lower: history.lower[last], upper: history.upper[last], parts: undefined };
}

/**
 * Whether each step's terms are weighed for T. Where `radau` is the certified history itself, and so
 * has no signed errors, they are weighed for the next instant that the history covers.
 */
export function termsConcernFinalTime(result: PackedResult): boolean {
  const { contributions, bound, outputs = {} } = result;
  if (contributions.signed || bound.kind === 'theorem') return true;
  const hasEvent = Object.values(outputs).some(({ lower }) => typeof lower === 'number');
  return coverageOf(result) === 'final' && !hasEvent;
}

/** The largest size on the grid at each of a field's times. */
export function largestByTime(levels: Field['u']): Float64Array {
  return typedArray(levels.length, (k) => Math.max(...extent([levels[k]]).map(Math.abs)));
}

/** What the true values are sure to reach in size somewhere, given the field's radii. */
function certainSize(levels: Field['u'], { radius }: Field): number {
  return largestByTime(levels).reduce((most, size, k) => Math.max(most, size - radius[k] || 0), 0);
}

/** Says which times a bound leaves out, and how large the error is there if it is past the bound. */
export function omissionInWords(result: PackedResult): string {
  const coverage = coverageOf(result);
  if (!(result.bound.upper < Infinity)) return '';
  if (coverage === 'throughout') {
    return result.history?.uncovered.length
      ? 'Only the settling time after a jump of the solution is left out.'
      : 'No time is left out, not even between the nodes.';
  }
  const omitted = coverage === 'final' ? 'Earlier times are' : 'The times between them are';
  const { field, bound } = result;
  const worst = Math.max(
    ...separateResults(result).map(({ field }) => (field ? certainSize(field.error, field) : 0)),
  );
  if (!(worst > bound.upper)) return `${omitted} not covered.`;
  const size = `${field?.guaranteed ? 'at least' : 'about'} ${roundedDown(worst, 2)}`;
  return `${omitted} not covered, and there the error reaches ${size}.`;
}

/**
 * The tolerance that a result is held to. A solve has none of its own, and takes the one in hand,
 * relative to a size that the solution is known to reach. That of a system is the largest.
 */
export function toleranceFor(
  result: PackedResult,
  { tolerance = 0, rtol = 0 }: Tolerances,
): number {
  if (result.tolerance !== undefined) return result.tolerance;
  const sizes = separateResults(result).map(({ field }) =>
    field ? certainSize(field.u, field) : 0,
  );
  return tolerance + rtol * Math.max(...sizes);
}
