import type { Settings } from '../../src-core/options.ts';
import { unknownsOf, type Problem } from '../../src-core/problem/problem.ts';

const TIMES = 201;
const POINTS = { most: 401, ofMany: 201, fewest: 21 };
/** With more unknowns than this, the maps are small, and all of them must fit in a session. */
const FEW_UNKNOWNS = 3;
/** The method's solution is kept at every listed time, so very many times get fewer points. */
const MOST_VALUES = 1_000_000;

/** How finely a run is sampled for the Solution view. */
export function samplingFor(problem: Problem): Pick<Settings, 'samples' | 'field'> {
  const { times = [] } = problem;
  const { length: unknowns } = unknownsOf(problem);
  const most = unknowns > FEW_UNKNOWNS ? POINTS.ofMany : POINTS.most;
  const room = Math.floor(MOST_VALUES / (unknowns * (times.length + 1)));
  return { field: TIMES, samples: Math.max(Math.min(room, most), POINTS.fewest) };
}
