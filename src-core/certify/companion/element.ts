import type { Box } from '../../formula/enclosure/encloser.ts';
import type { Sampler } from '../../formula/sampler.ts';
import { legendreMultiples, legendreValues } from '../../numerics/legendre.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { DEGREE, INNER_SIZE, LOCAL_SIZE, valueSeries } from '../models/basis.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import type { LocalOperator, Support } from '../models/local-operator.ts';

/** An element must span enough doubles for its samples to be told apart. */
const FEWEST_ULPS = 2 ** 12;
export const DEEPEST_LEVEL = 56;

/** A node in the tree of bisections from which the companion's mesh is drawn at each time. */
export class Element {
  /** For how long this element has been part of the mesh. */
  lifetime = 0;
  readonly width: number;
  readonly level: number;
  private halves?: readonly [Element, Element];
  private steadySupport?: Support;
  private cache: { operator?: LocalOperator; sampleSource?: Sampler; embedding?: Matrix } = {};

  constructor(
    private readonly model: ModelledProblem,
    readonly left: number,
    readonly right: number,
    readonly parent?: Element,
  ) {
    this.width = right - left;
    this.level = parent ? parent.level + 1 : 0;
  }

  get root(): Element {
    return this.parent?.root ?? this;
  }

  cell(t0: number, t1: number): Box {
    return { x0: this.left, x1: this.right, t0, t1 };
  }

  /** Steady coefficients are modelled once, and others for the span that was asked for last. */
  operatorOver(start: number, end: number): LocalOperator {
    const { model, cache } = this;
    const [t0, t1] = model.hasSteadyCoefficients ? [0, 0] : [start, end];
    if (cache.operator?.cell.t0 !== t0 || cache.operator.cell.t1 !== t1)
      cache.operator = model.operatorOn(this.cell(t0, t1));
    return cache.operator;
  }

  /** A steady one outlives `forget`, as old defects may be weighed again. */
  supportOver(start: number, end: number): Support {
    if (this.steadySupport) return this.steadySupport;
    const { left, right } = this;
    const support = { left, right, bounds: this.operatorOver(start, end).bounds };
    if (this.model.hasSteadyCoefficients) this.steadySupport = support;
    return support;
  }

  get sampleSource(): Sampler {
    return (this.cache.sampleSource ??= this.model.source.sampler(this.left, this.right));
  }

  get canSplit(): boolean {
    const ulp = Number.EPSILON * Math.max(Math.abs(this.left), Math.abs(this.right));
    return this.level < DEEPEST_LEVEL && this.width > FEWEST_ULPS * ulp;
  }

  get children(): readonly [Element, Element] {
    if (this.halves) return this.halves;
    const middle = this.model.cutOf(this.left, this.right);
    return (this.halves = [
      new Element(this.model, this.left, middle, this),
      new Element(this.model, middle, this.right, this),
    ]);
  }

  /** Frees what was computed for this element. */
  forget(): void {
    this.cache = {};
  }

  /** The same polynomial on each child. */
  restrict(local: Vector): [Vector, Vector] {
    const [first, second] = this.children.map((child) => {
      const { entries } = this.embeddingOf(child);
      const part = zeros(LOCAL_SIZE);
      for (let k = 0; k < INNER_SIZE; k++) {
        const curvature = local[k + 1] * (child.width / this.width) ** 2;
        for (let j = 0; j <= k; j++) part[j + 1] += curvature * entries[k * INNER_SIZE + j];
      }
      return part;
    });
    const middle = legendreValues(DEGREE, (2 * this.children[0].width) / this.width - 1);
    first[0] = local[0];
    first[DEGREE] = second[0] = dot(valueSeries(local), middle);
    second[DEGREE] = local[DEGREE];
    return [first, second];
  }

  /** Projects the children's U″ in L₂, which keeps both the values and the slopes at the edges. */
  project(parts: readonly [Vector, Vector]): Vector {
    const local = zeros(LOCAL_SIZE);
    this.children.forEach((child, side) => {
      const { entries } = this.embeddingOf(child);
      for (let j = 0; j < INNER_SIZE; j++) {
        const moment = (parts[side][j + 1] * this.width) / (child.width * (2 * j + 1));
        for (let k = j; k < INNER_SIZE; k++)
          local[k + 1] += (2 * k + 1) * moment * entries[k * INNER_SIZE + j];
      }
    });
    local[0] = parts[0][0];
    local[DEGREE] = parts[1][DEGREE];
    return local;
  }

  /** The inner edges of a mesh that keeps each split which lasted at least `duration`. */
  lastingEdges(duration: number): number[] {
    if (!this.halves || this.halves[0].presence() < duration) return [];
    const [first, second] = this.halves;
    return [...first.lastingEdges(duration), first.right, ...second.lastingEdges(duration)];
  }

  /** For how long this element or its descendants have been part of the mesh. */
  private presence(): number {
    return this.lifetime + (this.halves?.[0].presence() ?? 0);
  }

  /** Row k is this element's P_k as a Legendre series on the child. */
  private embeddingOf(child: Element): Matrix {
    const scale = child.width / this.width;
    const shift = child.left === this.left ? scale - 1 : 1 - scale;
    const one = zeros(INNER_SIZE).fill(1, 0, 1);
    return (child.cache.embedding ??= legendreMultiples(one, INNER_SIZE, scale, shift));
  }
}

/**
 * The elements between the lasting breaks, from which all others are cut. The kernel's height
 * has no bound at a centre or a degenerate end, so the element there is kept clear of any break.
 */
export function rootElements(model: ModelledProblem): Element[] {
  const { domain } = model.problem;
  const edges = model.lastingBreaks.partition(...domain);
  const [left, right] = domain.map((x) => model.touchesSingularEnd({ left: x, right: x }));
  if (right && (left || edges.length > 2))
    edges.splice(-1, 0, (edges[edges.length - 2] + domain[1]) / 2);
  if (left && edges.length > 2) edges.splice(1, 0, (domain[0] + edges[1]) / 2);
  return edges.slice(1).map((right, e) => new Element(model, edges[e], right));
}
