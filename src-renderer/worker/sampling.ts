import type { Settings } from '../../src-core/options.ts';
import type { Problem } from '../../src-core/problem/problem.ts';

const TIMES = 201;
const POINTS = { most: 401, fewest: 21 };
/** The method's solution is kept at every listed time, so very many times get fewer points. */
const MOST_VALUES = 1_000_000;

/** How finely a run is sampled for the Solution view. */
export function samplingFor({ times = [] }: Problem): Pick<Settings, 'samples' | 'field'> {
  const room = Math.floor(MOST_VALUES / (times.length + 1));
  return { field: TIMES, samples: Math.max(Math.min(room, POINTS.most), POINTS.fewest) };
}
