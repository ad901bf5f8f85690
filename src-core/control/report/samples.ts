import { evaluate } from '../../formula/evaluate.ts';
import {
  type PiecewisePolynomial,
  type Profiles,
  valueAt,
} from '../../numerics/piecewise-polynomial.ts';
import { tabulate } from '../../numerics/vector.ts';
import { NODE_ROUNDING } from '../../problem/breaks.ts';
import { componentsOf, type Problem } from '../../problem/problem.ts';
import { PICTURE_POINTS } from '../settings.ts';
import type { Setup } from '../setup.ts';

/** One unknown, with a row a time. */
type Table = number[][];

/** A solution's values, as far as the settings ask for them, in a table for each unknown. */
export interface Samples {
  readonly x: number[];
  /** At the listed times. */
  readonly listed: Table[];
  /** At the times of the field. */
  readonly field: Table[];
  readonly snapshots: Table[];
  readonly snapshotTimes: number[];
}

/** Whether a march that has come to the node `end` has reached the time t. */
export function hasReached(end: number, t: number | undefined): t is number {
  return t !== undefined && t <= end * (1 + NODE_ROUNDING);
}

export function equallySpaced([first, last]: readonly [number, number], count: number): number[] {
  return tabulate(count, (i) =>
    i === count - 1 ? last : first + (last - first) * (i / (count - 1)),
  );
}

export function fieldTimes({ problem, settings: { field } }: Setup): number[] {
  return field ? equallySpaced([0, problem.finalTime], field) : [];
}

/** At t = 0 these are the initial data themselves, wherever those have a value. */
export function valuesAt(
  { initial }: Problem,
  x: readonly number[],
  t: number,
  profile: PiecewisePolynomial,
): number[] {
  return x.map((point) => {
    const typed = t === 0 ? evaluate(initial, point, 0) : NaN;
    return Number.isFinite(typed) ? typed : valueAt(profile, point);
  });
}

/** Samples a solution as it is marched. */
export class SampleRecorder {
  readonly samples: Samples;
  private readonly components: readonly Problem[];
  private readonly tables: { times: readonly number[]; rows: Table[] }[];
  private lastSlot = -1;

  constructor(private readonly setup: Setup) {
    const { samples, times } = setup.settings;
    this.components = componentsOf(setup.problem);
    const empty = (): Table[] => this.components.map(() => []);
    this.samples = {
      x: equallySpaced(setup.problem.domain, samples ?? PICTURE_POINTS),
      listed: empty(),
      field: empty(),
      snapshots: empty(),
      snapshotTimes: [],
    };
    this.tables = [
      { times: samples ? times : [], rows: this.samples.listed },
      { times: fieldTimes(setup), rows: this.samples.field },
    ];
  }

  /** Call it at each node from 0 on. `at` gives the solution at any time since the node before. */
  record(end: number, at: (t: number) => Profiles): void {
    const { problem, settings } = this.setup;
    for (const { times, rows } of this.tables) {
      for (let k = rows[0].length; hasReached(end, times[k]); k++)
        this.addRows(rows, times[k], at(times[k]));
    }
    if (!settings.snapshots) return;
    // A snapshot is the first level at or after each of some equally spaced times.
    const slot = Math.floor(
      (end / problem.finalTime) * (settings.snapshots - 1) * (1 + NODE_ROUNDING),
    );
    if (slot === this.lastSlot) return;
    this.lastSlot = slot;
    this.samples.snapshotTimes.push(end);
    this.addRows(this.samples.snapshots, end, at(end));
  }

  private addRows(tables: readonly Table[], t: number, profiles: Profiles): void {
    for (const [i, table] of tables.entries())
      table.push(valuesAt(this.components[i], this.samples.x, t, profiles[i]));
  }
}
