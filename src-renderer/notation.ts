import type { Problem } from '../src-core/problem/problem.ts';

/** What the window calls things, given the user's names for the unknown and the coordinate. */
export interface Notation {
  readonly unknown: string;
  readonly coordinate: string;
  /** The method's solution: the paper's U beside u, and cₕ beside any other c. */
  readonly computed: string;
  /** T, unless the problem has taken that name. */
  readonly finalTime: string;
}

export function notationOf({ unknown, coordinate }: Problem['names']): Notation {
  return {
    unknown,
    coordinate,
    computed: unknown === 'u' ? 'U' : `${unknown}ₕ`,
    finalTime: [unknown, coordinate].includes('T') ? 'the final time' : 'T',
  };
}

export const USUAL_NOTATION = notationOf({ unknown: 'u', coordinate: 'x' });
