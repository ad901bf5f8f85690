import type { CommonGrid } from './overlay.ts';
import type { Bracket } from './piecewise-polynomial.ts';
import type { Surface, TensorMesh } from './surface.ts';
import { surfaceMagnitude, surfaceNorm } from './surface-extremes.ts';
import { commonMesh, isSameMesh, SurfaceMap } from './surface-map.ts';
import type { Area } from './tile.ts';
import type { Vector } from './vector.ts';

/** The mesh that refines two others. It measures outside the areas that are left out. */
export class SurfaceOverlay implements CommonGrid<Surface> {
  readonly size: number;
  private readonly mesh: TensorMesh;
  private readonly maps: readonly SurfaceMap[];

  constructor(
    first: TensorMesh,
    private readonly second: TensorMesh,
    private readonly without: readonly Area[],
  ) {
    this.mesh = commonMesh([first, second], without);
    this.maps = [first, second].map((each) => SurfaceMap.refining(each, this.mesh));
    this.size = this.mesh.x.size * this.mesh.y.size;
  }

  suits(p: Surface): boolean {
    return isSameMesh(p, this.second);
  }

  sample(p: Surface, out?: Vector): Vector {
    return this.maps[this.suits(p) ? 1 : 0].apply(p.coefficients, out);
  }

  bound(coefficients: Vector): number {
    return surfaceMagnitude({ ...this.mesh, coefficients }, this.without);
  }

  norm(coefficients: Vector, slack: number, enough?: number): Bracket {
    return surfaceNorm({ ...this.mesh, coefficients }, slack, this.without, enough);
  }
}
