import { ZERO } from '../../../formula/algebra/arithmetic.ts';
import { formulaOf } from '../../../formula/inputs.ts';
import { Breaks } from '../../../problem/breaks.ts';
import { curvesOf } from '../../../space/rectangle/curves.ts';
import { byDirection, type Layout, nodesOf } from '../steering/elements.ts';
import { coarsestLayout, firstLayout } from '../steering/first-layout.ts';
import type { Price } from '../steering/judge.ts';
import type { Setting } from './setting.ts';

/** Data that no mesh fits at a run's prices are fitted at these multiples of them. Empirical. */
const DISCOUNTS = [1, 1e-2, 1e-4];

/**
 * Elements between the setting's edges that fit the initial data, as far as the nodes allow. No mesh
 * fits data with a curve, so those are projected, and their mesh is left to the first step.
 */
export function startingLayout(
  { data, edges }: Setting,
  prices: readonly Price[],
  degree: number,
  mostNodes: number,
): Layout {
  const { rectangle } = data;
  const [x, y] = [data.breaks.x, data.breaks.y].map((breaks, d) => {
    const added = edges[d].slice(1, -1).filter((at) => !breaks.at(at));
    const list = [...breaks.list, ...added.map((at) => ({ at, from: at, to: at, jump: false }))];
    return new Breaks(list.sort((a, b) => a.at - b.at));
  });
  const isCurved = rectangle.equations.map(
    ({ initial }) => curvesOf(initial.expression).length > 0,
  );
  const equations = rectangle.equations.map((equation, i) =>
    isCurved[i] ? { ...equation, initial: formulaOf(ZERO) } : equation,
  );
  const fitted = {
    ...data,
    rectangle: { ...rectangle, equations },
    breaks: { ...data.breaks, x, y },
  };
  let layout: Layout | undefined;
  for (const discount of DISCOUNTS) {
    const lower = prices.map((price) => ({ ...price, change: discount * price.change }));
    layout ??= firstLayout(fitted, lower, mostNodes);
  }
  const found = layout ?? coarsestLayout(fitted);
  const raised = (least: number): Layout =>
    byDirection((d) => found[d].map((each) => ({ ...each, degree: Math.max(each.degree, least) })));
  while (degree > 2 && nodesOf(raised(degree)) > mostNodes) degree--;
  return raised(degree);
}
