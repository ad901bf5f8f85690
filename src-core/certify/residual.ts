import { RADAU_STAGES as STAGES } from '../methods/radau.ts';
import { multiply } from '../numerics/matrix.ts';
import { sumOfMagnitudes, times, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Datum } from '../problem/breaks.ts';
import { addValueSeries, DEGREE, INNER_SIZE, slopeCoefficient } from './basis.ts';
import type { SlabCost } from './cost.ts';
import type { Model } from './data-model.ts';
import { DATA_TERMS, type Equation, TIME_TERMS } from './equation.ts';
import { Load, Scales } from './load.ts';
import { applyTo, type Sizes } from './local-operator.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from './rounding.ts';
import { type Slab, vertexBalance } from './slab.ts';

/** Boundary data that jump this close to T, relative to T, are taken to jump at T. */
const FINAL_SLIVER = 16 * Number.EPSILON;
/** Data are taken to have reached a limit if a few ulps in t move them by less than this share. */
const SETTLED = 1e-9;

/** Bounds the mean of |P_s − P_{s−1}|/2 by its root mean square. */
const MEAN_RESIDUAL = Math.sqrt(1 / (2 * STAGES - 1) + 1 / (2 * STAGES + 1)) / 2;

/** Bounds on a polynomial whose Legendre coefficients in time are the given vectors. */
export function sizesOn(series: readonly Vector[], at: number): Sizes {
  let ends = 0;
  let meanSlope = 0;
  let curvature = 0;
  for (const values of series) {
    ends += Math.max(Math.abs(values[at]), Math.abs(values[at + DEGREE]));
    meanSlope += Math.abs(slopeCoefficient(values, at, 0));
    curvature += sumOfMagnitudes(values, at + 1, at + DEGREE);
  }
  return { value: ends + curvature / 2, slope: meanSlope + curvature, curvature };
}

/** Bounds the error at the final time that one slab's defects cause. */
export function slabCost(equation: Equation, slab: Slab): SlabCost {
  return new SlabAudit(equation, slab).cost();
}

class SlabAudit {
  private readonly source: Load;
  private readonly residual: Load;
  private readonly space: Load;
  private readonly roundOff: Load;
  private readonly scales: Scales;
  private largestValue = 0;
  private readonly corrections: Load;
  /** Errors that are already weighed. */
  private boundary = 0;
  private otherRoundOff = 0;
  private readonly row = zeros(2 * DATA_TERMS);
  private readonly highest = zeros(INNER_SIZE);

  constructor(
    private readonly equation: Equation,
    private readonly slab: Slab,
  ) {
    const { elements, start, end } = slab;
    [this.source, this.residual, this.space, this.roundOff, this.corrections] = [0, 1, 2, 3, 4].map(
      () => new Load(elements.length),
    );
    this.scales = new Scales(equation.problem, elements, equation.kernel.over(start, end));
  }

  cost(): SlabCost {
    const { scales, space } = this;
    const { problem, kernel } = this.equation;
    const { elements, start, end } = this.slab;
    for (let e = 0; e < elements.length; e++) {
      this.addPolynomialResidual(e);
      this.addModelErrors(e);
      if (e > 0) this.addFluxJump(e);
    }
    this.addEnd(0);
    this.addEnd(1);
    this.addSourceSlivers();

    const terms = {
      source: scales.total(this.source),
      residual: new Scales(problem, elements, kernel.over(start, end, MEAN_RESIDUAL)).total(
        this.residual,
      ),
      boundary: this.boundary,
    };
    // Ũ is the series of the levels as rounded, so it misses the profile at either end by that much.
    this.otherRoundOff +=
      times(TERM_ROUNDING * this.largestValue, kernel.at(start).uniform + kernel.at(end).uniform) +
      new Scales(problem, elements, kernel.at(start)).total(this.corrections) +
      new Scales(problem, elements, kernel.at(end)).total(this.corrections);
    return {
      terms,
      time: terms.source + terms.residual + terms.boundary,
      space: scales.total(space),
      byElement: space.spread.map((size, e) => scales.alone(e, size, space.points[e])),
      roundOff: scales.total(this.roundOff) + this.otherRoundOff,
    };
  }

  /**
   * The residual with models for the data is a polynomial, and |P_k| ≤ 1 bounds it by the sum of its
   * coefficients. In its leading modes in x the method leaves a multiple of P_s − P_{s−1} in time;
   * whatever else is found there is the solver's noise.
   */
  private addPolynomialResidual(e: number): void {
    const { row, highest } = this;
    for (let i = STAGES; i >= 0; i--) {
      const length = this.residualRow(e, i);
      this.space.spread[e] += sumOfMagnitudes(row, INNER_SIZE, length);
      if (i === STAGES) {
        for (let k = 0; k < INNER_SIZE; k++) highest[k] = row[k];
        this.residual.spread[e] += 2 * sumOfMagnitudes(highest);
        continue;
      }
      for (let k = 0; k < INNER_SIZE && i === STAGES - 1; k++) row[k] += highest[k];
      this.roundOff.spread[e] += sumOfMagnitudes(row, 0, INNER_SIZE);
    }
  }

