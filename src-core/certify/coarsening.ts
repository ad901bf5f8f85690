import { multiply } from '../numerics/matrix.ts';
import { combine, sumOfMagnitudes, type Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import { valueSeries } from './basis.ts';
import type { Element } from './element.ts';
import type { Equation } from './equation.ts';
import { Load, Scales } from './load.ts';
import { applyTo } from './local-operator.ts';
import { Profile } from './profile.ts';
import { sizesOn } from './residual.ts';
import { SUM_ROUNDING } from './rounding.ts';

interface Part {
  readonly element: Element;
  readonly local: Vector;
  /** Bounds how far merging has moved the function on this element. */
  readonly change: number;
}

/**
 * Merges sibling elements wherever each merge costs at most `limit` over the coming step. Returns
 * the error at T that the change of the function causes.
 */
export function coarsen(
  equation: Equation,
  profile: Profile,
  [start, end]: readonly [number, number],
  limit: number,
): { profile: Profile; error: number } {
  const { problem, kernel } = equation;
  const [now, during] = [kernel.at(start), kernel.over(start, end)];

  const merge = (first: Part, second: Part): Part | undefined => {
    const { parent } = first.element;
    if (!parent || parent !== second.element.parent) return undefined;
    const local = parent.project([first.local, second.local]);
    let change = 0;
    let residual = 0;
    parent.restrict(local).forEach((half, side) => {
      const child = side === 0 ? first : second;
      const { matrix } = child.element.operator;
      const image = zeros(matrix.rows);
      multiply(matrix, combine(half, 1, half, -1, child.local), 0, image, 0);
      change = Math.max(change, child.change + sumOfMagnitudes(valueSeries(half)));
      residual = Math.max(residual, sumOfMagnitudes(image));
    });

    const overStep = new Scales(problem, [parent], during);
    const cost = new Scales(problem, [parent], now).alone(0, change) + overStep.alone(0, residual);
    if (!(cost <= limit)) return undefined;
    const sizes = sizesOn([local], 0);
    const { truncation, pointTruncation } = parent.operator;
    const cell = { x0: parent.left, x1: parent.right, t0: start, t1: end };
    const dataError = equation.source.error(cell).inSpace + applyTo(truncation, sizes);
    if (!(cost + overStep.alone(0, dataError, applyTo(pointTruncation, sizes)) <= limit))
      return undefined;
    for (const child of parent.children) child.forget();
    return { element: parent, local, change: change + SUM_ROUNDING * sizes.value };
  };

  const parts: Part[] = [];
  profile.elements.forEach((element, e) => {
    let part: Part = { element, local: profile.local(e), change: 0 };
    for (
      let merged;
      parts.length > 0 && (merged = merge(parts[parts.length - 1], part));
      parts.pop()
    ) {
      part = merged;
    }
    parts.push(part);
  });
  if (parts.length === profile.elements.length) return { profile, error: 0 };

  const coarse = Profile.join(parts.map(({ element, local }) => [element, local]));
  const changes = new Load(parts.length);
  parts.forEach(({ change }, e) => (changes.spread[e] = change));
  return { profile: coarse, error: new Scales(problem, coarse.elements, now).total(changes) };
}
