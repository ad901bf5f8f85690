import { combine, type Vector } from '../numerics/vector.ts';
import type { Linearisation, Nonlinearity, Space } from '../space/space.ts';
import { FullNewton } from './full-newton.ts';
import type { Step } from './method.ts';
import { Predictor } from './predictor.ts';
import { type RadauTableau, radauTableau } from './radau-tableau.ts';
import { relativeSize } from './sizes.ts';
import { NOISE, StageEquations } from './stage-equations.ts';
import { DecoupledStages, FULL_ACCURACY, type StageSolver } from './stage-solver.ts';
import { StepFailure } from './step-failure.ts';

/** (A⁻¹Z)ᵢ/tau = F(fractions[i], U + Zᵢ) + weight·known */
export interface ImplicitEquations {
  readonly fractions: readonly number[];
  readonly tau: number;
  readonly weight?: number;
  readonly known?: Vector;
}

// Empirical: they decide how the equations are solved, and not what the solution is.
/** The simplified iteration is given up if it contracts less than this, or would take too long. */
const WORST_CONTRACTION = 0.7;
const MOST_SIMPLIFIED = 40;
/** No better contraction is believed. */
const BEST_CONTRACTION = 1e-3;
/** After a larger correction, the unknowns' sizes are measured again. */
const LARGE_CORRECTION = 1e-2;
/** Factors serve a step whose length differs by at most this share. */
const MOST_MISMATCH = 0.2;
/** An iterate with a smaller correction is a good start for the full iteration. */
const NEAR = 1e-2;
/** The iteration itself corrects what a solve leaves. */
const LINEAR_ACCURACY = 1e-2;
const GUESS_ACCURACY = 1e-4;
const MOST_PREDICTOR_DEGREE = 8;

/**
 * Newton's iteration for the implicit equations of a nonlinear F, to an `accuracy` relative to each
 * unknown's size. It first tries the simplified iteration, with one Jacobian for all stages and often
 * for many steps (Hairer and Wanner, Solving Ordinary Differential Equations II, §IV.8), and then
 * the full one.
 */
export class NewtonStages implements StageSolver {
  private readonly equations: StageEquations;
  private readonly predictor: Predictor;
  private readonly operator: Linearisation;
  private readonly decoupled: DecoupledStages;
  private full?: FullNewton;
  private euler?: NewtonStages;
  /** The iterate and its correction. */
  private readonly z: readonly Vector[];
  private readonly correction: readonly Vector[];
  private readonly known: Vector;
  /** The τ of the operator's factors, the iterations that they first took, and the more since. */
  private factors = { tau: NaN, iterations: 0, wasted: 0 };

  constructor(
    private readonly space: Space,
    private readonly nonlinear: Nonlinearity,
    private readonly tableau: RadauTableau,
    private readonly accuracy = FULL_ACCURACY,
  ) {
    const { fractions, modes } = tableau;
    this.equations = new StageEquations(space, nonlinear, tableau);
    this.predictor = new Predictor(space, Math.min(fractions.length + 2, MOST_PREDICTOR_DEGREE));
    this.operator = space.linearise(LINEAR_ACCURACY);
    const operators = modes.map(() => this.operator);
    this.decoupled = new DecoupledStages(space, tableau, operators);
    [this.z, this.correction] = [0, 1].map(() => fractions.map(() => space.vector()));
    this.known = space.vector();
  }

  /** If it fails, it throws a `StepFailure` and leaves the increments alone. */
  solve(
    step: Step,
    level: Vector,
    increments: readonly Vector[],
    implicit: ImplicitEquations = { fractions: this.tableau.fractions, tau: step.tau },
  ): void {
    if (this.attempt(step, level, increments, implicit)) return;
    throw new StepFailure(step, this.equations.fault);
  }

