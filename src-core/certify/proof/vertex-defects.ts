import { sumOfMagnitudes, times, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Slab, SlabCondition } from '../companion/slab.ts';
import { DEGREE, endSlope } from '../models/basis.ts';
import { largest, sizesOn } from '../models/local-operator.ts';
import { TIME_TERMS } from '../models/modelled-problem.ts';
import { SUM_ROUNDING, TERM_ROUNDING, UNDERFLOW } from '../models/rounding.ts';
import { addProduct, splitInTime } from '../models/time-series.ts';

// The defects at the edges of the elements and at the ends: §3.4 of the proof.

export interface VertexDefect {
  inTime: number;
  noise: number;
}

/** Room for the product of Ũ and a model, as series in time. */
const MOST_TERMS = 3 * TIME_TERMS;

/**
 * The defect at each vertex, apart from the slivers and poles of its data. On a ring the first
 * vertex has that of the seam, and the last none.
 */
export function vertexDefects(slab: Slab): VertexDefect[] {
  const { elements, conditions, levels } = slab;
  const last = elements.length;
  const isRing = conditions[0].condition.type === 'periodic';
  const [balance, atVertex] = [zeros(MOST_TERMS), zeros(TIME_TERMS)];
  let next = 0;
  return Array.from({ length: last + 1 }, (_, vertex) => {
    const given = conditions[next].vertex === vertex ? conditions[next++] : undefined;
    const type = given?.condition.type;
    if (type === 'degenerate' || (isRing && vertex === last)) return { inTime: 0, noise: 0 };
    const [before, after] = [isRing && vertex === 0 ? last - 1 : vertex - 1, vertex];
    const sides = [...(before >= 0 ? [[before, 1]] : []), ...(after < last ? [[after, -1]] : [])];

    balance.fill(0);
    let conductance = 0;
    for (const [e, side] of type === 'dirichlet' ? [] : sides) {
      const series = conductanceOf(slab, e, side, type === 'centre');
      levels.forEach((level, i) => (atVertex[i] = side * endSlope(level, e * DEGREE, side)));
      addProduct(balance, series, atVertex);
      conductance += series[0];
    }
    levels.forEach((level, i) => (atVertex[i] = level[vertex * DEGREE]));
    const errors = given ? addCondition(slab, given, atVertex, balance) : { inTime: 0, noise: 0 };
    const { main, rest, noise } = splitInTime(balance, 0, 1, termsIn(balance), {
      main: 0,
      rest: 0,
      noise: 0,
    });
    // Between tiny elements, the last bit of the edge values alone makes a jump that no step cures.
    const lastBit = Math.min(main + rest, TERM_ROUNDING * Math.abs(conductance * atVertex[0]));
    const isTorn =
      isRing && vertex === 0 && levels.some((level) => level[0] !== level[last * DEGREE]);
    return {
      inTime: main + rest - lastBit + errors.inTime,
      noise: isTorn ? Infinity : noise + lastBit + errors.noise,
    };
  });
}

/** a/radius at an edge, as a series in time. At a centre, §3.6 asks for the element's largest a. */
function conductanceOf({ operators }: Slab, e: number, side: number, isCentre: boolean): number[] {
  const { parts, models, placing } = operators[e];
  if (isCentre) return [largest(models.a) / placing.radius];
  return parts.map(({ conductance }) => conductance[side < 0 ? 0 : 1]);
}

/** Adds αŨ − g to the balance, or Ũ − g at a Dirichlet end, and gives the errors of those models. */
function addCondition(
  { elements, levels }: Slab,
  { condition, vertex, value: g, alpha }: SlabCondition,
  atVertex: Vector,
  balance: Vector,
): VertexDefect {
  addProduct(balance, condition.type === 'dirichlet' ? [1] : alpha.series, atVertex);
  g.series.forEach((term, i) => (balance[i] -= term));
  const { value } = sizesOn(levels, Math.min(vertex, elements.length - 1) * DEGREE);
  const inSums =
    (alpha.series.length > 1 ? SUM_ROUNDING : TERM_ROUNDING) * sumOfMagnitudes(alpha.series);
  return {
    inTime: g.inTime + g.inSpace + times(alpha.inTime + alpha.inSpace, value),
    noise:
      g.rounding +
      TERM_ROUNDING * sumOfMagnitudes(g.series) +
      times(alpha.rounding + inSums, value) +
      UNDERFLOW,
  };
}

function termsIn(series: Vector): number {
  let count = series.length;
  while (count > TIME_TERMS && series[count - 1] === 0) count--;
  return count;
}
