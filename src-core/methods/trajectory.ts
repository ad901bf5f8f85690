import { combine, type Vector } from '../numerics/vector.ts';
import type { Resolvent, Space } from '../space/space.ts';
import type { Step } from './method.ts';

/**
 * A solution that moves by one shifted solve at a time. Solving for the increment, not the new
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

  constructor(private readonly space: Space) {
    this.u = space.initial();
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

  /** Adds the solution δ of (shift + 𝓛) δ = rhs. `rhs` may be `increment`. */
  move(shift: number, rhs: Vector): void {
    this.solve(shift, rhs, this.increment);
    combine(this.u, 1, this.u, 1, this.increment);
    const stale = this.previousLu;
    this.previousLu = this.lu;
    this.lu = stale;
    this.space.apply(this.u, this.lu);
  }

  /** The straight line over the last move. */
  interpolate(fraction: number, out: Vector): Vector {
    return combine(out, 1, this.u, fraction - 1, this.increment);
  }

  /** δₜU + 𝓛U = f */
  eulerStep(tau: number, f: Vector): void {
    this.move(1 / tau, combine(this.increment, 1, f, -1, this.lu));
  }
}
