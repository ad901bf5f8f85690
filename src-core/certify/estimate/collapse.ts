// Why the steps of a run have shrunk to nothing.
import type { Breakdown } from '../../breakdown.ts';
import { slopeInput, valueInput } from '../../formula/inputs.ts';
import { clamp, largestMagnitude, type Vector } from '../../numerics/vector.ts';
import type { Setting } from './setting.ts';
import type { Slabs } from './slab.ts';
import { type State, stateAt, stateOf } from './state.ts';
import { lowest } from './watch.ts';
import {
  blowUp,
  marginBreakdown,
  outOfWork,
  overflowing,
  type Sighting,
  stalled,
} from './wording.ts';

/** A run ends before the products of its values overflow. */
export const LARGEST_VALUE = 1e140;

// Empirical.
/** The solution is looked at this many last steps before the end, and twice more, each time further. */
const NEAREST_LOOK = 30;
const MOST_LOOK_RATIO = 300;
/** A size is unbounded if it gains at least this share of what it gained before, and this of itself. */
const LASTING_GAIN = 0.6;
const LEAST_GAIN = 0.05;
/** A margin vanishes if it falls to this share of itself. */
export const VANISHING = 0.3;

/** Three times before the end of a last step, each closer to it by the same factor. */
export function lookTimes({
  start,
  end,
}: {
  readonly start: number;
  readonly end: number;
}): number[] {
  const nearest = Math.min(NEAREST_LOOK * (end - start), end / 1000);
  const ratio = Math.min(MOST_LOOK_RATIO, Math.sqrt(end / nearest / 10));
  return [ratio ** 2, ratio, 1].map((factor) => end - factor * nearest);
}

/**
 * The factor by which a size grows over those times, or 0 if it seems bounded. What grows as a power
 * or as a logarithm of the time left gains as much between the last two as before.
 */
export function unboundedGrowth([first, second, third]: readonly number[]): number {
  const gain = third - second;
  return gain > LASTING_GAIN * (second - first) && gain > LEAST_GAIN * third ? third / first : 0;
}

export function collapse(setting: Setting, slabs: Slabs): Breakdown {
  const { problem, data, system, watch } = setting;
  const last = slabs.list.at(-1);
  if (!last) return stalled(problem, { t: 0, x: problem.domain[0], unknown: 0 });
  const t = last.end;
  const times = lookTimes(last);
  const looks = times.map((time) => stateOf(slabs.at(time), time, data.breaks.x));
  const final = stateOf(last.at(t), t, data.breaks.x);

  const growthOf = (input: number): number =>
    unboundedGrowth(looks.map(({ inputs }) => largestMagnitude(inputs[input])));
  const unbounded = (inputOf: (unknown: number) => number): Sighting | undefined => {
    const unknown = lowest([...system.keys()], (i) => -growthOf(inputOf(i)));
    const input = inputOf(unknown);
    return growthOf(input) > 0 ? { t, x: peakOf(final, final.inputs[input]), unknown } : undefined;
  };

  const inValue = unbounded(valueInput);
  if (inValue) return blowUp(problem, inValue, 'value');

  const fastest = fastestChange(setting, slabs);
  const [earlier, later] = [times[0], t].map((time) =>
    watch.sample(stateAt(slabs.at(time), time, final.xs)),
  );
  for (const [m, margin] of watch.margins.entries()) {
    const [k] = watch.placesOf({ ...margin, at: margin.at ?? fastest.x }, final.xs);
    if (Math.abs(later[m][k]) < VANISHING * Math.abs(earlier[m][k])) {
      return marginBreakdown(problem, margin, { t, x: final.xs[k] }, false);
    }
  }

  const inSlope = unbounded(slopeInput);
  if (inSlope) return blowUp(problem, inSlope, 'slope');
  return stalled(problem, fastest);
}

/** For an unknown that has passed `LARGEST_VALUE` in the last slab. */
export function overflow({ problem, data }: Setting, slabs: Slabs, unknown: number): Breakdown {
  const { start, end } = slabs.covering(slabs.end);
  const [before, after] = [start, end].map((t) => stateOf(slabs.at(t), t, data.breaks.x));
  const [from, to] = [before, after].map(({ inputs }) =>
    largestMagnitude(inputs[valueInput(unknown)]),
  );
  const share = clamp(Math.log(LARGEST_VALUE / from) / Math.log(to / from), 0, 1) || 0;
  const x = peakOf(after, after.inputs[valueInput(unknown)]);
  return overflowing(problem, { t: start + share * (end - start), x, unknown }, LARGEST_VALUE);
}

/** For a run that has used up its work or its memory. */
export function exhaustion(setting: Setting, slabs: Slabs): Breakdown {
  return outOfWork(setting.problem, fastestChange(setting, slabs), slabs.list.length);
}

/** The unknown that changes most for its size in the last steps, and where. */
function fastestChange({ problem, system, data }: Setting, slabs: Slabs): Sighting {
  const t = slabs.end;
  if (t === 0) return { t, x: problem.domain[0], unknown: 0 };
  const now = stateOf(slabs.at(t), t, data.breaks.x);
  const { start } = slabs.list[Math.max(0, slabs.list.length - 3)];
  const before = stateAt(slabs.at(start), start, now.xs);
  const changes = system.map((_, i) => {
    const values = now.inputs[valueInput(i)];
    const size = largestMagnitude(values) || 1;
    return values.map((value, k) => (value - before.inputs[valueInput(i)][k]) / size);
  });
  const unknown = lowest([...system.keys()], (i) => -largestMagnitude(changes[i]));
  return { t, x: peakOf(now, changes[unknown]), unknown };
}

function peakOf({ xs }: State, values: Vector): number {
  return xs[lowest([...xs.keys()], (k) => -Math.abs(values[k]))];
}
