import { inputsOf } from '../../formula/inputs.ts';
import { pieceAt } from '../../numerics/piecewise-polynomial.ts';
import { clamp, combine, largestMagnitude, type Vector } from '../../numerics/vector.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import { type Problem, unknownsOf } from '../../problem/problem.ts';
import { extend } from '../../space/extension.ts';
import type { Margin } from './margins.ts';
import { tailOf } from './mesh.ts';
import type { Slab, Slabs } from './slab.ts';
import { type State, stateAt, stateOf, type StateSampler, stateSampler } from './state.ts';

// Empirical.
/** A margin is truly negative if errors this many times those that are seen cannot explain it. */
export const ERROR_MULTIPLE = 5;
const BISECTIONS = 30;
/** A pole is looked for at these distances, relative to the unknowns, where changes differ so much. */
const POLE_DISTANCES = [1e-7, 1e-4];
const POLE_RATIO = 5;
/** The places at which the lowest point of a margin is sought between two nodes. */
const FINE_SAMPLES = 65;

/** Watches the margins of a system, as a run goes. */
export class Watch {
  /** The value of each margin. */
  readonly sample: StateSampler;
  private readonly wholes: StateSampler;

  constructor(
    problem: Problem,
    private readonly data: ProblemData,
    readonly margins: readonly Margin[],
  ) {
    const { length } = unknownsOf(problem);
    this.sample = stateSampler(
      margins.map(({ value }) => extend(value)),
      length,
    );
    this.wholes = stateSampler(
      margins.map(({ whole }) => extend(whole)),
      length,
    );
  }

  /**
   * A margin that is negative where the finer slabs end, by more than the run's errors explain. They
   * are its distance from the coarser run, and the `tolerances` of its unknowns.
   */
  crossed(finer: Slabs, coarser: Slabs, tolerances: readonly number[]): Margin | undefined {
    const { margins, data } = this;
    if (margins.every(({ kind }) => kind === 'divisor')) return undefined;
    const { start, end } = finer.covering(finer.end);
    const profiles = finer.at(end);
    const state = stateOf(profiles, data.breaks.t.inside(start, end)[1], data.breaks.x);
    const values = this.sample(state);
    const below = (floors?: readonly Vector[]): Margin | undefined =>
      margins.find(
        (margin, m) =>
          margin.kind !== 'divisor' &&
          this.placesOf(margin, state.xs).some((k) => values[m][k] < (floors?.[m][k] ?? 0)),
      );
    if (!below()) return undefined;
    const { edges, pieces } = profiles[0];
    const length = edges[pieces.length] - edges[0];
    const local = profiles.flatMap((profile, i) => [
      tolerances[i] + Math.max(...profile.pieces.map(tailOf)),
      (pieces[0].length * tolerances[i]) / length,
    ]);
    if (!below(this.floors(state, values, local))) return undefined;
    const errors = stateAt(coarser.at(end), end, state.xs).inputs.map(
      (other, j) => local[j] + largestMagnitude(combine(other, 1, other, -1, state.inputs[j])),
    );
    return below(this.floors(state, values, errors));
  }

  /** Whether a step leaps over a pole of u_t, at a zero of a divisor or of the capacity. */
  passesPole(slab: Slab): boolean {
    const divides = ({ kind }: Margin): boolean => kind === 'divisor' || kind === 'capacity';
    if (!this.margins.some(divides)) return false;
    const span = this.data.breaks.t.inside(slab.start, slab.end);
    const [before, after] = span.map((t) => stateOf(slab.at(t), t, this.data.breaks.x));
    const [first, last] = [before, after].map(this.sample);
    return this.margins.some((margin, m) => {
      const places = divides(margin) ? this.placesOf(margin, before.xs) : [];
      const k = places.find((place) => first[m][place] * last[m][place] < 0);
      return k !== undefined && (margin.kind === 'capacity' || this.isPole(m, before, after, k));
    });
  }

  /** The indices of the places at which a margin holds. */
  placesOf({ at }: Margin, xs: Vector): number[] {
    const all = Array.from(xs.keys());
    return at === undefined ? all : [lowest(all, (k) => Math.abs(xs[k] - at))];
  }

