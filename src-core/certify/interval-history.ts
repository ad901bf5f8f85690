import { legendreValues } from '../numerics/legendre.ts';
import { distance } from '../numerics/overlay.ts';
import {
  type Bracket,
  evaluationRounding,
  type PiecewisePolynomial,
} from '../numerics/piecewise-polynomial.ts';
import { lastAtMost, mix } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import { Profile } from './companion/profile.ts';
import type {
  CertifiedHistory,
  DenseStep,
  Parts,
  SlabPolynomial,
  Span,
  UnknownHistory,
} from './history.ts';
import type { ModelledProblem } from './models/modelled-problem.ts';
import { Amplitude } from './proof/amplitude.ts';
import type { IntervalBarrier } from './proof/interval-barrier.ts';
import type { IntervalDefects, IntervalLoad } from './proof/interval-load.ts';
import { StepDistance } from './proof/step-distance.ts';
import type { Schedule } from './schedule.ts';
import { SlabStore } from './slab-store.ts';
import type { AcceptedSlab } from './steering/march.ts';

/** Ũ on one slab, and what it leaves over there, the changes at its start included. */
export interface CertifiedSlab extends SlabPolynomial, IntervalDefects {}

/** The share of W by which a distance may be widened, to save samples in time. */
const NEGLIGIBLE_SHARE = 0.1;

/** The certified history of a problem on an interval. It grows by `append`, a slab at a time. */
export class IntervalHistory implements UnknownHistory {
  readonly mesh = [0];
  readonly terms: CertifiedHistory['terms'][number][] = [];
  error = 0;
  parts: Parts = { time: 0, space: 0, roundOff: 0 };
  size = 0;
  private readonly store: SlabStore;
  private readonly amplitude: Amplitude<IntervalLoad>;
  /** For each slab, a bound on W at its covered instants. */
  private readonly radii: number[] = [];
  private lastDistance?: { index: number; distance: StepDistance };

  constructor(
    private readonly model: ModelledProblem,
    readonly barrier: IntervalBarrier,
    private readonly schedule: Schedule,
    memoryLimit?: number,
  ) {
    this.store = new SlabStore(model, memoryLimit);
    this.amplitude = new Amplitude(barrier, (j) => this.store.get(j).loads, schedule.next(0));
  }

  get assumptions(): string[] {
    return [...this.barrier.assumptions, ...this.model.assumptions.list];
  }

  get notes(): string[] {
    return this.store.notes;
  }

  get uncovered(): readonly Span[] {
    return this.schedule.uncovered;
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

  /** The index of the slab that t lies in or ends. */
  slabAt(t: number): number {
    if (!(0 <= t && t <= this.mesh[this.radii.length])) throw new RangeError(`No history at ${t}`);
    const j = lastAtMost(this.mesh, t);
    return this.mesh[j] === t && j > 0 ? j - 1 : j;
  }

  slab(index: number): CertifiedSlab {
    const { elements, levels, ...defects } = this.store.get(index);
    const coefficients = levels.map((level) => new Profile(elements, level).toFunction());
    return { start: this.mesh[index], end: this.mesh[index + 1], coefficients, ...defects };
  }

  elementsAt(t: number): number {
    return this.store.get(this.slabAt(t)).elements.length;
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

  at(t: number): PiecewisePolynomial {
    const j = this.slabAt(t);
    const { elements, levels } = this.store.get(j);
    const [start, end] = [this.mesh[j], this.mesh[j + 1]];
    const weights = legendreValues(levels.length - 1, (t - start - (end - t)) / (end - start));
    return new Profile(elements, mix(zeros(levels[0].length), weights, levels)).toFunction();
  }

  radius(from: number, to = from): number {
    const { mesh } = this;
    const last = this.slabAt(to);
    if (!(0 <= from && from <= to)) throw new RangeError(`No span from ${from} to ${to}`);
    let largest = 0;
    for (let j = from < to ? lastAtMost(mesh, from) : last; j <= last; j++) {
      const earliest = Math.max(from, mesh[j]);
      const latest = Math.min(to, mesh[j + 1]);
      const isCovered = this.schedule.next(mesh[j]) <= earliest;
      const radius = isCovered ? this.radii[j] : total(this.partsOver(j, earliest, latest));
      largest = Math.max(largest, radius);
    }
    return largest;
  }

  errorAt(t: number, profile: PiecewisePolynomial): Bracket {
    return widened(distance(profile, this.at(t)), this.radius(t) + evaluationRounding(profile));
  }

  errorOver(step: DenseStep<PiecewisePolynomial>, enough = 0): Bracket {
    const { mesh } = this;
    let [lower, upper] = [0, 0];
    const include = (error: Bracket): void => {
      lower = Math.max(lower, error.lower);
      upper = Math.max(upper, error.upper);
    };
    for (const [from, to] of this.schedule.within(step.start, step.end)) {
      const first = step.at((from - step.start) / (step.end - step.start));
      if (from > step.start) include(this.errorAt(from, first));
      for (let j = lastAtMost(mesh, from); from < to && mesh[j] < to; j++) {
        const span = [Math.max(from, mesh[j]), Math.min(to, mesh[j + 1])] as const;
        const radius = this.radii[j];
        const gap = this.distanceOn(j, first).over(
          step,
          span,
          NEGLIGIBLE_SHARE * radius,
          Math.max(enough, lower),
        );
        include(widened(gap, radius));
      }
    }
    return { lower, upper };
  }

  private distanceOn(index: number, sample: PiecewisePolynomial): StepDistance {
    if (this.lastDistance?.index !== index || !this.lastDistance.distance.suits(sample))
      this.lastDistance = { index, distance: new StepDistance(this.slab(index), sample) };
    return this.lastDistance.distance;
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

/** §1: the triangle inequality, from both sides. */
function widened({ lower, upper }: Bracket, margin: number): Bracket {
  const most = upper + margin;
  return { lower: Math.max(0, lower - margin) || 0, upper: most < Infinity ? most : Infinity };
}
