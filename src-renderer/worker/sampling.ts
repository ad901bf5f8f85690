import type { Settings } from '../../src-core/options.ts';
import { unknownsOf, type Problem } from '../../src-core/problem/problem.ts';

/**
 * `points` is for one unknown, two, three and more, in each direction. With many unknowns the maps
 * are small, and all of them must fit in a session.
 */
const GRIDS = {
  interval: { times: 201, points: [401, 401, 401, 201], fewest: 21 },
  rectangle: { times: 51, points: [81, 61, 61, 41], fewest: 11 },
};
/** The method's solution is kept at every listed time, so very many times get fewer points. */
const MOST_VALUES = 1_000_000;

/** How finely a run is sampled for the Solution view. */
export function samplingFor(problem: Problem): Pick<Settings, 'samples' | 'field'> {
  const { times: listed = [], rectangle } = problem;
  const { length: unknowns } = unknownsOf(problem);
  const { times, points, fewest } = GRIDS[rectangle ? 'rectangle' : 'interval'];
  const most = points[Math.min(unknowns, points.length) - 1];
  const values = MOST_VALUES / (unknowns * (listed.length + 1));
  const room = Math.floor(rectangle ? Math.sqrt(values) : values);
  return { field: times, samples: Math.max(Math.min(room, most), fewest) };
}
