import { chebyshevExtrema, chebyshevValue, steepness } from '../../numerics/chebyshev.ts';
import { lastAtMost, type Vector } from '../../numerics/vector.ts';
import { mapped } from '../../numerics/zeros.ts';
import type { Support } from '../models/local-operator.ts';
import type { Hypotheses } from './hypotheses.ts';

/**
 * A function 0 < w ≤ 1 for which e^(−γt + scale)·w is proved to be a supersolution: §4 of the
 * proof. A steady shape has one stage. One that moves has many, and γ = 0.
 */
export interface Shape {
  readonly gamma: number;
  readonly stages: readonly Stage[];
}

/** What is known of w from one time until the next stage starts. */
export interface Stage {
  readonly start: number;
  readonly scale: number;
  /** w ≥ least[i] between edges[i] and edges[i + 1]. */
  readonly edges: readonly number[];
  readonly least: readonly number[];
  /** Each end's condition applied to w, which is at least this and never negative. */
  readonly atEnds: readonly [number, number];
}

/** Each element is sampled at this many intervals, equal in angle, to enclose w. */
const INTERVALS = 32;

/** w = 1, which serves if no α is negative. */
export function flatShape(facts: Hypotheses): Shape {
  const stage = {
    start: 0,
    scale: 0,
    edges: facts.domain,
    least: [1],
    atEnds: atEnds(facts, 1, 1),
  };
  return { gamma: facts.minReaction, stages: [stage] };
}

/** `Stage.atEnds`, for a w that is at least `left` and `right` there and makes up for any negative α. */
export function atEnds({ sites }: Hypotheses, left: number, right: number): Stage['atEnds'] {
  const [first, last] = [sites[0], sites[sites.length - 1]].map(({ type, alpha }) =>
    type === 'dirichlet' ? 1 : Math.max(0, alpha.lower),
  );
  return [first * left, last * right];
}

/** A lower bound on w over an interval. A neighbour on each side covers the rounding of edges. */
export function leastOn({ edges, least }: Stage, { left, right }: Support): number {
  const last = Math.min(lastAtMost(edges, right) + 1, least.length - 1);
  let lowest = Infinity;
  for (let i = Math.max(lastAtMost(edges, left) - 1, 0); i <= last; i++)
    lowest = Math.min(lowest, least[i]);
  return lowest;
}

/** `Stage.edges`, for the intervals of `sampleSeries` on each element. */
export function partEdges(elements: readonly Support[]): number[] {
  const nodes = Array.from(chebyshevExtrema(INTERVALS).subarray(0, -1));
  return [
    ...elements.flatMap(({ left, right }) =>
      nodes.map((x) => left + ((right - left) * (x + 1)) / 2),
    ),
    elements[elements.length - 1].right,
  ];
}

/** Samples a Chebyshev series, which strays from its chords in angle by at most `sag`. */
export function sampleSeries(series: Vector): { values: Vector; sag: number } {
  return {
    values: mapped(chebyshevExtrema(INTERVALS), (x) => chebyshevValue(series, x)),
    sag: ((Math.PI / INTERVALS) ** 2 / 8) * steepness(series),
  };
}

/** `Stage.least` on one element: the lower end of each chord between samples, plus a shift. */
export function leastBetween(values: Vector, shift: number): number[] {
  return Array.from(values.subarray(1), (value, i) => Math.min(value, values[i]) + shift);
}
