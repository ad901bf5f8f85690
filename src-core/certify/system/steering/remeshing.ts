import { sumOfMagnitudes } from '../../../numerics/vector.ts';
import { DEGREE } from '../../models/basis.ts';
import { sizesOn } from '../../models/local-operator.ts';
import type { SystemElement } from '../models/data-patches.ts';
import type { Merge, SystemLevel } from '../proof/level.ts';
import type { Prices } from './prices.ts';

// Empirical: they affect the work, never the bound.
/** Elements are halved if their excess is within this factor of the worst. */
const NEARLY_WORST = 1000;
const MOST_SPLITS = 400;
/** The share of a step's allowance that a merge may cost. */
const MERGE_SHARE = 0.05;
/** A difference below this share of what it is taken of is rounding. */
const NOISE = 1e-13;
/** The shape's values at the two edges of a merged element differ by at most this factor. */
const MOST_CONTRAST = 10;

/** Halves and merges the elements of one march. */
export class Remesher {
  /** An element that is halved is not merged again for some steps, and for more each time. */
  private readonly pauses = new WeakMap<SystemElement, { until: number; length: number }>();
  private steps = 0;

  constructor(private readonly roots: number) {}

  refine(
    level: SystemLevel,
    excess: readonly number[],
    narrowest: number,
  ): SystemLevel | undefined {
    const { elements } = level;
    const worst = Math.max(...excess);
    const threshold = Math.max(1, worst / NEARLY_WORST);
    const canSplit = elements.map((each) => each.canSplit && each.width > 2 * narrowest);
    const chosen = canSplit.map((can, e) => can && excess[e] > threshold);
    const isStuck = canSplit.some((can, e) => !can && excess[e] === worst);
    const added = chosen.filter(Boolean).length;
    if (isStuck || added === 0 || elements.length + added > this.roots + MOST_SPLITS)
      return undefined;
    for (const element of elements.filter((_, e) => chosen[e])) {
      const earlier = this.pauses.get(element);
      const length = earlier && this.steps <= earlier.until + 2 ? 2 * earlier.length : 2;
      this.pauses.set(element, { until: this.steps + length, length });
    }
    return level.halved(chosen);
  }

  /** Once for each step. */
  coarsen(level: SystemLevel, prices: Prices): SystemLevel {
    this.steps++;
    return level.merged((element, merge) => {
      if (this.steps < (this.pauses.get(element)?.until ?? 0) || !isCheap(merge(), prices))
        return false;
      for (const child of element.children) child.forget();
      return true;
    });
  }
}

function isCheap(merge: Merge, prices: Prices): boolean {
  const { typical } = prices.circumstances;
  return merge.locals.every(({ values, change, rounding }, k) => {
    const i = k % typical.length;
    const price = k === i ? prices.ofSolution(merge, i) : prices.ofShape(merge, i);
    const [left, right] = [values[0], values[DEGREE]];
    if (k > i && !(Math.max(left, right) < MOST_CONTRAST * Math.min(left, right))) return false;
    const perChange = price.change + price.residual * typical[i].rate;
    if (!(change <= Math.max(MERGE_SHARE / perChange, rounding))) return false;
    if (!prices.circumstances.diffuses[i]) return true;
    const curvature = Math.max(
      ...merge.differences[k].map((each) => sumOfMagnitudes(each, 1, DEGREE)),
    );
    const perCurvature =
      (16 * typical[i].diffusion) / (typical[i].capacity * merge.element.width ** 2);
    const noise = NOISE * sizesOn([values], 0).value;
    return curvature <= Math.max(MERGE_SHARE / (price.residual * perCurvature), noise);
  });
}
