import { TERM_ROUNDING } from '../certify/models/rounding.ts';
import type { Break } from '../formula/enclosure/breaks.ts';
import { type Definedness, Input, worse } from '../formula/enclosure/tape.ts';
import { type Box, Encloser } from '../formula/enclosure/encloser.ts';
import {
  assign,
  type Interval,
  magnitude,
  mignitude,
  multiply as multiplyIntervals,
} from '../formula/enclosure/interval.ts';
import type { Expression, Formula } from '../formula/expression.ts';
import { nodesOf, operandsOf } from '../formula/walk.ts';
import { chebyshevExtrema, chebyshevValue } from '../numerics/chebyshev.ts';
import { matrix, multiply } from '../numerics/matrix.ts';
import { memoize } from '../numerics/memoize.ts';
import { lastAtMost, sumOfMagnitudes, times } from '../numerics/vector.ts';
import { mapped, zeros } from '../numerics/zeros.ts';
import { INPUTS } from '../problem/output.ts';
import {
  around,
  flatPiece,
  hull,
  interpolate,
  interpolationRounding,
  midpointAndRadius,
  type Piece,
  rangeOf,
  restrict,
  valueOn,
  valueRounding,
  variation,
} from './piece.ts';
import type { Region } from './region.ts';
import { type Piecewise, raised, rangeOn, type Spike } from './spikes.ts';

const HIGHEST_DEGREE = 24;

// Empirical limits on halving. They affect the width and the work, never the bound.
/** Interpolation may add this share to the error that the inputs cause. */
const INTERPOLATION_SHARE = 1 / 256;
/** The sensitivity to u may vary over a piece by this share, divided by its share of the domain. */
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
  matrix(count, count, (k, j) => {
    let size = 1;
    for (let i = 0; i < k; i++) size *= (j * j - i * i) / ((2 * i + 1) * (i + 1));
    return Math.abs(size) * (1 + count * TERM_ROUNDING);
  }),
);

interface Attempt {
  readonly piece: Piece;
  /** Whether halving would gain little. */
  readonly isFine: boolean;
}

/** Holds the value of a formula wherever it has one. */
export interface PartialRange extends Interval {
  readonly definedness: Definedness;
}

/** Turns pieces of u into pieces of a formula in u, x and other inputs: §3 of docs/outputs.md. */
export class Composition {
  private readonly inputs: Input[] = [];
  /** The indices of the inputs in use, apart from u. */
  private readonly others: readonly number[];
  private readonly encloser: Encloser;
  private readonly isAffine: boolean;
  private readonly cuts: readonly number[];
  private readonly taylor = zeros(HIGHEST_DEGREE + 2);
  /** The largest value seen, below whose rounding no error is worth reducing. */
  private scale = 0;

  constructor(
    formula: Formula,
    breaks: readonly Break[],
    private readonly region: Region,
  ) {
    const used = new Set([INPUTS.solution, ...inputsOf(formula.expression)]);
    for (const index of used) this.inputs[index] = new Input();
    this.others = [...used].slice(1);
    this.encloser = new Encloser(formula, this.inputs);
    this.isAffine = degreeInSolution(formula.expression) <= 1;
    this.cuts = breaks.flatMap(({ from, to }) => [from, to]);
  }

