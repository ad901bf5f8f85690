import type { Span, UnknownHistory } from '../../certify/history.ts';
import type { Interval } from '../../formula/enclosure/interval.ts';
import { legendreValues } from '../../numerics/legendre.ts';
import type { PiecewisePolynomial } from '../../numerics/piecewise-polynomial.ts';
import { mix, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Problem } from '../../problem/problem.ts';
import type { DataRanges } from './data-ranges.ts';
import {
  differentiate,
  interpolate,
  lebesgue,
  meets,
  type Piece,
  pointsOfPart,
  sumRounding,
} from '../piece.ts';
import { gapFinder } from '../reader.ts';
import { recent } from '../recent.ts';
import { valueAt } from './reductions.ts';
import type { Piecewise } from './spikes.ts';
import { initialData } from './start.ts';

/** How many slabs are kept at hand, which is also how far back the bound on a slope looks. */
export const RECENT_SLABS = 64;

/** One unknown as pieces, read off its history with no use of the equation: §1 of docs/outputs.md. */
export class HistoryReader<History extends UnknownHistory = UnknownHistory> {
  readonly slab: (index: number) => ReturnType<History['slab']>;
  readonly gapAround: (span: Span) => Span | undefined;
  private readonly profile: (t: number) => PiecewisePolynomial;
  private readonly radiusAt: (t: number) => number;
  private readonly gapRadius: (slab: number) => number;
  private initial?: Piecewise;

  /** @param problem As this unknown sees it. */
  constructor(
    readonly problem: Problem,
    readonly data: DataRanges,
    readonly history: History,
  ) {
    const { mesh } = history;
    this.slab = recent(RECENT_SLABS + 2, (j) => history.slab(j) as ReturnType<History['slab']>);
    this.profile = recent(1, (t) => history.at(t));
    this.radiusAt = recent(1, (t) => history.radius(t));
    this.gapAround = gapFinder(history.uncovered);
    this.gapRadius = recent(1, (j) => history.radius(mesh[j], mesh[j + 1]));
  }

  /** Enclosures of u, each from left to right, and of the whole domain or of a place. */
  enclosures(span: Span, place?: Interval): Piecewise[] {
    if (span[1] === 0) return [(this.initial ??= initialData(this.problem, this.data))];
    const radius = this.radius(span);
    return [{ pieces: this.companion(span, () => radius, place), spikes: [] }];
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
    const count = coefficients.length;
    const weights = chebyshevWeights(count - 1, [from, to], [start, end]);
    const rounding = lebesgue(count) * sumRounding(count);
    return elements(coefficients[0].edges, place).map(({ e, left, right }) => {
      const given = coefficients.map(({ pieces }) => pieces[e]);
      const size = given.reduce((total, each, i) => total + (1 + i * i) * sumOfMagnitudes(each), 0);
      const rows = weights.map((row) => mix(zeros(given[0].length), row, given));
      return { left, right, rows, radius: radiusOn(e) + rounding * size };
    });
  }

  /** The slope of any polynomial like Ũ that is within the given radius of it on each element. */
  slopeOfCompanion(span: Span, place: Interval, radiusOn: (element: number) => number): Interval {
    return valueAt(this.companion(span, radiusOn, place).map(differentiate), place);
  }

  /** What the slope would be if the error were a polynomial like Ũ. Nothing proves that it is. */
  estimateSlope(span: Span, place: Interval): Interval {
    return this.slopeOfCompanion(span, place, () => this.radius(span));
  }

  radius([from, to]: Span): number {
    if (from === to) return this.radiusAt(to);
    // Where the history covers nothing its radius is slow to find, so one serves a whole slab.
    const { history } = this;
    const j = history.slabAt(to);
    const isUncovered = this.gapAround([history.mesh[j], history.mesh[j + 1]]) !== undefined;
    return isUncovered ? this.gapRadius(j) : history.radius(from, to);
  }
}

/** Row i holds the share of each Legendre polynomial of a slab in Tᵢ on a part of it. */
function chebyshevWeights(degree: number, part: Span, slab: Span): Vector[] {
  if (degree === 0) return [Float64Array.of(1)];
  const samples = Array.from(pointsOfPart(degree, part, slab), (point) =>
    legendreValues(degree, point),
  );
  const series = samples.map((_, i) => interpolate(Float64Array.from(samples, (at) => at[i])));
  return series.map((_, row) => Float64Array.from(series, (each) => each[row]));
}

function elements(
  edges: readonly number[],
  place?: Interval,
): { e: number; left: number; right: number }[] {
  const all = edges.slice(1).map((right, e) => ({ e, left: edges[e], right }));
  return place ? all.filter((element) => meets(element, place)) : all;
}
