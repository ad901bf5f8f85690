import { InputError } from '../../input-error.ts';
import { LIMITS } from '../../limits.ts';
import { sumOfMagnitudes } from '../../numerics/vector.ts';
import { rootElements } from '../companion/element.ts';
import { DEGREE } from '../models/basis.ts';
import { applyTo, sizesOn } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { Level } from '../proof/level.ts';
import type { Costs } from './costs.ts';

/** Elements are halved if their cost is within this factor of the worst. Empirical. */
const NEARLY_WORST = 16;
const MOST_SPLITS = 1000;

/** u⁰ on one element between each two breaks. */
export function coarsestLevel(model: ModelledProblem): Level {
  const roots = rootElements(model);
  if ((roots.length + 1 + MOST_SPLITS) * DEGREE > LIMITS.unknowns) {
    const detail = `its ${roots.length - 1} breaks in x need more than the limit of ${LIMITS.unknowns} unknowns`;
    throw new InputError('problem', detail);
  }
  return Level.initial(model, roots);
}

/** Halves the costliest elements, and each whose cost alone is above `allowed`, if that can help. */
export function refine(
  model: ModelledProblem,
  level: Level,
  costs: readonly number[],
  allowed: number,
): Level | undefined {
  const { elements } = level.profile;
  const worst = costs.reduce((largest, cost) => Math.max(largest, cost), 0);
  const threshold = Math.min(worst / NEARLY_WORST, allowed);
  const chosen = elements.map(({ canSplit }, e) => canSplit && costs[e] >= threshold);
  const isStuck = elements.some(({ canSplit }, e) => !canSplit && costs[e] === worst);
  const added = chosen.filter(Boolean).length;
  const room = model.data.breaks.x.list.length + MOST_SPLITS - elements.length;
  return isStuck || added === 0 || added > room ? undefined : level.halved(chosen);
}

/** Merges elements wherever that is expected to cost at most `limit` each, over the step to `end`. */
export function coarsen(
  model: ModelledProblem,
  costs: Costs,
  level: Level,
  end: number,
  limit: number,
): Level {
  const start = level.t;
  return level.merged(({ element, local, differences, change }) => {
    const supports = [element];
    const costOf = (until: number, size: number, points?: number[]): number =>
      costs.bySupport({ cause: 'space', start, end: until, supports, spread: [size], points })[0];

    const ofChange = costOf(start, change);
    if (!(ofChange <= limit)) return false;
    const residuals = element.children.map(({ operator }, side) =>
      sumOfMagnitudes(operator.apply(differences[side], 0)),
    );
    const cost = ofChange + costOf(end, Math.max(...residuals));
    if (!(cost <= limit)) return false;

    // The models on the merged element are dear, so they are looked at last.
    const sizes = sizesOn([local], 0);
    const { truncation, pointTruncation } = element.operator;
    const cell = { x0: element.left, x1: element.right, t0: start, t1: end };
    const dataError = model.source.error(cell).inSpace + applyTo(truncation, sizes);
    if (!(cost + costOf(end, dataError, [applyTo(pointTruncation, sizes)]) <= limit)) return false;
    for (const child of element.children) child.forget();
    return true;
  });
}
