import type { Direction } from '../../../formula/plane.ts';
import type { TensorMesh } from '../../../numerics/surface.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { lowered, merged } from './coarsening.ts';
import { slabCuts } from './cuts.ts';
import { byDirection, type Element, type Layout, meshOf, nodesOf, widthOf } from './elements.ts';
import type { Excess, Price, Trial } from './judge.ts';
import { Layers } from './layers.ts';
import { refined } from './refinement.ts';
import { type PricedCuts, Spectrum } from './spectrum.ts';

// Empirical: they affect the work, never the bound.
/** An element is refined for the next step from this excess on, before it causes a rejection. */
const WARNING_EXCESS = 0.6;
/** An excess this many times below the worst may be no more than its echo. */
const NEARLY_WORST = 300;

/** Keeps the elements of one march, and changes them by how its slabs fare. */
export class Remesher {
  /** Whether a refinement was denied for the limit on nodes. */
  isCrowded = false;
  private readonly layers: readonly Layers[];

  constructor(
    data: RectangleData,
    private layout: Layout,
    private readonly mostNodes: number,
  ) {
    this.layers = byDirection((direction) => new Layers(data, direction));
  }

  /** The longest step that new layers have room for. */
  get longest(): number {
    return Math.min(...this.layers.map(({ longest }) => longest));
  }

  /** At a break in time. */
  restart(t: number): void {
    this.layout = byDirection((d) => this.layers[d].restart(this.layout[d], t));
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

  /** Refines for another try at the same slab, and says if it could. */
  refine({ slab, excess }: Trial, prices: readonly Price[]): boolean {
    const { longest } = this;
    const threshold = Math.max(WARNING_EXCESS, Math.max(...excess.inSpace.flat()) / NEARLY_WORST);
    const finer = byDirection((direction) => {
      const priced = { direction, prices, cuts: slabCuts(slab, direction) };
      return this.layout[direction].flatMap((element, e) => {
        const own = excess.inSpace[direction][e];
        if (!(own > threshold)) return element;
        return refined(element, spectrumOf(priced, element, e), own, this.layers[direction]);
      });
    });
    return (nodesOf(finer) !== nodesOf(this.layout) && this.adopt(finer)) || this.longest < longest;
  }

  /** Prepares for the next slab, of length `tau`, after one that was accepted. */
  advance({ slab, excess }: Trial, tau: number, prices: readonly Price[]): void {
    const lengthening = Math.max(1, tau / (slab.end - slab.start));
    const adapted = (direction: Direction, mayRefine: boolean): Element[] => {
      const priced = { direction, prices, cuts: slabCuts(slab, direction) };
      const elements = this.layout[direction].flatMap((old, e) => {
        const element = { ...old, replaced: undefined, wait: Math.max(0, (old.wait ?? 0) - 1) };
        const [own, spectrum] = [
          lengthening * excess.inSpace[direction][e],
          spectrumOf(priced, element, e),
        ];
        return own > WARNING_EXCESS && mayRefine
          ? refined(element, spectrum, own, this.layers[direction])
          : lowered(element, spectrum, own);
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
