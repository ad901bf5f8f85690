import type { Coverage } from '../certify/history.ts';
import { stopsOf } from '../certify/schedule.ts';
import { Breaks } from '../problem/breaks.ts';
import { coverageOf } from './settings.ts';
import type { Setup } from './setup.ts';

/** The nodes that every mesh of a search has, from 0 to T, and the breaks among them. */
export interface Stops {
  readonly nodes: readonly number[];
  readonly breaks: Breaks;
}

/** The listed times and some breaks of the data, by default all. */
export function stopsAt({ problem, settings, geometry }: Setup, breaks = geometry.breaks): Stops {
  const timeline = { finalTime: problem.finalTime, breaks: { t: breaks } };
  return { nodes: [...new Set([0, ...stopsOf(timeline, settings.times)])], breaks };
}

/**
 * The breaks that are each worth a node and a grading. That is all of them, but for the many kinks
 * of a table: those are slight, and one inside a step still leaves order 2.
 */
export function leadingBreaks(breaks: Breaks): Breaks {
  const kinks = new Breaks(breaks.list.filter(({ jump }) => !jump));
  return kinks.areMany ? new Breaks(breaks.list.filter(({ jump }) => jump)) : breaks;
}

/** For a look at the whole history: every instant or, as the layers after many breaks are dear, these times. */
export function overview({ settings, geometry }: Setup, times: readonly number[]): Coverage {
  return geometry.breaks.areMany
    ? coverageOf({ ...settings, times }, false)
    : coverageOf(settings, true);
}
