import type { SolutionOptions } from '../../certify/certify.ts';
import type { CertifiedHistory } from '../../certify/history.ts';
import type { SolutionHistory } from '../../certify/solution-history.ts';
import type { Bracket } from '../../numerics/piecewise-polynomial.ts';
import type { Pacer } from '../../pacer.ts';
import type { Theory } from '../../paper/inputs.ts';
import type { Breaks } from '../../problem/breaks.ts';
import type { Spot } from '../../problem/rectangle/data.ts';
import type { Grid, OutputEnclosure, Result } from '../../result.ts';
import type { Space } from '../../space/space.ts';

/** Data that lose smoothness where no element can have its edge. */
export interface Unfollowed {
  /** A clause that says what and where. */
  readonly cause: string;
  /** A function to smooth it with. */
  readonly remedy: string;
}

/** A space that may serve the method. */
export interface Candidate<Profile, Place> {
  /** If not, `space` has been cut down to the limit on unknowns. */
  readonly isAffordable: boolean;
  space(): Space<readonly Profile[], Place>;
}

export type Shape = NonNullable<Result['space']>;

/** A space whose profile has an entry for each unknown. */
export type MethodSpace = Space<readonly unknown[]>;

/**
 * All that depends on the dimension, for one problem with its settings. The rest of the controller
 * only passes a `Profile`, which is one unknown at one time, and a `Place` from one part to another.
 */
export interface Geometry<
  Profile = unknown,
  Place = unknown,
  Unknown extends CertifiedHistory<Profile> = CertifiedHistory<Profile>,
> {
  /** The times at which the data lose smoothness. */
  readonly breaks: Breaks;
  /** The places that every error leaves out. */
  readonly spots: readonly Spot[];
  /** Errors grow at most at this rate, if one is known beforehand. */
  readonly growthRate?: number;
  /** For a problem that meets the paper's hypotheses. */
  theory(): Theory;
  unfollowed(): Unfollowed | undefined;

  /** Throws at once if the data alone show that no mesh within the limits meets these options. */
  checkSize?(options: SolutionOptions): void;
  /** Proved as far as it can be. Both throw a `Breakdown` if the solution ends early. */
  certify(options: SolutionOptions, pacer: Pacer): Promise<SolutionHistory<Profile, Unknown>>;
  estimate(options: SolutionOptions, pacer: Pacer): Promise<SolutionHistory<Profile, Unknown>>;

  spaceOfDegree(degree: number, weights?: readonly number[]): Space<readonly Profile[], Place>;
  /** Ever finer spaces, each predicted to stay within `allowed` of a history at the instants asked for. */
  spacesFor(
    history: SolutionHistory<Profile, Unknown>,
    allowed: number,
  ): Iterable<Candidate<Profile, Place>>;

  /** Brackets max |p − q|. */
  distance(p: Profile, q: Profile): Bracket;
  /** max |p|, from below and closely. */
  maximum(p: Profile): number;
  /** An upper bound on |p|, within a small factor. */
  magnitude(p: Profile): number;
  /** A first guess at the largest |u| of each unknown, from the data alone. Only where there is no `growthRate` may it be 0. */
  guessSizes(): number[];
  /** The largest finite initial value of an unknown, at samples that resolve `profile`. */
  initialSize(unknown: number, profile: Profile): number;

  /** Where the settings ask for values, and when for a field. */
  readonly grid: Grid;
  readonly fieldTimes: readonly number[];
  values(profile: Profile): number[];
  /** An unknown's typed formula on the grid at the time t, if it has one. */
  typedValues(unknown: number, formula: 'initial' | 'exact', t: number): number[] | undefined;
  coordinates(place: Place): { x: number; y?: number };
  /** The space of some profiles of all unknowns, as a result gives it. */
  shape(profiles: readonly Profile[]): Shape;
  outputs(
    history: SolutionHistory<Profile, Unknown>,
    pacer: Pacer,
  ): Promise<Record<string, OutputEnclosure>>;
}
