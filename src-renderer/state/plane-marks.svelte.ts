import { straightCut } from '../charts/cuts.ts';
import { boxOf, flatIndex, holds, snapped } from '../charts/grid.ts';
import { nthStyle } from '../charts/palette.ts';
import type { Cut, Grid, Place } from '../charts/spec.ts';
import { freeId, type Slice } from './slices.svelte.ts';

/** The solution at one place of a rectangle. */
export type PlaneProbe = Slice<Place>;

/** The probes and the cut on a rectangle. They outlast a run, and show on the next one's grid. */
export class PlaneMarks {
  #probes = $state.raw<readonly PlaneProbe[]>([]);
  #cut = $state.raw<Cut>();

  /** Those that lie within a grid, each at the point that is nearest to it. */
  probesOn(grid: Grid): PlaneProbe[] {
    return this.#probes
      .filter(({ at }) => holds(boxOf(grid), at))
      .map((probe) => ({ ...probe, at: snapped(grid, probe.at) }));
  }

  /** Adds a probe at the nearest point of a grid, or removes the one that is there. */
  toggleProbe(grid: Grid, near: Place): void {
    const index = flatIndex(grid, near);
    const present = this.probesOn(grid).find(({ at }) => flatIndex(grid, at) === index);
    if (present) return this.removeProbe(present.id);
    const id = freeId(this.#probes);
    this.#probes = [...this.#probes, { id, at: snapped(grid, near), style: nthStyle(id) }];
  }

  removeProbe(id: number): void {
    this.#probes = this.#probes.filter((probe) => probe.id !== id);
  }

  /** Until the user lays one that fits the grid, it runs through the middle along the longer side. */
  cutOn(grid: Grid): Cut {
    const box = boxOf(grid);
    const cut = this.#cut;
    if (cut?.every((end) => holds(box, end))) return [snapped(grid, cut[0]), snapped(grid, cut[1])];
    return straightCut(grid, box.y[1] - box.y[0] > box.x[1] - box.x[0] ? 1 : 0);
  }

  /** A cut of no length is ignored. */
  layCut([from, to]: Cut): void {
    if (from[0] !== to[0] || from[1] !== to[1]) this.#cut = [from, to];
  }

  clear(): void {
    this.#probes = [];
    this.#cut = undefined;
  }
}
