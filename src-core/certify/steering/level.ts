import { InputError } from '../../input-error.ts';
import { LIMITS } from '../../limits.ts';
import { type Element, rootElements } from '../companion/element.ts';
import { fitInitialData, type InitialFit } from '../companion/initial-profile.ts';
import type { Profile } from '../companion/profile.ts';
import { DEGREE } from '../models/basis.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { halvingDefect, initialDefects } from '../proof/changes.ts';
import type { Load } from '../proof/load.ts';

/** Elements are halved if their cost is within this factor of the worst. Empirical. */
const NEARLY_WORST = 16;
const MOST_SPLITS = 1000;

/** The profile that the next slab starts from, and how it differs from what came before it. */
export interface Level {
  readonly t: number;
  readonly profile: Profile;
  readonly changes: readonly Load[];
  /** At t = 0, where refining fits u⁰ afresh. */
  readonly fit?: InitialFit;
}

export function firstLevel(model: ModelledProblem): Level {
  const roots = rootElements(model);
  if ((roots.length + 1 + MOST_SPLITS) * DEGREE > LIMITS.unknowns) {
    const detail = `its ${roots.length - 1} breaks in x need more than the limit of ${LIMITS.unknowns} unknowns`;
    throw new InputError('problem', detail);
  }
  return fittedLevel(model, roots);
}

export function fittedLevel(
  model: ModelledProblem,
  elements: readonly Element[],
  earlier?: InitialFit,
): Level {
  const fit = fitInitialData(model, elements, earlier);
  return { t: 0, profile: fit.profile, changes: initialDefects(model, fit), fit };
}

/** Halves the costliest elements, and each whose cost alone is above `allowed`, if that can help. */
export function halved(
  model: ModelledProblem,
  { t, profile, changes, fit }: Level,
  costs: readonly number[],
  allowed: number,
): Level | undefined {
  const { elements } = profile;
  const worst = costs.reduce((largest, cost) => Math.max(largest, cost), 0);
  const threshold = Math.min(worst / NEARLY_WORST, allowed);
  const chosen = elements.map(({ canSplit }, e) => canSplit && costs[e] >= threshold);
  const isStuck = elements.some(({ canSplit }, e) => !canSplit && costs[e] === worst);
  const added = chosen.filter(Boolean).length;
  const room = model.data.breaks.x.list.length + MOST_SPLITS - elements.length;
  if (isStuck || added === 0 || added > room) return undefined;

  const finer = profile.split(chosen);
  if (fit) return fittedLevel(model, finer.elements, fit);
  return { t, profile: finer, changes: [...changes, halvingDefect(profile, t)] };
}
