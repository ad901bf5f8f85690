import type { Sampler } from '../../formula/sampler.ts';
import type { LocalOperator, Support } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { Bisection } from './bisection.ts';

/** An element of a linear problem's companion, with its operator. */
export class Element extends Bisection<Element> {
  /** For how long this element has been part of the mesh. */
  lifetime = 0;
  private steadySupport?: Support;
  private cache: { operator?: LocalOperator; sampleSource?: Sampler } = {};

  constructor(
    private readonly model: ModelledProblem,
    left: number,
    right: number,
    parent?: Element,
  ) {
    super(left, right, parent);
  }

  get root(): Element {
    return this.parent?.root ?? this;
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

  override forget(): void {
    super.forget();
    this.cache = {};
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

  protected halve(): [Element, Element] {
    const middle = this.model.cutOf(this.left, this.right);
    return [
      new Element(this.model, this.left, middle, this),
      new Element(this.model, middle, this.right, this),
    ];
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
