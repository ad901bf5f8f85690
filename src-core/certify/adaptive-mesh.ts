import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { largestMagnitude } from '../numerics/vector.ts';
import { DEGREE } from './basis.ts';
import type { Budget } from './budget.ts';
import { coarsen } from './coarsening.ts';
import type { Cost } from './cost.ts';
import { Element } from './element.ts';
import type { Equation } from './equation.ts';
import { InitialFitter } from './initial-profile.ts';
import type { Profile } from './profile.ts';
import { SUM_ROUNDING } from './rounding.ts';
import type { Slab } from './slab.ts';

/** Elements are halved if their cost is within this factor of the worst. Empirical. */
const NEARLY_WORST = 16;
const MOST_SPLITS = 1000;

/** The companion at the time that it has reached, on elements that change. Changes are paid for. */
export class AdaptiveMesh {
  t = 0;
  profile!: Profile;
  /** What the profile's distance from u⁰ costs. Until the first step, refining fits u⁰ afresh. */
  initialCost!: Cost;
  private readonly roots: readonly Element[];
  private readonly fitter: InitialFitter;

  constructor(
    private readonly equation: Equation,
    private readonly budget: Budget,
  ) {
    const edges = equation.data.breaks.x.partition(...equation.problem.domain);
    if ((edges.length + MOST_SPLITS) * DEGREE > LIMITS.unknowns) {
      const detail = `its ${edges.length - 2} breaks in x need more than the limit of ${LIMITS.unknowns} unknowns`;
      throw new InputError('problem', detail);
    }
    this.roots = edges.slice(1).map((right, e) => new Element(equation, edges[e], right));
    this.fitter = new InitialFitter(equation);
    this.fitInitialData(this.roots);
  }

  advance({ start, end, elements, final }: Slab): void {
    if (start === 0) this.budget.spend(this.initialCost);
    for (const element of elements) element.lifetime += end - start;
    this.profile = final;
    this.t = end;
  }

  /** Halves the elements most to blame for a cost that is `excess` times too large, if it can. */
  split({ byElement, space }: Cost, excess: number): boolean {
    const { elements, values } = this.profile;
    const worst = byElement.reduce((largest, cost) => Math.max(largest, cost), 0);
    const threshold = Math.min(worst / NEARLY_WORST, space / excess || Infinity);
    const chosen = elements.map(({ canSplit }, e) => canSplit && byElement[e] >= threshold);
    const isStuck = elements.some(({ canSplit }, e) => !canSplit && byElement[e] === worst);
    const added = chosen.filter(Boolean).length;
    if (isStuck || added === 0 || elements.length + added > this.roots.length + MOST_SPLITS)
      return false;

    this.profile = this.profile.split(chosen);
    if (this.t === 0) this.fitInitialData(this.profile.elements);
    else {
      const rounding = SUM_ROUNDING * largestMagnitude(values);
      this.budget.spend({ roundOff: rounding * this.equation.kernel.at(this.t).uniform });
    }
    return true;
  }

  /** Merges elements where that costs at most `limit` each, over the step to `end`. */
  merge(end: number, limit: number): void {
    const { profile, error } = coarsen(this.equation, this.profile, [this.t, end], limit);
    this.profile = profile;
    this.budget.spend({ space: error });
  }

  /** Models the data again, so that bounds which were missing can now be guessed. */
  remodel(): void {
    for (const element of this.profile.elements) element.forget();
    this.fitter.forget();
    if (this.t === 0) this.fitInitialData(this.profile.elements);
  }

  /** The present edges, with those of each split that lasted at least this share of the time. */
  lastingEdges(share: number): number[] {
    const present = this.profile.elements.flatMap(({ left, right }) => [left, right]);
    const lasting = this.roots.flatMap((root) => root.lastingEdges(share * this.t));
    return [...new Set([...present, ...lasting])].sort((a, b) => a - b);
  }

  private fitInitialData(elements: readonly Element[]): void {
    ({ profile: this.profile, cost: this.initialCost } = this.fitter.fit(elements));
  }
}
