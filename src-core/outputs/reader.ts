import type { CertifiedHistory, Span } from '../certify/history.ts';
import type { Timeline } from '../certify/schedule.ts';
import { SAME_INSTANT } from '../formula/enclosure/encloser.ts';
import type { Interval } from '../formula/enclosure/interval.ts';
import { type Definedness, worse } from '../formula/enclosure/tape.ts';
import { lastAtMost } from '../numerics/vector.ts';
import type { Output, Quantity } from '../problem/output.ts';

// All that formulas of quantities and events need of a solution, in any dimension. A span is an
// instant [t, t], or the instants (from, to] within one slab.

/** Holds the value of a formula wherever it has one. */
export interface PartialRange extends Interval {
  readonly definedness: Definedness;
}

/** Encloses one quantity over a span, given the inputs that come before it. */
export type Reading<Range = Interval & Partial<PartialRange>> = (
  span: Span,
  inputs: readonly PartialRange[],
) => Range;

/** Serves one output. */
export interface QuantityReader {
  /** Why some enclosure so far is an estimate, if one is. */
  readonly unproved: string | undefined;
  reading(quantity: Quantity): Reading;
}

export interface SolutionReader {
  /** One for each unknown. For sharp events they must cover every instant. */
  readonly histories: readonly CertifiedHistory<unknown>[];
  readonly timeline: Omit<Timeline, 'jumpTimes'>;
  quantities(output: Output): QuantityReader;
  /** Takes the uncovered spans from the problem's data alone, where the equation allows that. */
  fromData?(output: Output): QuantityReader | undefined;
  /** Whether that is quicker than the histories there, and so sharp that no sweep need skip them. */
  readonly prefersData?: boolean;
}

/** Encloses the largest or the least of several numbers. */
export function outermost(kind: 'max' | 'min', ranges: readonly PartialRange[]): PartialRange {
  return ranges.reduce((a, b) => ({
    lower: Math[kind](a.lower, b.lower),
    upper: Math[kind](a.upper, b.upper),
    definedness: worse(a.definedness, b.definedness),
  }));
}

/** Gives a function that finds the uncovered span which holds another, if any does. */
export function gapFinder(uncovered: readonly Span[]): (span: Span) => Span | undefined {
  const starts = uncovered.map(([from]) => from);
  return ([from, to]) => {
    const index = lastAtMost(starts, from);
    return index >= 0 && to <= uncovered[index][1] ? uncovered[index] : undefined;
  };
}

/** The span, with the earlier times that cannot be told from its end. */
export function lately([from, to]: Span): Span {
  return [Math.min(from, to * (1 - SAME_INSTANT)), to];
}
