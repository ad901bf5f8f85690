import { roundedUp } from '../../../src-core/exchange/index.ts';
import { listed } from '../../format.ts';
import { largestByTime } from '../coverage.ts';
import { spotsInWords } from '../spots.ts';
import { timeLabel } from './charts.ts';
import type { PlaneHistory } from './plane-history.ts';

/** What the pictures of some unknowns at one time can be trusted for, a paragraph at a time. */
export function planeAccuracy(histories: readonly PlaneHistory[], frame: number): string[] {
  const [{ grid, spots, solution, guaranteed, result }] = histories;
  const margins = histories.flatMap(({ solution: { radius }, notation }) => {
    if (!(radius && radius[frame] < Infinity)) return [];
    return roundedUp(radius[frame], 2) + (histories.length > 1 ? ` in ${notation.unknown}` : '');
  });
  const when = `At ${timeLabel(solution, frame)}`;
  const points = `${grid.x.length}\u00a0×\u00a0${grid.y.length} points`;
  const exception = spots.length > 0 ? ' outside the spots' : '';
  const verb = guaranteed ? 'lies' : 'is estimated to lie';
  const claim =
    margins.length === histories.length
      ? `the true solution ${verb} within ${listed(margins)} of its map, at each of the ${points}${exception}`
      : 'the solution’s map has no bound';
  return [
    solution.x[frame] === 0
      ? `${when} the initial values are drawn, at ${points}.`
      : `${when}, ${claim}.`,
    'The colours between the points are interpolated. The cursor, the probes and the ends of the cut rest on points.',
    spotsInWords(result),
  ].filter(Boolean);
}

/** What the error's map shows, or why there is none. */
export function errorInWords(histories: readonly PlaneHistory[], isFinal: boolean): string {
  const [{ result, guaranteed }] = histories;
  const hasMap = histories.some(({ error }) => error);
  if (isFinal) return 'This is the problem’s exact formula less the method’s solution.';
  const history = `${guaranteed ? 'certified' : 'estimated'} history`;
  if (hasMap) {
    return `This is the ${history} less the method’s solution. Only what exceeds the history’s radius is coloured, on a cube-root scale.`;
  }
  const isHistory = largestByTime(result.field?.error ?? []).every((size) => size === 0);
  const cause = isHistory
    ? `This run is the ${history} itself`
    : `At every sample, this run is within the radius of the ${history}`;
  const advice = isHistory ? ' Run a method other than Radau to see where its error lies.' : '';
  return `${cause}. So only the size of its error is known, which is charted, and not its shape.${advice}`;
}
