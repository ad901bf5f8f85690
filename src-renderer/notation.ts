import { coordinatesIn } from '../src-core/formula/scope.ts';
import { briefDown } from '../src-core/outputs/wording.ts';
import { unknownsOf, type Problem } from '../src-core/problem/problem.ts';
import type { PackedResult } from './worker/packed.ts';

/** What the window calls things, given the user's names for the unknowns and the coordinate. */
export interface Notation {
  /** The one in hand: the first, unless another is on show. */
  readonly unknown: string;
  readonly unknowns: readonly string[];
  /** The first, and all: two on a rectangle. */
  readonly coordinate: string;
  readonly coordinates: readonly string[];
  /** The method's solution: the paper's U beside a lone u, and cₕ beside any other c. */
  readonly computed: string;
  /** T, unless the problem has taken that name or the solution ends before it. */
  readonly finalTime: string;
}

export function notationOf(
  names: Problem['names'],
  unknowns: readonly string[] = [names.unknown],
): Notation {
  const { unknown, coordinate } = names;
  const coordinates = coordinatesIn(names);
  return {
    unknown,
    unknowns,
    coordinate,
    coordinates,
    computed: unknown === 'u' && unknowns.length === 1 ? 'U' : `${unknown}ₕ`,
    finalTime: [...unknowns, ...coordinates].includes('T') ? 'the final time' : 'T',
  };
}

export const USUAL_NOTATION = notationOf({ unknown: 'u', coordinate: 'x' });

export function runNotation(
  problem: Problem,
  { mesh, steps }: PackedResult,
  unknown = problem.names.unknown,
): Notation {
  const notation = notationOf({ ...problem.names, unknown }, unknownsOf(problem));
  const end = mesh[steps];
  return end < problem.finalTime ? { ...notation, finalTime: `t = ${briefDown(end)}` } : notation;
}

/** The title of a chart of one unknown, which names it if there are others. */
export function titleOf({ unknown, unknowns }: Notation, title: string): string {
  return unknowns.length > 1 ? `${unknown}: ${title[0].toLowerCase()}${title.slice(1)}` : title;
}
