import type { Surface, TensorMesh } from '../../../numerics/surface.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import type { SurfaceSlab } from '../record.ts';

/** A slab to try. */
export interface SlabPlan {
  readonly mesh: TensorMesh;
  readonly start: number;
  readonly end: number;
  /** Where the last slab ended, on its own mesh. The first slab starts from the initial data. */
  readonly from?: readonly Surface[];
}

/**
 * What a slab costs, as a multiple of what it may: for its length, and for each of its columns and
 * rows. The change at its start counts in space. Noise that no refinement cures is left out.
 */
export interface Excess {
  readonly inTime: number;
  readonly inSpace: Pair<readonly number[]>;
}

export interface Trial {
  readonly slab: SurfaceSlab;
  readonly excess: Excess;
}

/** About what excess a misfit of one unknown would cause. Meshes are fitted and coarsened by it. */
export interface Price {
  /** Of a misfit of 1 in the value, and in the second derivative along x and along y. */
  readonly change: number;
  readonly curvature: Pair<number>;
  /** On a cell that is smaller than this, a misfit costs less in proportion. It may be 0. */
  readonly area: number;
}

/** Solves the slabs that a march proposes, and says how good they are. */
export interface Judge<Judged extends Trial> {
  /** One for each of a slab's `unknowns`. */
  prices(start: number, end: number): readonly Price[];
  /** Gives nothing if the slab's equations were not solved. */
  attempt(plan: SlabPlan): Promise<Judged | undefined>;
}
