// Heuristics that share out local errors. The global error is measured, so they only affect the work.
import { largestMagnitude, sumOfMagnitudes, type Vector } from '../../numerics/vector.ts';
import type { Setting } from './setting.ts';
import type { Profiles } from '../../numerics/piecewise-polynomial.ts';
import type { State } from './state.ts';

/** The last term in time overstates the error of a step by about this much. */
const TIME_LENIENCY = 10;
/** As shares of the domain: an error counts as spread over at least and at most this width. */
const LEAST_SPREAD = 1e-5;
const MOST_SPREAD = 1 / 8;
/** An element resolves an unstable state if it has this many degrees for each length √(a/λ). */
const DEGREES_PER_LENGTH = 1.5;

export interface Circumstances {
  /** The local error that is allowed in each unknown, relative to its scale. */
  readonly level: number;
  readonly scales: readonly number[];
  /** The end of the step, and the solution there. */
  readonly t: number;
  readonly profiles: Profiles;
  readonly state: State;
  /** The time since the start, or since the data last jumped. */
  readonly age: number;
}

/**
 * What the local errors of one step may be. A narrow error flattens before the next covered instant,
 * as 1/width of its spread, or as 1/width² just after a rough start, where it carries no mass. This
 * lets a run pass jumps and fronts that it can never resolve. An error in an unstable state grows.
 */
export class Allowance {
  /** By unknown and element: the largest a/ρ, and the largest rate of growth. */
  private readonly diffusivities: number[][];
  private readonly growths: number[][];
  private readonly wait: number;
  private readonly youth: number;

  constructor(
    private readonly setting: Setting,
    private readonly now: Circumstances,
  ) {
    const { schedule, system, rates } = setting;
    const { t, state, profiles, age } = now;
    this.wait = Math.max(0, schedule.next(t * (1 - Number.EPSILON)) - t);
    this.youth = Math.sqrt(age / (age + this.wait)) || 0;
    const values = rates(state);
    const byElement = (all: Vector): number[] => largestByElement(all, profiles[0].pieces.length);
    this.growths = values.slice(system.length).map(byElement);
    // Ahead of a front, the diffusivity that counts is the one that the front will bring.
    this.diffusivities = system.map((_, i) => {
      const peak = values[i].reduce((best, a, k, all) => (a > all[best] ? k : best), 0);
      const isUniform = values[i].every((a) => a === values[i][peak]);
      const inputs = state.inputs.map((input) =>
        isUniform ? input : input.slice().fill(input[peak]),
      );
      return byElement(isUniform ? values[i] : rates({ ...state, inputs })[i]);
    });
  }

  /** For the tail of an unknown's series on an element, or on a wider one in its place. */
  inSpace(unknown: number, element: number, width: number): number {
    const { level, scales, profiles, t } = this.now;
    const series = profiles[unknown].pieces[element];
    const [a, growth] = [this.diffusivities[unknown][element], this.growths[unknown][element]];
    const isUnstable = a > 0 && DEGREES_PER_LENGTH * width * Math.sqrt(growth / a) > series.length;
    if (!isUnstable) return (level * scales[unknown]) / this.weight(unknown, element, width);
    const seed = scales[unknown] * Math.exp(-growth * (this.setting.horizon - t));
    return level * Math.min(scales[unknown], Math.max(seed, sumOfMagnitudes(series)));
  }

  /** The last terms in time of an unknown, on each element, over what they may be. */
  excessInTime(unknown: number, terms: readonly number[]): number {
    const { level, scales, profiles } = this.now;
    const { edges } = profiles[unknown];
    let [largest, total] = [0, 0];
    terms.forEach((term, e) => {
      largest = Math.max(largest, term);
      total += term * this.weight(unknown, e, edges[e + 1] - edges[e]);
    });
    return Math.min(largest, total) / (TIME_LENIENCY * level * scales[unknown]);
  }

  private weight(unknown: number, element: number, width: number): number {
    const { length } = this.setting;
    const diffused = Math.sqrt(this.diffusivities[unknown][element] * this.wait) || 0;
    const spread = Math.max(LEAST_SPREAD * length, Math.min(diffused, MOST_SPREAD * length));
    const share = Math.min(1, width / spread);
    return share * Math.max(share, this.youth);
  }
}

/** An unknown that has shrunk keeps a scale of this many times its target. */
const SCALE_PER_TARGET = 1e3;
const LEAST_SCALE = 1e-100;

/** The size of an unknown now, or more if that is small beside what it has been and must achieve. */
export function scaleOf(values: Vector, peak: number, target: number): number {
  const floor = Math.max(Math.min(peak, SCALE_PER_TARGET * target), Math.min(target, 1));
  return Math.max(largestMagnitude(values), floor, LEAST_SCALE);
}

function largestByElement(values: Vector, elements: number): number[] {
  const n = values.length / elements;
  return Array.from({ length: elements }, (_, e) => {
    let largest = 0;
    for (let k = e * n; k < (e + 1) * n; k++) if (values[k] > largest) largest = values[k];
    return largest;
  });
}