  /**
   * `values` encloses the other inputs, by their index. The pieces are in no particular order. The
   * formula counts as undefined if it surely is so anywhere.
   */
  apply(u: Piecewise, values: readonly PartialRange[]): Piecewise & { definedness: Definedness } {
    const { pieces, definedness } = this.onPieces(u.pieces, values);
    const spikes = u.spikes.map((spike) => this.onSpike(spike, u, values));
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

  /** By the mean value theorem, F gains the spike times ∂F/∂u at some value that u may take. */
  private onSpike(
    { interval, weight }: Spike,
    { pieces, spikes }: Piecewise,
    values: readonly PartialRange[],
  ): Spike & { definedness: Definedness } {
    // An infinite u leaves no derivative a bound, even one that does not depend on it.
    const u = raised(rangeOn(this.region, pieces, interval), this.isAffine ? [] : spikes);
    let definedness: Definedness = 'defined';
    const rates = this.region.parts(interval).map(([x0, x1]) => {
      definedness = worse(definedness, this.range(x0, x1, u, values).definedness);
      return this.sensitivity(INPUTS.solution, { x0, x1, t0: 0, t1: 0 });
    });
    const scaled = hull(rates);
    multiplyIntervals(scaled, scaled, weight);
    return { interval, weight: scaled, definedness };
  }

  private onPieces(
    pieces: readonly Piece[],
    values: readonly PartialRange[],
  ): { pieces: Piece[]; definedness: Definedness } {
    let definedness: Definedness = 'defined';
    this.scale = 0;
    const parts = pieces.flatMap((whole) => this.between(whole));
    const limit = parts.length + 2 * MOST_HALVINGS;
    const result: Piece[] = [];
    // The list grows while it is read, so the work is spread evenly if it runs out.
    for (const { whole, left, right } of parts) {
      const { piece, isFine, ...onPart } = this.attempt(restrict(whole, left, right), values);
      if (isFine || parts.length >= limit || this.isNarrowest(left, right)) {
        result.push(piece);
        definedness = worse(definedness, onPart.definedness);
      } else {
        const middle = left + (right - left) / 2;
        parts.push({ whole, left, right: middle }, { whole, left: middle, right });
      }
    }
    return { pieces: result, definedness };
  }

  /** Encloses the formula for x from x0 to x1, and leaves the inputs at these ranges. */
  range(x0: number, x1: number, u: Interval, values: readonly PartialRange[]): PartialRange {
    assign(this.inputs[INPUTS.solution], u.lower, u.upper);
    for (const index of this.others) {
      const { lower, upper, definedness } = values[index];
      Object.assign(this.inputs[index], { lower, upper, definedness });
    }
    const box = { x0, x1, t0: 0, t1: 0 };
    const { lower, upper } = this.encloser.range(box);
    return { lower, upper, definedness: this.encloser.definedness(box) };
  }

  /** The parts of a piece between the formula's slivers, and on them. */
  private between(whole: Piece): { whole: Piece; left: number; right: number }[] {
    const { cuts } = this;
    const inner = cuts.slice(lastAtMost(cuts, whole.left) + 1, lastAtMost(cuts, whole.right) + 1);
    const edges = [...new Set([whole.left, ...inner, whole.right])];
    return edges.slice(1).map((right, i) => ({ whole, left: edges[i], right }));
  }

  private isNarrowest(left: number, right: number): boolean {
    const ulp = Number.EPSILON * Math.max(-left, right);
    return right - left <= Math.max(FEWEST_ULPS * ulp, NARROWEST_SHARE * this.region.length);
  }

  /** The better of a polynomial and a constant. */
  private attempt(
    u: Piece,
    values: readonly PartialRange[],
  ): Attempt & { definedness: Definedness } {
    const x = u.left + PROBE * (u.right - u.left);
    const atProbe = this.range(x, x, valueOn(u, { lower: x, upper: x }), values);
    const [, unavoidable] = midpointAndRadius(atProbe);
    this.scale = Math.max(this.scale, mignitude(atProbe));

    const range = this.range(u.left, u.right, rangeOf(u), values);
    const definedness = worse(range.definedness, atProbe.definedness);
    const flat = flatPiece(u.left, u.right, range);
    if (unavoidable === Infinity) return { piece: flat, isFine: true, definedness };

    const isLevel = sumOfMagnitudes(u.rows[0], 1) <= RANGE_SHARE * (u.radius + variation(u));
    // Halving cannot remove a doubt that a single point has too.
    const isLikePoint = isLevel || atProbe.definedness === 'doubtful';
    const isSettled = definedness !== 'doubtful' || isLikePoint;
    if (flat.radius <= TERM_ROUNDING * this.scale)
      return { piece: flat, isFine: isSettled, definedness };
    const smooth = this.polynomial(u, values, unavoidable);
    const isSmooth = smooth !== undefined && smooth.piece.radius < flat.radius;
    const isTight = !isSmooth && isLikePoint && flat.radius <= (1 + RANGE_SHARE) * unavoidable;
    const isFine = isSettled && (smooth?.isFine === true || isTight);
    return { piece: isSmooth ? smooth.piece : flat, isFine, definedness };
  }

  /**
   * Interpolates the formula at the inputs' centres, and adds their distances from there by the
   * mean value theorem. The inputs must hold their ranges on the piece.
   */
  private polynomial(u: Piece, values: readonly Interval[], atPoint: number): Attempt | undefined {
    const box = { x0: u.left, x1: u.right, t0: 0, t1: 0 };
    const sensitivity = this.sensitivity(INPUTS.solution, box);
    const [factor, doubt] = midpointAndRadius(sensitivity);
    const fromSolution = times(magnitude(sensitivity), u.radius) + times(doubt, variation(u));
    const fromOthers = this.others.map((index) => {
      const [, radius] = midpointAndRadius(values[index]);
      return radius && radius * magnitude(this.sensitivity(index, box));
    });
    const fromInputs = fromOthers.reduce((total, part) => total + part, fromSolution);
    if (!(fromInputs < Infinity)) return undefined;

    for (const index of this.others) {
      const [midpoint] = midpointAndRadius(values[index]);
      assign(this.inputs[index], midpoint, midpoint);
    }
    const noise = TERM_ROUNDING * this.scale;
    const allowed = Math.max(INTERPOLATION_SHARE * Math.min(fromInputs, atPoint), noise);
    const { degree, error } = this.leastDegree(u, box, allowed);
    if (error === Infinity) return undefined;
    const { series, rounding } = this.interpolant(u, degree);

    const moving = u.rows.slice(1).map((row) => mapped(row, (term) => factor * term));
    const radius = fromInputs + error + rounding + TERM_ROUNDING * Math.abs(factor) * variation(u);
    const share = (u.right - u.left) / this.region.length;
    const isEven = fromSolution <= noise || share * doubt <= SENSITIVITY_SHARE * Math.abs(factor);
    return {
      piece: { left: u.left, right: u.right, rows: [series, ...moving], radius },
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
  private leastDegree(u: Piece, box: Box, allowed: number): { degree: number; error: number } {
    const { taylor } = this;
    const [centre] = u.rows;
    const { series } = this.inputs[INPUTS.solution];
    const sizes = zeros(centre.length);
    multiply(taylorSizes(centre.length), mapped(centre, Math.abs), 0, sizes, 0);
    for (let k = 1; k < sizes.length; k++) series.set(k, 0, sizes[k]);
    series.degree = sizes.length - 1;
    this.encloser.taylor(box, 'x', (u.right - u.left) / 2, taylor);
    series.degree = 0;

    let best = { degree: 1, error: taylor[2] };
    for (let degree = 2; degree <= HIGHEST_DEGREE && best.error > allowed; degree++) {
      const error = taylor[degree + 1] / 2 ** (degree - 1);
      if (error < best.error) best = { degree, error };
    }
    return best;
  }

  private interpolant(u: Piece, degree: number): { series: Float64Array; rounding: number } {
    const { left, right } = u;
    const [centre] = u.rows;
    const inValue = valueRounding(centre);
    const inPlace = TERM_ROUNDING * Math.max(-left, right);
    let error = 0;
    const samples = mapped(chebyshevExtrema(degree), (point) => {
      const x = (left + right + point * (right - left)) / 2;
      const { lower, upper } = around(chebyshevValue(centre, point), inValue);
      assign(this.inputs[INPUTS.solution], lower, upper);
      const [x0, x1] = [Math.max(left, x - inPlace), Math.min(right, x + inPlace)];
      const [midpoint, radius] = midpointAndRadius(this.encloser.range({ x0, x1, t0: 0, t1: 0 }));
      error = Math.max(error, radius);
      return midpoint;
    });
    const series = interpolate(samples);
    return { series, rounding: interpolationRounding(series, error) };
  }
}

function inputsOf(root: Expression): number[] {
  return nodesOf(root).flatMap((node) => (node.kind === 'number' ? (node.input ?? []) : []));
}

/** The degree of a formula in u, or Infinity if it is not plainly a polynomial. */
function degreeInSolution(node: Expression): number {
  if (node.kind === 'number') return node.input === INPUTS.solution ? 1 : 0;
  const [first = 0, second = 0] = operandsOf(node).map(degreeInSolution);
  const operation = 'operation' in node ? node.operation : undefined;
  if (operation === '+' || operation === '-' || operation === 'negate')
    return Math.max(first, second);
  if (operation === '*' || (operation === '/' && second === 0)) return first + second;
  return first + second === 0 ? 0 : Infinity;
}
