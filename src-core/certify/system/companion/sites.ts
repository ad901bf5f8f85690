import type { Composite } from '../../../formula/composite/composite.ts';
import type { SystemElement } from '../models/data-patches.ts';
import type { Form } from '../models/form.ts';
import type { ModelledSystem, Side } from '../models/modelled-system.ts';
import type { Patch } from '../models/patch.ts';

/** The inside or an edge of one element over one slab, where a form holds. */
export class Site {
  readonly form: Form;
  private readonly data = new Map<Composite, Patch[]>();

  constructor(
    readonly frame: Frame,
    /** The index of its element. */
    readonly e: number,
    readonly side: Side,
  ) {
    this.form = frame.system.formOn(frame.elements[e], side);
  }

  /** The patches of the parts in x and t that one of the form's composites holds. */
  dataOf(composite: Composite): Patch[] {
    const { system, elements, start, end } = this.frame;
    const patches =
      this.data.get(composite) ??
      composite.data.map((formula) => {
        const patch = system.patches.on(formula, elements[this.e], start, end);
        return this.side === 0 ? patch : patch.atEdge(this.side);
      });
    this.data.set(composite, patches);
    return patches;
  }
}

/** The cells of one slab. A vector on them lists, by element and then by unknown, the stored numbers. */
export class Frame {
  /** For each element its inside, its left edge and its right edge. */
  readonly sites: readonly Site[];

  constructor(
    readonly system: ModelledSystem,
    readonly elements: readonly SystemElement[],
    readonly start: number,
    readonly end: number,
  ) {
    const sides = [0, -1, 1] as const;
    this.sites = elements.flatMap((_, e) => sides.map((side) => new Site(this, e, side)));
  }

  get unknowns(): number {
    return this.system.equations.length;
  }

  /** For each vertex, the one or two edges that meet there, as indices of sites. */
  get vertices(): number[][] {
    const last = this.sites.length - 1;
    const inner = this.elements.slice(1).map((_, e) => [3 * e + 2, 3 * e + 4]);
    return this.system.isRing ? [[last, 1], ...inner] : [[1], ...inner, [last]];
  }
}
