import { RADAU_STAGES as STAGES } from '../../methods/radau.ts';
import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { type Slab, vertexBalance } from '../companion/slab.ts';
import { addValueSeries, DEGREE, INNER_SIZE, LOCAL_SIZE } from '../models/basis.ts';
import { applyTo, sizesOn } from '../models/local-operator.ts';
import { DATA_TERMS, type ModelledProblem, TIME_TERMS } from '../models/modelled-problem.ts';
import { SUM_ROUNDING, TERM_ROUNDING, UNDERFLOW } from '../models/rounding.ts';
import { endSlivers } from './end-slivers.ts';
import type { IntervalDefects, IntervalLoad } from './interval-load.ts';

// The defects of Ũ within one slab: §3 of the proof, docs/certificate.md.

/** Bounds the mean of |P_s − P_{s−1}|/2 by its root mean square. */
const MEAN_RESIDUAL = Math.sqrt(1 / (2 * STAGES - 1) + 1 / (2 * STAGES + 1)) / 2;

export function slabDefects(model: ModelledProblem, slab: Slab): IntervalDefects {
  const { start, end, elements: supports } = slab;
  const row = zeros(2 * DATA_TERMS);
  const residuals = supports.map((_, e) => polynomialResidual(model, slab, e, row));
  const errors = supports.map((_, e) => modelErrors(model, slab, e));
  const jumps = supports.map((_, e) => fluxJump(model, slab, e));
  const [left, right] = [endDefect(model, slab, 0), endDefect(model, slab, 1)];
  const joins = errors.map(({ join }) => join);

  const loads: IntervalLoad[] = [
    { cause: 'source', start, end, supports, spread: errors.map(({ inTime }) => inTime) },
    {
      cause: 'residual',
      start,
      end,
      supports,
      spread: residuals.map(({ inTime }) => inTime),
      mean: MEAN_RESIDUAL,
      points: jumps.map(({ inTime }) => inTime),
    },
    { cause: 'boundary', start, end, supports, ends: [left.inTime, right.inTime] },
    {
      cause: 'space',
      start,
      end,
      supports,
      spread: errors.map(({ inSpace }, e) => inSpace + residuals[e].inSpace),
      points: errors.map(({ pointsInSpace }) => pointsInSpace),
    },
    {
      cause: 'roundOff',
      start,
      end,
      supports,
      spread: errors.map(({ rounding }, e) => rounding + residuals[e].noise),
      points: errors.map(({ pointRounding }, e) => pointRounding + jumps[e].noise),
      ends: [left.noise, right.noise],
    },
    { cause: 'roundOff', start, end: start, supports, spread: joins },
    { cause: 'roundOff', start: end, end, supports, spread: joins },
    ...sourceSlivers(slab),
    ...endSlivers(model, slab, 0),
    ...endSlivers(model, slab, 1),
  ];
  return {
    loads,
    offset: errors.reduce((most, { offset }) => Math.max(most, offset), 0),
    seriesOffsets: errors.map(({ seriesOffset }) => seriesOffset),
  };
}

/**
 * §3.2. With models for the data the residual is a polynomial, and |P_k| ≤ 1 bounds it by the sum
 * of its coefficients. In its leading modes in x the method leaves a multiple of P_s − P_{s−1} in
 * time; whatever else is found there is the solver's noise.
 */
function polynomialResidual(
  model: ModelledProblem,
  slab: Slab,
  e: number,
  row: Vector,
): Record<'inTime' | 'inSpace' | 'noise', number> {
  const highest = zeros(INNER_SIZE);
  let inSpace = 0;
  let noise = 0;
  for (let i = STAGES; i >= 0; i--) {
    const length = residualRow(model, slab, e, i, row);
    inSpace += sumOfMagnitudes(row, INNER_SIZE, length);
    for (let k = 0; k < INNER_SIZE && i === STAGES; k++) highest[k] = row[k];
    for (let k = 0; k < INNER_SIZE && i === STAGES - 1; k++) row[k] += highest[k];
    if (i < STAGES) noise += sumOfMagnitudes(row, 0, INNER_SIZE);
  }
  return { inTime: 2 * sumOfMagnitudes(highest), inSpace, noise };
}

/** Puts the coefficients of P_i in time of ∂ₜŨ + 𝓛Ũ − f into `row`, and returns their number. */
function residualRow(
  model: ModelledProblem,
  { elements, levels, rates, source, start, end }: Slab,
  e: number,
  i: number,
  row: Vector,
): number {
  const { x: columns, t: rows } = model.source.counts;
  const { operator } = elements[e];
  const { series } = source[e];
  operator.apply(levels[i], e * DEGREE, row);
  for (let k = operator.terms; k < columns; k++) row[k] = 0;
  if (i < STAGES) addValueSeries(rates[i], e * DEGREE, 2 / (end - start), row);
  for (let k = 0; k < columns && i < rows; k++) row[k] -= series[i * columns + k];
  return Math.max(operator.terms, columns);
}

