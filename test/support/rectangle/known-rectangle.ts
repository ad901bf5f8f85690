import type { ProblemFile } from '../../../src-core/index.ts';
import type { Extent, Pair } from '../../../src-core/problem/rectangle/rectangle.ts';

export type Field = (x: number, y: number) => number;

/** An unknown at a time, or nothing where the closed form does not serve. */
export type Evolution = (t: number) => Field | undefined;

export interface KnownUnknown {
  name: string;
  /** The order of magnitude of the data. */
  size: number;
  at: Evolution;
}

/** What a check must know of a solution in order to look in the right places. */
export interface Landmarks {
  /** The values of x and of y at which the data jump or the solution is narrow. */
  lines?: Pair<number[]>;
  /** The times at which the data jump or the solution is brief. */
  instants?: number[];
  /** Where the Dirichlet values jump. Errors may leave out a spot there, and nowhere else. */
  spots?: Pair<number>[];
  /** Whether an error may peak in a layer that is thinner than any even grid. */
  isRough?: boolean;
}

/** A problem on a rectangle, with its solution from a closed form. */
export interface KnownRectangle extends Required<Landmarks> {
  file: ProblemFile & { finalTime: number };
  extent: Pair<Extent>;
  coordinates: Pair<string>;
  unknowns: KnownUnknown[];
}

/** The error of the closed forms in doubles, relative to the size of an unknown. */
export const ROUNDING = 1e-11;
