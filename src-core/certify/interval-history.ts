import { legendreValues } from '../numerics/legendre.ts';
import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import { mix } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import { Profile } from './companion/profile.ts';
import type { Parts, SlabPolynomial, SlabTerms } from './history.ts';
import type { ModelledProblem } from './models/modelled-problem.ts';
import { Amplitude } from './proof/amplitude.ts';
import type { IntervalBarrier } from './proof/interval-barrier.ts';
import type { IntervalDefects, IntervalLoad } from './proof/interval-load.ts';
import { ON_INTERVAL } from './proof/representation.ts';
import type { Schedule } from './schedule.ts';
import { SlabHistory } from './slab-history.ts';
import { SlabStore } from './slab-store.ts';
import type { AcceptedSlab } from './steering/march.ts';

/** Ũ on one slab, and what it leaves over there, the changes at its start included. */
export interface CertifiedSlab extends SlabPolynomial, IntervalDefects {}

/** The certified history of a linear problem. It grows by `append`, a slab at a time. */
export class IntervalHistory extends SlabHistory {
  override readonly terms: SlabTerms[] = [];
  private readonly store: SlabStore;
  private readonly amplitude: Amplitude<IntervalLoad>;
  /** For each slab, a bound on W at its covered instants. */
  private readonly radii: number[] = [];

  constructor(
    private readonly model: ModelledProblem,
    readonly barrier: IntervalBarrier,
    schedule: Schedule,
    memoryLimit?: number,
  ) {
    super(schedule, ON_INTERVAL);
    this.store = new SlabStore(model, memoryLimit);
    this.amplitude = new Amplitude(barrier, (j) => this.store.get(j).loads, schedule.next(0));
  }

  get assumptions(): string[] {
    return [...this.barrier.assumptions, ...this.model.assumptions.list];
  }

  get notes(): string[] {
    return this.store.notes;
  }

  append(accepted: AcceptedSlab): void {
    const { start, end, final } = accepted.slab;
    const j = this.radii.length;
    const { loads } = this.store.add(accepted);
    this.mesh.push(end);
    this.terms.push(accepted.terms);
    this.size = Math.max(
      this.size,
      j === 0 ? accepted.from.profile.largestValue() : 0,
      final.largestValue(),
    );

    const firstCovered = this.schedule.next(start);
    const parts = firstCovered <= end ? this.partsOver(j, firstCovered, end) : undefined;
    this.radii.push(parts ? total(parts) : Infinity);
    if (parts && total(parts) > this.error) [this.error, this.parts] = [total(parts), parts];
    this.amplitude.extend(loads, this.schedule.next(end));
  }

  slab(index: number): CertifiedSlab {
    const { elements, levels, ...defects } = this.store.get(index);
    const coefficients = levels.map((level) => new Profile(elements, level).toFunction());
    return { start: this.mesh[index], end: this.mesh[index + 1], coefficients, ...defects };
  }

  /** The edges at T, with those of each split that lasted at least this share of the time. */
  lastingEdges(share: number): number[] {
    const { elements } = this.store.get(this.radii.length - 1);
    const roots = new Set(elements.map(({ root }) => root));
    const duration = share * this.model.problem.finalTime;
    const present = elements.flatMap(({ left, right }) => [left, right]);
    const lasting = [...roots].flatMap((root) => root.lastingEdges(duration));
    return [...new Set([...present, ...lasting])].sort((a, b) => a - b);
  }

  protected override profileOn(index: number, position: number): PiecewisePolynomial {
    const { elements, levels } = this.store.get(index);
    const weights = legendreValues(levels.length - 1, position);
    return new Profile(elements, mix(zeros(levels[0].length), weights, levels)).toFunction();
  }

  protected override radiusOn(index: number, from: number, to: number): number {
    const isCovered = this.schedule.next(this.mesh[index]) <= from;
    return isCovered ? this.radii[index] : total(this.partsOver(index, from, to));
  }

  /** As w ≤ 1, the amplitude bounds W at every place. */
  private partsOver(j: number, from: number, to: number): Parts {
    const parts = this.amplitude.over(j, from, to);
    return { ...parts, roundOff: parts.roundOff + this.store.get(j).offset };
  }
}

function total({ time, space, roundOff }: Parts): number {
  const sum = time + space + roundOff;
  return sum < Infinity ? sum : Infinity;
}
