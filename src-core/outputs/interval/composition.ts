import { TERM_ROUNDING } from '../../certify/models/rounding.ts';
import { degreeIn } from '../../formula/algebra/degree.ts';
import type { Break } from '../../formula/enclosure/breaks.ts';
import { type Definedness, Input, worse } from '../../formula/enclosure/tape.ts';
import { type Box, Encloser } from '../../formula/enclosure/encloser.ts';
import {
  assign,
  hull,
  type Interval,
  magnitude,
  mignitude,
  multiply as multiplyIntervals,
} from '../../formula/enclosure/interval.ts';
import type { Formula } from '../../formula/expression.ts';
import { inputsOf } from '../../formula/inputs.ts';
import { chebyshevExtrema, chebyshevTaylor, chebyshevValue } from '../../numerics/chebyshev.ts';
import { matrix, multiply } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { lastAtMost, sum, sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import { INPUTS, unknownsIn } from '../../problem/output.ts';
import {
  around,
  flatPiece,
  interpolate,
  interpolationRounding,
  midpointAndRadius,
  type Piece,
  rangeOf,
  restrict,
  valueOn,
  valueRounding,
  variation,
} from '../piece.ts';
import type { PartialRange } from '../reader.ts';
import type { Region } from './region.ts';
import { type Piecewise, raised, rangeOn, type Spike } from './spikes.ts';

const HIGHEST_DEGREE = 24;

// Empirical limits on halving. They affect the width and the work, never the bound.
/** Interpolation may add this share to the error that the inputs cause. */
const INTERPOLATION_SHARE = 1 / 256;
/** The sensitivity to an unknown may vary over a piece by this share, divided by its share of the domain. */
const SENSITIVITY_SHARE = 1 / 16;
/** A piece known by its range alone may be this much wider than a single point's enclosure. */
const RANGE_SHARE = 1 / 4;
/** That point is off the middle, where a formula is likely to have an exceptional one. */
const PROBE = 0.4931;
const NARROWEST_SHARE = 2 ** -60;
const FEWEST_ULPS = 32;
const MOST_HALVINGS = 2000;

/** Entry (k, j) is Tⱼ⁽ᵏ⁾(1)/k!, the largest value of that Taylor coefficient on [−1, 1]. */
const taylorSizes = memoize((count) =>
  matrix(count, count, (k, j) => chebyshevTaylor(j, k) * (1 + count * TERM_ROUNDING)),
);

interface Attempt {
  readonly piece: Piece;
  /** Whether halving would gain little. */
  readonly isFine: boolean;
}

/** An interval on which each unknown is one piece, or a part of one. */
interface Part {
  readonly wholes: readonly Piece[];
  readonly left: number;
  readonly right: number;
}

/** Turns pieces of the unknowns into pieces of a formula in them: §3 of docs/outputs.md. */
export class Composition {
  /** The unknowns that every `us` lists, in order. A formula that holds none takes the first. */
  readonly unknowns: readonly number[];
  private readonly inputs: Input[] = [];
  /** The indices of the inputs in use: those of the unknowns, and the rest. */
  private readonly own: readonly number[];
  private readonly others: readonly number[];
  private readonly encloser: Encloser;
  private readonly cuts: readonly number[];
  private readonly taylor = zeros(HIGHEST_DEGREE + 2);
  /** The largest value seen, below whose rounding no error is worth reducing. */
  private scale = 0;

  constructor(
    private readonly formula: Formula,
    breaks: readonly Break[],
    private readonly region: Region,
  ) {
    const held = unknownsIn(formula.expression);
    this.unknowns = held.length > 0 ? held : [0];
    this.own = this.unknowns.map(INPUTS.unknown);
    this.others = inputsOf(formula.expression).filter((index) => !this.own.includes(index));
    for (const index of [...this.own, ...this.others]) this.inputs[index] = new Input();
    this.encloser = new Encloser(formula, this.inputs);
    this.cuts = breaks.flatMap(({ from, to }) => [from, to]);
  }

  /**
   * `values` encloses the other inputs, by their index. The pieces that result are in no particular
   * order. The formula counts as undefined if it surely is so anywhere.
   */
  apply(
    us: readonly Piecewise[],
    values: readonly PartialRange[],
  ): Piecewise & { definedness: Definedness } {
    const { pieces, definedness } = this.onPieces(us, values);
    const spikes = us.flatMap((u, k) =>
      u.spikes.map((spike) => this.onSpike(spike, this.own[k], us, values)),
    );
    // Under a spike, the pieces alone do not show what u is.
    const isDefined = [definedness, ...spikes.map((each) => each.definedness)].every(
      (each) => each === 'defined',
    );
    return {
      pieces,
      spikes,
      definedness: isDefined || spikes.length === 0 ? definedness : 'doubtful',
    };
  }

  /** By the mean value theorem, F gains a spike of u times ∂F/∂u at values that the unknowns may take. */
  private onSpike(
    { interval, weight }: Spike,
    input: number,
    us: readonly Piecewise[],
    values: readonly PartialRange[],
  ): Spike & { definedness: Definedness } {
    const spiked = this.own.filter((_, k) => us[k].spikes.length > 0);
    const isAffine = degreeIn(this.formula.expression, spiked) <= 1;
    // An infinite u leaves no derivative a bound, even one that does not depend on it.
    const ranges = us.map(({ pieces, spikes }) =>
      raised(rangeOn(this.region, pieces, interval), isAffine ? [] : spikes),
    );
    let definedness: Definedness = 'defined';
    const rates = this.region.parts(interval).map(([x0, x1]) => {
      definedness = worse(definedness, this.range(x0, x1, ranges, values).definedness);
      return this.sensitivity(input, { x0, x1, t0: 0, t1: 0 });
    });
    const scaled = hull(rates);
    multiplyIntervals(scaled, scaled, weight);
    return { interval, weight: scaled, definedness };
  }

  private onPieces(
    us: readonly Piecewise[],
    values: readonly PartialRange[],
  ): { pieces: Piece[]; definedness: Definedness } {
    let definedness: Definedness = 'defined';
    this.scale = 0;
    const parts = commonParts(us, this.cuts);
    const limit = parts.length + 2 * MOST_HALVINGS;
    const result: Piece[] = [];
    // The list grows while it is read, so the work is spread evenly if it runs out.
    for (const { wholes, left, right } of parts) {
      const restricted = wholes.map((whole) => restrict(whole, left, right));
      const { piece, isFine, ...onPart } = this.attempt(restricted, values);
      if (isFine || parts.length >= limit || this.isNarrowest(left, right)) {
        result.push(piece);
        definedness = worse(definedness, onPart.definedness);
      } else {
        const middle = left + (right - left) / 2;
        parts.push({ wholes, left, right: middle }, { wholes, left: middle, right });
      }
    }
    return { pieces: result, definedness };
  }

  /** Encloses the formula for x from x0 to x1, and leaves the inputs at these ranges. */
  range(
    x0: number,
    x1: number,
    us: readonly Interval[],
    values: readonly PartialRange[],
  ): PartialRange {
    this.assignUnknowns(us);
    for (const index of this.others) {
      const { lower, upper, definedness } = values[index];
      Object.assign(this.inputs[index], { lower, upper, definedness });
    }
    const box = { x0, x1, t0: 0, t1: 0 };
    const { lower, upper } = this.encloser.range(box);
    return { lower, upper, definedness: this.encloser.definedness(box) };
  }

  private assignUnknowns(us: readonly Interval[]): void {
    us.forEach(({ lower, upper }, k) => assign(this.inputs[this.own[k]], lower, upper));
  }

  private isNarrowest(left: number, right: number): boolean {
    const ulp = Number.EPSILON * Math.max(-left, right);
    return right - left <= Math.max(FEWEST_ULPS * ulp, NARROWEST_SHARE * this.region.length);
  }

  /** The better of a polynomial and a constant. */
  private attempt(
    us: readonly Piece[],
    values: readonly PartialRange[],
  ): Attempt & { definedness: Definedness } {
    const [{ left, right }] = us;
    const x = left + PROBE * (right - left);
    const probed = us.map((u) => valueOn(u, { lower: x, upper: x }));
    const atProbe = this.range(x, x, probed, values);
    const [, unavoidable] = midpointAndRadius(atProbe);
    this.scale = Math.max(this.scale, mignitude(atProbe));

    const range = this.range(left, right, us.map(rangeOf), values);
    const definedness = worse(range.definedness, atProbe.definedness);
    const flat = flatPiece(left, right, range);
    if (unavoidable === Infinity) return { piece: flat, isFine: true, definedness };

    const isLevel = us.every(
      (u) => sumOfMagnitudes(u.rows[0], 1) <= RANGE_SHARE * (u.radius + variation(u)),
    );
    // Halving cannot remove a doubt that a single point has too.
    const isLikePoint = isLevel || atProbe.definedness === 'doubtful';
    const isSettled = definedness !== 'doubtful' || isLikePoint;
    if (flat.radius <= TERM_ROUNDING * this.scale)
      return { piece: flat, isFine: isSettled, definedness };
    const smooth = this.polynomial(us, values, unavoidable);
    const isSmooth = smooth !== undefined && smooth.piece.radius < flat.radius;
    const isTight = !isSmooth && isLikePoint && flat.radius <= (1 + RANGE_SHARE) * unavoidable;
    const isFine = isSettled && (smooth?.isFine === true || isTight);
    return { piece: isSmooth ? smooth.piece : flat, isFine, definedness };
  }

  /**
   * Interpolates the formula at the inputs' centres, and adds their distances from there by the
   * mean value theorem. The inputs must hold their ranges on the piece.
   */
  private polynomial(
    us: readonly Piece[],
    values: readonly Interval[],
    atPoint: number,
  ): Attempt | undefined {
    const [{ left, right }] = us;
    const box = { x0: left, x1: right, t0: 0, t1: 0 };
    const terms = us.map((u, k) => {
      const sensitivity = this.sensitivity(this.own[k], box);
      const [factor, doubt] = midpointAndRadius(sensitivity);
      const error = times(magnitude(sensitivity), u.radius) + times(doubt, variation(u));
      return { u, factor, doubt, error };
    });
    const fromOthers = this.others.map((index) => {
      const [, radius] = midpointAndRadius(values[index]);
      return radius && radius * magnitude(this.sensitivity(index, box));
    });
    const fromInputs = sum([...terms.map(({ error }) => error), ...fromOthers]);
    if (!(fromInputs < Infinity)) return undefined;

    for (const index of this.others) {
      const [midpoint] = midpointAndRadius(values[index]);
      assign(this.inputs[index], midpoint, midpoint);
    }
    const noise = TERM_ROUNDING * this.scale;
    const allowed = Math.max(INTERPOLATION_SHARE * Math.min(fromInputs, atPoint), noise);
    const { degree, error } = this.leastDegree(us, box, allowed);
    if (error === Infinity) return undefined;
    const { series, rounding } = this.interpolant(us, degree);

    const motion = sum(terms.map(({ u, factor }) => Math.abs(factor) * variation(u)));
    const radius = fromInputs + error + rounding + us.length * TERM_ROUNDING * motion;
    const share = (right - left) / this.region.length;
    const isEven = terms.every(
      (term) =>
        term.error <= noise || share * term.doubt <= SENSITIVITY_SHARE * Math.abs(term.factor),
    );
    return {
      piece: { left, right, rows: [series, ...movingRows(terms)], radius },
      isFine: error <= Math.max(allowed, rounding) && (isEven || share <= SENSITIVITY_SHARE),
    };
  }

  /** Encloses the derivative by one input. No formula here has a t of its own, so t serves. */
  private sensitivity(index: number, box: Box): Interval {
    const { series } = this.inputs[index];
    series.set(1, 1, 1);
    series.degree = 1;
    const slope = this.encloser.slope(box, 't');
    series.degree = 0;
    return slope;
  }

  /** Interpolation at the n + 1 extrema of Tₙ is off by at most 2¹⁻ⁿ·sup |f⁽ⁿ⁺¹⁾|/(n + 1)!. */
  private leastDegree(
    us: readonly Piece[],
    box: Box,
    allowed: number,
  ): { degree: number; error: number } {
    const { taylor } = this;
    us.forEach(({ rows: [centre] }, k) => {
      const { series } = this.inputs[this.own[k]];
      const sizes = zeros(centre.length);
      multiply(taylorSizes(centre.length), mapped(centre, Math.abs), 0, sizes, 0);
      series.degree = Math.min(sizes.length, taylor.length) - 1;
      for (let order = 1; order <= series.degree; order++) series.set(order, 0, sizes[order]);
    });
    this.encloser.taylor(box, 'x', (box.x1 - box.x0) / 2, taylor);
    for (const index of this.own) this.inputs[index].series.degree = 0;

    let best = { degree: 1, error: taylor[2] };
    for (let degree = 2; degree <= HIGHEST_DEGREE && best.error > allowed; degree++) {
      const error = taylor[degree + 1] / 2 ** (degree - 1);
      if (error < best.error) best = { degree, error };
    }
    return best;
  }

  private interpolant(us: readonly Piece[], degree: number): { series: Vector; rounding: number } {
    const [{ left, right }] = us;
    const centres = us.map(({ rows }) => rows[0]);
    const inValues = centres.map(valueRounding);
    const inPlace = TERM_ROUNDING * Math.max(-left, right);
    let error = 0;
    const samples = mapped(chebyshevExtrema(degree), (point) => {
      const x = (left + right + point * (right - left)) / 2;
      this.assignUnknowns(centres.map((row, k) => around(chebyshevValue(row, point), inValues[k])));
      const [x0, x1] = [Math.max(left, x - inPlace), Math.min(right, x + inPlace)];
      const [midpoint, radius] = midpointAndRadius(this.encloser.range({ x0, x1, t0: 0, t1: 0 }));
      error = Math.max(error, radius);
      return midpoint;
    });
    const series = interpolate(samples);
    return { series, rounding: interpolationRounding(series, error) };
  }
}

/** The intervals between the cuts and the edges of any unknown. All must run from left to right. */
function commonParts(us: readonly Piecewise[], cuts: readonly number[]): Part[] {
  const starts = us.map(({ pieces }) => pieces.map(({ left }) => left));
  const [first, ...rest] = us;
  const all = [...cuts, ...starts.slice(1).flat()].sort((a, b) => a - b);
  return first.pieces.flatMap((whole) => {
    const inner = all.slice(lastAtMost(all, whole.left) + 1, lastAtMost(all, whole.right) + 1);
    const edges = [...new Set([whole.left, ...inner, whole.right])];
    return edges.slice(1).map((right, i) => {
      const others = rest.map(({ pieces }, k) => pieces[lastAtMost(starts[k + 1], edges[i])]);
      return { wholes: [whole, ...others], left: edges[i], right };
    });
  });
}

/** The rows after the first, of a sum of multiples of pieces. */
function movingRows(terms: readonly { u: Piece; factor: number }[]): Vector[] {
  const count = Math.max(...terms.map(({ u }) => u.rows.length)) - 1;
  return Array.from({ length: count }, (_, i) => {
    const total = zeros(Math.max(...terms.map(({ u }) => u.rows.at(i + 1)?.length ?? 0)));
    for (const { u, factor } of terms)
      u.rows.at(i + 1)?.forEach((term, k) => (total[k] += factor * term));
    return total;
  });
}
