import { combine, mix, type Vector } from '../numerics/vector.ts';
import type { Fault, Linearisation, Nonlinearity, Space } from '../space/space.ts';
import type { RadauTableau } from './radau-tableau.ts';
import { measureSizes } from './sizes.ts';

/** Corrections that stop falling below this relative size are round-off. Empirical. */
export const NOISE = 1e-11;
/** NOISE times this is the round-off of an unknown, as the others feel it. */
const COUPLING_SHARE = 1e-3;

/** The equations (A⁻¹Z)ᵢ/τ = F(tᵢ, U + Zᵢ) + known of one step, for the increments Zᵢ. */
export class StageEquations {
  /** U */
  level: Vector;
  times: readonly number[] = [];
  tau = NaN;
  known?: Vector;
  /** The latest formula that was found undefined. */
  fault?: Fault;
  /** For each entry, the size of its unknown in this step. */
  readonly sizes: Vector;
  private readonly state: Vector;
  private readonly rate: Vector;

  constructor(
    private readonly space: Space,
    private readonly nonlinear: Nonlinearity,
    private readonly tableau: RadauTableau,
  ) {
    [this.level, this.sizes, this.state, this.rate] = [0, 1, 2, 3].map(() => space.vector());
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
        out[i].fill(NaN);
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

  measure(increments: readonly Vector[]): void {
    measureSizes(this.space, this.sizes, [this.level, ...increments]);
  }

  /**
   * An unknown that is fed by the difference of larger ones has their round-off. So its size counts
   * as at least what it would gain in this step if each of them were off by a share of its own.
   */
  allowForCoupling(operator: Linearisation, increments: readonly Vector[], shift: number): void {
    const [error, response] = [this.stateAt(increments[increments.length - 1]), this.rate];
    for (let i = 0; i < error.length; i++) error[i] *= COUPLING_SHARE * Math.cos(i * i);
    operator.apply(error, response);
    operator.solve(shift, response);
    this.space.raiseSizes?.(this.sizes, response);
  }

  /** What the increments give for u′ at a stage. */
  private rateAt(increments: readonly Vector[], stage: number): Vector {
    const { rate, known } = this;
    mix(rate, this.tableau.inverse, increments, stage * increments.length);
    return this.space.homogenize(combine(rate, 1 / this.tau, rate, known ? -1 : 0, known));
  }
}
