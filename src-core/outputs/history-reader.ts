import type { Span } from '../certify/history.ts';
import type { CertifiedSlab, IntervalHistory } from '../certify/interval-history.ts';
import { SUM_ROUNDING } from '../certify/models/rounding.ts';
import type { Interval } from '../formula/enclosure/interval.ts';
import { legendreValues } from '../numerics/legendre.ts';
import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import { lastAtMost, mix, sumOfMagnitudes } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Problem } from '../problem/problem.ts';
import { AfterJump } from './after-jump.ts';
import { DataRanges } from './data-ranges.ts';
import { interpolate, LEBESGUE, meets, type Piece, pointsOfPart } from './piece.ts';
import { recent } from './recent.ts';
import type { Piecewise } from './spikes.ts';
import { initialData } from './start.ts';

/** How many slabs are kept at hand, which is also how far back the bound on a slope looks. */
export const RECENT_SLABS = 64;

/**
 * The true solution as pieces, read off a history: §1 of docs/outputs.md. A span is an instant
 * [t, t], or the instants (from, to] within one slab.
 */
export class HistoryReader {
  readonly data: DataRanges;
  readonly slab: (index: number) => CertifiedSlab;
  private readonly profile: (t: number) => PiecewisePolynomial;
  private readonly radiusAt: (t: number) => number;
  private readonly gapStarts: readonly number[];
  private readonly gapRadius: (slab: number) => number;
  private readonly afterJumpAt: (start: number) => (end: number) => AfterJump;
  private initial?: Piecewise;

  /** @param ignoresGaps Takes the radius to be infinite in the uncovered spans, where it is slow to find. */
  constructor(
    readonly problem: Problem,
    data: ProblemData,
    readonly history: IntervalHistory,
    private readonly ignoresGaps = false,
  ) {
    const { mesh } = history;
    this.data = new DataRanges(problem, data);
    this.slab = recent(RECENT_SLABS + 2, (index) => history.slab(index));
    this.profile = recent(1, (t) => history.at(t));
    this.radiusAt = recent(1, (t) => history.radius(t));
    this.gapStarts = history.uncovered.map(([from]) => from);
    this.gapRadius = recent(1, (j) => history.radius(mesh[j], mesh[j + 1]));
    this.afterJumpAt = recent(2, (start) => {
      const profile = this.enclosures([start, start])[0];
      // The profile is the one before the jump, which may be anywhere in its sliver.
      const before = Math.min(start, data.breaks.t.at(start)?.from ?? start);
      return recent(RECENT_SLABS, (end) => new AfterJump(this.data, profile, [before, end]));
    });
  }

  /** One or two enclosures of u, each from left to right, and of the whole domain or of a place. */
  enclosures(span: Span, place?: Interval): Piecewise[] {
    if (span[1] === 0) return [(this.initial ??= initialData(this.problem, this.data))];
    const radius = this.radius(span);
    const gap = span[0] < span[1] ? this.gapAround(span) : undefined;
    const fromData = gap ? [this.afterJump(gap[0], span[1]).enclosure] : [];
    if (gap && radius === Infinity) return fromData;
    return [{ pieces: this.companion(span, () => radius, place), spikes: [] }, ...fromData];
  }

  /** Ũ over a span, with the given radius on each element and the rounding of the change of basis. */
  companion([from, to]: Span, radiusOn: (element: number) => number, place?: Interval): Piece[] {
    if (from === to) {
      const { edges, pieces } = this.profile(to);
      return elements(edges, place).map(({ e, left, right }) => ({
        left,
        right,
        rows: [pieces[e]],
        radius: radiusOn(e),
      }));
    }
    const { start, end, coefficients } = this.slab(this.history.slabAt(to));
    const degree = coefficients.length - 1;
    const samples = Array.from(pointsOfPart(degree, [from, to], [start, end]), (point) =>
      legendreValues(degree, point),
    );
    const series = coefficients.map((_, i) =>
      interpolate(Float64Array.from(samples, (at) => at[i])),
    );
    const weights = series.map((_, row) => Float64Array.from(series, (each) => each[row]));
    return elements(coefficients[0].edges, place).map(({ e, left, right }) => {
      const given = coefficients.map(({ pieces }) => pieces[e]);
      const size = given.reduce((total, each, i) => total + (1 + i * i) * sumOfMagnitudes(each), 0);
      const rows = weights.map((row) => mix(zeros(given[0].length), row, given));
      return { left, right, rows, radius: radiusOn(e) + LEBESGUE * SUM_ROUNDING * size };
    });
  }

  radius([from, to]: Span): number {
    if (from === to) return this.radiusAt(to);
    if (this.ignoresGaps && this.gapAround([from, to])) return Infinity;
    // Where the history covers nothing its radius is slow to find, so one serves a whole slab.
    const { history } = this;
    const j = history.slabAt(to);
    const isUncovered = this.gapAround([history.mesh[j], history.mesh[j + 1]]) !== undefined;
    return isUncovered ? this.gapRadius(j) : history.radius(from, to);
  }

  /** The uncovered span that holds this one, if any does. */
  gapAround([from, to]: Span): Span | undefined {
    const index = lastAtMost(this.gapStarts, from);
    const gap = index >= 0 ? this.history.uncovered[index] : undefined;
    return gap && to <= gap[1] ? gap : undefined;
  }

  /** Covers (start, end] at least. Durations are rounded up to powers of 2, so that few arise. */
  afterJump(start: number, end: number): AfterJump {
    const rounded = start + 2 ** Math.ceil(Math.log2(end - start));
    return this.afterJumpAt(start)(Math.min(Math.max(rounded, end), this.problem.finalTime));
  }
}

function elements(
  edges: readonly number[],
  place?: Interval,
): { e: number; left: number; right: number }[] {
  const all = edges.slice(1).map((right, e) => ({ e, left: edges[e], right }));
  return place ? all.filter((element) => meets(element, place)) : all;
}
