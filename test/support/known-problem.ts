import type { ProblemFile } from '../../src-core/index.ts';

/** A problem on an interval of length 1, with its solution from a closed form. */
export interface KnownProblem {
  file: ProblemFile & { domain: [number, number]; finalTime: number };
  /** u and its slope at a time, or nothing where the closed form does not serve. */
  at(t: number): { value(x: number): number; slope(x: number): number } | undefined;
  /** The places where u is not smooth. */
  kinks: number[];
  /** The error of the closed form itself in doubles, relative to the size of u. */
  rounding: number;
}
