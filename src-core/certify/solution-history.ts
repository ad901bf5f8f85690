import type { Profiles } from '../numerics/piecewise-polynomial.ts';
import { lastAtMost } from '../numerics/vector.ts';
import type { Span } from './history.ts';
import { RecordedHistory } from './recorded-history.ts';
import type { Schedule } from './schedule.ts';
import type { SlabHistory } from './slab-history.ts';
import type { SystemRecord } from './system/record.ts';

/** The histories of all unknowns, which share their slabs. A linear problem has one. */
export class SolutionHistory {
  readonly mesh: readonly number[];
  readonly uncovered: readonly Span[];
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
  /** The largest radius over the coverage, and the largest size, of the weighted unknowns. */
  readonly error: number;
  readonly size: number;
  /** The unknown that has this `error`. */
  readonly worst: SlabHistory;

  /** @param provedUntil The radii are proved up to this time, and are estimates after it. */
  constructor(
    readonly unknowns: readonly SlabHistory[],
    readonly weights: readonly number[],
    readonly provedUntil: number,
  ) {
    const [first] = unknowns;
    this.mesh = first.mesh;
    this.uncovered = first.uncovered;
    this.assumptions = first.assumptions;
    this.notes = first.notes;
    const errors = unknowns.map(({ error }, i) => weights[i] * error);
    this.error = Math.max(...errors);
    this.worst = unknowns[errors.indexOf(this.error)];
    this.size = Math.max(...unknowns.map(({ size }, i) => weights[i] * size));
  }

  /** A record counts as proved only as far as its time and its assumptions both say so. */
  static recorded(
    { slabs, provedUntil, assumptions }: SystemRecord,
    schedule: Schedule,
    weights: readonly number[],
  ): SolutionHistory {
    const mesh = [0, ...slabs.map(({ end }) => end)];
    const proved = mesh[Math.max(0, lastAtMost(mesh, provedUntil))];
    const isWhole = proved === mesh[slabs.length];
    const why = isWhole || assumptions.length > 0 ? assumptions : ['The error is estimated.'];
    const unknowns = weights.map((_, i) => new RecordedHistory(schedule, slabs, i, why));
    return new SolutionHistory(unknowns, weights, isWhole && why.length > 0 ? 0 : proved);
  }

  get isProved(): boolean {
    return this.assumptions.length === 0;
  }

  /** The companion is Radau collocation with this many stages, which is its degree in time. */
  get stages(): number {
    const ends = [0, this.mesh.length - 2].map((j) => this.unknowns[0].slab(j));
    return Math.max(...ends.map(({ coefficients }) => coefficients.length - 1));
  }

  at(t: number): Profiles {
    return this.unknowns.map((unknown) => unknown.at(t));
  }
}
