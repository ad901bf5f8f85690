import { combine, mix, type Vector } from '../numerics/vector.ts';
import type { Fault, Linearisation, Nonlinearity, Space } from '../space/space.ts';
import type { RadauTableau } from './radau-tableau.ts';

/** The equations (A⁻¹Z)ᵢ/τ = F(tᵢ, U + Zᵢ) + known of one step, for the increments Zᵢ. */
export class StageEquations {
  /** U */
  level: Vector;
  times: readonly number[] = [];
  tau = NaN;
  known?: Vector;
  /** The latest formula that was found undefined. */
  fault?: Fault;
  private readonly state: Vector;
  private readonly rate: Vector;

  constructor(
    private readonly space: Space,
    private readonly nonlinear: Nonlinearity,
    private readonly tableau: RadauTableau,
  ) {
    [this.level, this.state, this.rate] = [0, 1, 2].map(() => space.vector());
  }

  /** U + Z, in a vector that the next call overwrites. */
  stateAt(increment: Vector): Vector {
    return combine(this.state, 1, this.level, 1, increment);
  }

  /** Writes the right sides less the left ones, and says whether they are defined. */
  defects(increments: readonly Vector[], out: readonly Vector[]): boolean {
    for (let i = 0; i < out.length; i++) {
      const fault = this.nonlinear.rate(this.times[i], this.stateAt(increments[i]), out[i]);
      if (fault) {
        this.fault = fault;
        return false;
      }
      combine(out[i], 1, out[i], -1, this.rateAt(increments, i));
    }
    return true;
  }

  linearise(operator: Linearisation, increments: readonly Vector[], stage: number): void {
    const state = this.stateAt(increments[stage]);
    operator.moveTo(this.times[stage], state, this.rateAt(increments, stage));
  }

  /** What the increments give for u′ at a stage. */
  private rateAt(increments: readonly Vector[], stage: number): Vector {
    const { rate, known } = this;
    mix(rate, this.tableau.inverse, increments, stage * increments.length);
    return this.space.homogenize(combine(rate, 1 / this.tau, rate, known ? -1 : 0, known));
  }
}
