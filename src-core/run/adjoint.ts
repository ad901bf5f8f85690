import { RadauCollocation, radauTableau } from '../methods/collocation.ts';
import { clamp, combine, lastAtMost, mix, type Vector } from '../numerics/vector.ts';
import type { Probe, Space } from '../space/space.ts';
import type { Setup } from './setup.ts';

// The adjoint only shares an error out among the steps, so a few digits are enough.
const STAGES = 4;
const FIRST_STEP = 1e-8;
const LONGEST_STEP = 1 / 32;
/** A growing solution needs a step for each factor of e, down to this length. */
const SHORTEST_LONG_STEP = 1 / 512;
const GROWTH = 1.5;

/** The Green's function of one point: z(t) weighs an error at time t by its effect there at T. */
export class Adjoint {
  /** T − t at the ends of the steps, which start short because z starts as a spike. */
  private readonly ages = [0];
  /** For each step, z at its start and at its stages. */
  private readonly levels: Vector[][] = [];
  private readonly weights = new Float64Array(STAGES + 1);

  private constructor(
    readonly probe: Probe<number>,
    private readonly finalTime: number,
  ) {}

  static async solve(
    { problem, kernel, pacer }: Setup,
    adjointSpace: Space,
    probe: Probe<number>,
  ): Promise<Adjoint> {
    const { finalTime } = problem;
    const adjoint = new Adjoint(probe, finalTime);
    const stepper = new RadauCollocation(adjointSpace, STAGES, probe.functional.slice());
    const zero = adjointSpace.vector();
    const growth = clamp(-kernel.gamma * finalTime, 1 / LONGEST_STEP, 1 / SHORTEST_LONG_STEP);
    const longest = finalTime / growth;
    for (let age = 0; age < finalTime; adjoint.ages.push(age)) {
      const tau = clamp(GROWTH * age, FIRST_STEP * finalTime, longest);
      const start = stepper.solution.slice();
      stepper.advance({ tau, restarts: false, data: () => zero });
      adjoint.levels.push([
        start,
        ...stepper.increments.map((z) => combine(z.slice(), 1, start, 1, z)),
      ]);
      age += tau;
      if (pacer.due) await pacer.pause('reference', Math.min(1, age / finalTime));
    }
    return adjoint;
  }

  at(t: number, out: Vector): Vector {
    const { ages, levels } = this;
    const age = this.finalTime - t;
    const step = Math.min(lastAtMost(ages, age), levels.length - 1);
    const fraction = (age - ages[step]) / (ages[step + 1] - ages[step]);
    return mix(out, radauTableau(STAGES).polynomial.at(fraction, this.weights), levels[step]);
  }
}