  private attempt(
    step: Step,
    level: Vector,
    increments: readonly Vector[],
    { fractions, tau, weight = 0, known }: ImplicitEquations,
  ): boolean {
    const { equations, predictor, z } = this;
    equations.level = level;
    equations.times = fractions.map((fraction) => step.time(fraction));
    equations.tau = tau;
    equations.known = known && combine(this.known, weight, known);
    equations.fault = undefined;
    if (!this.simplified() && !this.fully(step)) return false;
    increments.forEach((increment, i) => {
      increment.set(z[i]);
      predictor.add(equations.times[i], equations.stateAt(increment));
    });
    return true;
  }

  /** With the factors that it has, if they still pay, and otherwise with new ones. */
  private simplified(): boolean {
    const { equations, factors, z } = this;
    const { level, times, tau, sizes } = equations;
    const { factoringCost } = this.nonlinear;
    const predict = (): void => {
      equations.measure([]);
      this.predictor.predict(level, times, sizes, z);
    };
    const mismatch = Math.abs(tau / factors.tau - 1);
    if (factors.wasted < factoringCost && mismatch < Math.min(MOST_MISMATCH, factoringCost / 100)) {
      predict();
      const iterations = this.iterate(factors.iterations + 2 * factoringCost);
      factors.wasted += Math.max(0, iterations - factors.iterations);
      if (iterations < Infinity) return true;
    }
    predict();
    equations.linearise(this.operator, z, z.length >> 1);
    this.factors = { tau, iterations: 0, wasted: 0 };
    this.factors.iterations = this.iterate(MOST_SIMPLIFIED);
    if (this.factors.iterations === Infinity) this.factors.tau = NaN;
    return this.factors.iterations < Infinity;
  }

  /** The number of simplified iterations that it took to converge, or Infinity. */
  private iterate(most: number): number {
    const { equations, z, correction, accuracy } = this;
    const { sizes } = equations;
    const enough = Math.max(NOISE, accuracy);
    for (let k = 1, previous = Infinity; k <= most; k++) {
      if (!equations.defects(z, correction)) break;
      this.decoupled.invert(this.factors.tau, correction);
      z.forEach((each, i) => combine(each, 1, each, 1, correction[i]));
      let size = relativeSize(correction, sizes);
      if (size > LARGE_CORRECTION) {
        for (const each of z) this.space.raiseSizes?.(sizes, each);
        size = relativeSize(correction, sizes);
      }
      if (!(size < Infinity)) break;
      const contraction = Math.max(size / previous, BEST_CONTRACTION);
      if (size <= accuracy || (k > 1 && size * contraction <= accuracy * (1 - contraction)))
        return k;
      const isSlow = contraction > WORST_CONTRACTION || size * contraction ** (most - k) > enough;
      if (k > 1 && isSlow) {
        equations.allowForCoupling(this.operator, z, 1 / this.factors.tau);
        size = relativeSize(correction, sizes);
        if (size <= enough) return k;
        // The first corrections need not fall, as each can wake an unknown or a stage that lay still.
        if (k > 3 || contraction > 2) break;
      }
      previous = size;
    }
    return Infinity;
  }

  /** From where the simplified iteration stopped, if that is near the solution. */
  private fully(step: Step): boolean {
    const { equations, z } = this;
    if (!(relativeSize(this.correction, equations.sizes) < NEAR)) this.guessByEuler(step);
    this.full ??= new FullNewton(this.space, this.tableau, equations, this.accuracy);
    return this.full.solve(z);
  }

  /** Backward Euler from stage to stage is far cheaper to solve, and does not overshoot. */
  private guessByEuler(step: Step): void {
    const { equations, z } = this;
    for (const each of z) each.fill(0);
    if (z.length === 1) return;
    this.euler ??= new NewtonStages(this.space, this.nonlinear, radauTableau(1), GUESS_ACCURACY);
    const { fractions } = this.tableau;
    fractions.forEach((fraction, i) => {
      const tau = (fraction - (fractions[i - 1] ?? 0)) * equations.tau;
      const level = equations.stateAt(z[Math.max(i - 1, 0)]);
      this.euler?.attempt(step, level, [z[i]], { fractions: [fraction], tau });
      if (i > 0) combine(z[i], 1, z[i], 1, z[i - 1]);
    });
  }
}
