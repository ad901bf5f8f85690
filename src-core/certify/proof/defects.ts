import { RADAU_STAGES as STAGES } from '../../methods/radau.ts';
import type { Slab } from '../companion/slab.ts';
import type { Support } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { atVertex, type IntervalDefects, type IntervalLoad } from './interval-load.ts';
import { modelErrors, PolynomialResidual } from './residual.ts';
import { timeSlivers } from './time-slivers.ts';
import { type VertexDefect, vertexDefects } from './vertex-defects.ts';

/** Bounds the mean of |P_s − P_{s−1}|/2 by its root mean square. */
const MEAN_RESIDUAL = Math.sqrt(1 / (2 * STAGES - 1) + 1 / (2 * STAGES + 1)) / 2;

const NO_DEFECT: VertexDefect = { inTime: 0, noise: 0 };

/** The defects of Ũ within one slab, as loads: §3 of the proof, docs/certificate.md. */
export function slabDefects(model: ModelledProblem, slab: Slab): IntervalDefects {
  const { start, end, elements, conditions } = slab;
  const supports = elements.map((element) => element.supportOver(start, end));
  const polynomial = new PolynomialResidual(slab);
  const residuals = elements.map((_, e) => polynomial.on(e));
  const errors = elements.map((_, e) => modelErrors(slab, e));
  const vertices = vertexDefects(slab);
  const isRing = conditions[0].condition.type === 'periodic';
  const jumps = elements.map((_, e) => (e > 0 || isRing ? vertices[e] : NO_DEFECT));
  const [left, right] = [isRing ? NO_DEFECT : vertices[0], vertices[elements.length]];
  const joins = errors.map(({ join }) => join);
  const throughout = { start, end, supports };

  const lasting: IntervalLoad[] = [
    {
      cause: 'source',
      ...throughout,
      spread: errors.map(({ spread }, e) => spread.inTime + residuals[e].rest),
    },
    {
      cause: 'residual',
      ...throughout,
      spread: residuals.map(({ main }) => main),
      mean: MEAN_RESIDUAL,
      moments: STAGES - 1,
      points: errors.map(({ points }, e) => points.inTime + jumps[e].inTime),
    },
    { cause: 'boundary', ...throughout, ends: [left.inTime, right.inTime] },
    {
      cause: 'space',
      ...throughout,
      spread: errors.map(({ spread }, e) => spread.inSpace + residuals[e].inSpace),
      points: errors.map(({ points }) => points.inSpace),
    },
    {
      // What an iteration that did not converge leaves is no noise: a shorter step removes it.
      cause: slab.isSolved ? 'roundOff' : 'residual',
      ...throughout,
      spread: errors.map(({ spread }, e) => spread.rounding + residuals[e].noise),
      points: errors.map(({ points }, e) => points.rounding + jumps[e].noise),
      ends: [left.noise, right.noise],
    },
  ];
  return {
    loads: [
      ...lasting,
      { cause: 'roundOff', start, end: start, supports, spread: joins },
      { cause: 'roundOff', start: end, end, supports, spread: joins },
      ...timeSlivers(model, slab, lasting),
      ...polesInTime(slab, supports),
    ],
    offset: errors.reduce((most, { offset }) => Math.max(most, offset), 0),
    seriesOffsets: errors.map(({ seriesOffset }) => seriesOffset),
  };
}

/** §3.8. Data with a pole are modelled by 0, so all of their integral is a defect. */
function polesInTime(
  { start, end, source, conditions }: Slab,
  supports: readonly Support[],
): IntervalLoad[] {
  const common = { start, end, supports, isIntegrated: true };
  const loads = conditions.flatMap(({ condition, vertex, value: { pole } }): IntervalLoad[] =>
    pole
      ? [
          {
            cause: 'boundary',
            ...common,
            ...atVertex(condition.type, vertex, supports.length, pole.integral),
          },
        ]
      : [],
  );
  if (!source.some(({ pole }) => pole?.direction === 't')) return loads;
  const spread = source.map(({ pole }) => (pole?.direction === 't' ? pole.integral : 0));
  return [...loads, { cause: 'source', ...common, spread }];
}
