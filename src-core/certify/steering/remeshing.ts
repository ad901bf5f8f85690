import { InputError } from '../../input-error.ts';
import { sumOfMagnitudes } from '../../numerics/vector.ts';
import { type Element, rootElements } from '../companion/element.ts';
import { applyTo, sizesOn, type Support } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { Bump } from '../proof/bump.ts';
import { Level } from '../proof/level.ts';
import type { Costs } from './costs.ts';

/** Elements are halved if their cost is within this factor of the worst. Empirical. */
const NEARLY_WORST = 16;
const MOST_SPLITS = 1000;
const ELEMENTS_PER_BREAK = 8;
/** Each break needs an element, which takes about 30 kB. */
const MOST_BREAKS = 20_000;
/** The element that carries a point mass can still be halved this often. */
const BUMP_HALVINGS = 6;

/** u⁰ on one element between each two breaks, and on smaller ones as each point mass needs. */
export function coarsestLevel(model: ModelledProblem, costs: Costs, allowed: number): Level {
  let elements = rootElements(model);
  const { length } = model.data.breaks.x.list;
  if (length > MOST_BREAKS)
    throw new InputError('problem', `has ${length} breaks in x; the limit is ${MOST_BREAKS}`);
  const { masses } = model.problem;
  for (const mass of masses) {
    for (;;) {
      const bump = new Bump(mass, elements);
      const { carrier } = bump;
      const isNarrow = costs.of(bump.defects().slice(0, 1), 0).total <= allowed / masses.length;
      if (isNarrow || !hasRoom(carrier, BUMP_HALVINGS)) break;
      elements = elements.flatMap((element) => (element === carrier ? element.children : element));
    }
  }
  return Level.initial(model, elements);
}

function hasRoom(element: Element, halvings: number): boolean {
  return halvings === 0 || (element.canSplit && hasRoom(element.children[0], halvings - 1));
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
  const forBreaks = Math.min(ELEMENTS_PER_BREAK * model.data.breaks.x.list.length, MOST_BREAKS);
  const room = forBreaks + MOST_SPLITS - elements.length;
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
    const costOf = (support: Support, until: number, size: number, points?: number[]): number =>
      costs.bySupport({
        cause: 'space',
        start,
        end: until,
        supports: [support],
        spread: [size],
        points,
      })[0];

    const ofChange = costOf(element, start, change);
    if (!(ofChange <= limit)) return false;
    const residuals = element.children.map((child, side) =>
      sumOfMagnitudes(child.operatorOver(start, end).parts[0].apply(differences[side], 0)),
    );
    const support = element.supportOver(start, end);
    const cost = ofChange + costOf(support, end, Math.max(...residuals));
    if (!(cost <= limit)) return false;

    // The model of the source on the merged element is dear, so it is looked at last.
    const sizes = sizesOn([local], 0);
    const { spread, points } = element.operatorOver(start, end);
    const cell = element.cell(start, end);
    const pole = model.source.poleOn(cell);
    const dataError =
      (pole ? 0 : model.source.error(cell).inSpace) + applyTo(spread.inSpace, sizes);
    const atPoints = applyTo(points.inSpace, sizes) + (pole?.direction === 'x' ? pole.integral : 0);
    if (!(cost + costOf(support, end, dataError, [atPoints]) <= limit)) return false;
    for (const child of element.children) child.forget();
    return true;
  });
}
