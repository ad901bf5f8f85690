import { lastAtMost, type Vector } from '../../numerics/vector.ts';
import { limitRatios } from '../mesh.ts';
import type { Cells } from './cells.ts';

/** Steps stay long enough for their ends to be told apart. */
const SHORTEST_IN_ULPS = 256;
const SHORTEST_AT_START = 1e-30;
/** The share of a method's limit on log ratios that a profile uses. Rounding takes the rest. */
const RATIO_MARGIN = 0.85;

/** A slope of h at which the errors of the steps still follow their leading order. Empirical. */
export const GENTLE_SLOPE = 0.55;

/** From `start` until the next ramp, h is at most opening + slope · (t − start). */
export interface Ramp {
  readonly start: number;
  readonly opening: number;
  readonly slope: number;
}

/** What a method asks of its steps. */
export interface StepLimits {
  readonly ratioLimit?: number;
  /** The steepest slope of h that it can follow. */
  readonly mostSlope: number;
  /** In the order of time. */
  readonly ramps: readonly Ramp[];
}

export interface Grading extends StepLimits {
  /** The steepest slope of h between two stops. Neighbouring steps then differ by about e^slope. */
  readonly slope: number;
  /** For each cell that starts at a stop, the most that h may be there. */
  readonly openings?: Vector;
}

/** A step size h(t) that is linear on each half of some cells. It may jump at the stops. */
export class StepProfile {
  /** h at the start and at the end of each half cell. */
  private readonly from: Vector;
  private readonly to: Vector;
  private readonly knots: Vector;
  /** The number of steps, ∫ dt/h, from 0 to each knot. */
  private readonly counts: Vector;

  constructor(
    private readonly cells: Cells,
    wanted: Vector,
    private readonly grading: Grading,
  ) {
    const { edges, isFirst } = cells;
    const halves = 2 * wanted.length;
    const knots = (this.knots = new Float64Array(halves + 1));
    const from = (this.from = new Float64Array(halves));
    const to = (this.to = new Float64Array(halves));
    const shortest = (t: number): number =>
      Math.max(SHORTEST_IN_ULPS * Number.EPSILON * t, SHORTEST_AT_START * edges[wanted.length]);
    for (let i = 0, next = 0; i < wanted.length; i++) {
      const k = 2 * i;
      knots[k + 1] = (edges[i] + edges[i + 1]) / 2;
      knots[k + 2] = edges[i + 1];
      while (grading.ramps[next]?.start < knots[k + 1]) next++;
      const ramp = grading.ramps[next - 1];
      const allowed = (size: number, t: number): number =>
        Math.max(
          ramp ? Math.min(size, ramp.opening + ramp.slope * Math.max(0, t - ramp.start)) : size,
          shortest(t),
        );
      // The harmonic mean stays near the smaller size, so a cell that needs short steps gets them.
      const atEdge = (other: number): number => 2 / (1 / wanted[i] + 1 / wanted[other]);
      const opening = Math.min(wanted[i], grading.openings?.[i] ?? Infinity);
      from[k] = allowed(isFirst[i] ? opening : atEdge(i - 1), knots[k]);
      to[k] = from[k + 1] = allowed(wanted[i], knots[k + 1]);
      to[k + 1] = allowed(isFirst[i + 1] === false ? atEdge(i + 1) : wanted[i], knots[k + 2]);
    }
    this.flatten();
    this.counts = new Float64Array(halves + 1);
    for (let k = 0; k < halves; k++) this.counts[k + 1] = this.counts[k] + this.countOn(k);
  }

  /** The number of steps, before rounding. */
  get steps(): number {
    return this.counts[this.counts.length - 1];
  }

  /** The mean step on each cell. */
  meanSizes(): Vector {
    const { edges, sizes } = this.cells;
    return sizes.map(
      (_, i) => (edges[i + 1] - edges[i]) / (this.countOn(2 * i) + this.countOn(2 * i + 1)),
    );
  }

  /** A mesh that follows the profile, with a whole number of steps between each two stops. */
  toMesh(): number[] {
    const { counts, knots, cells } = this;
    const mesh = [0];
    for (let first = 0, last = 2; last < knots.length; last += 2) {
      if (cells.isFirst[last / 2] === false) continue;
      const count = counts[last] - counts[first];
      const steps = Math.round(count);
      for (let j = 1; j < steps; j++) {
        const t = this.timeOf(counts[first] + (count * j) / steps);
        if (mesh[mesh.length - 1] < t && t < knots[last]) mesh.push(t);
      }
      mesh.push(knots[last]);
      first = last;
    }
    return limitRatios(mesh, this.grading.ratioLimit);
  }

  /** Lowers h until it is nowhere too steep. Only a method's own limit reaches across a stop. */
  private flatten(): void {
    const { from, to, knots, cells } = this;
    const { slope, ratioLimit = Infinity } = this.grading;
    const rise = Math.min(slope, RATIO_MARGIN * Math.log(ratioLimit));
    const isAtStop = (k: number): boolean => k % 2 === 0 && cells.isFirst[k / 2];
    for (let k = 0, stop = 0; k < from.length; k++) {
      if (k > 0 && !isAtStop(k)) from[k] = Math.min(from[k], to[k - 1]);
      else if (k > 0) {
        from[k] = Math.min(from[k], Math.sqrt(ratioLimit) * Math.min(to[k - 1], knots[k] - stop));
        stop = knots[k];
      }
      to[k] = Math.min(to[k], from[k] + rise * (knots[k + 1] - knots[k]));
    }
    for (let k = from.length - 1; k >= 0; k--) {
      from[k] = Math.min(from[k], to[k] + slope * (knots[k + 1] - knots[k]));
      if (!isAtStop(k)) to[k - 1] = Math.min(to[k - 1], from[k]);
    }
  }

  private countOn(k: number): number {
    const rise = (this.to[k] - this.from[k]) / this.from[k];
    const atConstantSize = (this.knots[k + 1] - this.knots[k]) / this.from[k];
    if (rise === 0) return atConstantSize;
    return (
      (atConstantSize * (rise > -0.5 ? Math.log1p(rise) : Math.log(this.to[k] / this.from[k]))) /
      rise
    );
  }

  private timeOf(count: number): number {
    const { knots, from, to, counts } = this;
    const k = Math.min(lastAtMost(counts, count), from.length - 1);
    const slope = (to[k] - from[k]) / (knots[k + 1] - knots[k]) || 0;
    const steps = count - counts[k];
    return knots[k] + from[k] * (slope === 0 ? steps : Math.expm1(slope * steps) / slope);
  }
}
