import type { Companion } from './companion.ts';
import { RadauCollocation } from '../methods/collocation.ts';
import { RADAU_STAGES } from '../methods/radau.ts';
import { StepCursor } from '../methods/step-cursor.ts';
import { combine, type Vector } from '../numerics/vector.ts';
import type { IntervalSpace } from '../space/interval/spectral-space.ts';
import { Adjoint } from './adjoint.ts';
import { march, type Marching } from '../methods/march.ts';
import { marching, type Setup } from './setup.ts';

/** Each step's share of the time error u(T) − U at the point x. The shares sum to that error. */
export interface SignedErrors {
  readonly x: number;
  readonly errors: Vector;
}

const NEW_PEAKS = 2;
const MOST_PROBES = 6;

/**
 * Attributes the final error to the steps. If e is the error so far and z the adjoint of a point,
 * ⟨z, e⟩ is what e will have become there at T, so a step's share is the change it makes to ⟨z, e⟩.
 */
export class ErrorAttribution {
  /** The latest first. Earlier peaks stay in view, so that the error is not just moved back there. */
  private adjoints: Adjoint[] = [];
  private readonly adjointSpace: IntervalSpace;

  constructor(
    private readonly setup: Setup,
    readonly space: IntervalSpace,
  ) {
    this.adjointSpace = space.adjoint();
  }

  /** The shares at the peaks of `finalError`, the highest peak first. */
  async attribute(
    mesh: Marching['mesh'],
    finalError: Vector,
    companion: Companion,
  ): Promise<SignedErrors[]> {
    const { setup, space } = this;
    await this.follow(finalError);
    const shares = this.adjoints.map((adjoint) => ({
      adjoint,
      soFar: 0,
      errors: new Float64Array(mesh.length - 1),
    }));
    const stepper = setup.method.start(space);
    const fine = new RadauCollocation(space, RADAU_STAGES);
    const fineStep = new StepCursor(space, companion.mesh, setup.data.breaks.t);
    const [error, z] = [space.vector(), space.vector()];

    await march(stepper, marching(setup, space, mesh), ({ index, end }) => {
      while (fineStep.end < end && fineStep.next()) fine.advance(fineStep);
      fine.interpolate((end - fineStep.start) / fineStep.tau, error);
      combine(error, 1, error, -1, stepper.solution);
      for (const share of shares) {
        const effect = space.inner(share.adjoint.at(end, z), error);
        share.errors[index - 1] = effect - share.soFar;
        share.soFar = effect;
      }
    });
    return shares.map(({ adjoint, errors }) => ({ x: adjoint.probe.place, errors }));
  }

  private async follow(finalError: Vector): Promise<void> {
    const latest: Adjoint[] = [];
    for (const probe of this.space.peaks(finalError, NEW_PEAKS)) {
      const known = this.adjoints.find((adjoint) => adjoint.probe.place === probe.place);
      latest.push(known ?? (await Adjoint.solve(this.setup, this.adjointSpace, probe)));
    }
    this.adjoints = [...new Set([...latest, ...this.adjoints])].slice(0, MOST_PROBES);
  }
}
