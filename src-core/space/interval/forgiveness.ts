import type { Composite } from '../../formula/composite/composite.ts';
import { valueInput } from '../../formula/inputs.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Term } from './system-terms.ts';

// Empirical, and as shares of an unknown's largest size.
/** How far past the edge of a formula's domain an unknown may be. A front undershoots in a flux. */
const OVERSHOOT: Readonly<Record<Term['role'], number>> = {
  flux: 0.25,
  capacity: 0.01,
  source: 0.01,
  condition: 0.01,
};
const MOST_OVERSHOOT = Math.max(...Object.values(OVERSHOOT));
/** Stands for 0 as an edge, so that u·log(u) has a value. */
const TINY = 1e-100;
/** A removable singularity is read this far to each side. */
const ASIDE = 1e-6;
const BISECTIONS = 56;

/**
 * Gives values to terms at points where the discrete solution has just left their domain: √u where
 * u has undershot 0, or a table a little past its last row. They take their value at the edge of
 * the domain, which keeps them continuous. A removable singularity, as in u/(eᵘ − 1), gets its limit.
 */
export class Forgiveness {
  /** For each unknown, the edges that were last found below and above it. */
  private readonly edges: [lower: number, upper: number][] = [];

  constructor(
    private readonly terms: readonly Term[],
    private readonly composite: Composite,
    private readonly inputs: readonly Vector[],
  ) {}

  /** Replaces what it can of the `values` of the terms that are not finite. */
  mend(values: readonly Vector[], sizes: readonly number[]): void {
    if (!sizes.every(Number.isFinite)) return;
    const held = [...sizes.keys()].filter((i) => this.composite.uses(valueInput(i)));
    for (const i of held) this.edges[i] ??= [0, Infinity];
    this.takeFromEdges(values, sizes, held);
    for (const i of held) {
      const gap = this.firstGap(values);
      if (!gap) return;
      this.takeLimits(values, i, ASIDE * (sizes[i] || 1));
      if (Number.isFinite(values[gap.term][gap.point])) continue;
      if (this.findEdge(gap, i, MOST_OVERSHOOT * sizes[i])) this.takeFromEdges(values, sizes, held);
    }
  }

  private firstGap(values: readonly Vector[]): { term: number; point: number } | undefined {
    for (const [term, each] of values.entries()) {
      const point = each.findIndex((value) => !Number.isFinite(value));
      if (point >= 0) return { term, point };
    }
    return undefined;
  }

  /** Tries each unknown alone at its edges, and then all of them. */
  private takeFromEdges(values: readonly Vector[], sizes: readonly number[], held: number[]): void {
    const { terms, inputs } = this;
    const moved = new Map<number, Vector>();
    for (const i of held) {
      const [lower, upper] = this.edges[i];
      const own = inputs[valueInput(i)];
      const inside = own.map((u) => Math.min(Math.max(u, lower || TINY * sizes[i]), upper));
      if (inside.some((u, k) => u !== own[k])) moved.set(i, inside);
    }
    const tries = [...moved.keys()].map((i) => [i]);
    for (const unknowns of moved.size > 1 ? [...tries, [...moved.keys()]] : tries) {
      const results = this.sampleWith(unknowns.map((i) => [i, moved.get(i) as Vector]));
      const distance = (i: number, k: number): number =>
        Math.abs((moved.get(i) as Vector)[k] - inputs[valueInput(i)][k]);
      values.forEach((each, term) => {
        const { role, input } = terms[term];
        for (let k = 0; k < each.length; k++) {
          if (Number.isFinite(each[k]) || !Number.isFinite(results[term][k])) continue;
          if (unknowns.some((i) => distance(i, k) > OVERSHOOT[role] * sizes[i])) continue;
          const isFlat = unknowns.some((i) => input === valueInput(i) && distance(i, k) > 0);
          each[k] = isFlat ? 0 : results[term][k];
        }
      });
    }
  }

  /** The mean of the values on the two sides, where they agree. */
  private takeLimits(values: readonly Vector[], unknown: number, aside: number): void {
    const own = this.inputs[valueInput(unknown)];
    const [below, above] = [-aside, aside].map((by) =>
      this.sampleWith([[unknown, own.map((u) => u + by)]]).map((each) => each.slice()),
    );
    values.forEach((each, term) => {
      for (let k = 0; k < each.length; k++) {
        const mean = (below[term][k] + above[term][k]) / 2;
        if (Number.isNaN(each[k]) && Number.isFinite(mean)) each[k] = mean;
      }
    });
  }

  /** Bisects for the edge of a term's domain, if it is within reach of one of its points. */
  private findEdge(gap: { term: number; point: number }, unknown: number, reach: number): boolean {
    const inputs = this.inputs.map((input) => input.slice(gap.point, gap.point + 1));
    const own = inputs[valueInput(unknown)];
    const isDefined = (u: number): boolean => {
      own[0] = u;
      return Number.isFinite(this.composite.sample(inputs, 1)[gap.term][0]);
    };
    let outside = own[0];
    const side = [reach, -reach].findIndex((by) => isDefined(outside + by));
    if (side < 0) return false;
    let inside = own[0];
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = (inside + outside) / 2;
      if (isDefined(middle)) inside = middle;
      else outside = middle;
    }
    const edges = this.edges[unknown];
    edges[side] = inside;
    if (edges[0] > edges[1]) edges[1 - side] = side === 0 ? Infinity : -Infinity;
    return true;
  }

  private sampleWith(changes: readonly [unknown: number, values: Vector][]): readonly Vector[] {
    const inputs = [...this.inputs];
    for (const [unknown, values] of changes) inputs[valueInput(unknown)] = values;
    return this.composite.sample(inputs, inputs[0].length);
  }
}
