import { NODE_ROUNDING } from '../../problem/breaks.ts';
import { unknownsOf } from '../../problem/problem.ts';
import type { Geometry } from '../geometry/geometry.ts';
import type { Setup } from '../setup.ts';
import { pointCount } from '../spacing.ts';

/** One unknown, with a row a time. Most passes are never reported, so a row may be sampled only when read. */
type Table = (() => number[])[];

export function rowsOf(table: Table): number[][] {
  return table.map((row) => row());
}

/** A solution's values on the grid, as far as the settings ask for them, in a table for each unknown. */
export interface Samples {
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

/** At t = 0 these are the initial data themselves, wherever those have a value. */
export function valuesAt(
  geometry: Geometry,
  unknown: number,
  t: number,
  profile: unknown,
): number[] {
  const values = geometry.values(profile);
  const typed = t === 0 ? geometry.typedValues(unknown, 'initial', 0) : undefined;
  return typed?.map((value, at) => (Number.isFinite(value) ? value : values[at])) ?? values;
}

/** Samples a solution as it is marched. */
export class SampleRecorder {
  readonly samples: Samples;
  private readonly tables: { times: readonly number[]; rows: Table[] }[];
  private lastSlot = -1;

  constructor(private readonly setup: Setup) {
    const { samples, times } = setup.settings;
    const empty = (): Table[] => unknownsOf(setup.problem).map(() => []);
    this.samples = {
      listed: empty(),
      field: empty(),
      snapshots: empty(),
      snapshotTimes: [],
    };
    this.tables = [
      { times: samples ? times : [], rows: this.samples.listed },
      { times: setup.geometry.fieldTimes, rows: this.samples.field },
    ];
  }

  /** Call it at each node from 0 on. `at` gives the solution at any time since the node before. */
  record(end: number, at: (t: number) => readonly unknown[]): void {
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

  private addRows(tables: readonly Table[], t: number, profiles: readonly unknown[]): void {
    const { geometry } = this.setup;
    const isSmall = geometry.shape(profiles).unknowns < profiles.length * pointCount(geometry.grid);
    for (const [i, table] of tables.entries())
      table.push(
        isSmall
          ? () => valuesAt(geometry, i, t, profiles[i])
          : constant(valuesAt(geometry, i, t, profiles[i])),
      );
  }
}

function constant(row: number[]): () => number[] {
  return () => row;
}
