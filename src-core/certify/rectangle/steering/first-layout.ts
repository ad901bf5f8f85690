import type { Direction } from '../../../formula/plane.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { COARSE_EXCESS, merged } from './coarsening.ts';
import { initialCuts } from './cuts.ts';
import {
  byDirection,
  divided,
  type Element,
  isWideEnough,
  type Layout,
  MOST_DEGREE,
  nodesOf,
  widthOf,
} from './elements.ts';
import { leastDiffusivities } from './diffusivity.ts';
import type { RectangleGoal } from '../record.ts';
import type { Price } from './judge.ts';
import { type PricedCuts, Spectrum } from './spectrum.ts';

// Empirical: they affect the work, never the bound.
/** The first solve needs about this many degrees more than a fit of the values. */
const SPARE_DEGREES = 2;
/** A misfit of this share of a target is an excess of 1. */
const FIRST_SHARE = 0.02;
/** By the first covered time t, a misfit has spread over this times t·a/ρ. */
const FLATTENED_AREA = 1;
const MOST_HALVINGS = 40;
/** At first the data are cut as if all elements together had this degree. */
const FIRST_DEGREE = 64;

/** The prices at which initial data are fitted, before anything is known of the barrier. */
export function firstPrices({ data, schedule, targets }: RectangleGoal): Price[] {
  const age = schedule.next(0);
  const [x, y] = byDirection((d) => leastDiffusivities(data, d));
  return targets.map((target, i) => ({
    change: 1 / (FIRST_SHARE * target),
    curvature: [0, 0],
    area: FLATTENED_AREA * Math.sqrt(x[i] * y[i]) * age,
  }));
}

/** One element between each two breaks, of the least degree. */
export function coarsestLayout({ rectangle, breaks }: RectangleData): Layout {
  return byDirection((direction) => {
    const edges = [breaks.x, breaks.y][direction]
      .partition(...rectangle.extent[direction])
      .map((at) => ({ at, isFixed: true }));
    return edges.slice(1).map((upper, e) => ({ lower: edges[e], upper, degree: 1 }));
  });
}

/** As `firstLayout`, but with no margin if there is no room for one. */
export function affordableLayout(
  data: RectangleData,
  prices: readonly Price[],
  mostNodes: number,
): Layout | undefined {
  const bare = prices.map((price) => ({ ...price, change: price.change * COARSE_EXCESS }));
  return firstLayout(data, prices, mostNodes) ?? firstLayout(data, bare, mostNodes);
}

/** Elements that fit the initial data at these prices, if `mostNodes` allow any. */
export function firstLayout(
  data: RectangleData,
  prices: readonly Price[],
  mostNodes: number,
): Layout | undefined {
  const coarsest = coarsestLayout(data);
  if (nodesOf(coarsest) > mostNodes) return undefined;
  const ofValues = prices.map((price): Price => ({ ...price, curvature: [0, 0] }));
  let layout: Layout = byDirection((direction) => {
    const degree = Math.ceil(FIRST_DEGREE / coarsest[direction].length);
    return coarsest[direction].map((element) => ({ ...element, degree }));
  });
  const cutsOn = (direction: Direction, element: Element): PricedCuts => ({
    direction,
    prices: ofValues,
    cuts: initialCuts(data, direction, element, layout[1 - direction]),
  });

  const fitted = new Set<Element>();
  const fit = (direction: Direction, element: Element): Element[] => {
    if (fitted.has(element)) return [element];
    const [from, to] = [element.lower.at, element.upper.at];
    const degree = Spectrum.sampled(cutsOn(direction, element), from, to).degreeFor(COARSE_EXCESS);
    const middle = from + widthOf(element) / 2;
    if (degree > MOST_DEGREE - SPARE_DEGREES && isWideEnough(from, middle))
      return divided(element, [{ at: middle }], () => MOST_DEGREE / 2);
    const done = { ...element, degree: Math.min(degree, MOST_DEGREE) };
    fitted.add(done);
    return [done];
  };
  for (let count = 0; count < MOST_HALVINGS; count++) {
    layout = byDirection((direction) => layout[direction].flatMap((each) => fit(direction, each)));
    if (nodesOf(layout) > mostNodes) return undefined;
    if (layout.flat().every((element) => fitted.has(element))) break;
  }

  for (let count = Infinity; layout.flat().length < count;) {
    count = layout.flat().length;
    layout = byDirection((d) => merged(layout[d], (span) => cutsOn(d, span)));
  }
  const spare = byDirection((direction) =>
    layout[direction].map(({ lower, upper, degree }) => ({
      lower,
      upper,
      degree: Math.min(degree + SPARE_DEGREES, MOST_DEGREE),
    })),
  );
  return nodesOf(spare) > mostNodes ? undefined : spare;
}
