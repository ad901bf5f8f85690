import { combine, type Vector } from '../numerics/vector.ts';
import type { Space } from '../space/space.ts';
import type { RadauTableau } from './radau-tableau.ts';
import { relativeSize } from './sizes.ts';
import { NOISE, type StageEquations } from './stage-equations.ts';
import { CoupledStages } from './stage-solver.ts';

// Empirical: they decide how the equations are solved, and not what the solution is.
/** A front may move by one node an iteration. Several stages come with a better guess. */
const MOST_ITERATIONS = 300;
const MOST_COUPLED_ITERATIONS = 40;
/** Where F is not Lipschitz, as √u at 0, corrections may hover. So small a one passes in the end. */
const HOVERING = 1e-6;
const MOST_HOVERS = 4;
const LEAST_DAMPING = 1 / 64;
/** The Jacobians are kept while the iteration contracts this well, and inertia falls below this. */
const GOOD_CONTRACTION = 0.05;
const FAIR_CONTRACTION = 0.4;
/** Inertia changes by this factor, within these limits. */
const INERTIA_STEP = 8;
const LEAST_INERTIA = 0.05;
const MOST_INERTIA = 1e14;
/** The relative accuracy of the linear solves. */
const LINEAR_ACCURACY = 3e-2;

/**
 * Newton's iteration with a Jacobian for each stage. A correction is damped until the next one, by
 * the same factors, is smaller (Deuflhard's test). Where damping does not do, the correction is given
 * an inertia μ: it is an implicit step of length τ/μ towards the solution (pseudo-transient
 * continuation), which also passes a fold.
 */
export class FullNewton {
  private readonly solver: CoupledStages;
  /** The iterate's correction, a damped step along it, and that step's correction. */
  private readonly correction: readonly Vector[];
  private readonly trial: readonly Vector[];
  private readonly next: readonly Vector[];
  private inertia = 0;

  constructor(
    private readonly space: Space,
    tableau: RadauTableau,
    private readonly equations: StageEquations,
    private readonly accuracy: number,
  ) {
    this.solver = new CoupledStages(space, tableau, LINEAR_ACCURACY);
    [this.correction, this.trial, this.next] = [0, 1, 2].map(() =>
      tableau.fractions.map(() => space.vector()),
    );
  }

  /** Improves the increments z in place, and says whether they converged. */
  solve(z: readonly Vector[]): boolean {
    const { equations, correction, trial, next, accuracy } = this;
    const { operators } = this.solver;
    this.inertia = 0;
    let [damping, isCurrent] = [1, false];
    const most = z.length > 1 ? MOST_COUPLED_ITERATIONS : MOST_ITERATIONS;
    for (let k = 0, hovers = 0; k < most; k++) {
      if (!isCurrent) {
        operators.forEach((operator, i) => equations.linearise(operator, z, i));
        if (!this.correct(z, 0, correction)) return false;
      }
      this.stepFrom(z, 1);
      equations.measure([...z, ...trial]);
      equations.allowForCoupling(operators[z.length - 1], z, this.solver.shiftOf(z.length - 1));
      const size = relativeSize(correction, equations.sizes);
      const found = this.search(z, size, Math.min(1, 4 * damping));
      isCurrent = false;
      const hovered = this.inertia === 0 && size < HOVERING && found?.damping !== 1;
      if (hovered && (++hovers === MOST_HOVERS || !found)) return true;
      if (!found) {
        this.inertia = Math.max(1, INERTIA_STEP * this.inertia);
        if (this.inertia > MOST_INERTIA) return false;
        damping = 1;
        continue;
      }
      const { contraction } = found;
      damping = found.damping;
      z.forEach((each, i) => each.set(trial[i]));
      if (this.inertia > 0) {
        if (damping < 1) this.inertia *= 2;
        else if (size <= NOISE) this.inertia = 0;
        else this.inertia /= contraction < FAIR_CONTRACTION ? INERTIA_STEP : 1.5;
        if (this.inertia < LEAST_INERTIA) this.inertia = 0;
        continue;
      }
      const left = relativeSize(next, equations.sizes);
      if (left <= accuracy || (size <= NOISE && left <= 10 * NOISE && contraction > 1 / 2))
        return true;
      isCurrent = contraction < GOOD_CONTRACTION && left < size;
      if (isCurrent) correction.forEach((each, i) => each.set(next[i]));
    }
    return false;
  }

  /** Finds a damping that passes the test, and leaves its step in `trial`. */
  private search(
    z: readonly Vector[],
    size: number,
    most: number,
  ): { damping: number; contraction: number } | undefined {
    const { equations, trial, next } = this;
    if (!(size < Infinity)) return undefined;
    for (let damping = size > NOISE ? most : 1; damping >= LEAST_DAMPING; damping /= 2) {
      this.stepFrom(z, damping);
      if (!this.correct(trial, damping, next)) continue;
      const left = relativeSize(next, equations.sizes, true);
      const contraction = left / size || 0;
      if (contraction <= 1 - damping / 4 || (size <= NOISE && left <= 10 * NOISE))
        return { damping, contraction };
      // The error of the linear model falls like the square of the damping.
      if (contraction * (LEAST_DAMPING / damping) ** 2 > 1 && contraction < Infinity) damping /= 4;
    }
    return undefined;
  }

  private stepFrom(z: readonly Vector[], damping: number): void {
    this.trial.forEach((each, i) => combine(each, 1, z[i], damping, this.correction[i]));
  }

  /** The correction at an iterate that is the share `taken` of the way, if F is defined there. */
  private correct(iterate: readonly Vector[], taken: number, out: readonly Vector[]): boolean {
    const { equations, correction, space } = this;
    const drag = this.inertia / equations.tau;
    if (!equations.defects(iterate, out)) return false;
    for (let i = 0; drag * taken > 0 && i < out.length; i++) {
      combine(out[i], 1, out[i], -drag * taken, space.homogenize(correction[i].slice()));
    }
    this.solver.invert(equations.tau, out, equations.sizes, drag);
    return true;
  }
}
