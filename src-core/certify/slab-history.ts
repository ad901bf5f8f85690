import type { Bracket, PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import { lastAtMost } from '../numerics/vector.ts';
import type {
  DenseStep,
  Parts,
  SlabPolynomial,
  SlabTerms,
  Span,
  UnknownHistory,
} from './history.ts';
import type { Representation } from './proof/representation.ts';
import { StepDistance } from './proof/step-distance.ts';
import type { Schedule } from './schedule.ts';

/** The share of W by which a distance may be widened, to save samples in time. */
const NEGLIGIBLE_SHARE = 0.1;

/** Reads one unknown off its slabs, and measures other solutions against it. */
export abstract class SlabHistory<
  Profile = PiecewisePolynomial,
> implements UnknownHistory<Profile> {
  readonly mesh = [0];
  error = 0;
  parts: Parts = { time: 0, space: 0, roundOff: 0 };
  size = 0;
  abstract readonly assumptions: readonly string[];
  abstract readonly notes: readonly string[];
  declare readonly terms?: readonly SlabTerms[];
  private lastDistance?: { index: number; distance: StepDistance<Profile> };

  constructor(
    protected readonly schedule: Schedule,
    protected readonly representation: Representation<Profile>,
  ) {}

  abstract slab(index: number): SlabPolynomial<Profile>;

  /** Along x, or along y (1): the edges at T, and those that lasted at least this share of the time. */
  abstract lastingEdges(share: number, direction?: 0 | 1): number[];

  /** Ũ at a position from −1 to 1 in a slab. */
  protected abstract profileOn(index: number, position: number): Profile;

  /** Bounds W at an instant of a slab, or on a span within it. */
  protected abstract radiusOn(index: number, from: number, to: number): number;

  get uncovered(): readonly Span[] {
    return this.schedule.uncovered;
  }

  slabAt(t: number): number {
    if (!(0 <= t && t <= this.mesh[this.mesh.length - 1]))
      throw new RangeError(`No history at ${t}`);
    const j = lastAtMost(this.mesh, t);
    return this.mesh[j] === t && j > 0 ? j - 1 : j;
  }

  at(t: number): Profile {
    const j = this.slabAt(t);
    const [start, end] = [this.mesh[j], this.mesh[j + 1]];
    return this.profileOn(j, (t - start - (end - t)) / (end - start));
  }

  radius(from: number, to = from): number {
    const { mesh } = this;
    const last = this.slabAt(to);
    if (!(0 <= from && from <= to)) throw new RangeError(`No span from ${from} to ${to}`);
    let largest = 0;
    for (let j = from < to ? lastAtMost(mesh, from) : last; j <= last; j++) {
      const radius = this.radiusOn(j, Math.max(from, mesh[j]), Math.min(to, mesh[j + 1]));
      largest = Math.max(largest, radius);
    }
    return largest;
  }

  errorAt(t: number, profile: Profile): Bracket {
    const { representation } = this;
    const margin = this.radius(t) + representation.rounding(profile);
    return errorFrom(representation.distance(profile, this.at(t)), margin);
  }

  errorOver(step: DenseStep<Profile>, enough = 0): Bracket {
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
        const radius = this.radiusOn(j, ...span);
        const gap = this.distanceOn(j, first).over(
          step,
          span,
          NEGLIGIBLE_SHARE * radius,
          Math.max(enough, lower),
        );
        include(errorFrom(gap, radius));
      }
    }
    return { lower, upper };
  }

  private distanceOn(index: number, sample: Profile): StepDistance<Profile> {
    if (this.lastDistance?.index !== index || !this.lastDistance.distance.suits(sample))
      this.lastDistance = {
        index,
        distance: new StepDistance(this.representation, this.slab(index), sample),
      };
    return this.lastDistance.distance;
  }
}

/** §1: the triangle inequality, from both sides. */
function errorFrom({ lower, upper }: Bracket, margin: number): Bracket {
  const most = upper + margin;
  return { lower: Math.max(0, lower - margin) || 0, upper: most < Infinity ? most : Infinity };
}
