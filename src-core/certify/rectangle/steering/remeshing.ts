import { type Direction, DIRECTIONS } from '../../../formula/plane.ts';
import type { TensorMesh } from '../../../numerics/surface.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { surfacesAt } from '../record.ts';
import { lowered, merged } from './coarsening.ts';
import { levelCuts } from './cuts.ts';
import {
  byDirection,
  type Element,
  extentOf,
  type Layout,
  meshOf,
  nodesOf,
  widthOf,
} from './elements.ts';
import type { Excess, Price, Trial } from './judge.ts';
import { depthOfJump, type Moment } from './jumps.ts';
import { Layers } from './layers.ts';
import { refined, TELLING_DEGREE } from './refinement.ts';
import { type PricedCuts, Spectrum } from './spectrum.ts';

// Empirical: they affect the work, never the bound.
/** An element is refined for the next step from this excess on, before it causes a rejection. */
const WARNING_EXCESS = 0.6;
/** An excess this many times below the worst may be no more than its echo. */
const NEARLY_WORST = 300;
/** No excess is counted on to fall below this share of itself by the next step. */
const LEAST_RELIEF = 0.5;

/** A step must reach past the sliver of a break at its start. */
export const SHORTEST_SHARE = 16 * Number.EPSILON;

/** A slab that was kept, with the prices that held for it. */
export interface Accepted extends Trial {
  readonly prices: readonly Price[];
}

/** Keeps the elements of one march, and changes them by how its slabs fare. */
export class Remesher {
  /** Whether a refinement was denied for the limit on nodes. */
  isCrowded = false;
  private readonly layers: readonly Layers[];

  constructor(
    private readonly data: RectangleData,
    private layout: Layout,
    private readonly mostNodes: number,
  ) {
    this.layers = byDirection((direction) => new Layers(data, direction));
  }

  /** The longest step that new layers have room for. */
  get longest(): number {
    return Math.min(...this.layers.map(({ longest }) => longest));
  }

  /** Whether the step is the first of some layer. */
  get hasNewLayer(): boolean {
    return this.layout.some((elements, d) =>
      elements.some((each) => this.layers[d].isUnresolvable(each)),
    );
  }

  /** At the start or a break in time, where a step to `end` is planned. Jumps get their layers at once. */
  begin(moment: Moment, end: number, prices: readonly Price[]): void {
    const { data, layers } = this;
    const { t } = moment;
    const depths = new Map<Element, number[]>();
    this.layout = byDirection((d) => layers[d].restart(this.layout[d], t));
    for (const d of DIRECTIONS) {
      for (const element of this.layout[d]) {
        const own = [element.lower, element.upper].map(({ at, isFixed }) =>
          isFixed ? depthOfJump(data, moment, d, at, prices) : Infinity,
        );
        depths.set(element, own);
        layers[d].expect(element, own);
      }
    }
    const tau = Math.max(Math.min(end - t, this.longest), SHORTEST_SHARE * t);
    const seeded = byDirection((d) =>
      layers[d].follow(this.layout[d], t + tau).flatMap((element) => {
        const ends = depths.get(element)?.map((depth) => depth < Infinity) ?? [];
        return layers[d].seeded(element, ends) ?? element;
      }),
    );
    this.adopt(seeded);
  }

  meshFor(end: number): TensorMesh {
    this.layout = byDirection((d) => this.layers[d].follow(this.layout[d], end));
    return meshOf(this.layout);
  }

  /** What only a shorter step can cure counts in time. */
  reassigned({ inTime, inSpace }: Excess): Excess {
    const isUnresolvable = (d: number, e: number): boolean =>
      this.layers[d].isUnresolvable(this.layout[d][e]);
    const ofLayers = inSpace.flatMap((each, d) => each.filter((_, e) => isUnresolvable(d, e)));
    return {
      inTime: Math.max(inTime, ...ofLayers),
      inSpace: byDirection((d) => inSpace[d].map((each, e) => (isUnresolvable(d, e) ? 0 : each))),
    };
  }

  /** Refines for another try at the same slab, and says if it could. An excess up to `doubtful` may be
   * due to the step. */
  refine({ slab, excess }: Trial, prices: readonly Price[], doubtful: number): boolean {
    const { longest } = this;
    const threshold = Math.max(
      WARNING_EXCESS,
      Math.max(...excess.inSpace.flat()) / NEARLY_WORST,
      doubtful,
    );
    // Only the start of a first step shows a jump. That of a later one has the kinks of the last mesh.
    const levels = [
      surfacesAt(slab, slab.end),
      ...(this.layers[0].isNew ? [surfacesAt(slab, slab.start)] : []),
    ];
    const finer = byDirection((direction) => {
      const priced = {
        direction,
        prices,
        cuts: levels.flatMap((level) => levelCuts(level, direction)),
      };
      return this.layout[direction].flatMap((element, e) => {
        const own = excess.inSpace[direction][e];
        const layers = this.layers[direction];
        if (!(own > (layers.isNew ? WARNING_EXCESS : threshold))) return element;
        const spectrum = spectrumOf(priced, element, e);
        const mayBegin = layers.isNew && element.degree >= TELLING_DEGREE;
        const seeded = mayBegin && layers.seeded(element, spectrum.showsLayerAt);
        return seeded || (own > threshold ? refined(element, spectrum, own, layers) : element);
      });
    });
    return (nodesOf(finer) !== nodesOf(this.layout) && this.adopt(finer)) || this.longest < longest;
  }

  /** Prepares for the next slab, of length `tau`, after one that was accepted. */
  advance(
    { slab, excess, prices: earlier }: Accepted,
    tau: number,
    prices: readonly Price[],
  ): void {
    // A judge that has no price for a curvature has none for the length of a step either.
    const dearer = (element: Element, direction: Direction): number => {
      const [before, now] = [earlier, prices].map(
        ([{ curvature, area }]) => curvature[direction] * Math.min(1, widthOf(element) ** 2 / area),
      );
      return Math.max(now / before || tau / (slab.end - slab.start), LEAST_RELIEF);
    };
    const level = surfacesAt(slab, slab.end);
    const adapted = (direction: Direction, mayRefine: boolean): Element[] => {
      const priced = { direction, prices, cuts: levelCuts(level, direction) };
      const elements = this.layout[direction].flatMap((old, e) => {
        const element = { ...old, replaced: undefined, wait: Math.max(0, (old.wait ?? 0) - 1) };
        const [own, spectrum] = [
          dearer(element, direction) * excess.inSpace[direction][e],
          spectrumOf(priced, element, e),
        ];
        return own > WARNING_EXCESS && mayRefine
          ? refined(element, spectrum, own, this.layers[direction])
          : lowered(element, spectrum, own, extentOf(this.layout[direction]));
      });
      return merged(elements, () => priced);
    };
    for (const layers of this.layers) layers.grow();
    const next = byDirection((direction) => adapted(direction, true));
    this.layout = nodesOf(next) <= this.mostNodes ? next : byDirection((d) => adapted(d, false));
  }

  private adopt(layout: Layout): boolean {
    const fits = nodesOf(layout) <= this.mostNodes;
    if (fits) this.layout = layout;
    else this.isCrowded = true;
    return fits;
  }
}

function spectrumOf(priced: PricedCuts, element: Element, index: number): Spectrum {
  return Spectrum.own(priced, index, widthOf(element), element.degree);
}
