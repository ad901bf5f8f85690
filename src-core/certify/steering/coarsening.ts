import { sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import type { Element } from '../companion/element.ts';
import { Profile } from '../companion/profile.ts';
import type { Span } from '../history.ts';
import { applyTo, sizesOn } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { change, merge } from '../proof/changes.ts';
import type { Load } from '../proof/load.ts';
import type { Costs } from './costs.ts';

interface Part {
  readonly element: Element;
  readonly local: Vector;
  /** Bounds how far merging has moved the function on this element. */
  readonly change: number;
}

/** Merges sibling elements wherever each merge costs at most `limit` over the coming step. */
export function coarsen(
  model: ModelledProblem,
  costs: Costs,
  profile: Profile,
  [start, end]: Span,
  limit: number,
): { profile: Profile; change: Load } | undefined {
  const merged = (first: Part, second: Part): Part | undefined => {
    const { parent } = first.element;
    if (!parent || parent !== second.element.parent) return undefined;
    const costOf = (until: number, spread: number, points = 0): number =>
      costs.bySupport({
        cause: 'space',
        start,
        end: until,
        supports: [parent],
        spread: [spread],
        ...(points > 0 && { points: [points] }),
      })[0];

    const { local, differences, ...found } = merge(parent, [first.local, second.local]);
    const change = found.change + Math.max(first.change, second.change);
    const residuals = parent.children.map(({ operator }, side) =>
      sumOfMagnitudes(operator.apply(differences[side], 0)),
    );
    const cost = costOf(start, change) + costOf(end, Math.max(...residuals));
    if (!(cost <= limit)) return undefined;

    // The models on the parent are dear, so they are looked at last.
    const sizes = sizesOn([local], 0);
    const { truncation, pointTruncation } = parent.operator;
    const cell = { x0: parent.left, x1: parent.right, t0: start, t1: end };
    const dataError = model.source.error(cell).inSpace + applyTo(truncation, sizes);
    if (!(cost + costOf(end, dataError, applyTo(pointTruncation, sizes)) <= limit))
      return undefined;
    for (const child of parent.children) child.forget();
    return { element: parent, local, change };
  };

  const parts: Part[] = [];
  profile.elements.forEach((element, e) => {
    let part: Part = { element, local: profile.local(e), change: 0 };
    for (let both; parts.length > 0 && (both = merged(parts[parts.length - 1], part)); parts.pop())
      part = both;
    parts.push(part);
  });
  if (parts.length === profile.elements.length) return undefined;

  const coarse = Profile.join(parts.map(({ element, local }) => [element, local]));
  const sizes = parts.map((part) => part.change);
  return { profile: coarse, change: change('space', start, coarse.elements, sizes) };
}
