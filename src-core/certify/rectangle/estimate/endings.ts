// Why a run ends before its horizon.
import type { Breakdown } from '../../../breakdown.ts';
import { type Direction, DIRECTIONS, holdsUnknown, planeInput } from '../../../formula/plane.ts';
import { largestMagnitude, type Vector } from '../../../numerics/vector.ts';
import { extend } from '../../../space/extension.ts';
import { LARGEST_VALUE, lookTimes, unboundedGrowth, VANISHING } from '../../estimate/collapse.ts';
import type { Margin } from '../../estimate/margins.ts';
import { bisect, ERROR_MULTIPLE, lowest } from '../../estimate/watch.ts';
import {
  blowUp,
  marginBreakdown,
  outOfWork,
  overflowing,
  type Sighting,
  stalled,
} from '../../estimate/wording.ts';
import type { Setting } from './setting.ts';
import type { SlabList } from './slab-list.ts';
import { PlaneState } from './state.ts';

const BISECTIONS = 16;

/** For steps that have shrunk to nothing. The causes are told apart as on an interval. */
export function collapse(setting: Setting, slabs: SlabList): Breakdown {
  const { data, margins } = setting;
  const { rectangle } = data;
  const fastest = fastestChange(setting, slabs);
  const last = slabs.list.at(-1);
  if (!last) return stalled(rectangle, fastest.sighting);
  const final = fastest.state;
  const looks = lookTimes(last).map((t) => new PlaneState(data, slabs.at(t), t));
  const unbounded = (directions: readonly (Direction | undefined)[]): Sighting | undefined => {
    const candidates = [...rectangle.equations.keys()].flatMap((unknown) =>
      directions.map((direction) => {
        const input = planeInput(unknown, direction);
        const sizes = looks.map(({ fields }) => largestMagnitude(fields.get(input)));
        return { unknown, input, growth: unboundedGrowth(sizes) };
      }),
    );
    const { unknown, input, growth } = lowest(candidates, (each) => -each.growth);
    return growth > 0 ? peakOf(final, final.fields.get(input), unknown) : undefined;
  };

  const inValue = unbounded([undefined]);
  if (inValue) return blowUp(rectangle, inValue, 'value');
  const before = new PlaneState(data, looks[0].surfaces, looks[0].t, final.grid.mesh);
  const [earlier, later] = [before, final].map((state) => valuesOf(margins, state));
  const vanishing = margins.find(
    (_, m) => Math.abs(later[m][fastest.point]) < VANISHING * Math.abs(earlier[m][fastest.point]),
  );
  if (vanishing) return marginBreakdown(rectangle, vanishing, fastest.sighting, false);
  const inSlope = unbounded(DIRECTIONS);
  return inSlope ? blowUp(rectangle, inSlope, 'slope') : stalled(rectangle, fastest.sighting);
}

export function overflow({ data }: Setting, state: PlaneState, unknown: number): Breakdown {
  const sighting = peakOf(state, state.fields.get(planeInput(unknown)), unknown);
  return overflowing(data.rectangle, sighting, LARGEST_VALUE);
}

/** For a run that has used up its work or its memory. */
export function exhaustion(setting: Setting, slabs: SlabList): Breakdown {
  return outOfWork(
    setting.data.rectangle,
    fastestChange(setting, slabs).sighting,
    slabs.list.length,
  );
}

/** A margin that is negative where the slabs end, by more than the unknowns' errors explain. */
export function crossedMargin(
  { data, margins }: Setting,
  slabs: SlabList,
  errors: readonly number[],
): Margin | undefined {
  const signed = margins.filter(({ kind }) => kind !== 'divisor');
  if (signed.length === 0) return undefined;
  const state = stateAt(data, slabs, slabs.end);
  const values = valuesOf(signed, state);
  if (!values.some((each) => each.some((value) => value < 0))) return undefined;
  const moved = errors.map((error, i) =>
    valuesOf(
      signed,
      state,
      errors.map((_, j) => (i === j ? ERROR_MULTIPLE * error : 0)),
    ),
  );
  return signed.find((_, m) =>
    values[m].some(
      (value, k) => moved.reduce((sum, each) => sum + Math.abs(each[m][k] - value), value) < 0,
    ),
  );
}

/** When and where, before the time `by`, a margin last fell below 0 or below its earlier undershoots. */
export function crossing({ data }: Setting, slabs: SlabList, margin: Margin, by: number): Sighting {
  const lowAt = (t: number): { value: number; sighting: Sighting } => {
    const state = stateAt(data, slabs, t);
    const [values] = valuesOf([margin], state);
    const point = lowest([...values.keys()], (k) => values[k]);
    return {
      value: values[point],
      sighting: { t, ...state.placeOf(point), unknown: margin.unknown },
    };
  };
  const times = [...slabs.list.map(({ start }) => start).filter((start) => start < by), by];
  const deep = lowAt(by).value / ERROR_MULTIPLE ** 2;
  const last = times.findLastIndex((t) => !(lowAt(t).value < deep));
  if (last < 0 || last === times.length - 1) return lowAt(times[Math.max(last, 0)]).sighting;
  const floor = Math.min(0, lowAt(times[last]).value);
  return lowAt(bisect(times[last], times[last + 1], (t) => lowAt(t).value < floor, BISECTIONS))
    .sighting;
}

function stateAt(data: Setting['data'], slabs: SlabList, t: number): PlaneState {
  return new PlaneState(data, slabs.at(t), data.breaks.t.inside(0, t)[1]);
}

function valuesOf(
  margins: readonly Margin[],
  state: PlaneState,
  moves?: number[],
): readonly Vector[] {
  return state.sample(
    margins.map(({ value }) => extend(value, holdsUnknown)),
    moves,
  );
}

/** The unknown that changes most for its size in the last steps, and where. */
function fastestChange(
  { data, initial }: Setting,
  slabs: SlabList,
): { state: PlaneState; point: number; sighting: Sighting } {
  if (slabs.end === 0)
    return { state: initial, point: 0, sighting: { t: 0, ...initial.placeOf(0), unknown: 0 } };
  const state = stateAt(data, slabs, slabs.end);
  const { start } = slabs.list[Math.max(0, slabs.list.length - 3)];
  const before = new PlaneState(data, slabs.at(start), start, state.grid.mesh);
  const changes = state.surfaces.map((_, i) => {
    const [now, then] = [state, before].map(({ fields }) => fields.get(planeInput(i)));
    const size = largestMagnitude(now) || 1;
    return now.map((value, k) => (value - then[k]) / size);
  });
  const unknown = lowest([...changes.keys()], (i) => -largestMagnitude(changes[i]));
  return {
    state,
    point: highestPoint(changes[unknown]),
    sighting: peakOf(state, changes[unknown], unknown),
  };
}

function peakOf(state: PlaneState, values: Vector, unknown: number): Sighting {
  return { t: state.t, ...state.placeOf(highestPoint(values)), unknown };
}

function highestPoint(values: Vector): number {
  return lowest([...values.keys()], (k) => -Math.abs(values[k]));
}
