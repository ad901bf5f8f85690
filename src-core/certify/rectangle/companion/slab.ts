import type { Surface, TensorMesh } from '../../../numerics/surface.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { rectangleSpace } from '../../../space/rectangle/rectangle-space.ts';
import type { SurfaceSlab } from '../record.ts';
import { collocate, type Collocating, slabStep } from './collocation.ts';

export interface SlabTask extends Collocating {
  readonly mesh: TensorMesh;
  /** The level at the start, on any mesh. By default it is the initial data. */
  readonly from?: readonly Surface[];
  /** For a level that the mesh may not resolve: its error then has no low moments. */
  readonly keepsMoments?: boolean;
}

/**
 * Ũ on one slab, by Radau collocation. It starts from the level interpolated to the mesh, with the
 * Dirichlet data imposed. There is none if the iteration does not converge: try a shorter slab.
 */
export function solveSlab(data: RectangleData, task: SlabTask): SurfaceSlab | undefined {
  const space = rectangleSpace(data, task.mesh);
  const level = task.from ? space.fromFunction(task.from, task.keepsMoments) : space.initial();
  return collocate(space, slabStep(space, data.breaks.t, task), level, task);
}
