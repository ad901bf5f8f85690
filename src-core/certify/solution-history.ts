import { lastAtMost } from '../numerics/vector.ts';
import type { CertifiedHistory, Span } from './history.ts';

/** How far a history is proved, and why no further. */
export interface Standing {
  readonly provedUntil: number;
  readonly assumptions: readonly string[];
}

/** The histories of all unknowns, which share their slabs. A linear problem has one. */
export class SolutionHistory<
  Profile = unknown,
  Unknown extends CertifiedHistory<Profile> = CertifiedHistory<Profile>,
> {
  readonly mesh: readonly number[];
  readonly uncovered: readonly Span[];
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
  /** The largest radius over the coverage, and the largest size, of the weighted unknowns. */
  readonly error: number;
  readonly size: number;
  /** The unknown that has this `error`. */
  readonly worst: Unknown;

  /**
   * @param provedUntil The radii are proved up to this time, and are estimates after it.
   * @param stages The companion is Radau collocation with this many, which is its degree in time.
   */
  constructor(
    readonly unknowns: readonly Unknown[],
    readonly weights: readonly number[],
    readonly provedUntil: number,
    readonly stages: number,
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

  get isProved(): boolean {
    return this.assumptions.length === 0;
  }

  weighted(weights: readonly number[]): SolutionHistory<Profile, Unknown> {
    return new SolutionHistory(this.unknowns, weights, this.provedUntil, this.stages);
  }

  at(t: number): Profile[] {
    return this.unknowns.map((unknown) => unknown.at(t));
  }
}

/** A record counts as proved only as far as its time and its assumptions both say so. */
export function standingOf({
  slabs,
  provedUntil,
  assumptions,
}: Standing & { slabs: readonly { end: number }[] }): Standing {
  const mesh = [0, ...slabs.map(({ end }) => end)];
  const proved = mesh[Math.max(0, lastAtMost(mesh, provedUntil))];
  const isWhole = proved === mesh[slabs.length];
  const why = isWhole || assumptions.length > 0 ? assumptions : ['The error is estimated.'];
  return { provedUntil: isWhole && why.length > 0 ? 0 : proved, assumptions: why };
}