type ModelErrors = Record<
  | 'inTime'
  | 'inSpace'
  | 'pointsInSpace'
  | 'rounding'
  | 'pointRounding'
  | 'join'
  | 'offset'
  | 'seriesOffset',
  number
>;

/** What the models (§3.1), the correction χ (§3.3) and the arithmetic (§7) add on one element. */
function modelErrors(model: ModelledProblem, slab: Slab, e: number): ModelErrors {
  const { operator, left, right } = slab.elements[e];
  const f = slab.source[e];
  const u = sizesOn(slab.levels, e * DEGREE);
  const rate = sizesOn(slab.rates, e * DEGREE);
  const perTime = 2 / (slab.end - slab.start);
  const slivers = f.inside.x0 - left + (right - f.inside.x1);
  const chi = times(operator.correction, u.slope);
  const reach = Math.max(Math.abs(left), Math.abs(right)) / (right - left);
  const underflow = UNDERFLOW * (1 + u.value + u.curvature);
  const seriesOffset = chi + TERM_ROUNDING * (LOCAL_SIZE * u.value + rate.value);
  return {
    inTime: f.inTime + sumOfMagnitudes(f.series, TIME_TERMS * model.source.counts.x),
    inSpace: f.inSpace + applyTo(operator.truncation, u),
    pointsInSpace: applyTo(operator.pointTruncation, u),
    rounding:
      f.rounding +
      applyTo(operator.rounding, u) +
      times(operator.correction, perTime * rate.slope) +
      SUM_ROUNDING * (perTime * rate.value + sumOfMagnitudes(f.series)) +
      underflow,
    pointRounding: applyTo(operator.pointRounding, u) + times(slivers, f.onSlivers) + underflow,
    // Ũ is the series of the levels as rounded, so it misses the profile at either end of the slab.
    join: TERM_ROUNDING * u.value + chi + underflow,
    offset: seriesOffset + TERM_ROUNDING * 4 * reach * u.slope,
    seriesOffset,
  };
}

type VertexDefect = Record<'inTime' | 'noise', number>;

/** §3.4. The jump in the flux at the left edge of an element. */
function fluxJump(model: ModelledProblem, slab: Slab, e: number): VertexDefect {
  if (e === 0) return { inTime: 0, noise: 0 };
  const { inTime, noise } = vertexDefect(model, slab, e);
  // Between tiny elements, the last bit of the edge values alone makes a jump that no step cures.
  const { elements, levels } = slab;
  const conductance = elements[e - 1].operator.conductance[1] + elements[e].operator.conductance[0];
  const lastBit = Math.min(inTime, TERM_ROUNDING * conductance * Math.abs(levels[0][e * DEGREE]));
  return { inTime: inTime - lastBit, noise: noise + lastBit };
}

/** §3.4. The defect in the condition at one end, apart from the slivers of its data. */
function endDefect(model: ModelledProblem, slab: Slab, side: 0 | 1): VertexDefect {
  const { elements, levels, boundary } = slab;
  const g = boundary[side];
  const { inTime, noise } = vertexDefect(model, slab, side * elements.length, g.series);
  const { value } = sizesOn(levels, side * (elements.length - 1) * DEGREE);
  const robin = Math.abs(model.ends[side].condition.alpha) * value;
  return {
    inTime: inTime + g.inTime + g.inSpace,
    noise: noise + g.rounding + TERM_ROUNDING * (sumOfMagnitudes(g.series) + robin) + UNDERFLOW,
  };
}

/** The method leaves the two highest coefficients in time; the lower ones are the solver's noise. */
function vertexDefect(
  model: ModelledProblem,
  { elements, levels }: Slab,
  vertex: number,
  data?: Vector,
): VertexDefect {
  let [inTime, noise] = [0, 0];
  for (let i = 0; i < levels.length; i++) {
    const size = Math.abs(vertexBalance(model, elements, levels[i], vertex) - (data?.at(i) ?? 0));
    if (i < STAGES - 1) noise += size;
    else inTime += size;
  }
  return { inTime, noise };
}

/** §3.1. Within a few ulps of a break in time, the source is known by its range alone. */
function sourceSlivers({ start, end, source, elements }: Slab): IntervalLoad[] {
  const { t0, t1 } = source[0].inside;
  if (t0 === start && t1 === end) return [];
  const spread = source.map(({ onSlivers }) => onSlivers);
  return [
    { start, end: t0 },
    { start: t1, end },
  ]
    .filter((span) => span.start < span.end)
    .map((span) => ({ cause: 'roundOff', ...span, supports: elements, spread }));
}
