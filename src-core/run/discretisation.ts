import type { Companion } from './companion.ts';
import { RadauCollocation } from '../methods/collocation.ts';
import { RADAU_STAGES } from '../methods/radau.ts';
import { distance } from '../numerics/overlay.ts';
import type { Vector } from '../numerics/vector.ts';
import { Grid } from '../space/interval/grid.ts';
import type { ReferenceElement } from '../space/interval/reference-element.ts';
import { type IntervalSpace, SpectralSpace } from '../space/interval/spectral-space.ts';
import { march } from '../methods/march.ts';
import { marching, type Setup } from './setup.ts';

/** Few enough stages to keep all digits, and enough to converge in a few halvings. */
const REFERENCE_STAGES = 4;
const REFERENCE_ACCURACY = 1e-4;
const MOST_HALVINGS = 8;

/** A space for the user's method, with the solution that its steps converge to. */
export class Discretisation {
  readonly space: IntervalSpace;
  private fine?: { companion: Companion; solution: Vector; spaceError: number };
  private reference?: {
    mesh: readonly number[];
    solution: Vector;
    change: number;
    halvings: number;
  };

  constructor(
    private readonly setup: Setup,
    readonly edges: readonly number[],
    element: ReferenceElement,
  ) {
    this.space = new SpectralSpace(new Grid(setup.problem, setup.data, edges, element));
  }

  /** This space's solution on the companion's steps, and its distance from the companion. */
  async against(companion: Companion): Promise<{ solution: Vector; spaceError: number }> {
    if (this.fine?.companion !== companion) {
      const solution = await this.radau(companion.mesh, RADAU_STAGES, 'space');
      const spaceError = distance(this.space.toFunction(solution), companion.solution).upper;
      this.fine = { companion, solution, spaceError };
    }
    return this.fine;
  }

  /** The distance to a solution in this space whose steps are halved until that distance settles. */
  async timeError(u: Vector, { mesh }: Companion): Promise<number> {
    const gap = (v: Vector, w: Vector): number =>
      distance(this.space.toFunction(v), this.space.toFunction(w)).lower;
    let reference = (this.reference ??= {
      mesh,
      solution: await this.radau(mesh, REFERENCE_STAGES, 'reference'),
      change: Infinity,
      halvings: 0,
    });
    const noise = 8 * Number.EPSILON * this.space.norm(reference.solution);
    const isSettled = (): boolean =>
      reference.halvings === MOST_HALVINGS ||
      reference.change <= Math.max(noise, REFERENCE_ACCURACY * gap(u, reference.solution));
    while (!isSettled()) {
      const halved = reference.mesh.flatMap((t, j, all) =>
        j > 0 ? [(all[j - 1] + t) / 2, t] : [t],
      );
      const solution = await this.radau(halved, REFERENCE_STAGES, 'reference');
      const change = gap(solution, reference.solution);
      const halvings = change < reference.change ? reference.halvings + 1 : MOST_HALVINGS;
      reference = this.reference = { mesh: halved, solution, change, halvings };
    }
    return gap(u, reference.solution);
  }

  private async radau(
    mesh: readonly number[],
    stages: number,
    activity: 'space' | 'reference',
  ): Promise<Vector> {
    const stepper = new RadauCollocation(this.space, stages);
    await march(stepper, marching(this.setup, this.space, [...new Set(mesh)], activity));
    return stepper.solution;
  }
}
