import type { ProblemFile } from '../../src-core/index.ts';
import { largest } from './sampling.ts';

/** A problem with its solution from a closed form. */
export interface KnownProblem {
  file: ProblemFile & { finalTime: number };
  domain: [left: number, right: number];
  /** What the file calls u and x. */
  names: { unknown: string; coordinate: string };
  /** The m of the volume element xᵐ dx. */
  m: number;
  /** The order of magnitude of the data. */
  size: number;
  /** u and its slope at a time, or nothing where the closed form does not serve. */
  at(t: number): { value(x: number): number; slope(x: number): number } | undefined;
  /** The places where u is not smooth. */
  kinks: number[];
  /** The error of the closed form itself in doubles, relative to the size of u. */
  rounding: number;
  /** Whether u may be a small difference of terms as large as the data, whose rounding then stays. */
  cancels?: boolean;
  /** Whether the initial value has a pole at the left end. */
  hasPole?: boolean;
  /** In a system: the same problem, as each further unknown sees it. */
  others?: KnownProblem[];
}

export const eachUnknown = (known: KnownProblem) => [known, ...(known.others ?? [])];

/** What `rounding` is relative to, given samples of u at one time. */
export function roundingSize({ cancels, size }: KnownProblem, values: number[]) {
  return Math.max(largest(values), cancels ? size : 0);
}

/** What all keyed problems here have in common. */
export function unitSlab(origin = 0): Pick<KnownProblem, 'domain' | 'names' | 'm' | 'size'> {
  return { domain: [origin, origin + 1], names: { unknown: 'u', coordinate: 'x' }, m: 0, size: 1 };
}
