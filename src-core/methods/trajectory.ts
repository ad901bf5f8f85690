import { combine, type Vector } from '../numerics/vector.ts';
import type { Linearisation, Space } from '../space/space.ts';
import type { Step } from './method.ts';
import { NewtonStages } from './newton-stages.ts';
import { radauTableau } from './radau-tableau.ts';
import { StepFailure } from './step-failure.ts';

/**
 * A solution of u′ = F(t, u) that moves by one implicit equation at a time. The methods state their
 * equations in F, and only this class knows whether F = f − 𝓛(t)u. Solving for the increment, not the
 * new level, keeps round-off from piling up over many steps.
 */
export class Trajectory {
  readonly u: Vector;
  /** U^j − U^{j−1} */
  readonly increment: Vector;
  /** 𝓛U^{j−1}, for a linear F. */
  previousLu: Vector;
  private readonly operator: Linearisation;
  private readonly newton?: NewtonStages;
  /** `lu`, unless U or 𝓛 has changed since it was found. */
  private image: Vector;
  private isStale = true;

  constructor(
    private readonly space: Space,
    level?: Vector,
  ) {
    this.u = level?.slice() ?? space.initial();
    this.increment = space.vector();
    this.image = space.vector();
    this.previousLu = space.vector();
    this.operator = space.linearise();
    if (space.nonlinear) this.newton = new NewtonStages(space, space.nonlinear, radauTableau(1));
  }

  /** Takes several implicit steps. If one of them fails, the levels go back to where they were. */
  static allOrNothing(paths: readonly Trajectory[], steps: () => void): void {
    const levels = paths[0].newton ? paths.map(({ u }) => u.slice()) : [];
    try {
      steps();
    } catch (error) {
      levels.forEach((level, k) => paths[k].u.set(level));
      throw error;
    }
  }

  /** 𝓛U^j, for a linear F. */
  get lu(): Vector {
    if (this.isStale) this.operator.apply(this.u, this.image);
    this.isStale = false;
    return this.image;
  }

  /** Takes up boundary data that have jumped, or that the initial data do not match. */
  begin(step: Step): void {
    if (!step.restarts) return;
    this.space.impose(this.u, step.data(0), step.time(0));
    this.isStale = true;
  }

  /** F(t, U), with t at a fraction of the step. */
  rate(step: Step, fraction: number, out: Vector): Vector {
    const { nonlinear } = this.space;
    if (!nonlinear) return combine(out, 1, step.data(fraction), -1, this.luAt(step, fraction));
    const fault = nonlinear.rate(step.time(fraction), this.u, out);
    if (fault) throw new StepFailure(step, fault);
    return out;
  }

  /**
   * Adds the δ for which shift·δ = F(t, U + δ) + weight·known, with t at a fraction of the step.
   * The new level meets the boundary conditions at t, whatever `known` holds.
   */
  implicitStep(step: Step, fraction: number, shift: number, weight = 0, known?: Vector): void {
    const { increment } = this;
    if (this.newton) {
      const equations = { fractions: [fraction], tau: 1 / shift, weight, known };
      this.newton.solve(step, this.u, [increment], equations);
      combine(this.u, 1, this.u, 1, increment);
      return;
    }
    const f = step.data(fraction);
    const lu = this.luAt(step, fraction);
    if (known) combine(increment, 1, f, -1, lu, weight, this.withoutBoundaryData(known));
    else combine(increment, 1, f, -1, lu);
    this.operator.solve(shift, increment);
    combine(this.u, 1, this.u, 1, increment);
    this.image = this.previousLu;
    this.previousLu = lu;
    this.isStale = true;
  }

  /** Backward Euler between two fractions of the step. */
  eulerStep(step: Step, from = 0, to = 1): void {
    this.implicitStep(step, to, 1 / ((to - from) * step.tau));
  }

  private luAt(step: Step, fraction: number): Vector {
    if (this.operator.moveTo(step.time(fraction))) this.isStale = true;
    return this.lu;
  }

  private withoutBoundaryData(v: Vector): Vector {
    this.increment.set(v);
    return this.space.homogenize(this.increment);
  }
}
