import { combine, type Vector } from '../numerics/vector.ts';
import type { Resolvent, Space } from '../space/space.ts';
import type { Step } from './method.ts';

/**
 * A solution of u′ = F(t, u) that moves by one implicit equation at a time. The methods state their
 * equations in F, and only this class uses that F = f − 𝓛u. Solving for the increment, not the new
 * level, keeps round-off from piling up over many steps.
 */
export class Trajectory {
  readonly u: Vector;
  /** U^j − U^{j−1} */
  readonly increment: Vector;
  /** 𝓛U^j */
  lu: Vector;
  /** 𝓛U^{j−1} */
  previousLu: Vector;
  private readonly solve: Resolvent;

  constructor(
    private readonly space: Space,
    level?: Vector,
  ) {
    this.u = level?.slice() ?? space.initial();
    this.increment = space.vector();
    this.lu = space.vector();
    this.previousLu = space.vector();
    this.solve = space.resolvent();
  }

  /** Takes up boundary data that have jumped, or that the initial data do not match. */
  begin(step: Step): void {
    if (!step.restarts) return;
    this.space.impose(this.u, step.data(0));
    this.space.apply(this.u, this.lu);
  }

  /** F(t, U), with t at a fraction of the step. */
  rate(step: Step, fraction: number, out: Vector): Vector {
    return combine(out, 1, step.data(fraction), -1, this.lu);
  }

  /**
   * Adds the δ for which shift·δ = F(t, U + δ) + weight·known, with t at a fraction of the step.
   * The new level meets the boundary conditions at t, whatever `known` holds.
   */
  implicitStep(step: Step, fraction: number, shift: number, weight = 0, known?: Vector): void {
    const { increment, space } = this;
    const f = step.data(fraction);
    if (known) combine(increment, 1, f, -1, this.lu, weight, this.withoutBoundaryData(known));
    else combine(increment, 1, f, -1, this.lu);
    this.solve(shift, increment, increment);
    combine(this.u, 1, this.u, 1, increment);
    const stale = this.previousLu;
    this.previousLu = this.lu;
    this.lu = stale;
    space.apply(this.u, this.lu);
  }

  /** Backward Euler between two fractions of the step. */
  eulerStep(step: Step, from = 0, to = 1): void {
    this.implicitStep(step, to, 1 / ((to - from) * step.tau));
  }

  private withoutBoundaryData(v: Vector): Vector {
    this.increment.set(v);
    return this.space.homogenize(this.increment);
  }
}