  /**
   * Whether the zero that a divisor passes at place k is a pole, which it is not in u/(1 − e⁻ᵘ). A
   * formula changes less over a shorter distance, unless that is next to a pole, however weak.
   */
  private isPole(m: number, before: State, after: State, k: number): boolean {
    const own = inputsOf(this.margins[m].value);
    const changes = before.inputs.map((input, j) =>
      own.includes(j) ? after.inputs[j][k] - input[k] : 0,
    );
    const between = (share: number): State => ({
      t: before.t + clamp(share, 0, 1) * (after.t - before.t),
      xs: before.xs.subarray(k, k + 1),
      inputs: before.inputs.map((input, j) => Float64Array.of(input[k] + share * changes[j])),
    });
    const divisor = (share: number): number => this.sample(between(share))[m][0];
    const start = divisor(0);
    const zero = bisect(0, 1, (share) => divisor(share) * start <= 0, BISECTIONS);
    const unit = Math.min(
      ...own.map((j) => largestMagnitude(before.inputs[j]) / Math.abs(changes[j])),
    );
    const [near, far] = POLE_DISTANCES.map((distance) =>
      [1, 2].map((times) => this.wholes(between(zero + times * distance * unit))[m][0]),
    );
    const noise = POLE_DISTANCES[0] * Math.abs(far[0]);
    return Math.abs(near[1] - near[0]) > POLE_RATIO * (Math.abs(far[1] - far[0]) + noise);
  }

  /** How far below 0 each margin may seem to be, if each input is off by its error. */
  private floors(state: State, values: readonly Vector[], errors: readonly number[]): Vector[] {
    const floors = values.map((each) => new Float64Array(each.length));
    state.inputs.forEach((input, j) => {
      const moved = input.map((value) => value + ERROR_MULTIPLE * errors[j]);
      const inputs = state.inputs.map((each) => (each === input ? moved : each));
      this.sample({ ...state, inputs }).forEach((each, m) =>
        each.forEach((value, k) => (floors[m][k] -= Math.abs(value - values[m][k]))),
      );
    });
    return floors;
  }

  /** When and where, before the time `by`, a margin fell below 0 or below its earlier undershoots. */
  crossing(slabs: Slabs, margin: Margin, by: number): { t: number; x: number } {
    const list = slabs.list.filter(({ start }) => start < by);
    const m = this.margins.indexOf(margin);
    const lowAt = (t: number): number => this.lowestPoint(slabs, m, t).value;
    let j = list.length - 1;
    let [low, later] = [lowAt(list[j].start), lowAt(list[j].end)];
    const deep = later / ERROR_MULTIPLE;
    const isUnderWay = (): boolean => low < deep || (low < 0 && low > later);
    while (j > 0 && isUnderWay()) [low, later] = [lowAt(list[--j].start), low];
    const floor = isUnderWay() ? 0 : 2 * Math.min(0, low);
    const { start, end } = list.slice(j).find((slab) => lowAt(slab.end) < floor) ?? list[j];
    const t =
      lowAt(start) < floor ? start : bisect(start, end, (time) => lowAt(time) < floor, BISECTIONS);
    return { t, x: this.lowestPoint(slabs, m, t).x };
  }

  private lowestPoint(slabs: Slabs, m: number, t: number): { x: number; value: number } {
    const margin = this.margins[m];
    const profiles = slabs.at(t);
    const lowestOf = (state: State): { x: number; value: number } => {
      const values = this.sample(state)[m];
      const k = lowest(this.placesOf(margin, state.xs), (place) => values[place]);
      return { x: state.xs[k], value: values[k] };
    };
    const atNodes = lowestOf(stateOf(profiles, t, this.data.breaks.x));
    if (margin.at !== undefined) return atNodes;
    const { edges } = profiles[0];
    const e = pieceAt(profiles[0], atNodes.x);
    const [from, to] = this.data.breaks.x.inside(edges[e], edges[e + 1]);
    const xs = Float64Array.from(
      { length: FINE_SAMPLES },
      (_, k) => from + ((to - from) * k) / (FINE_SAMPLES - 1),
    );
    const between = lowestOf(stateAt(profiles, t, xs));
    return between.value < atNodes.value ? between : atNodes;
  }
}

/** The first of the candidates with the lowest score. */
export function lowest<T>(candidates: readonly T[], score: (candidate: T) => number): T {
  let [best, least] = [candidates[0], Infinity];
  for (const candidate of candidates) {
    const value = score(candidate);
    if (value < least) [best, least] = [candidate, value];
  }
  return best;
}

/** A point just past the one between `from` and `to` at which a condition begins to hold. */
export function bisect(
  from: number,
  to: number,
  holds: (at: number) => boolean,
  times: number,
): number {
  if (times === 0) return to;
  const middle = (from + to) / 2;
  return holds(middle)
    ? bisect(from, middle, holds, times - 1)
    : bisect(middle, to, holds, times - 1);
}
