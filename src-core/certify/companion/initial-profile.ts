import { evaluate } from '../../formula/evaluate.ts';
import { legendreEnd } from '../../numerics/legendre.ts';
import { sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import { mapped } from '../../numerics/zeros.ts';
import { fromSeries, LOCAL_SIZE } from '../models/basis.ts';
import type { Model } from '../models/data-model.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { TERM_ROUNDING } from '../models/rounding.ts';
import type { Element } from './element.ts';
import { Profile } from './profile.ts';

/** Ũ(0), with the model of u⁰ on each of its elements. */
export interface InitialFit {
  readonly profile: Profile;
  readonly initial: readonly Model[];
}

/**
 * Fits a continuous profile to initial data that may jump or miss the boundary data. An element
 * that the earlier fit had keeps its model.
 */
export function fitInitialData(
  model: ModelledProblem,
  elements: readonly Element[],
  earlier?: InitialFit,
): InitialFit {
  const known = new Map(earlier?.profile.elements.map((each, e) => [each, earlier.initial[e]]));
  const initial = elements.map((element) => {
    const { left, right } = element;
    // At such an end nothing bounds the effect of a pole's mass, so it can only be estimated.
    const method = model.touchesSingularEnd(element) ? 'model' : 'modelOrPole';
    return (
      known.get(element) ??
      model.initial[method](element.cell(0, 0), model.initial.sampler(left, right))
    );
  });
  const series = initial.map(withoutNoise);
  const atLeft = series.map((each) => legendreEnd(each, -1));
  const atRight = series.map((each) => legendreEnd(each, 1));
  const [first, last] = [atLeft[0], atRight[elements.length - 1]];
  const seam = model.problem.boundary.left.type === 'periodic' ? (first + last) / 2 : undefined;
  const vertices = [
    seam ?? startingValue(model, 'left') ?? first,
    ...atLeft.slice(1).map((value, e) => (atRight[e] + value) / 2),
    seam ?? startingValue(model, 'right') ?? last,
  ];
  const profile = Profile.join(
    elements.map((element, e) => [element, fromSeries(series[e], vertices[e], vertices[e + 1])]),
  );
  return { profile, initial };
}

/** The model cut to the companion's degree, and cleared of noise, which curvature would magnify. */
export function withoutNoise({ series }: Pick<Model, 'series'>): Vector {
  const noise = 2 * TERM_ROUNDING * sumOfMagnitudes(series);
  return mapped(series.subarray(0, LOCAL_SIZE), (term) => (Math.abs(term) > noise ? term : 0));
}

/** The value of a Dirichlet end just after the start, if it has one. */
function startingValue(
  { problem, data }: ModelledProblem,
  side: 'left' | 'right',
): number | undefined {
  if (problem.boundary[side].type !== 'dirichlet') return undefined;
  const { formula, breaks } = data.of[`boundary.${side}.value`];
  const given = evaluate(formula, 0, breaks.t.inside(0, problem.finalTime)[0]);
  return Number.isFinite(given) ? given : undefined;
}
