import { nthStyle, type Colour } from '../charts/palette.ts';
import { nearestIndex } from '../charts/sequences.ts';
import type { Numbers } from '../charts/spec.ts';

/** The solution along a line: a held profile, at one time, or a probe, at one place. */
export interface Slice<At = number> {
  id: number;
  at: At;
  style: { colour: Colour; dashed: boolean };
}

/** The least that is not taken, so that the first colours are used again. */
export function freeId(slices: readonly Slice<unknown>[]): number {
  let id = 0;
  while (slices.some((slice) => slice.id === id)) id++;
  return id;
}

/** The slices taken along one axis. They outlast a run, and show on the next one's grid. */
export class Slices {
  #all = $state.raw<readonly Slice[]>([]);

  /** Those that lie within a grid, in order. */
  within(grid: Numbers): Slice[] {
    return this.#all
      .filter(({ at }) => at >= grid[0] && at <= grid[grid.length - 1])
      .sort((a, b) => a.at - b.at);
  }

  /** Takes a slice at the nearest point of a grid, or removes the one that is there. */
  toggle(grid: Numbers, near: number): void {
    const index = nearestIndex(grid, near);
    const present = this.within(grid).find(({ at }) => nearestIndex(grid, at) === index);
    if (present) return this.remove(present.id);
    const id = freeId(this.#all);
    this.#all = [...this.#all, { id, at: grid[index], style: nthStyle(id) }];
  }

  remove(id: number): void {
    this.#all = this.#all.filter((slice) => slice.id !== id);
  }

  clear(): void {
    this.#all = [];
  }
}