  /** Puts the coefficients of P_i in time into `row`, and returns their number. */
  private residualRow(e: number, i: number): number {
    const { row } = this;
    const { elements, levels, rates, source, start, end } = this.slab;
    const { x: columns, t: rows } = this.equation.source.counts;
    const { matrix } = elements[e].operator;
    const { series } = source[e];
    multiply(matrix, levels[i], e * DEGREE, row, 0);
    for (let k = matrix.rows; k < columns; k++) row[k] = 0;
    if (i < STAGES) addValueSeries(rates[i], e * DEGREE, 2 / (end - start), row);
    for (let k = 0; k < columns && i < rows; k++) row[k] -= series[i * columns + k];
    return Math.max(matrix.rows, columns);
  }

  /** Adds what the models and the arithmetic leave out. */
  private addModelErrors(e: number): void {
    const { elements, levels, rates, start, end } = this.slab;
    const { operator, left, right } = elements[e];
    const f = this.slab.source[e];
    const u = sizesOn(levels, e * DEGREE);
    const rate = (2 * sizesOn(rates, e * DEGREE).value) / (end - start);
    const sliver = f.inside.x0 - left + (right - f.inside.x1);
    const beyondDegree = sumOfMagnitudes(f.series, TIME_TERMS * this.equation.source.counts.x);
    this.source.spread[e] += f.inTime + beyondDegree;
    this.space.spread[e] += f.inSpace + applyTo(operator.truncation, u);
    this.space.points[e] += applyTo(operator.pointTruncation, u);
    this.roundOff.spread[e] +=
      f.rounding +
      applyTo(operator.rounding, u) +
      SUM_ROUNDING * (rate + sumOfMagnitudes(f.series));
    this.roundOff.points[e] += applyTo(operator.pointRounding, u) + times(sliver, f.onSlivers);
    this.largestValue = Math.max(this.largestValue, u.value);
    const slopeRate = (2 * sizesOn(rates, e * DEGREE).slope) / (end - start);
    this.roundOff.spread[e] += times(operator.interfaceShift, slopeRate);
    this.corrections.spread[e] = times(operator.interfaceShift, u.slope);
  }

  private addFluxJump(vertex: number): void {
    const [noise, defect] = this.vertexDefect(vertex);
    // Between tiny elements, the last bit of the edge values alone makes a jump that no step cures.
    const { elements, levels } = this.slab;
    const conductance =
      elements[vertex - 1].operator.conductance[1] + elements[vertex].operator.conductance[0];
    const lastBit = Math.min(
      defect,
      TERM_ROUNDING * conductance * Math.abs(levels[0][vertex * DEGREE]),
    );
    this.roundOff.points[vertex] += noise + lastBit;
    this.residual.points[vertex] += defect - lastBit;
  }

  /** The lower and the two highest coefficients in time of a vertex condition's defect. */
  private vertexDefect(vertex: number, data?: Vector): [noise: number, defect: number] {
    const parts: [number, number] = [0, 0];
    this.slab.levels.forEach((level, i) => {
      const balance = vertexBalance(this.equation, this.slab.elements, level, vertex);
      parts[i < STAGES - 1 ? 0 : 1] += Math.abs(balance - (data?.at(i) ?? 0));
    });
    return parts;
  }

  private addEnd(side: 0 | 1): void {
    const { kernel, ends, problem } = this.equation;
    const { elements, levels, boundary, start, end } = this.slab;
    const { condition, value } = ends[side];
    const g = boundary[side];
    const e = side * (elements.length - 1);
    const [noise, defect] = this.vertexDefect(side * elements.length, g.series);
    const robin = Math.abs(condition.alpha) * sizesOn(levels, e * DEGREE).value;
    const rounding = noise + g.rounding + TERM_ROUNDING * (sumOfMagnitudes(g.series) + robin);
    const wholeStep = kernel.atEnd(condition, start, end);
    this.boundary += times(defect + g.inTime + g.inSpace, wholeStep);
    this.otherRoundOff += times(rounding, wholeStep);

    for (const [from, to] of this.timeSlivers(g)) {
      const error = times(g.onSlivers, kernel.atEnd(condition, from, to));
      if (to < problem.finalTime || condition.type !== 'dirichlet') this.otherRoundOff += error;
      // Nothing smooths the last instant, but shorter steps reduce this error.
      else if (!jumpsAtTheEnd(value.datum, g, from, to)) this.boundary += error;
    }
  }

  private addSourceSlivers(): void {
    const { source } = this.slab;
    const size = source.reduce((largest, { onSlivers }) => Math.max(largest, onSlivers), 0);
    for (const [from, to] of this.timeSlivers(source[0])) {
      this.otherRoundOff += times(size, this.equation.kernel.over(from, to).uniform);
    }
  }

  private timeSlivers({ inside }: Model): [from: number, to: number][] {
    const { start, end } = this.slab;
    const slivers: [number, number][] = [
      [start, inside.t0],
      [inside.t1, end],
    ];
    return slivers.filter(([from, to]) => from < to);
  }
}

/** Such a jump is ignored, since u(T) is the limit from before. */
function jumpsAtTheEnd({ breaks }: Datum, g: Model, from: number, to: number): boolean {
  const isSettled = g.rounding <= SETTLED * sumOfMagnitudes(g.series);
  return isSettled && to - from <= FINAL_SLIVER * to && (breaks.t.at(to)?.jump ?? false);
}
