import { InputError } from '../../input-error.ts';
import type { Result } from '../../result.ts';
import type { Origin } from '../result-format.ts';
import { atTime, type Named, valueSet } from './value-set.ts';

/** What one VTK file holds. */
export interface Frame {
  readonly time: number;
  /** The points along x, y and z. An axis that the problem lacks has the one point 0. */
  readonly axes: Named<readonly number[]>;
  readonly pointData: Named<readonly number[]>;
  readonly fieldData: Named<number>;
}

/** The field from which VTK's readers take a file's time. */
const TIME_FIELD = 'TimeValue';

/** A frame for each listed time. */
export function framesOf(result: Result, problem: Origin): Frame[] {
  const { t, axes, unknowns, masks, bounds } = valueSet(result, problem, [TIME_FIELD]);
  if (unknowns.length === 0) {
    throw new InputError(
      'samples',
      'a VTK file needs the solution on a grid, and this run has none',
    );
  }
  return t.map((time, k) => ({
    time,
    axes: ['x', 'y', 'z'].map((name, axis) => axes[axis] ?? [name, [0]]),
    pointData: [...unknowns.map(([name, levels]) => [name, levels[k]] as const), ...masks],
    fieldData: [
      [TIME_FIELD, time],
      ...bounds.map(([name, value]) => [name, atTime(value, k)] as const),
    ],
  }));
}

/** The last frame, with what varies in time once more for each earlier one, as in "u at t = 0.5". */
export function singleFrame(result: Result, problem: Origin): Frame {
  const { t, unknowns, bounds } = valueSet(result, problem, [TIME_FIELD]);
  const last = framesOf(result, problem)[t.length - 1];
  const earlier = <Value>(name: string, byTime: readonly Value[]): Named<Value> =>
    byTime.slice(0, -1).map((value, k) => [`${name} at t = ${t[k]}`, value]);
  return {
    ...last,
    pointData: [...last.pointData, ...unknowns.flatMap(([name, levels]) => earlier(name, levels))],
    fieldData: [
      ...last.fieldData,
      ...bounds.flatMap(([name, value]) => (typeof value === 'number' ? [] : earlier(name, value))),
    ],
  };
}
