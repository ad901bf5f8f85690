import { stopsOf } from '../certify/schedule.ts';
import type { ProblemData } from '../problem/breaks.ts';
import type { Setup } from './setup.ts';

/** More kinks than this, as a table has, are not each worth a node. Empirical. */
const MANY_KINKS = 64;

/** The nodes that every mesh of a search has, from 0 to T. */
export interface Stops {
  readonly nodes: readonly number[];
  readonly hasKinks: boolean;
}

export function hasManyKinks({ breaks }: ProblemData): boolean {
  return breaks.t.list.filter(({ jump }) => !jump).length > MANY_KINKS;
}

/** The listed times and every break of the data. */
export function allStops({ problem, data, settings }: Setup): Stops {
  return {
    nodes: [...new Set([0, ...stopsOf({ ...problem, ...data }, settings.times)])],
    hasKinks: true,
  };
}

/** The listed times and the jumps. A kink inside a step still leaves order 2. */
export function stopsWithoutKinks(setup: Setup): Stops {
  const listed = new Set([0, ...setup.settings.times]);
  const isNeeded = (t: number): boolean => listed.has(t) || !!setup.data.breaks.t.at(t)?.jump;
  return { nodes: allStops(setup).nodes.filter(isNeeded), hasKinks: false };
}
